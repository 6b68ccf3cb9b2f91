import type { Cause, Diagnostic } from "./diagnostic.js";
import { withoutCycles } from "./hidden-source.js";
import { summaryOf } from "./summary.js";

/** Marks a `KdlError`. It comes from `Symbol.for`, so every copy of this package shares it. */
const BRAND = /* @__PURE__ */ Symbol.for("kdl-wasm.KdlError");
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** How many diagnostics an error's message lists. */
const MAX_LISTED = 10;

/** Draws the report of an error. */
type ReportDrawer = (error: KdlError, options: { color: boolean }) => string;

let reporter: ReportDrawer | undefined;

/** Registers the function that draws a report in `error.stack`. Importing it here would bundle miette in every entry. */
export function reportErrorsWith(draw: ReportDrawer): void {
  reporter = draw;
}

/** What a {@link KdlError} can carry besides its diagnostics. */
export interface KdlErrorOptions {
  /** The text that the labels index. */
  source?: string | undefined;
  /** What led to the error, as with any `Error`. */
  cause?: unknown;
  /** The number of the first line of `source`, when that is a part of a longer text. */
  firstLine?: number | undefined;
}

/** What this package throws when it cannot give a result. Apps can throw their own too. */
export class KdlError extends Error {
  /** Everything that is wrong. */
  declare readonly diagnostics: Diagnostic[];
  /** The text that the labels index. */
  declare readonly source: string | undefined;
  /** The number of the first line of `source`, when that is a part of a longer text. */
  declare readonly firstLine: number | undefined;

  constructor(diagnostics: Diagnostic | readonly Diagnostic[], options: KdlErrorOptions = {}) {
    const list = [diagnostics].flat();
    super(messageFor(list), options.cause === undefined ? undefined : { cause: options.cause });
    // Not enumerable, or loggers would print the whole source after the report.
    const hidden = { configurable: true, writable: true };
    Object.defineProperties(this, {
      [BRAND]: { value: true },
      name: { ...hidden, value: "KdlError" },
      diagnostics: { ...hidden, value: list },
      source: { ...hidden, value: options.source },
      firstLine: { ...hidden, value: options.firstLine },
    });
    addReportToStack(this);
  }

  /** The code of the first error. */
  get code(): string | undefined {
    return mostSerious(this.diagnostics)[0]?.code;
  }

  /** The name, message and diagnostics, without the source. */
  toJSON(): { name: string; message: string; diagnostics: Diagnostic[] } {
    const diagnostics = this.diagnostics.map((one) => withoutSource(withoutCycles(one)));
    return { name: this.name, message: this.message, diagnostics };
  }

  /** Recognises the errors of another copy of this package too, such as its CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== KdlError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** ts/known-codes.ts augments this with every code, so that this folder need not import the others. */
export interface KnownCodes {}

/** A code that the package declares. */
export type KnownCode = KnownCodes extends { all: infer Code extends string } ? Code : string;

/** Throws an error that has no place in a text. */
export function fail(code: KnownCode, message: string, help?: string): never {
  // Without `locate`, a bundle that only defines types needs none of the code that finds lines.
  const diagnostic = { code, severity: "error" as const, message, line: 1, column: 1, labels: [] };
  throw new KdlError(help === undefined ? diagnostic : { ...diagnostic, help });
}

/** Gives `undefined` where `work` throws a `KdlError` about its input. A wrong option still throws. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof KdlError && error.code !== "kdl::invalid-option") return undefined;
    throw error;
  }
}

/**
 * Node prints an uncaught error by its stack alone, so the report goes there. It is drawn when it is
 * first read, as most errors are caught and never shown.
 */
function addReportToStack(error: KdlError): void {
  const original = error.stack ?? "";
  const header = original.indexOf(error.message);
  const frames = header < 0 ? `\n${original}` : original.slice(header + error.message.length);
  const withReport = (color: boolean): string =>
    `${error.name}: ${error.message}${reporter ? `\n\n${reporter(error, { color })}\n` : ""}${frames}`;
  let stack: string | undefined;
  let replaced = false;
  Object.defineProperties(error, {
    stack: {
      configurable: true,
      get: () => (stack ??= withReport(false)),
      set(value: string) {
        stack = value;
        replaced = true;
      },
    },
    [INSPECT]: {
      value: (_depth: number, options?: { colors?: boolean }) =>
        options?.colors && !replaced ? withReport(true) : error.stack,
    },
  });
}

function withoutSource<T extends Cause>({ source: _source, ...fields }: T): T {
  const { related, cause } = fields as Cause;
  return {
    ...fields,
    ...(related && { related: related.map(withoutSource) }),
    ...(cause && { cause: withoutSource(cause) }),
  } as T;
}

function mostSerious(diagnostics: Diagnostic[]): Diagnostic[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.length > 0 ? errors : diagnostics;
}

function messageFor(diagnostics: Diagnostic[]): string {
  const listed = mostSerious(diagnostics);
  const lines = listed.slice(0, MAX_LISTED).map(summaryOf);
  if (listed.length > MAX_LISTED) lines.push(`and ${listed.length - MAX_LISTED} more`);
  return lines.join("\n");
}
