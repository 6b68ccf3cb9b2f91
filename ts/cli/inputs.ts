import { closeSync, fstatSync, openSync, readFileSync, readSync, type Stats } from "node:fs";
import type { ReadOptions, Relaxed, Version } from "../index.js";
import { type EditorSettings, settingsFor } from "../node/editor-config.js";
import { cannot } from "../node/file-error.js";
import { findFiles, type SearchEvents } from "../node/find-files.js";
import { unlessMarked } from "../syntax/marker.js";
import {
  clearProgress,
  reportError,
  count,
  listing,
  note,
  showProgress,
  stderr,
} from "./output.js";
import { UsageError } from "./status.js";

/** The options of every command that reads KDL. */
export interface InputFlags {
  kdlVersion?: Version;
  stdinFilename?: string;
  relaxed?: Relaxed;
}

/** The name of standard input in reports. */
export const STDIN = "<stdin>";

/** How much of a file is searched for its version marker. */
const HEAD_BYTES = 4096;

/** From about this many files on, optimised wasm repays the time that it takes to compile. */
const MANY_FILES = 500;

/** A text that the command was given. */
export class InputFile {
  /** What to pass to the library with the content. */
  readonly options: Pick<ReadOptions, "version" | "relaxed"> & { filename: string };
  #content: string | Uint8Array | undefined;

  constructor(
    /** The path, as reports give it. */
    readonly name: string,
    /** Valid until the next input is read. */
    readonly bytes: Buffer,
    /** The file as it was when read. Absent for a pipe, whose result is printed, not written back. */
    readonly stats: Stats | undefined,
    readonly settings: EditorSettings,
    { kdlVersion, relaxed }: InputFlags,
  ) {
    const version =
      kdlVersion ??
      (settings.version && unlessMarked(bytes.toString("utf8", 0, HEAD_BYTES), settings.version));
    this.options = { filename: name, version, relaxed };
  }

  /** The text. Invalid UTF-8 stays as bytes, so that the library can name the encoding. */
  get content(): string | Uint8Array {
    return (this.#content ??= this.mayBeUtf16 ? this.bytes : decode(this.bytes));
  }

  /** UTF-16 without a byte-order mark can be valid UTF-8. Its zero bytes give it away. */
  get mayBeUtf16(): boolean {
    return this.bytes.subarray(0, 4).includes(0);
  }
}

/** Reads a file, or standard input for `-`. */
async function readInput(path: string, flags: InputFlags): Promise<InputFile> {
  const name = path === "-" ? (flags.stdinFilename ?? STDIN) : path;
  const settings = settingsFor(name === STDIN ? "stdin.kdl" : name);
  try {
    const { bytes, stats } = path === "-" ? await readStdin() : readPath(path);
    return new InputFile(name, bytes, stats, settings, flags);
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

/** Runs `action` on one path, and reports its failure. */
export async function withInput(path: string, flags: InputFlags, action: Action): Promise<void> {
  await tuneCompilerFor(1);
  await runAction(path, flags, action);
}

type Action = (input: InputFile) => void | Promise<void>;

async function tuneCompilerFor(files: number): Promise<void> {
  if (files < MANY_FILES) (await import("./tiering.js")).preferQuickStart();
}

async function runAction(path: string, flags: InputFlags, action: Action): Promise<void> {
  let name: string | undefined;
  try {
    const input = await readInput(path, flags);
    name = input.name;
    await action(input);
  } catch (error) {
    (await import("./report.js")).reportFailure(error, name);
  }
}

const SEARCH_EVENTS: SearchEvents = {
  searching: (folder) => showProgress(`Searching ${folder}`),
  failed: reportError,
  foundNothing: (folder) => stderr.print(`No .kdl files in ${folder}\n`),
  skippedTracked(paths) {
    const files = count(paths.length, "file");
    note(`skipped ${files} that git tracks but an ignore rule matches: ${listing(paths)}`);
    note("a file that is named on the command line is never skipped");
  },
};

/** Runs `action` on every file that `paths` stand for. One that fails does not stop the rest. */
export async function eachInput(
  paths: string[],
  flags: InputFlags,
  action: (input: InputFile, total: number) => void | Promise<void>,
): Promise<number> {
  if (paths.length === 0) {
    const help = "pass `.` for every .kdl file below this folder, or `-` for standard input";
    throw new UsageError("no path was given", help);
  }
  const files = await findFiles(paths, SEARCH_EVENTS);
  await tuneCompilerFor(files.length);
  for (const [index, path] of files.entries()) {
    showProgress(`${index + 1}/${files.length} ${path}`);
    await runAction(path, flags, (input) => action(input, files.length));
  }
  clearProgress();
  return files.length;
}

function readPath(path: string): { bytes: Buffer; stats?: Stats | undefined } {
  const fd = openSync(path, "r");
  try {
    const stats = fstatSync(fd);
    const isFile = stats.isFile() && !/^\/dev\/(?:stdin$|fd\/)/.test(path);
    return {
      bytes: isFile ? readSized(fd, stats.size) : readFileSync(fd),
      stats: isFile ? stats : undefined,
    };
  } finally {
    closeSync(fd);
  }
}

/** Small files share one buffer in turn, which spares the garbage collector on a long run. */
const shared = Buffer.allocUnsafeSlow(1 << 20);

function readSized(fd: number, size: number): Buffer {
  if (size < shared.length && readSync(fd, shared, 0, shared.length, 0) === size) {
    return shared.subarray(0, size);
  }
  return readFileSync(fd);
}

async function readStdin(): Promise<ReturnType<typeof readPath>> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return { bytes: Buffer.concat(chunks) };
}

function decode(bytes: Uint8Array): string | Uint8Array {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}
