// The markers that git and jj leave in a file after a merge conflict.
import type { Draft, Span } from "../../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { countWhile } from "../../syntax/sorted.js";
import type { Version } from "../../syntax/version.js";
import { scanTokens } from "../../wasm/tokens.js";
import { labelAt } from "./mistake.js";

/**
 * A line that starts with seven or more of a marker's character. jj uses `%`, `\`, `+` and `-` too.
 * With `{7,}` or a backreference, V8 would overflow its stack on a very long row.
 */
const MARKER_LINE =
  /^([\t \ufeff]*)(<{6}<+|>{6}>+|\|{6}\|+|={6}=+|%{6}%+|\\{6}\\+|\+{6}\++|-{6}-+)(?:[ \t](.*))?$/gm;

/** What jj writes after a row of `+` or `-`: the name of a side, or its change and commit. */
const JJ_LABEL = /^(?:Contents of (?:side|base)|side #\d|base(?: #\d+)?$|[k-z]{8} [\da-f]{8}\b)/;

/** A conflict or what is left of one: its marker characters, and the span of its lines. */
interface Conflict extends Span {
  markers: Span[];
}

/**
 * The conflicts in a text. A marker in a string or a comment is ordinary text, unless one of `errors`
 * starts on its line.
 */
export function conflictsIn(source: string, version: Version, errors: Span[]): Conflict[] {
  const conflicts: Conflict[] = [];
  let tokens: Span[] | undefined;
  let open: Conflict | undefined;
  for (const match of source.matchAll(MARKER_LINE)) {
    const { 0: line, 1: indent, 2: mark, 3: label = "", index } = match;
    if ("+-".includes(mark![0]!) && !JJ_LABEL.test(label)) continue;
    // Outside a conflict, a longer row of `=` is more likely an underline.
    if (!open && mark![0] === "=" && line.trim().length > 7) continue;
    const [start, end] = [index + indent!.length, index + line.length];
    const all = (tokens ??= scanTokens(source, { version }).tokens.filter(
      ({ kind }) => kind !== "invalid",
    ));
    const previous = all[countWhile(all.length, (at) => all[at]!.start < start) - 1];
    const isText = previous !== undefined && previous.end > start;
    if (isText && !errors.some((error) => error.start >= index && error.start < end)) continue;
    if (!open || mark![0] === "<") {
      if (conflicts.length > MAX_DIAGNOSTICS) break;
      conflicts.push((open = { start: index, end, markers: [] }));
    }
    open.markers.push({ start, end: start + mark!.length });
    open.end = end;
    if (mark![0] === ">") open = undefined;
  }
  return conflicts;
}

/** Whether a span starts within one of the conflicts. */
export function isInConflict(conflicts: Conflict[], { start }: Span): boolean {
  return conflicts.some((conflict) => start >= conflict.start && start <= conflict.end);
}

/** The diagnostic for a conflict. It has no fix, since only the author knows which side to keep. */
export function conflictDraft({ markers }: Conflict, severity: "error" | "warning"): Draft {
  const [first, last] = [markers[0]!, markers.at(-1)!];
  return {
    code: "kdl::merge-conflict",
    severity,
    message: `This is ${first === last ? "a marker left by a" : "an unresolved"} merge conflict`,
    labels:
      first === last
        ? [labelAt(first, "a conflict marker")]
        : [labelAt(first, "its first marker"), labelAt(last, "its last marker")],
    help: "Keep the lines that you want, and delete the other lines and every marker.",
  };
}
