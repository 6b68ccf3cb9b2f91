import type { Diagnostic, Draft, Span } from "./diagnostic.js";
import { fail } from "./error.js";
import { hasHiddenSource, hideSource } from "./hidden-source.js";
import { locate } from "./locate.js";

/** Where a text comes from. A document or a node is one. */
export interface SourceFile {
  readonly source?: string | undefined;
  readonly filename?: string | undefined;
}

/** Something with a place in a text: a node, an entry, or any object with a `span`. */
export interface HasSpan extends SourceFile {
  readonly span: Span | undefined;
  /** For an entry, the node that has its source. */
  readonly node?: SourceFile | undefined;
}

/** What to underline, with or without a text beside it. A part that has no span is skipped. */
export type LabelInit =
  | (Span & { text?: string | undefined })
  | HasSpan
  | { at: Span | HasSpan | undefined; text?: string | undefined }
  | undefined;

/** An app's own diagnostic, as {@link diagnose} takes it. */
export interface DiagnosticInit extends Omit<Draft, "labels" | "related"> {
  /** The places concerned, the primary one first. */
  labels?: readonly LabelInit[] | undefined;
  related?: readonly DiagnosticInit[] | undefined;
}

/**
 * Builds an app's own diagnostic. Its text is the first of: its `source`, the text that a labelled
 * node or entry was parsed from, and that of `file`. With none, give `render` the source later.
 */
export function diagnose(init: DiagnosticInit, file?: SourceFile): Diagnostic;
/** Builds many diagnostics, with one pass over each text. */
export function diagnose(inits: readonly DiagnosticInit[], file?: SourceFile): Diagnostic[];
export function diagnose(
  init: DiagnosticInit | readonly DiagnosticInit[],
  file: SourceFile = {},
): Diagnostic | Diagnostic[] {
  const drafts = [init].flat().map((one) => draftOf(one, file, []));
  const diagnostics = locate("", drafts);
  return Array.isArray(init) ? diagnostics : diagnostics[0]!;
}

/** How deeply related diagnostics may nest, well within the stack. */
const MAX_RELATED_DEPTH = 500;

interface FileLabel {
  label: Span & { text?: string | undefined };
  file: SourceFile | undefined;
}

/** `ancestors` are the diagnostics that hold `init` among their related ones. */
function draftOf(init: DiagnosticInit, outer: SourceFile, ancestors: DiagnosticInit[]): Draft {
  if (ancestors.includes(init) || ancestors.length > MAX_RELATED_DEPTH) {
    const fault = ancestors.includes(init)
      ? "is related to itself"
      : `is related more than ${MAX_RELATED_DEPTH} deep`;
    fail(
      "kdl::invalid-input",
      `The diagnostic "${init.message}" ${fault}`,
      "Its `related` must form a tree.",
    );
  }
  const labels = (init.labels ?? []).flatMap(fileLabelsOf);
  const elsewhere =
    init.filename !== undefined && init.filename !== (outer.filename ?? init.filename);
  const file = labels[0]?.file ?? (elsewhere ? {} : outer);
  const source = init.source ?? file.source;
  const filename = init.filename ?? (source === file.source ? file.filename : undefined);
  const provider = init.source === undefined ? file : init;
  const here = inheritHiddenSource(provider, { source, filename });
  const lineage = [...ancestors, init];
  const others = init.related ?? [];
  const isHere = (one: FileLabel): boolean =>
    !one.file || (one.file.source === file.source && one.file.filename === file.filename);

  // A snippet quotes one text, so a label in another document becomes a diagnostic of its own.
  const related = labels
    .filter((one) => !isHere(one))
    .map(({ label: { text: message = "See also", ...span }, file: other }): Draft => {
      const advice = { code: init.code, severity: "advice" as const, message, labels: [span] };
      return inheritHiddenSource(other!, {
        ...advice,
        source: other!.source,
        filename: other!.filename,
      });
    })
    .concat(others.map((other) => draftOf(other, here, lineage)));
  return inheritHiddenSource(provider, {
    ...init,
    source,
    filename,
    labels: labels.filter(isHere).map(({ label }) => label),
    related,
  });
}

/** Makes `target.source` non-enumerable if `provider.source`, which it was copied from, is. */
function inheritHiddenSource<T extends SourceFile>(provider: SourceFile, target: T): T {
  const { source } = target;
  return source !== undefined && hasHiddenSource(provider) ? hideSource(target, source) : target;
}

function fileLabelsOf(init: LabelInit): FileLabel[] {
  if (!init) return [];
  const target = "at" in init ? init.at : init;
  const text = "at" in init || !("span" in init) ? init.text : undefined;
  if (!target) return [];
  const part: HasSpan = "span" in target ? target : { span: target };
  if (!part.span) return [];
  const { start, end } = part.span;
  const file = [part, part.node].find((owner) => owner?.source !== undefined);
  return [{ label: { start, end, text }, file }];
}
