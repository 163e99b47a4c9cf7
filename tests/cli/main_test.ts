// The real process: permissions, pipes, signals and terminals.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import {
  assertNear,
  assertRefused,
  deno,
  type Ending,
  execute,
  folderTest,
  listing,
  MAIN,
  packing,
  PLAN,
} from "./harness.ts";

/** Runs a line of shell in which `lpa` is the command, and $1 onwards are `args`. */
function shell(line: string, ...args: string[]): Promise<Ending> {
  const prelude = 'deno=$1 main=$2; shift 2; lpa() { "$deno" run --allow-read --allow-write "$main" "$@"; }';
  return execute("bash", ["-o", "pipefail", "-c", `${prelude}; ${line}`, "bash", Deno.execPath(), MAIN, ...args]);
}

/** Starts a long solve, and sends `signal` once its progress shows that it is under way. */
async function interruptSolve(program: string, args: string[], model: string, signal: Deno.Signal): Promise<void> {
  await Deno.writeTextFile(model, JSON.stringify(packing(10_000)));
  const child = new Deno.Command(program, {
    args: [...args, "solve", model, "--json", "--progress", "--time-limit", "60"],
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const progress = child.stderr.getReader();
  await progress.read();
  child.kill(signal);
  const { outcome, x } = await new Response(child.stdout).json();
  await progress.cancel();
  assert.deepEqual([(await child.status).code, outcome, x.length], [3, "interrupted", 10_000]);
}

folderTest("a missing permission is named, and standard input needs none", async (at) => {
  assertRefused(await deno("run", "--no-prompt", MAIN, "solve", PLAN), /Cannot read .*run it with --allow-read/);
  assertRefused(await deno("run", "-R", MAIN, "convert", PLAN, at("a.lp")), /Cannot write .*--allow-write/);
  const { stdout } = await shell('"$deno" run "$main" solve - --json < "$1"', PLAN);
  assertNear(JSON.parse(stdout).objective, 11350);
}, ["bash"]);

folderTest("a reader that leaves early is no error, and files are still saved", async (at) => {
  await Deno.writeTextFile(at("wide.json"), JSON.stringify({ cost: Array(20_000).fill(1) }));
  const { code, stderr } = await shell('lpa solve "$1" --all --report "$2" | head -n 1', at("wide.json"), at("a.html"));
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  assert.deepEqual(listing(at()), ["a.html", "wide.json"]);
}, ["bash"]);

folderTest("a named pipe is written into, and a file behind standard input is not written over", async (at) => {
  const piped = await shell('mkfifo "$2"; cat "$2" & lpa convert "$1" "$2"; wait; test -p "$2"', PLAN, at("pipe.lp"));
  assert.ok(piped.code === 0 && piped.stdout.includes("chairs"), piped.stderr);
  await Deno.copyFile(PLAN, at("plan.mps"));
  assertRefused(await shell('lpa convert - "$1" < "$1"', at("plan.mps")), /it is also the input/);
}, ["bash"]);

folderTest("the standard streams may be given by name, and what they are redirected to is kept", async (at) => {
  const line = '{ echo first; lpa convert /dev/stdin /dev/stdout --to lp; } < "$1" > "$2"';
  assert.equal((await shell(line, PLAN, at("log"))).code, 0);
  assert.match(await Deno.readTextFile(at("log")), /^first\n[^]*chairs/);
}, ["bash"]);

folderTest("serve answers on standard output", async () => {
  const call = { jsonrpc: "2.0", id: 1, method: "lp.solve", params: { problem: { cost: [2], colLower: 3 } } };
  const { code, stdout } = await shell('echo "$1" | lpa serve', JSON.stringify(call));
  assert.deepEqual([code, JSON.parse(stdout).result.objective], [0, 6]);
}, ["bash"]);

folderTest("SIGINT and SIGTERM end a solve with the latest point", async (at) => {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    await interruptSolve(Deno.execPath(), ["run", "-R", MAIN], at("model.json"), signal);
  }
}, ["bash"]);

/** Runs a command on a terminal, types Ctrl-C at its first progress line, and copies out all that it shows. */
const TERMINAL = `
import os, pty, sys
child, terminal = pty.fork()
if child == 0:
    os.execv(sys.argv[1], sys.argv[1:])
shown, typed = b"", False
while True:
    try:
        more = os.read(terminal, 4096)
    except OSError:
        break
    if not more:
        break
    shown += more
    if not typed and b"iteration" in shown:
        typed = os.write(terminal, b"\\x03")
sys.stdout.buffer.write(shown)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
`;

folderTest("a terminal shows a progress line, and wipes it at Ctrl-C", async (at) => {
  await Deno.writeTextFile(at("model.json"), JSON.stringify(packing(10_000)));
  const command = [Deno.execPath(), "run", "-R", MAIN, "solve", at("model.json"), "--time-limit", "60"];
  const { code, stdout } = await execute("python3", ["-c", TERMINAL, ...command]);
  assert.equal(code, 3);
  assert.match(stdout, /\r[\d.]+ s {2}[^\n]* iterations?[^\n]*\r +\rInterrupted: the best point so far/);
}, ["python3", "bash"]);

folderTest("the bundle runs on Node", async (at) => {
  const bundle = at("lpa.mjs");
  const built = await deno("bundle", "--quiet", "--output", bundle, MAIN);
  assert.equal(built.code, 0, built.stderr);
  await Deno.writeFile(at("plan.gz"), gzipSync(await Deno.readFile(PLAN)));
  assert.equal((await execute("node", [bundle, "convert", at("plan.gz"), at("plan.lp.gz")])).code, 0);
  const piped = await shell('node "$1" solve - --json --report "$3" < "$2"', bundle, at("plan.lp.gz"), at("a.html"));
  assertNear(JSON.parse(piped.stdout).objective, 11350);
  assert.match(await Deno.readTextFile(at("a.html")), /11350/);
  assertRefused(await execute("node", [bundle, "solve", at("absent")]), /no such file/);
  await interruptSolve("node", [bundle], at("model.json"), "SIGINT");
}, ["node", "bash"]);

Deno.test("a plain solve loads no node: or npm: module, and no other command", async () => {
  const { modules } = JSON.parse((await deno("info", "--json", MAIN)).stdout) as {
    modules: { specifier: string; dependencies?: { code?: { specifier: string }; isDynamic?: boolean }[] }[];
  };
  const loaded = new Set([import.meta.resolve("../../src/cli/main.ts")]);
  for (const specifier of loaded) {
    for (const { code, isDynamic } of modules.find((module) => module.specifier === specifier)?.dependencies ?? []) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  assert.ok(loaded.has(import.meta.resolve("../../src/solve/solve.ts")));
  assert.deepEqual(
    [...loaded].filter((name) => /^(node|npm):|\/((rpc|analysis)\/\w+|report\/(page|workbook))\.ts$/.test(name)),
    [],
  );
});
