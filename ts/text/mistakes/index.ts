import type { Draft, Suggestion } from "../../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Reply } from "../../wasm/instance.js";
import { isComparison } from "./assignments.js";
import { conflictDraft, conflictsIn, isInConflict } from "./conflicts.js";
import { demoteDoubtfulFixes } from "./doubts.js";
import { HABITS } from "./habits.js";
import type { Explainer, Mistake, NamedMistake } from "./mistake.js";
import { labelAt, replacement, titleOf } from "./mistake.js";
import { withBothVersions } from "./mixed-versions.js";
import { STRINGS } from "./strings.js";
import { STRUCTURE } from "./structure.js";
import { WARNINGS } from "./warnings.js";
import { badWord } from "./words.js";

/** Only the two ends of a longer mistake are examined, which bounds the work. It gets no fix. */
const MAX_MISTAKE_LENGTH = 4096;

/** The diagnostics in a reply of the scanner: the errors of an invalid text, or else the warnings. */
export function draftsOf(source: string, reply: Reply): Draft[] {
  if (!reply.refused) return warningsOf(source, reply);
  const all = mistakesOf(source, reply).filter(
    (mistake, index, list) => !isWarning(mistake) && !startsComparison(mistake, list[index + 1]),
  );
  const marker = all.findIndex(({ name }) => name.startsWith("Version"));
  const errors = marker < 0 ? all : all.slice(0, marker);
  // The two sides of a conflict together need not be valid, so other errors wait until it is resolved.
  // Markers can also make the scanner guess the wrong version.
  const conflicts = conflictsIn(source, reply.version, errors);
  if (conflicts.length > 0) return capped(conflicts.map((one) => conflictDraft(one, "error")));
  const drafts = demoteDoubtfulFixes(source, errors.map(draftOf));
  if (all[marker]?.name !== "VersionMixed") return capped(drafts);
  return capped(withBothVersions(drafts, errors, all.slice(marker + 1), draftOf));
}

/** At most `limit` of the warnings in the scanner's reply to a check. */
export function warningsOf(
  source: string,
  reply: Reply,
  limit = MAX_DIAGNOSTICS,
  isIgnored?: (offset: number) => boolean,
): Draft[] {
  if (limit <= 0) return [];
  const warnings = mistakesOf(source, reply).filter(isWarning);
  const hasMarker = warnings.some(({ name }) => name === "ConflictMarker");
  const conflicts = hasMarker ? conflictsIn(source, reply.version, []) : [];
  const drafts = warnings
    .filter((warning) => warning.name in WARNINGS && !isInConflict(conflicts, warning))
    .map(draftOf)
    .concat(conflicts.map((conflict) => conflictDraft(conflict, "warning")))
    .filter(({ labels }) => !isIgnored?.(labels![0]!.start));
  if (hasMarker) drafts.sort((a, b) => a.labels![0]!.start - b.labels![0]!.start);
  return capped(drafts, limit);
}

function isWarning({ name }: NamedMistake): boolean {
  return name in WARNINGS || name === "ConflictMarker";
}

/** In KDL 1, the `>` of `>= 1` is a mistake of its own, which the next one covers. */
function startsComparison({ name, start }: NamedMistake, next: NamedMistake | undefined): boolean {
  if (name !== "BadWord" || next?.name !== "AssignedName") return false;
  return next.other.start === start && isComparison(next);
}

/** Reads the list that `encode_mistakes` in the crate writes. */
function mistakesOf(source: string, { words, text, version }: Reply): NamedMistake[] {
  const spanAt = (at: number): Mistake["other"] => {
    const [start, end] = [words[at]!, words[at + 1]!];
    return { start, end, word: shortened(source, start, end) };
  };
  const lines = text.split("\n").slice(0, -1);
  const versionKnown = !lines.some((line) => line.startsWith("Version"));
  const allStarts = lines.map((_, index) => words[index * 4]!);
  return lines.map((line, index) => {
    const [name, role] = line.split(" ") as [string, Mistake["role"]];
    const other = spanAt(index * 4 + 2);
    // A spread here would take longer than all the rest.
    const { start, end, word } = spanAt(index * 4);
    return { start, end, word, name, other, source, version, versionKnown, role, allStarts };
  });
}

function shortened(source: string, start: number, end: number): string {
  if (end - start <= MAX_MISTAKE_LENGTH) return source.slice(start, end);
  const half = MAX_MISTAKE_LENGTH / 2;
  return source.slice(start, start + half) + source.slice(end - half, end);
}

function capped(drafts: Draft[], limit = MAX_DIAGNOSTICS): Draft[] {
  if (drafts.length <= limit) return drafts;
  const { severity, labels } = drafts[limit - 1]!;
  const rest = {
    code: "kdl::too-many-diagnostics",
    severity,
    message: `More ${severity}s were left out, from here on`,
    labels: [labelAt(labels![0]!, "the next one")],
    help: "Mend those above, and check again.",
  };
  return [...drafts.slice(0, limit - 1), rest];
}

/** The function that explains a code of the crate's mistake.rs. Version and conflict markers have none. */
export function explainerFor(name: string): Explainer | undefined {
  if (name === "BadWord") return badWord;
  return WARNINGS[name] ?? STRINGS[name] ?? HABITS[name] ?? STRUCTURE[name];
}

function draftOf(mistake: NamedMistake): Draft {
  const { name, source } = mistake;
  const explain = explainerFor(name);
  if (!explain) throw new Error(`The scanner's code ${name} has no explanation`);
  const { code, message, label, at = mistake, also, help, edits = [], certain } = explain(mistake);
  const whole = [mistake, mistake.other].every(
    ({ start, end }) => end - start <= MAX_MISTAKE_LENGTH,
  );
  const fixes = (whole ? edits : []).map((edit) =>
    typeof edit === "string" ? replacement(mistake, edit) : edit,
  );
  const fix = certain ? fixes.shift() : undefined;
  return {
    code,
    severity: name in WARNINGS ? "warning" : "error",
    message,
    labels: also ? [labelAt(at, label), also] : [labelAt(at, label)],
    help,
    fix: fix && replacement(fix, fix.text),
    suggestions: fixes.map((one): Suggestion => ({ title: titleOf(source, one), ...one })),
  };
}
