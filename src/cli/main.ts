#!/usr/bin/env -S deno run --allow-read --allow-write
/**
 * The `lpa` command. `lpa --help` lists what it does.
 * @module
 */
import { denoSystem } from "./deno_system.ts";
import { run } from "./run.ts";

const system = "Deno" in globalThis ? denoSystem() : (await import("./node_system.ts")).nodeSystem();
system.exit(await run(system.arguments, system));
