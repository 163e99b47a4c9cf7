// The HTML report, as text and in a real browser. LPA_SCREENSHOTS names a folder for a picture of each page.
import assert from "node:assert/strict";
import { convergencePlots } from "../../src/report/plot.ts";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import type { Problem } from "../../mod.ts";
import { findProgram, folderTest, INFEASIBLE, lpa, packing, type Place, PLAN, UNBOUNDED } from "./harness.ts";

async function report(input: string | object, ...flags: string[]): Promise<string> {
  return (await lpa(["solve", "-", "--report", "-", ...flags], { input })).stdout;
}

/** Opens a report, and fails if it asks for any other file, opens a dialog or logs an error. */
async function open(page: Page, at: Place, name: string, input: string | object, look: () => Promise<void>) {
  await Deno.writeTextFile(at(`${name}.html`), await report(input));
  const address = pathToFileURL(at(`${name}.html`)).href, surprises: string[] = [];
  page.on("request", (request) => request.url() === address || surprises.push(request.url()));
  page.on("pageerror", (error) => surprises.push(error.message));
  page.on("console", (message) => surprises.push(message.text()));
  await page.goto(address);
  const folder = Deno.env.get("LPA_SCREENSHOTS");
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
  await look();
  assert.deepEqual(surprises, []);
}

function firstLine(page: Page, table: string): Promise<string[]> {
  return page.locator(`#${table} tbody tr:first-child td`).allTextContents();
}

/** Hour by hour, making and storing meet a demand. */
function schedule(hours: number): Problem {
  const each = <T>(item: (t: number) => T[]): T[] => Array.from({ length: hours }, (_, t) => item(t)).flat();
  const demand = each((t) => [10 + t * 7 % 13]);
  return {
    name: "schedule",
    cost: each((t) => [20 + t * 11 % 17, 2]),
    matrix: {
      format: "coordinate",
      row: each((t) => [t, t, (t + 1) % hours]),
      col: each((t) => [2 * t, 2 * t + 1, 2 * t + 1]),
      value: each(() => [1, -1, 1]),
    },
    rowLower: demand,
    rowUpper: demand,
    colUpper: 25,
    rowNames: each((t) => [`balance_${t}`]),
    colNames: each((t) => [`make_${t}`, `store_${t}`]),
  };
}

Deno.test("a report plots the solve, and says what it lacks", async () => {
  assert.equal((await report(packing(150))).match(/<polyline points="[\d., ]{50,}"/g)?.length, 2);
  assert.match(await report({ cost: [1] }), /too few steps to draw[^]*No variable appears/);
  assert.match(await report(INFEASIBLE, "--no-conflict"), /were not identified/);
  const stopped = await report(packing(150), "--iteration-limit", "5");
  assert.ok(stopped.includes("not the best answer") && !/Check passed|Price/.test(stopped));
  const repeated = Deno.readTextFileSync(PLAN).replace(/^ UP demand.*\n/m, "$&$&");
  assert.match(await report(repeated), /Warnings about the file.*UP demand/);
});

folderTest("a report works in Chromium", async (at) => {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: findProgram("chromium"), args: ["--disable-quic"] });
  try {
    let page = await browser.newPage();
    await open(page, at, "optimal", Deno.readTextFileSync(PLAN), async () => {
      assert.match(await page.innerText("#verdict"), /Optimal\s+The greatest objective is 11350.\s+Check passed/);
      assert.deepEqual(await firstLine(page, "constraints"), ["oak", "350", "<= 350", "binding", "17.5", "190", "380"]);
    });

    page = await browser.newPage();
    await open(page, at, "infeasible", INFEASIBLE, async () => {
      assert.deepEqual(await firstLine(page, "conflict"), ["demand", "chairs + tables >= 30"]);
    });

    page = await browser.newPage({ javaScriptEnabled: false });
    await open(page, at, "unbounded", UNBOUNDED, async () => {
      assert.deepEqual(await firstLine(page, "ray"), ["sell", "grows", "1", "3"]);
    });

    page = await browser.newPage({ viewport: { width: 375, height: 700 }, colorScheme: "dark" });
    const names = ["</script><b id=stray>", '<!--<script>"&amp;', "</title><b id=stray>" + "w".repeat(300)];
    await open(page, at, "names", { name: names[2], cost: [1, 1, 1], colNames: names }, async () => {
      const shown = page.locator("#variables td:first-child");
      assert.deepEqual(await shown.allTextContents(), names);
      await page.click("#variables th >> text=Value");
      assert.deepEqual(await shown.allTextContents(), names);
      assert.deepEqual([await page.textContent("h1"), await page.locator("#stray").count()], [names[2], 0]);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 375);
    });

    page = await browser.newPage();
    await open(page, at, "huge", schedule(100_000), async () => {
      assert.ok(await page.locator("*").count() < 1000, "the document must not grow with the model");
      await page.click("#constraints .next");
      assert.equal(await page.textContent("#constraints output"), "21–40 of 100,000");
      await page.click("#constraints th >> text=Activity");
      assert.equal((await firstLine(page, "constraints"))[1], "22");
      await page.fill("#constraints input", "BALANCE_99999");
      assert.equal((await firstLine(page, "constraints"))[0], "balance_99999");
      await page.fill("#constraints input", "absent");
      assert.equal(await page.textContent("#constraints output"), "No match");
    });
  } finally {
    await browser.close();
  }
}, ["chromium"]);

Deno.test("a plot's line stays inside its frame, whatever the range of its values", () => {
  for (
    const values of [[3, 3], [0, 0], [-7.3, 1234], [1e9, 1e9 + 1e-6], [0.3, 0.1 + 0.2], [0, 5e-324], [1e-9, 0.2], [
      2,
      30,
    ], [5, 1e300]]
  ) {
    const history = values.map((value, iterations) => (
      { phase: "dual_phase_2", iterations, objective: value, infeasibility: Math.abs(value), seconds: 0 } as const
    ));
    const lines = [...JSON.stringify(convergencePlots(history)).matchAll(/points=\\"(.*?)\\"/g)];
    const heights = lines.flatMap(([, points]) => points.split(" ").map((point) => Number(point.split(",")[1])));
    assert.ok(heights.length === 4 && heights.every((y) => y >= 12 && y <= 190), `${values}: ${heights}`);
  }
});
