import { closeSync, fstatSync, openSync, readFileSync, type Stats } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Version } from "../index.js";
import { findFiles, type SearchEvents } from "../node/find-files.js";
import { clearProgress, complain, showProgress, stderr } from "./output.js";
import { reportFailure } from "./report.js";
import { cannot } from "../node/file-error.js";

/** The options of every command that reads KDL. */
export interface InputFlags {
  kdlVersion?: Version;
  stdinFilename?: string;
}

/** A text that the command was given. */
export interface Input {
  /** The path, as reports give it. */
  name: string;
  /** Bytes only where they are not UTF-8, so that the library can say what they are. */
  content: string | Uint8Array;
  /** The file as it was when read. Absent for a pipe, whose result is printed, not written back. */
  stats: Stats | undefined;
  /** What to pass to the library with the content. */
  options: { filename: string; version: Version | undefined };
}

/** The name of standard input in reports. */
export const STDIN = "<stdin>";

const SEARCH_EVENTS: SearchEvents = {
  searching: (folder) => showProgress(`Searching ${folder}`),
  failed: complain,
  foundNothing: (folder) => stderr.print(`No .kdl files in ${folder}\n`),
  skippedTracked(paths) {
    stderr.print(paths.join());
  },
};

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string, flags: InputFlags): Promise<Input> {
  const name = path === "-" ? (flags.stdinFilename ?? STDIN) : path;
  try {
    const { bytes, stats } = path === "-" ? await readStdin() : readPath(path);
    const options = { filename: name, version: flags.kdlVersion };
    return { name, content: decode(bytes), stats, options };
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

/** Runs `action` on one path, and reports its failure. */
export async function withInput(
  path: string,
  flags: InputFlags,
  action: (input: Input) => void | Promise<void>,
): Promise<void> {
  let name: string | undefined;
  try {
    const input = await readInput(path, flags);
    name = input.name;
    await action(input);
  } catch (error) {
    reportFailure(error, name);
  }
}

/** Runs `action` on every file that `paths` stand for. One that fails does not stop the rest. */
export async function eachInput(
  paths: string[],
  flags: InputFlags,
  action: (input: Input, total: number) => void | Promise<void>,
): Promise<number> {
  const files = await findFiles(paths, SEARCH_EVENTS);
  for (const [index, path] of files.entries()) {
    showProgress(`${index + 1}/${files.length} ${path}`);
    await withInput(path, flags, (input) => action(input, files.length));
    // Lets a signal that was held back during a write take effect.
    await setImmediate();
  }
  clearProgress();
  return files.length;
}

function readPath(path: string): { bytes: Uint8Array; stats?: Stats | undefined } {
  const fd = openSync(path, "r");
  try {
    const stats = fstatSync(fd);
    const isFile = stats.isFile() && !/^\/dev\/(?:stdin$|fd\/)/.test(path);
    return { bytes: readFileSync(fd), stats: isFile ? stats : undefined };
  } finally {
    closeSync(fd);
  }
}

async function readStdin(): Promise<ReturnType<typeof readPath>> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return { bytes: Buffer.concat(chunks) };
}

function decode(bytes: Uint8Array): string | Uint8Array {
  // UTF-16 without a byte-order mark can pass for UTF-8, but for its zeros.
  if (bytes.subarray(0, 4).includes(0)) return bytes;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}
