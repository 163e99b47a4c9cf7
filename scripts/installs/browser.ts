/**
 * The browser trial: the library bundled into a page, in headless Chromium. `LPA_CHROMIUM` may name the browser.
 * @module
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { DENO, onPath, run } from "../process.ts";
import type { Sighting } from "./page.ts";

const PAGE = '<!doctype html><meta charset="utf-8"><script type="module" src="/page.js"></script>';
const PATIENCE_SECONDS = 90;
/** A solve that blocked the page would let none through. This one takes hundreds of milliseconds at least. */
const FEWEST_TICKS = 5;

const CHROMIUM_FLAGS = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
  ...["--disable-background-networking", "--disable-component-update"],
  // Chromium refuses to start as root with its sandbox on.
  ...(Deno.uid() === 0 ? ["--no-sandbox"] : []),
];

function findChromium(): string {
  const found = Deno.env.get("LPA_CHROMIUM") ?? ["chromium", "google-chrome", "chromium-browser"].find(onPath);
  if (found === undefined) throw new Error("Cannot find Chromium: put it on the PATH or set LPA_CHROMIUM");
  return found;
}

export async function solveInBrowser(folder: string): Promise<void> {
  const script = await run([DENO, "bundle", "--platform", "browser", join(import.meta.dirname!, "page.ts")]);
  const { outcome, ticks } = await visit(script, "script-src 'self' 'wasm-unsafe-eval'", join(folder, "allowed"));
  assert.equal(outcome, "optimal");
  assert.ok(ticks >= FEWEST_TICKS, `The page's timer ran ${ticks} times during the solve`);
  const refusal = await visit(script, "script-src 'self'", join(folder, "forbidden"));
  assert.match(refusal.outcome, /must have 'wasm-unsafe-eval' in its script-src/);
}

async function visit(script: string, policy: string, folder: string): Promise<Sighting> {
  const { promise, resolve, reject } = Promise.withResolvers<Sighting>();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    if (request.method === "POST") resolve(await request.json());
    const [body, type] = request.url.endsWith(".js") ? [script, "text/javascript"] : [PAGE, "text/html"];
    return new Response(body, { headers: { "content-type": type, "content-security-policy": policy } });
  });
  const args = [...CHROMIUM_FLAGS, `--user-data-dir=${folder}`, `http://127.0.0.1:${server.addr.port}/`];
  await using _browser = new Deno.Command(findChromium(), { args, stdout: "null", stderr: "null" }).spawn();
  const timer = setTimeout(
    reject,
    1000 * PATIENCE_SECONDS,
    new Error(`The page said nothing in ${PATIENCE_SECONDS} s`),
  );
  return await promise.finally(() => clearTimeout(timer));
}
