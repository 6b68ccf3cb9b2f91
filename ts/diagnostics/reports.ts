import { decodeUtf8 } from "../wasm/utf8.js";
import { chainOf, fieldsOf, reportMessageOf } from "./causes.js";
import type { Cause, Fix, Label, Severity, Suggestion } from "./diagnostic.js";
import { KdlError } from "./error.js";
import { hasDefaultSource } from "./hidden-source.js";
import { clampOffset } from "./lines.js";
import type { RenderOptions } from "./render-options.js";
import { SourceText } from "./source-text.js";

/** How deeply diagnostics may nest in one another before the rest are left out. */
const MAX_NESTING = 16;

/** The text that a diagnostic points into. Nested diagnostics inherit it. */
interface ReportSource {
  filename: string | undefined;
  source: SourceText | undefined;
  firstLine: number | undefined;
}

/** A diagnostic or an error, normalised for drawing: its fields are type-checked and its source is resolved. */
export interface Report extends ReportSource {
  code: string | undefined;
  severity: Severity;
  message: string;
  line: number | undefined;
  column: number | undefined;
  labels: Label[];
  help: string | undefined;
  url: string | undefined;
  path: (string | number)[] | undefined;
  fix: Fix | undefined;
  suggestions: Suggestion[] | undefined;
  related: Report[];
  /** The whole chain, nearest first. These have no causes of their own. */
  causes: Report[];
}

/** Makes reports of diagnostics, of errors that carry or wrap them, and of anything else thrown. */
export function reportsOf(input: unknown, options: RenderOptions): Report[] {
  return new Collector(options).collect(input, undefined);
}

/** A report as a diagnostic again, without its source. */
export function plainReport(report: Report): Cause {
  const { source: _source, firstLine: _firstLine, causes, related, ...fields } = report;
  const plain = fields as Cause;
  if (related.length > 0) Object.assign(plain, { related: related.map(plainReport) });
  let last = plain;
  for (const cause of causes) last = last.cause = plainReport(cause);
  return plain;
}

class Collector {
  readonly #options: RenderOptions;
  readonly #sources = new Map<string | Uint8Array, SourceText>();
  readonly #lookedUp = new Map<string | undefined, SourceText | undefined>();
  /** The values being collected, to break cycles. */
  readonly #open = new Set<unknown>();

  constructor(options: RenderOptions) {
    this.#options = options;
  }

  collect(value: unknown, outer: ReportSource | undefined, withCauses = true): Report[] {
    if (this.#open.has(value) || this.#open.size > MAX_NESTING) return [];
    this.#open.add(value);
    const reports = Array.isArray(value)
      ? value.flatMap((item) => this.collect(item, outer))
      : this.#reportsOf(value, outer);
    const first = reports[0];
    if (first && withCauses && this.#options.causes !== false) {
      const chain = chainOf(fieldsOf(value).cause);
      for (const link of chain) addCauses(first, this.collect(link, first, false));
    }
    this.#open.delete(value);
    return reports;
  }

  #reportsOf(value: unknown, outer: ReportSource | undefined): Report[] {
    const fields = fieldsOf(value);
    const origin = this.#sourceOf(fields, outer);
    const carried = fields.diagnostics ?? fields.diagnostic;
    const inner = carried ? this.collect(carried, origin) : [];
    const ownWords = typeof fields.message === "string" && fields.message !== inner[0]?.message;
    if (inner.length > 0 && (value instanceof KdlError || !ownWords)) return inner;

    const { severity, labels, related, errors } = fields;
    const others = related ?? errors;
    if (labels && !outer?.filename) origin.filename ??= this.#options.filename;
    const report: Report = {
      code: stringOf(fields.code),
      severity: severity === "warning" || severity === "advice" ? severity : "error",
      message: reportMessageOf(value),
      ...origin,
      line: numberOf(fields.line),
      column: numberOf(fields.column),
      labels: Array.isArray(labels) ? labels.map(labelOf) : [],
      help: stringOf(fields.help),
      url: stringOf(fields.url),
      path: Array.isArray(fields.path) ? fields.path : undefined,
      fix: fields.fix as Fix | undefined,
      suggestions: Array.isArray(fields.suggestions) ? fields.suggestions : undefined,
      related: Array.isArray(others) ? this.collect(others, origin) : [],
      causes: [],
    };
    // A plain error that caused a problem in a file is not itself in that file.
    if (!labels) report.filename = stringOf(fields.filename);
    addCauses(report, inner);
    setLocation(report);
    return [report];
  }

  #sourceOf(
    fields: Readonly<Record<string, unknown>>,
    outer: ReportSource | undefined,
  ): ReportSource {
    const named = stringOf(fields.filename);
    const given = !outer && hasDefaultSource(fields) ? this.#attached(named, false) : undefined;
    const own = given ?? this.#index(fields.source);
    if (own && own !== outer?.source) {
      const filename = named ?? (outer?.source ? undefined : outer?.filename);
      return { filename, source: own, firstLine: numberOf(fields.firstLine) };
    }
    const filename = named ?? outer?.filename;
    const elsewhere = !own && outer?.filename !== undefined && filename !== outer.filename;
    if (outer?.source && !elsewhere) {
      return { filename, source: outer.source, firstLine: outer.firstLine };
    }
    return { filename, source: this.#attached(filename, elsewhere), firstLine: undefined };
  }

  /** The text that the `source` option gives. Unless that is a function, it is not used for a second file. */
  #attached(filename: string | undefined, elsewhere: boolean): SourceText | undefined {
    const { source } = this.#options;
    if (typeof source !== "function") return elsewhere ? undefined : this.#index(source);
    const name = filename ?? this.#options.filename;
    if (!this.#lookedUp.has(name)) this.#lookedUp.set(name, this.#index(source(name)));
    return this.#lookedUp.get(name);
  }

  #index(source: unknown): SourceText | undefined {
    if (typeof source !== "string" && !ArrayBuffer.isView(source)) return undefined;
    const key = source as string | Uint8Array;
    if (!this.#sources.has(key)) {
      const text = typeof key === "string" ? key : decodeUtf8(key);
      this.#sources.set(key, new SourceText(text));
    }
    return this.#sources.get(key);
  }
}

/** Appends one link to a chain: the first of `reports`, with the others as related to it. */
function addCauses(report: Report, [first, ...others]: Report[]): void {
  if (!first) return;
  const link = { ...first, related: first.related.concat(others), causes: [] };
  // An error and its diagnostic often name the same cause.
  const isNew = (cause: Report): boolean =>
    !report.causes.some((known) => known.message === cause.message && known.line === cause.line);
  report.causes = report.causes.concat([link, ...first.causes].filter(isNew));
}

/** Works out the line and column from the source, which may have been attached only now. */
function setLocation(report: Report): void {
  const { source, firstLine, labels } = report;
  if (!source || !labels[0]) return;
  const { line, column } = source.placeOf(clampOffset(source.text, labels[0].start));
  report.line = line + (firstLine ?? 1) - 1;
  // A part of a stream can start in the middle of a line, which only the diagnostic knows.
  if (firstLine === undefined || report.column === undefined) report.column = column;
}

function labelOf(label: unknown): Label {
  const fields = fieldsOf(label);
  const start = numberOf(fields.start) ?? 0;
  const span = { start, end: numberOf(fields.end) ?? start };
  return typeof fields.text === "string" ? { ...span, text: fields.text } : span;
}

function stringOf(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function numberOf(value: unknown): number | undefined {
  return typeof value === "number" && !Number.isNaN(value) ? value : undefined;
}
