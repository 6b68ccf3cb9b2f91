import { fork, spawnSync, type ChildProcess } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transformSync } from "esbuild";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What running an example came to. */
export interface Outcome {
  claims: { index: number; actual: unknown; expected: unknown }[];
  thrown?: { text: string; codes: string[] };
}

/** A user's project in a scratch folder, with the built package and our test tools installed. */
export class Project {
  readonly #folder = fs.mkdtempSync(join(tmpdir(), "kdl-wasm-docs-"));
  #worker: ChildProcess | undefined;
  #examples = 0;

  constructor() {
    const modules = join(this.#folder, "node_modules");
    fs.mkdirSync(modules);
    fs.writeFileSync(join(this.#folder, "package.json"), '{ "type": "module" }');
    fs.symlinkSync(ROOT, join(modules, "kdl-wasm"), "junction");
    for (const entry of fs.readdirSync(join(ROOT, "node_modules"))) {
      if (entry.startsWith(".")) continue;
      fs.symlinkSync(join(ROOT, "node_modules", entry), join(modules, entry), "junction");
    }
  }

  /** Runs TypeScript as a module of its own. */
  run(code: string): Promise<Outcome> {
    const path = this.program(`example-${this.#examples++}.js`, code);
    if (!this.#worker?.connected) {
      this.#worker = fork(new URL("worker.mjs", import.meta.url), {
        cwd: this.#folder,
        execArgv: [],
        serialization: "advanced",
        stdio: "ignore",
      });
    }
    const worker = this.#worker.removeAllListeners("close");
    return new Promise((resolve, reject) => {
      worker.once("message", resolve);
      worker.once("close", (status) => reject(new Error(`The example exited with ${status}.`)));
      worker.send(pathToFileURL(path).href);
    });
  }

  /** Saves TypeScript as the program `name`, and gives its path. */
  program(name: string, code: string): string {
    const path = join(this.#folder, name);
    fs.writeFileSync(path, transformSync(code, { loader: "ts", target: "node20.19" }).code);
    return path;
  }

  /** Runs shell commands, in which `kdl` is the built command. */
  shell(commands: string): { status: number | null; stdout: string; stderr: string } {
    const env = { ...process.env, NODE: process.execPath, CLI: join(ROOT, "dist/cli.js") };
    const script = `kdl() { "$NODE" "$CLI" "$@"; }\n${commands}`;
    return spawnSync("sh", ["-ec", script], { cwd: this.#folder, env, encoding: "utf8" });
  }

  /** What a strict `tsc` says about some modules, given by file name. `emit` has its options for output. */
  typeErrors(modules: [name: string, code: string][], emit = ["--noEmit"]): string {
    for (const [name, code] of modules) fs.writeFileSync(join(this.#folder, name), code);
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    const options = [...emit, "--strict", "--skipLibCheck", "--module", "nodenext"];
    const args = [tsc, ...options, "--types", "node", ...modules.map(([name]) => name)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: this.#folder });
    return `${stdout}${stderr}`;
  }

  close(): void {
    this.#worker?.kill();
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }
}
