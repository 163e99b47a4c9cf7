import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { denoSystem } from "../../src/cli/deno_system.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { writeOutput } from "../../src/cli/output.ts";
import { streamOf } from "../../src/cli/system.ts";
import { assertNear, assertRefused, folderTest, listing, lpa, packing, PLAN } from "./harness.ts";

folderTest("convert writes each format by its name, gzipped or not, and the optimum stays", async (at) => {
  const input = { ...packing(20), sense: "minimize", cost: Array(20).fill(-1) };
  const optimum = JSON.parse((await lpa(["solve", "-", "--json"], { input })).stdout).objective;
  for (const name of [...FORMATS.map((format) => `model.${format}`), "model.LP.gz"]) {
    assert.equal((await lpa(["convert", "-", at(name)], { input })).code, 0);
    assertNear(JSON.parse((await lpa(["solve", at(name), "--json"])).stdout).objective, optimum);
  }
  assert.equal(gunzipSync(Deno.readFileSync(at("model.LP.gz"))).toString(), Deno.readTextFileSync(at("model.lp")));
  assert.equal(listing(at()).length, FORMATS.length + 1);
});

folderTest("convert takes --to, and warns of a name that it had to change", async (at) => {
  const input = { cost: [1], colNames: ["two\nlines"] };
  const { stdout, stderr } = await lpa(["convert", "-", "-", "--to", "lp"], { input });
  assert.match(stdout, /minimize/i);
  assert.match(stderr, /^warning: .*two/);
  assertRefused(await lpa(["convert", PLAN, at("plan.txt")]), /give --to/);
});

folderTest("the solution is saved as CSV by name, or printed alone", async (at) => {
  const input = { cost: [1], colLower: 2.5, colNames: ["=A1"] };
  await lpa(["solve", "-", "--solution", at("answer.csv")], { input });
  const csv = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Deno.readFileSync(at("answer.csv")));
  assert.match(csv, /'=A1.*2\.5/);
  const { stdout, stderr } = await lpa(["solve", "-", "--solution", "-"], { input });
  assert.equal(stdout, csv);
  assert.match(stderr, /Optimal/);
});

folderTest("an output that cannot be written is refused before the model is read", async (at) => {
  for (const flag of ["--solution", "--save-basis", "--report"]) {
    assertRefused(await lpa(["solve", "absent", flag, at("no/such")]), /Cannot write ".*such": no such file or folder/);
    assertRefused(await lpa(["solve", "absent", flag, at()]), /Cannot write .*: it is a folder/);
    assertRefused(await lpa(["solve", "absent", flag, at("new") + "/"]), /Cannot write .*: it is a folder/);
  }
  assert.deepEqual(listing(at()), []);
});

folderTest("no output takes the place of an input or of another output, under any name", async (at) => {
  await Deno.copyFile(PLAN, at("model"));
  await Deno.symlink(at("model"), at("soft"));
  await Deno.link(at("model"), at("hard"));
  for (const alias of [at("model"), `${at()}/./model`, at("soft"), at("hard")]) {
    assertRefused(await lpa(["solve", at("model"), "--solution", alias]), /it is also the model/);
    assertRefused(await lpa(["convert", at("model"), alias, "--to", "lp"]), /it is also the input/);
  }
  const refusals: [string[], RegExp][] = [
    [["--specfile", at("model"), "--report", at("model")], /also the --specfile file/],
    [["--basis", at("model"), "--solution", at("model")], /also the --basis file/],
    [["--solution", at("out"), "--report", `${at()}/./out`], /also the --solution file/],
    [["--json", "--solution", "-"], /also where --json prints/],
    [["--report", at("other.mps.gz")], /the name of a model file/],
  ];
  for (const [flags, reason] of refusals) assertRefused(await lpa(["solve", PLAN, ...flags]), reason);
  assert.equal(Deno.readTextFileSync(at("model")), Deno.readTextFileSync(PLAN));
  assert.deepEqual(listing(at()), ["hard", "model", "soft"]);
});

folderTest("a failure or Ctrl-C leaves the old file, and nothing else", async (at) => {
  await Deno.writeTextFile(at("old.lp"), "old");
  function* failing(): Generator<string> {
    yield "x".repeat(1e6);
    throw new RangeError("halfway");
  }
  await assert.rejects(writeOutput(at("old.lp"), failing(), denoSystem()), /halfway/);
  assert.equal((await lpa(["convert", "-", at("old.lp")], { input: "no model" })).code, 2);
  const { code, stderr } = await lpa(["convert", PLAN, at("old.lp")], {
    onInterruptible: (_, interrupt) => interrupt(),
  });
  assert.equal(code, 3);
  assert.match(stderr, /old.lp" was not written/);
  assert.deepEqual([listing(at()), Deno.readTextFileSync(at("old.lp"))], [["old.lp"], "old"]);
});

folderTest("a replaced file keeps its mode, and a link to it stays a link", async (at) => {
  await Deno.writeTextFile(at("private"), "old", { mode: 0o600 });
  await Deno.symlink(at("private"), at("link.lp"));
  await lpa(["convert", PLAN, at("link.lp")]);
  assert.match(Deno.readTextFileSync(at("private")), /chairs/);
  assert.deepEqual([Deno.statSync(at("private")).mode! & 0o777, Deno.lstatSync(at("link.lp")).isSymlink], [
    0o600,
    true,
  ]);
});

Deno.test("a stream finishes short writes, waits for a full pipe, outlives a closed one and reports a full disk", () => {
  const failure = (code: string): Error => Object.assign(new Error(code), { code });
  const received: number[] = [], faults = [null, "EAGAIN", null, "EPIPE"];
  const stream = streamOf((bytes) => {
    const fault = faults.shift();
    if (fault) throw failure(fault);
    received.push(bytes[0]);
    return 1;
  }, () => null);
  stream.write("abc");
  stream.write("d");
  assert.equal(String.fromCharCode(...received), "ab");
  const full = streamOf(() => {
    throw failure("ENOSPC");
  }, () => null);
  assert.throws(() => full.write("a"), /the disk is full/);
});
