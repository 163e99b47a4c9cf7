/**
 * `deno task bundle`: makes the one file that is the Python package's server and its `lpa` command.
 *
 * Under the project's own configuration Deno would first download every tool and peer named there, which a
 * `pip install` has no use for. So the bundler gets a configuration that names none.
 * @module
 */
import { fileURLToPath } from "node:url";

function inCheckout(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

const target = inCheckout("clients/python/src/lpa/lpa.mjs");
// On the target's own disk, so that the finished bundle replaces the old one in a single step.
const folder = Deno.makeTempDirSync({ dir: inCheckout("clients/python"), prefix: ".bundle-" });
try {
  const config = { nodeModulesDir: "none" };
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify(config));
  Deno.copyFileSync(inCheckout("deno.lock"), `${folder}/deno.lock`);
  const options = [
    "--quiet",
    "--minify",
    "--platform",
    "browser",
    "--config",
    `${folder}/deno.json`,
    "--output",
    `${folder}/lpa.mjs`,
  ];
  const bundler = new Deno.Command(Deno.execPath(), {
    args: ["bundle", ...options, inCheckout("clients/python/main.ts")],
    stdout: "inherit",
    stderr: "inherit",
  });
  Deno.exitCode = bundler.outputSync().code;
  if (Deno.exitCode === 0) Deno.renameSync(`${folder}/lpa.mjs`, target);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
