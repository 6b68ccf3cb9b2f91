import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { placesOf, type LineColumn } from "../../diagnostics/lines.js";
import { dialectOf } from "../../text/engine.js";
import type { ReadOptions, TextOptions } from "../../text/options.js";
import type { Version } from "../../syntax/version.js";
import { errorIn, toText } from "../../text/source.js";
import { MAX_TEXT } from "../../syntax/limits.js";
import { isValid, readTree } from "../../text/tree.js";
import { bytesOf, type StreamSource } from "./source.js";
import { Splitter, type Cut } from "./splitter.js";

/** How a stream is read. */
export interface StreamOptions extends TextOptions {
  /** Stops the reading, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** How `readStream` reads. With nginx syntax it holds the whole text, and yields at the end. */
export interface ReadStreamOptions extends StreamOptions, ReadOptions {}

/** Reads whole top-level nodes. It may be given the same ones again, in shorter texts. */
export type PartReader<T> = (text: string, options: ReadOptions & { continued: boolean }) => T;

/** What was read from some of a stream's top-level nodes, and where in the stream they start. */
export interface StreamPart<T> {
  result: T;
  origin: LineColumn;
}

/** Reads a stream as its top-level nodes complete, in batches of those that have arrived. */
export async function* partsOf<T>(
  source: StreamSource,
  options: ReadStreamOptions,
  reader: PartReader<T>,
): AsyncGenerator<StreamPart<T>, void> {
  const splitter = new Splitter();
  const parts = new PartReading(splitter, options, reader);
  // The splitter does not know where the words, quotes and comments of nginx syntax end.
  const scan = dialectOf(options).nginx ? (): Cut[] => [] : (): Cut[] => splitter.scan();
  for await (const chunk of bytesOf(source, options.signal)) {
    splitter.push(chunk);
    for (let cuts = scan(); cuts.length > 0; cuts = scan()) {
      yield* parts.read(0, cuts);
      splitter.drop(cuts.at(-1)!.end);
    }
    if (splitter.bytes.length > MAX_TEXT) throw parts.tooLarge();
  }
  yield* parts.read(0, [{ end: splitter.bytes.length, line: 0 }]);
}

/** An error about a part of a stream, with its lines and columns counted in the whole stream. */
export function inStream(error: unknown, origin: LineColumn): unknown {
  if (!(error instanceof KdlError)) return error;
  const move = (diagnostic: Diagnostic): Diagnostic => {
    if (diagnostic.labels.length === 0 || diagnostic.source !== undefined) return diagnostic;
    const moved = { ...diagnostic, ...after(origin, diagnostic) };
    if (diagnostic.related) moved.related = diagnostic.related.map(move);
    return moved;
  };
  const { source, cause } = error;
  return new KdlError(error.diagnostics.map(move), { source, cause, firstLine: origin.line });
}

function after(origin: LineColumn, { line, column }: LineColumn): LineColumn {
  return { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column };
}

/**
 * Reads the text between cuts. The results are always those of reading one top-level node at a time,
 * so they do not depend on chunk sizes. A batch is only a fast path: it is split in two if it fails,
 * or if it would decide the stream's version.
 */
class PartReading<T> {
  private origin: LineColumn = { line: 1, column: 1 };
  private continued = false;
  /** Why the stream has its version, unless the option gave it. */
  private versionReason: string | undefined;

  constructor(
    private readonly splitter: Splitter,
    private readonly options: ReadStreamOptions,
    private readonly reader: PartReader<T>,
  ) {
    splitter.version = options.version;
  }

  *read(start: number, cuts: readonly Cut[]): Generator<StreamPart<T>, void> {
    const last = cuts.at(-1)!;
    const bytes = this.splitter.bytes.subarray(start, last.end);
    const part = cuts.length === 1 ? this.readSingle(bytes, last) : this.readBatch(bytes, last);
    if (part) yield part;
    else {
      const half = cuts.length >> 1;
      yield* this.read(start, cuts.slice(0, half));
      yield* this.read(cuts[half - 1]!.end, cuts.slice(half));
    }
  }

  tooLarge(): unknown {
    const draft = {
      code: "kdl::too-large",
      message: `This ${this.options.relaxed?.nginx ? "text in nginx syntax" : "top-level node"} is larger than the limit of ${MAX_TEXT >> 20} MiB`,
      labels: [{ start: 0, end: 0 }],
      help: "Look for a block, string or comment that is never closed.",
    };
    return inStream(errorIn("", [draft], this.options), this.origin);
  }

  private readBatch(bytes: Uint8Array, end: Cut): StreamPart<T> | undefined {
    const isUndecided = this.splitter.version === undefined;
    if (isUndecided && !this.continued) return undefined;
    try {
      const text = toText(bytes, this.options);
      return isUndecided && !this.isValidIn(1, text) ? undefined : this.part(text, end);
    } catch (error) {
      if (error instanceof KdlError) return undefined;
      throw error;
    }
  }

  private readSingle(bytes: Uint8Array, end: Cut): StreamPart<T> {
    if (bytes.length > MAX_TEXT) throw this.tooLarge();
    let text: string | undefined;
    try {
      text = toText(bytes, this.options);
      if (this.splitter.version === undefined) this.detectVersion(text);
      return this.part(text, end);
    } catch (error) {
      throw inStream(text === undefined ? error : this.withVersionHelp(error, text), this.origin);
    }
  }

  private part(text: string, { line }: Cut): StreamPart<T> {
    const { continued, origin } = this;
    const { filename, relaxed } = this.options;
    const version = this.splitter.version ?? 2;
    const result = this.reader(text, { version, filename, relaxed, continued });
    const end = text.endsWith(";") && placesOf(text, [text.length]).get(text.length);
    this.origin = end ? after(origin, end) : { line, column: 1 };
    this.continued = true;
    return { result, origin };
  }

  private detectVersion(text: string): void {
    const { continued, origin } = this;
    const { filename, relaxed } = this.options;
    const { version, declared } = readTree(text, { filename, relaxed, continued });
    if (!declared && version === 2 && this.isValidIn(1, text)) return;
    this.splitter.version = version;
    this.versionReason = declared
      ? `its first line declares KDL ${version}`
      : `the node on line ${origin.line} is valid only in KDL ${version}`;
  }

  private isValidIn(version: Version, text: string, continued = false): boolean {
    return isValid(text, { version, relaxed: this.options.relaxed, continued });
  }

  /** Says why a node that is valid in the other version was refused. */
  private withVersionHelp(error: unknown, text: string): unknown {
    if (!(error instanceof KdlError) || !this.versionReason || error.code === "kdl::too-large")
      return error;
    const other: Version = this.splitter.version === 1 ? 2 : 1;
    if (!this.isValidIn(other, text, this.continued)) return error;
    const help = `This node is KDL ${other}, but a stream has one version, and ${this.versionReason}.`;
    const diagnostics = error.diagnostics.map((diagnostic) => ({ ...diagnostic, help }));
    return new KdlError(diagnostics, { source: error.source });
  }
}
