import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "npm:github-slugger@2.0.0";
import { placesIn } from "../../bench/markdown.ts";
import { DENO, ROOT, run, scratchFolder } from "../../scripts/process.ts";
import { countsIn } from "../../scripts/tally.ts";
import { EXAMPLE_PAGES, PAGES, read, SOURCES } from "./files.ts";

function prose(page: string): string {
  return read(page).replace(/^ *```[^]*?^ *```/gm, "");
}

/** The anchors that GitHub gives to a page's headings. */
function anchors(page: string): string[] {
  const headings = [...prose(page).matchAll(/^#+ (.*)/gm)];
  const slugger = new GithubSlugger();
  return headings.map(([, title]) => slugger.slug(title));
}

function linksOf(page: string): { file: string; anchor?: string }[] {
  const targets = [...prose(page).replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets.filter((target) => !/^\w+:/.test(target)).map((target) => {
    const [path, anchor] = target.split("#");
    return { file: path === "" ? page : join(dirname(page), path).replaceAll("\\", "/"), anchor };
  });
}

Deno.test("every TypeScript example in the docs, the JSDoc and past releases type-checks and runs", async () => {
  const count = (path: string) => read(path).match(/```(ts|typescript)\b(?! ignore)/g)?.length ?? 0;
  const files = [...EXAMPLE_PAGES, ...SOURCES].filter((path) => count(path) > 0);
  const output = await run([DENO, "test", "-A", "--doc", ...files]);
  assert.equal(countsIn(output).passed, files.reduce((sum, path) => sum + count(path), 0));
});

// The tutorial's blocks continue one another, so they are marked "ignore" for the test above and run here together.
Deno.test("the tutorial type-checks, and prints the output that it shows", async () => {
  const blocks = (label: string) => {
    const found = [...read("docs/tutorial.md").matchAll(/^```(.*)\n([^]*?)^```/gm)];
    return found.filter((block) => block[1] === label).map((block) => block[2]).join("");
  };
  using folder = scratchFolder();
  const script = join(folder.path, "plan.ts");
  writeFileSync(script, blocks("ts ignore"));
  const command = [DENO, "run", "--check", "--config", join(ROOT, "deno.json"), script];
  assert.match(blocks("text"), /^optimal/);
  assert.equal(await run(command, { env: { NO_COLOR: "1" } }), blocks("text"));
});

Deno.test("links in the docs lead to files and headings that exist", () => {
  const broken = [...PAGES, "bench/README.md"].flatMap((page) =>
    linksOf(page)
      .filter(({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchors(file).includes(anchor)))
      .map(({ file, anchor }) => `${page} links to ${file}${anchor ? `#${anchor}` : ""}`)
  );
  assert.deepEqual(broken, []);
});

Deno.test("the README links to every page of the docs, or to its folder", () => {
  const linked = ["README.md", ...linksOf("README.md").map(({ file }) => file)];
  assert.deepEqual(PAGES.filter((page) => !linked.includes(page) && !linked.includes(`${dirname(page)}/`)), []);
});

Deno.test('the files in each table that is headed "File in `folder`" exist', () => {
  const tables = PAGES.flatMap((page) => [...read(page).matchAll(/^\| File in `(.*?)`.*\n((?:\|.*\n)+)/gm)]);
  const files = tables.flatMap(([, folder, rows]) => {
    const firstCells = rows.match(/^\|[^|]*/gm)!.join();
    return [...firstCells.matchAll(/`(.*?)`/g)].map(([, file]) => `${folder}/${file}`);
  });
  assert.ok(files.length > 0);
  assert.deepEqual(files.filter((file) => !existsSync(join(ROOT, file))), []);
});

Deno.test("the tasks that the docs name exist", () => {
  const tasks = Object.keys(JSON.parse(read("deno.json")).tasks);
  const named = PAGES.flatMap((page) => [...read(page).matchAll(/deno task ([a-z][\w:-]*)/g)].map(([, task]) => task));
  assert.deepEqual(named.filter((task) => !tasks.includes(task)), []);
});

Deno.test("the README's headline figures are those of docs/performance.md", () => {
  const [readme, performance] = ["README.md", "docs/performance.md"].map((page) => placesIn(read(page)));
  assert.ok(readme.has("headline"));
  for (const [name, figures] of readme) assert.equal(figures, performance.get(name), name);
});
