import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { hideSource, withSource } from "../diagnostics/hidden-source.js";
import { endsLine, textStart } from "../diagnostics/lines.js";
import type { Path } from "../diagnostics/wording.js";
import { Decoder, FAILED } from "../marshal/decode/decoder.js";
import { diagnosticsOf, type DecodeRun } from "../marshal/decode/diagnostics.js";
import { readRoot } from "../marshal/decode/nodes.js";
import { PartialDecoder } from "../marshal/decode/partial.js";
import { traceValues, type Trace } from "../marshal/decode/trace.js";
import type { Field } from "../marshal/plan/layout.js";
import { isTransformed, type Plan } from "../marshal/plan/plan.js";
import { mainDocument } from "../marshal/view/layers.js";
import { Merger } from "../marshal/view/merger.js";
import { fileOf } from "../marshal/view/spans.js";
import { countUpTo } from "../syntax/sorted.js";
import { EnvOverlay } from "./environment.js";
import { FileSet, type FileText } from "./files.js";
import { withIncludeHelp } from "./includes.js";
import type { Included, LoadOptions, LoadSource, ValueLocation } from "./options.js";
import { originsOfCopy, type ObjectOrigins } from "./origins.js";
import { versionsOf, type Versions } from "./versions.js";

/** Some files, read as one value. */
export class Config {
  readonly files: FileSet;
  readonly ok: boolean;
  /** The value, or whatever could be read of it. */
  readonly partial: unknown;
  readonly diagnostics: Diagnostic[];
  /** Each object of the value that is an item or a member, with its node. */
  readonly origins: ObjectOrigins;
  private readonly reading: DecodeRun;
  private readonly lineStarts = new Map<string, number[]>();
  private cachedTrace: Trace | undefined = undefined;
  private cachedVersions: Versions | undefined = undefined;

  constructor(
    readonly sources: readonly FileText[],
    readonly plan: Plan,
    readonly options: LoadOptions<Included>,
    private readonly earlierVersions?: Versions,
  ) {
    const files = (this.files = new FileSet(sources, plan, options));
    const main = mainDocument(files);
    const merger = new Merger(files);
    const read = (reader: Decoder): unknown => readRoot(reader, plan, main);
    const decoder = Decoder.of(main, options, merger);
    decoder.origins = [];
    const validated: [unknown, unknown][] = (decoder.validated = []);
    const value = read(decoder);
    const nodes = new Map(validated.length > 0 ? decoder.origins : []);
    decoder.origins = decoder.origins.concat(
      validated.flatMap((pair) => originsOfCopy(nodes, ...pair)),
    );
    const order = [...files.files.keys()];
    this.reading = { decoder, read, root: main, order };

    // After a syntax error or a failed include, missing fields and failed checks may be false alarms.
    const { isWhole } = files;
    const overlays = sources.flatMap(({ overlay }) => overlay ?? []);
    const ofOverlays = overlays.flatMap(({ diagnostics }) => diagnostics);
    // A value that an overlay refused is reported there, and is not missing as well.
    const refused = new Set(ofOverlays.flatMap(pathsToError));
    const certain = decoder.problems.filter(({ code, labels, path }) => {
      const mayBeFalse = !labels || code === "kdl::missing-field";
      return !mayBeFalse || (isWhole && !refused.has(path.join("\0")));
    });
    const problems = [...files.problems, ...certain].map((problem) =>
      withIncludeHelp(problem, options.include),
    );
    this.ok =
      isWhole && problems.length === 0 && ofOverlays.every(({ severity }) => severity !== "error");
    const found = withSource(
      diagnosticsOf([...problems, ...decoder.warnings], this.reading),
      main.source,
    );
    const sorted = inOrder([...files.syntaxErrors, ...found], order, files);
    this.diagnostics = [...sorted.map((each) => this.attributed(each)), ...ofOverlays];
    const reader = value === FAILED ? PartialDecoder.of(main, options, merger) : decoder;
    this.origins = reader.origins ??= [];
    const partial = value === FAILED ? read(reader) : value;
    this.partial = partial === FAILED ? undefined : partial;
  }

  /** A diagnostic as the app sees it: without the document of an overlay, or the value of a variable. */
  attributed(diagnostic: Diagnostic): Diagnostic {
    const own = this.files.files.get(diagnostic.filename!)?.overlay;
    const isFromApp = /^(?!kdl::)|^kdl::(?:check|hook)-failed$/.test(diagnostic.code);
    const shown = isFromApp ? this.masked(diagnostic) : diagnostic;
    return own ? own.attribute(shown) : shown;
  }

