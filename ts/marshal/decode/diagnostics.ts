import type { Diagnostic, Draft } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { withSource } from "../../diagnostics/hidden-source.js";
import { locate } from "../../diagnostics/locate.js";
import { atPath } from "../../diagnostics/wording.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Decoder, Problem } from "./decoder.js";
import { filePath } from "./file-path.js";
import type { NodePart } from "../view/parts.js";
import { nameSpan, fileOf, type NamedText, type PartSpan } from "../view/spans.js";
import { traceValues, type Trace } from "./trace.js";

/** A reading that has been done, and how to do it again. */
export interface DecodeRun {
  decoder: Decoder;
  read(decoder: Decoder): unknown;
  /** The text that was read, or the main one. */
  root: NamedText;
  /** Another name for `root`. */
  filename?: string | undefined;
  /** The names of several files, in the order in which to list their problems. */
  order?: readonly string[];
}

/** A problem and the text that it is in. */
interface Placed {
  problem: Problem;
  labels: readonly PartSpan[];
  text: NamedText;
}

/** The problems as diagnostics, in order. One that is not in the root's text has a hidden `source`. */
export function diagnosticsOf(problems: readonly Problem[], reading: DecodeRun): Diagnostic[] {
  if (problems.length === 0) return [];
  const { decoder, read, root, order = [] } = reading;
  // Sorting needs a place for each problem, and one without a label has only its path.
  const unplaced = problems.filter(({ labels }) => !labels?.[0]?.part).map(({ path }) => path);
  const first = unplaced.length > 0 ? traceValues(decoder, read, unplaced) : undefined;
  const ranks = new Map(order.map((filename, at) => [filename, at]));
  const rank = ({ text }: Placed): number => ranks.get(text.filename!) ?? 0;
  const start = ({ labels }: Placed): number => labels[0]?.start ?? 0;
  const sorted = problems
    .map((problem) => placed(problem, first, root))
    .toSorted((a, b) => rank(a) - rank(b) || start(a) - start(b));
  const shown = mostSerious(sorted);
  const paths = shown.map(({ problem }) => problem.path);
  const trace =
    first && unplaced.length === problems.length ? first : traceValues(decoder, read, paths);
  const drafts = shown.map((each) => draftOf(each, trace, reading));
  const more = sorted.length - shown.length;
  if (more > 0) drafts.at(-1)!.message += ` (${more} more errors were left out)`;
  return withSource(locate(root.source ?? "", drafts));
}

/** The error that lists some problems. Its cause is the first thing that a user's function threw. */
export function errorOf(problems: readonly Problem[], reading: DecodeRun): KdlError {
  const cause = problems.find((problem) => problem.cause !== undefined)?.cause;
  return new KdlError(diagnosticsOf(problems, reading), { source: reading.root.source, cause });
}

/** Whether something thrown says what is wrong with a text, rather than with a type or an option. */
export function isAboutText(error: unknown): error is KdlError {
  if (!(error instanceof KdlError)) return false;
  return error.code !== "kdl::invalid-type" && error.code !== "kdl::invalid-option";
}

function placed(problem: Problem, trace: Trace | undefined, root: NamedText): Placed {
  const named = problem.atKey ? trace?.find(problem.path)?.places[0]?.part : undefined;
  const near = nameSpan(named as NodePart | undefined) ?? trace?.nearest(problem.path);
  const labels = problem.labels ?? (near ? [near] : []);
  return { problem, labels, text: fileOf(labels[0]) ?? fileOf(near) ?? root };
}

/** As many as are shown. A warning never takes the place of an error. */
function mostSerious(all: readonly Placed[]): readonly Placed[] {
  const isError = ({ problem }: Placed): boolean => (problem.severity ?? "error") === "error";
  let room = MAX_DIAGNOSTICS - all.filter(isError).length;
  return all.filter((each) => isError(each) || room-- > 0).slice(0, MAX_DIAGNOSTICS);
}

function draftOf({ problem, labels, text }: Placed, trace: Trace, reading: DecodeRun): Draft {
  const { code, severity, path, help, cause } = problem;
  const where = (other: NamedText): NamedText => ({
    source: other.source,
    filename: (isSame(other, reading.root) ? reading.filename : undefined) ?? other.filename,
  });
  const isHere = (label: PartSpan): boolean => isSame(fileOf(label) ?? text, text);
  // A snippet quotes one text, so a label in another becomes a diagnostic of its own.
  const related = labels
    .filter((label) => !isHere(label))
    .map(({ text: words = "see also", ...label }): Draft => {
      const message = atPath([], words);
      return { code, severity: "advice", message, labels: [label], ...where(fileOf(label)!) };
    });
  return {
    code,
    severity,
    message: atPath(filePath(trace, path), problem.message),
    path: [...path],
    labels: labels.filter(isHere),
    help: typeof help === "function" ? help() : help,
    cause,
    related,
    ...where(text),
    ...(isSame(text, reading.root) && { source: undefined }),
  };
}

function isSame(a: NamedText, b: NamedText): boolean {
  return a.filename === b.filename && a.source === b.source;
}
