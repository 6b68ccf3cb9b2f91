import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What app/scenario.js must give, wherever it runs. */
export const EXPECTED = {
  formatted: 'server "größe" port=80 { tls #true; } // 🦀\n',
  converted: 'path #"C:\\tmp"# #null\n',
  parser: "kdl-rs",
  edited: "id 18446744073709551615 0x10 // kept\n",
  big: "18446744073709551615",
  config: { server: { name: "web", port: 80, hosts: ["a", "b"] } },
  streamed: ["first", "größe"],
  isKdlError: true,
  place: [2, 6],
  reportShowsPlace: true,
  reportShowsLine: true,
};

/** What it must give with `kdl-wasm/lite`, whose errors name their place but draw no line. */
export const EXPECTED_LITE = { ...EXPECTED, parser: "scanner", reportShowsLine: false };

/** The two entries that every runtime runs the scenario with, each in a program of its own. */
export const LIBRARIES = [
  { entry: "kdl-wasm", file: "index", expected: EXPECTED },
  { entry: "kdl-wasm/lite", file: "lite", expected: EXPECTED_LITE },
];

const FOLDERS = (process.env.PATH ?? "").split(delimiter);

/** The path of a program on PATH. */
export function which(program: string): string | undefined {
  return FOLDERS.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/** The path of a program from this folder's package.json. */
export function tool(name: string): string {
  return fileURLToPath(new URL(`node_modules/.bin/${name}`, import.meta.url));
}

/** The environment of a user with no Rust, outside any npm script or test runner. */
function userEnvironment(): NodeJS.ProcessEnv {
  const hasRust = (folder: string): boolean => existsSync(join(folder, "cargo"));
  const folders = FOLDERS.filter((folder) => !hasRust(folder) && !folder.startsWith(ROOT));
  const ours = /^(npm_(package|lifecycle|config_local_prefix)|NODE_(ENV|PATH)$|VITEST)/;
  const entries = Object.entries(process.env).filter(([name]) => !ours.test(name));
  return { ...Object.fromEntries(entries), PATH: folders.join(delimiter), NO_COLOR: "1" };
}

interface RunOptions {
  cwd: string;
  input?: string;
  env?: Record<string, string>;
}

/** Runs a program and gives what it printed. Rejects with all its output if it fails. */
export function run(
  program: string,
  args: string[],
  { cwd, input = "", env }: RunOptions,
): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...userEnvironment(), ...env }, timeout: 540_000 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve({ stdout, stderr });
    });
    if (input === "") child.stdin!.end();
    else child.stdin!.end(input);
  });
}

/** Installs the package into `folder` from a tarball or a git URL. */
export async function install(source: string, folder: string): Promise<void> {
  await run("npm", ["install", "--no-audit", "--no-fund", source], { cwd: folder });
}
