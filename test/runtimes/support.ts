import { execFile } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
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

/** A scenario, and the entry that it is given. */
export interface Program {
  name: string;
  entry: string;
  scenario: string;
  expected: object;
}

/** Each runs in a process or page of its own, so that none can lean on the modules of another. */
export const PROGRAMS: Program[] = [
  { name: "main", entry: "index", scenario: "scenario.js", expected: EXPECTED },
  {
    name: "lite",
    entry: "lite",
    scenario: "scenario.js",
    expected: { ...EXPECTED, parser: "scanner", reportShowsLine: false },
  },
  {
    name: "tools",
    // It provides no module, so the tools' own entries must.
    entry: "slim",
    scenario: "tools.js",
    expected: {
      invalidLines: [2],
      invalidByType: 1,
      symbols: ["a", "c"],
      formatted: "a 1\n",
      hasExtension: true,
    },
  },
];

/** Writes a twin of one of the app's files that runs `program`, and gives its path in the app. */
export function fileFor({ name, entry, scenario }: Program, app: string, path: string): string {
  const twin = path.replace(/[^/]*$/, `${name}.$&`);
  const text = readFileSync(join(app, path), "utf8")
    .replace('"kdl-wasm"', entry === "index" ? "$&" : `"kdl-wasm/${entry}"`)
    .replace("dist/index.js", `dist/${entry}.js`)
    .replace("/scenario.js", `/${scenario}`)
    .replace('"worker.js"', `"${name}.worker.js"`);
  writeFileSync(join(app, twin), text);
  return twin;
}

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

/** Installs the package into `folder` from a tarball or a git URL, with any of its optional peers. */
export async function install(source: string, folder: string, ...peers: string[]): Promise<void> {
  await run("npm", ["install", "--no-audit", "--no-fund", source, ...peers], { cwd: folder });
}
