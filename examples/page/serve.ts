/**
 * `deno task page [PORT]`: builds the page into `dist/page`, and serves that folder. Any static host can serve it too.
 * @module
 */
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { DENO, ROOT, run } from "../../scripts/process.ts";

const FOLDER = join(ROOT, "dist/page");
const FILES = ["page/index.html", "plan.mps", "depots.lp", "overbooked.lp", "fair_split.lp"];
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

const scripts = ["page", "worker"].map((name) => `examples/page/${name}.ts`);
await run([DENO, "bundle", "--quiet", "--minify", "--platform", "browser", "--outdir", FOLDER, ...scripts]);
for (const file of FILES) copyFileSync(join(ROOT, "examples", file), join(FOLDER, basename(file)));

const onListen = ({ port }: Deno.NetAddr): void => console.log(`Open http://127.0.0.1:${port}/`);
Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000), onListen }, (request) => {
  const path = join(FOLDER, basename(new URL(request.url).pathname) || "index.html");
  if (!existsSync(path)) return new Response("Not found", { status: 404 });
  return new Response(readFileSync(path), { headers: { "content-type": TYPES[extname(path)] ?? "text/plain" } });
});
