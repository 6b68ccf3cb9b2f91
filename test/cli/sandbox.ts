import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The built command. */
export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** An environment with no say in colour or width. */
export const ENV = { PATH: process.env.PATH };

/** How a run of the command ended. */
export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** What to run the command with. */
export interface RunOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** A folder of the sandbox to run in. */
  cwd?: string;
}

/** A temporary folder to run the command in. It is removed when the test ends. */
export class Sandbox {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "kdl-cli-")));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true }));
    for (const [name, contents] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), contents);
    }
  }

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  list(): string[] {
    return fs.readdirSync(this.root).toSorted();
  }

  /** Runs `kdl`. A string is split at its spaces. */
  kdl(args: string | string[], options: RunOptions = {}): Run {
    const words = typeof args === "string" ? args.split(" ") : args;
    return this.#run(process.execPath, [COMMAND, ...words], options);
  }

  /** Runs a bash script in which `kdl` is the command. */
  shell(script: string): Run {
    const define = 'kdl() { "$NODE" "$KDL" "$@"; }; set -o pipefail';
    const env = { NODE: process.execPath, KDL: COMMAND };
    return this.#run("bash", ["--norc", "-c", `${define}; ${script}`], { env });
  }

  #run(program: string, args: string[], { input = "", env, cwd = "" }: RunOptions): Run {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      input,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    return { status, stdout, stderr };
  }
}

/** A run that went well and printed only this. */
export function printed(stdout: string): Run {
  return { status: 0, stdout, stderr: "" };
}
