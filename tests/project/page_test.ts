// The page of examples/page, in a real browser. LPA_SCREENSHOTS names a folder for a picture of it.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { findProgram, folderTest, ROOT } from "../cli/harness.ts";

folderTest("the page solves in a worker, shows the report, and stops on request", async () => {
  await using server = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "examples/page/serve.ts", "0"],
    cwd: ROOT,
    stdout: "piped",
  }).spawn();
  const greeting = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const address = (await greeting.read()).value!.match(/http\S+/)![0];
  await greeting.cancel();
  const browser = await (await import("playwright-core")).chromium.launch({ executablePath: findProgram("chromium") });
  try {
    const page = await browser.newPage(), report = page.frameLocator("#report iframe");
    const status = (text: RegExp) => page.locator("#status", { hasText: text }).waitFor();
    const shows = (text: string) =>
      page.waitForFunction(`document.getElementById("model").value.includes(${JSON.stringify(text)})`);
    await page.goto(address);
    await shows("workshop");
    await page.click("#solve");
    assert.match(await report.locator("#verdict").innerText(), /Optimal[^]*11350/);

    await page.selectOption("#example", "fair_split.lp");
    await shows("customers");
    await page.click("#solve");
    await status(/search .* nodes .* gap/);
    await page.click("#stop");
    await status(/^Interrupted: the best point/);

    await page.fill("#model", "Maximize\n <b>x</b>");
    await page.click("#solve");
    await status(/^Cannot read the model, line 2.*<b>x/);

    const buffer = gzipSync(Deno.readFileSync("examples/overbooked.lp"));
    await page.setInputFiles("#file", { name: "week.lp.gz", mimeType: "application/gzip", buffer });
    await shows("orders");
    await page.click("#solve");
    await report.locator("#repair").waitFor();
    const folder = Deno.env.get("LPA_SCREENSHOTS");
    if (folder) await page.screenshot({ path: `${folder}/page.png`, fullPage: true });

    await page.evaluate(`const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["max: 2 dropped; dropped <= 4;"], "dropped.lp"));
      document.dispatchEvent(new DragEvent("drop", { dataTransfer }))`);
    await shows("dropped");
    await page.click("#solve");
    await status(/objective is 8$/);
  } finally {
    await browser.close();
  }
}, ["chromium"]);