  /** A diagnostic without the values of variables. */
  masked(diagnostic: Diagnostic): Diagnostic {
    return this.sources.reduce((result, { overlay }) => {
      return overlay instanceof EnvOverlay ? overlay.withoutValues(result) : result;
    }, diagnostic);
  }

  /** The version that each file is written in. */
  get versions(): Versions {
    return (this.cachedVersions ??= versionsOf(this.files.realFiles(), this.earlierVersions));
  }

  /**
   * The arguments that read the same files again, with other texts for some. With `forWriting`,
   * a file that is valid in both versions is given the one that it is to be written in.
   */
  withTexts(
    texts: ReadonlyMap<string, string>,
    forWriting = false,
  ): [LoadSource[], Plan, LoadOptions<Included>] {
    const { files, options } = this;
    const renewed = (source: LoadSource): LoadSource => {
      const file = files.files.get(source.filename)!;
      const isOlder = forWriting && this.versions.get(file.filename) === 1;
      return {
        ...source,
        text: texts.get(file.filename) ?? file.text,
        version: isOlder ? 1 : file.source.version,
      };
    };
    const read = (path: string, from: string): LoadSource[] | undefined =>
      files.files.get(from)!.reads.get(path)?.map(renewed);
    const include = options.include && {
      node: options.include.node,
      maxFiles: options.include.maxFiles,
      read,
    };
    return [this.sources.map(renewed), this.plan, { ...options, include }];
  }

  /** Where every value is. It takes a second reading, which waits until it is needed. */
  get trace(): Trace {
    return (this.cachedTrace ??= traceValues(this.reading.decoder, this.reading.read));
  }

  /** Where the value at a path is written. */
  locate(path: Path): ValueLocation | undefined {
    let { trace } = this;
    for (const key of path) {
      const next = trace.step(key);
      if (!next && !isOpaqueAt(trace, key)) return undefined;
      if (!next) break;
      trace = next;
    }
    const { place } = trace;
    const { filename } = fileOf(place) ?? {};
    if (!place || filename === undefined) return undefined;
    const { text: source, overlay } = this.files.files.get(filename)!;
    const nowhere = { span: { start: 0, end: 0 }, line: 1, column: 1 };
    if (overlay) return hideSource({ filename: overlay.nameAt(path), ...nowhere }, "");
    const span = { start: place.start, end: place.end };
    if (!this.lineStarts.has(filename)) this.lineStarts.set(filename, lineStartsOf(source));
    const starts = this.lineStarts.get(filename)!;
    const line = countUpTo(starts, span.start);
    return hideSource({ filename, span, line, column: span.start - starts[line - 1]! + 1 }, source);
  }
}

/** The path of an error and those of the values around it, each joined. */
function pathsToError({ severity, path = [] }: Diagnostic): string[] {
  return severity === "error" ? path.map((_, at) => path.slice(0, at + 1).join("\0")) : [];
}

function lineStartsOf(text: string): number[] {
  const starts = [textStart(text)];
  for (let at = 0; at < text.length; at++) if (endsLine(text, at)) starts.push(at + 1);
  return starts;
}

/** Whether a part of a value has no place of its own, so that the place of the whole stands for it. */
function isOpaqueAt({ plans }: Trace, key: string | number): boolean {
  return plans.some((plan) => {
    if (plan.kind === "union") return key === plan.variants.key;
    const mayHave = (field: Field): boolean => field.isWrapper || field.key === key;
    if (plan.kind === "struct" && plan.layout.fields.some(mayHave)) return false;
    return plan.kind === "custom" || plan.kind === "node" || isTransformed(plan);
  });
}

/** Sorts diagnostics by file and place, and gives each the file's text as it was before recovery. */
function inOrder(
  diagnostics: Diagnostic[],
  order: readonly string[],
  files: FileSet,
): Diagnostic[] {
  if (files.syntaxErrors.length === 0) return diagnostics;
  for (const diagnostic of diagnostics.flatMap((each) => [each, ...(each.related ?? [])])) {
    const file = files.files.get(diagnostic.filename!);
    if (file) hideSource(diagnostic, file.text);
  }
  const ranks = new Map(order.map((filename, at) => [filename, at]));
  const rank = ({ filename }: Diagnostic): number => ranks.get(filename!) ?? 0;
  return diagnostics.toSorted(
    (a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column,
  );
}
