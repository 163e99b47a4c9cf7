// The files of archives/ hold dialects/basis_model.mps, apart from those of zeros.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { zipSync } from "npm:fflate@0.8.4/browser";
import { unpack } from "../../src/archives/unpack.ts";
import { assertRefused, folderTest, lpa } from "../cli/harness.ts";

const file = (name: string) => Deno.readFileSync(new URL(`./archives/${name}`, import.meta.url));
const sample = (name: string) => Deno.readFileSync(new URL(`./dialects/${name}`, import.meta.url));
const PLAIN = sample("basis_model.mps");
const repeated = (bytes: Uint8Array, times: number) => Buffer.concat(Array(times).fill(bytes));

Deno.test("packed files unpack within the limit, and one that is cut short is refused", async () => {
  for (const packing of ["bz2", "xz", "zst", "zip"]) {
    const bytes = sample(`packed.mps.${packing}`);
    assert.deepEqual(await unpack(bytes), PLAIN);
    await assert.rejects(unpack(bytes, 50), /more than the limit of 50 bytes/);
    for (let size = 8; size < bytes.length; size++) {
      await assert.rejects(unpack(bytes.subarray(0, size)), /damaged or cut short/, `${packing} ${size}`);
    }
    if (packing !== "zip") assert.equal((await unpack(repeated(bytes, 2))).length, 2 * PLAIN.length, packing);
  }
});

Deno.test("a zip archive gives its one model, wherever that is", async () => {
  const archives = [
    { "a/read me.txt": PLAIN.subarray(9), "a/m.mps.xz": sample("packed.mps.xz"), "__MACOSX/._m.mps": PLAIN },
    { "./model.mps": PLAIN, "./.hidden.mps": PLAIN },
    { "../api/model": PLAIN },
  ] as Record<string, Uint8Array>[];
  for (const entries of archives) assert.deepEqual(await unpack(zipSync(entries)), PLAIN);
  await assert.rejects(unpack(zipSync({ "a.mps": PLAIN, "b.lp": PLAIN })), /one model, and holds "a.mps", "b.lp"/);
  await assert.rejects(unpack(zipSync({})), /holds no file/);
});

Deno.test("zstd's skippable frames are passed over", async () => {
  const note = Uint8Array.of(0x5e, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7);
  assert.deepEqual(await unpack(Buffer.concat([note, sample("packed.mps.zst"), note])), PLAIN);
});

folderTest("the command refuses a model of which one letter is damaged, by the checksum", async (at) => {
  for (const packed of [zipSync({ "m.mps": PLAIN }, { level: 0 }), file("plain_literals.zst")]) {
    packed[Buffer.from(packed).indexOf("NAME")] = "n".charCodeAt(0);
    Deno.writeFileSync(at("model"), packed);
    assertRefused(await lpa(["solve", at("model")]), /damaged.*(CRC|checksum)/);
  }
});

folderTest("a valid archive that cannot be read is not called damaged", async (at) => {
  const causes = {
    "sha256.xz": /a SHA-256 check/,
    "x86.xz": /a filter other than LZMA2/,
    "large_dictionary.xz": /a dictionary of more than 64 MB/,
    "bzip2.zip": /packed by bzip2/,
    "lzma.zip": /packed by LZMA/,
    "password.zip": /a password/,
    "model.tar.gz": /a tar archive/,
  };
  for (const [name, cause] of Object.entries(causes)) {
    Deno.writeFileSync(at("model"), file(name));
    assertRefused(await lpa(["solve", at("model")]), cause);
  }
});

folderTest("a small file that unpacks to gigabytes is stopped by its ratio", async (at) => {
  const gzip = repeated(gzipSync(new Uint8Array(2e7)), 200);
  const others = ["bz2", "xz", "zst"].map((packing) => repeated(file(`zeros_20mb.${packing}`), 200));
  for (const bytes of [gzip, ...others]) {
    Deno.writeFileSync(at("model"), bytes);
    assertRefused(await lpa(["solve", at("model")]), /limit of 64000000 bytes plus 1000? times its packed size/);
  }
  await assert.rejects(unpack(zipSync({ "m.mps.gz": gzip })), /more than the limit/);
  const zip = Buffer.from(zipSync({ "m.mps": PLAIN })), statedSizeAt = zip.indexOf("PK\x01\x02") + 24;
  zip.writeUInt32LE(1e9, statedSizeAt);
  await assert.rejects(unpack(zip), /100 times its packed size/);
  zip.writeUInt32LE(10, statedSizeAt);
  await assert.rejects(unpack(zip), /damaged/);
});

Deno.test("a file of an ordinary ratio unpacks past the free 64 MB", async () => {
  const lines = Array.from({ length: 40_000 }, (_, k) => `    x${k}  row${k % 97}  1\n`).join("");
  assert.equal((await unpack(repeated(gzipSync(lines), 100))).length, 100 * lines.length);
});

Deno.test("JSON that is too deep, or has too many lists, is refused before it is parsed", async () => {
  const parse = JSON.parse;
  JSON.parse = () => assert.fail("it was parsed");
  try {
    assertRefused(await lpa(["check", "-"], { input: "[".repeat(1e6) }), /nested at most 32 deep/);
    assertRefused(await lpa(["check", "-"], { input: `[${"[],".repeat(1e7)}0]` }), /at most 10000000 lists/);
  } finally {
    JSON.parse = parse;
  }
});
