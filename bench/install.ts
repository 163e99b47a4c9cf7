/**
 * Finds the native peers' shared libraries: in a setting, beside a command on the PATH, or in the ignored folder
 * `bench/peers` (or that which `LPA_PEERS` names), into which a missing one is installed from its official packages.
 * @module
 */
import { copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { onPath, run } from "../scripts/process.ts";

const PEERS = Deno.env.get("LPA_PEERS") ?? join(import.meta.dirname!, "peers");

/** The HiGHS that npm `highs` is built from, so that the two differ only in their target. */
const HIGHS_VERSION = "1.15.1";
/** The HiGHS for integer models. Its wheel has no shared library, so it runs in Python. */
const HIGHSPY_VERSION = "1.16.1";

export interface NativeLibrary {
  path: string;
  /** Where the libraries that it needs are, if the loader would not look there. */
  searchPath?: string;
}

interface NativePeer {
  setting: string;
  /** A command that comes with a suitable library, if any does. */
  command?: string;
  fileName: RegExp;
  install(folder: string): Promise<unknown>;
}

function filesIn(folder: string, recursive: boolean): string[] {
  return existsSync(folder)
    ? readdirSync(folder, { recursive, encoding: "utf8" }).map((file) => join(folder, file))
    : [];
}

/** Unpacks Debian's Clp, with those of its dependencies that the machine lacks. It needs no root. */
async function unpackDebianClp(cwd: string): Promise<void> {
  const plan = await run(["apt-get", "install", "--simulate", "--no-install-recommends", "coinor-libclp1"]);
  const missing = [...plan.matchAll(/^Inst (\S+)/gm)].map((match) => match[1]);
  await run(["apt-get", "download", ...new Set(["coinor-libclp1", ...missing])], { cwd });
  for (const archive of filesIn(cwd, false)) await run(["dpkg-deb", "--extract", archive, cwd]);
}

function pipInstall(folder: string, ...args: string[]): Promise<string> {
  return run(["python3", "-m", "pip", "install", "--target", folder, ...args]);
}

function installWheels(folder: string, ...names: string[]): Promise<string> {
  return pipInstall(folder, "--no-deps", ...names.map((name) => `${name}==${HIGHS_VERSION}`));
}

function condaClient(): string | undefined {
  return ["micromamba", "mamba", "conda"].find(onPath);
}

function installFromConda(folder: string, name: string): Promise<string> {
  const conda = condaClient();
  if (conda === undefined) throw new Error(`Cannot install ${name} without micromamba, mamba or conda on the PATH`);
  return run([conda, "create", "--yes", "--prefix", join(folder, "env"), "--channel", "conda-forge", name]);
}

const HIGHS_FILE = /libhighs[.\d]*\.(so[.\d]*|dylib)$/;

const NATIVE_PEERS = {
  highs: {
    setting: "LPA_HIGHS_LIBRARY",
    command: "highs",
    fileName: HIGHS_FILE,
    install: (folder) => installWheels(folder, "highspy"),
  },
  highspy: {
    setting: "LPA_HIGHSPY_MODULE",
    fileName: /\/highspy\/__init__\.py$/,
    install: (folder) => pipInstall(folder, `highspy==${HIGHSPY_VERSION}`),
  },
  hipo: {
    setting: "LPA_HIPO_LIBRARY",
    fileName: HIGHS_FILE,
    async install(folder) {
      await installWheels(folder, "highspy", "highspy-extras");
      // HiGHS looks beside itself for the library that has HiPO's orderings and BLAS.
      for (const file of filesIn(join(folder, "highspy_extras"), false).filter((file) => /\.(so|dylib)$/.test(file))) {
        copyFileSync(file, join(folder, "highspy", basename(file)));
      }
    },
  },
  clp: {
    setting: "LPA_CLP_LIBRARY",
    command: "clp",
    fileName: /libClp[.\d]*\.(so[.\d]*|dylib)$/,
    install: (folder) => condaClient() ? installFromConda(folder, "coin-or-clp") : unpackDebianClp(folder),
  },
  soplex: {
    setting: "LPA_SOPLEX_COMMAND",
    fileName: /\/bin\/soplex$/,
    install: (folder) => installFromConda(folder, "soplex"),
  },
} satisfies Record<string, NativePeer>;

export type NativePeerName = keyof typeof NATIVE_PEERS;

function besideCommand({ command, fileName }: NativePeer): string | undefined {
  const found = command && onPath(command);
  return found && filesIn(join(dirname(realpathSync(found)), "../lib"), false).find((file) => fileName.test(file));
}

function installedIn(folder: string, { fileName }: NativePeer): NativeLibrary | undefined {
  const files = filesIn(folder, true), path = files.find((file) => fileName.test(file));
  // Unlike wheels and conda's builds, Debian's libraries do not record where their dependencies are.
  const unpacked = files.filter((file) => file.startsWith(join(folder, "usr/lib")) && /\.so[.\d]*$/.test(file));
  return path === undefined ? undefined : { path, searchPath: [...new Set(unpacked.map(dirname))].join(delimiter) };
}

/** The library of a native peer, SoPlex's command or highspy's module, installed first if need be. */
export async function nativeLibrary(name: NativePeerName): Promise<NativeLibrary> {
  const peer = NATIVE_PEERS[name], folder = join(PEERS, name);
  const path = Deno.env.get(peer.setting) ?? besideCommand(peer);
  const found = path === undefined ? installedIn(folder, peer) : { path };
  if (found !== undefined) return found;
  console.error(`Installing ${name} into ${folder}. To use a copy of your own, set ${peer.setting}.`);
  mkdirSync(folder, { recursive: true });
  await peer.install(folder);
  const installed = installedIn(folder, peer);
  if (installed === undefined) throw new Error(`Cannot find the library of ${name} in ${folder}: set ${peer.setting}`);
  return installed;
}
