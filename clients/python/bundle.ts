/**
 * `deno task bundle`: makes the files that are the Python package's server and its `lpa` command.
 *
 * Under the project's own configuration Deno would first download every tool and peer named there, which a
 * `pip install` has no use for. So the bundler gets a configuration that names none.
 * @module
 */
import { fileURLToPath } from "node:url";
import { bundleCommand, SHEETS_FILE } from "../../scripts/bundle_command.ts";

function inCheckout(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

// On the target's own disk, so that the finished bundle replaces the old one in a single step.
const folder = Deno.makeTempDirSync({ dir: inCheckout("clients/python"), prefix: ".bundle-" });
try {
  const config = { nodeModulesDir: "none" };
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify(config));
  Deno.copyFileSync(inCheckout("deno.lock"), `${folder}/deno.lock`);
  const { command, sheets } = bundleCommand(new URL("main.ts", import.meta.url), ["--config", `${folder}/deno.json`]);
  for (const [name, text] of [[SHEETS_FILE, sheets], ["lpa.mjs", command]]) {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
    Deno.renameSync(`${folder}/${name}`, inCheckout(`clients/python/src/lpa/${name}`));
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
