import { fstatSync, writeSync } from "node:fs";
import { visible, visibleLines } from "../diagnostics/visible.js";
import { raiseStatus, CANNOT_RUN, type UsageError } from "./status.js";
import { pause } from "../node/replace-file.js";
import { cannot, type FileError } from "../node/file-error.js";
import { type ColorChoice, type TerminalInfo, usesColor } from "./terminal.js";

/** Milliseconds before a run counts as long, and between updates of its progress. */
const PROGRESS_DELAY = 400;
const PROGRESS_INTERVAL = 80;

/** Standard output or standard error. */
export class Channel implements TerminalInfo {
  readonly #fd: 1 | 2;
  #closed = false;
  #isTTY: boolean | undefined;

  constructor(fd: 1 | 2) {
    this.#fd = fd;
  }

  /** Avoids `node:tty`, which would load all of the networking code at every start. */
  get isTTY(): boolean {
    return (this.#isTTY ??= fstatSync(this.#fd).isCharacterDevice() && this.#stream.isTTY === true);
  }

  get columns(): number | undefined {
    return this.isTTY ? this.#stream.columns : undefined;
  }

  get #stream(): NodeJS.WriteStream {
    return this.#fd === 1 ? process.stdout : process.stderr;
  }

  /** Users' text as it may be written here: exact in a pipe or file, harmless on a terminal. */
  safe(text: string): string {
    return this.isTTY ? visibleLines(text) : text;
  }

  /** Writes users' text. */
  print(text: string | Uint8Array): void {
    this.write(this.isTTY ? this.safe(Buffer.from(text).toString()) : text);
  }

  /** Writes text that is known to be safe. After a broken pipe, further output is dropped. */
  write(text: string | Uint8Array): void {
    if (this.#closed) return;
    clearProgress();
    try {
      if (this.isTTY) this.#stream.write(text);
      else writeAll(this.#fd, Buffer.from(text));
    } catch (error) {
      this.#closed = true;
      if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
      reportError(cannot("write the output", error));
    }
  }
}

/** Where results go. */
export const stdout: Channel = new Channel(1);
/** Where reports, summaries and progress go. */
export const stderr: Channel = new Channel(2);

/** The choice that `--color` made. */
export const color: { choice: ColorChoice } = { choice: "auto" };

const SIGN_COLORS: Readonly<Record<string, number>> = {
  "-": 31,
  "+": 32,
  "~": 33,
  "@": 36,
  ">": 36,
};

/** Prints lines that each start with the sign of a change, in its colour where that is wanted. */
export function printChanges(lines: string): void {
  const text = stdout.safe(lines);
  const paint = (line: string): string => `\x1b[${SIGN_COLORS[line[0]!]}m${line}\x1b[0m`;
  stdout.write(usesColor(stdout, color.choice) ? text.replace(/^[-+~@>].*/gm, paint) : text);
}

/** Prints a usage or file system error, and sets the exit status. */
export function reportError({ message, help }: UsageError | FileError): void {
  raiseStatus(CANNOT_RUN);
  stderr.write(`error: ${visible(message)}\n${help ? `help: ${visible(help)}\n` : ""}`);
}

/** Prints a note on standard error. It does not change the exit status. */
export function note(words: string): void {
  stderr.write(`note: ${visible(words)}\n`);
}

/** How many names or places a message lists. */
export const MAX_LISTED = 12;

/** Joins the first few of some words, and counts the rest. */
export function listing(words: string[], separator = ", "): string {
  const more = words.length > MAX_LISTED ? `, and ${words.length - MAX_LISTED} more` : "";
  return words.slice(0, MAX_LISTED).join(separator) + more;
}

/** A number and its noun, as in "1 file" and "2 files". */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

let progressDue = PROGRESS_DELAY;
let progressShown = false;

/** Keeps one line of a terminal up to date, once the run has proved to be long. */
export function showProgress(words: string): void {
  if (process.uptime() * 1000 < progressDue || !stderr.isTTY || process.env.TERM === "dumb") return;
  progressDue = process.uptime() * 1000 + PROGRESS_INTERVAL;
  // Wrapping is off while the line is written, so that it can always be erased.
  stderr.write(`\x1b[?7l${visible(words)}\x1b[?7h`);
  progressShown = true;
}

/** Erases the line of progress, if there is one. */
export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/** Node's own streams queue without limit and ignore a partial write to a file. */
function writeAll(fd: number, bytes: Buffer): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}
