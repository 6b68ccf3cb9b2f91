import type { Draft, Fix, Span, Suggestion } from "../../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Reply } from "../../wasm/instance.js";
import { isComparison } from "./assignments.js";
import { conflictDraft, conflictsIn, isInConflict } from "./conflicts.js";
import { withholdDoubtful } from "./doubts.js";
import { ESCAPES } from "./escapes.js";
import { HABITS } from "./habits.js";
import {
  type Edit,
  labelled,
  type Mistake,
  type NamedMistake,
  replacing,
  titleOf,
  type Worder,
} from "./mistake.js";
import { withBothVersions } from "./mixed-versions.js";
import { STRINGS } from "./strings.js";
import { STRUCTURE } from "./structure.js";
import { WARNINGS } from "./warnings.js";
import { badWord } from "./words.js";

/** A longer mistake is worded by its two ends, which bounds the work, and so gets no fix. */
const MAX_WORD = 4096;

/** Words the errors in a reply that was refused, or the warnings in one that was not. */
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
  if (conflicts.length > 0) {
    return capped(
      conflicts.map((conflict) => conflictDraft(conflict, "error")),
      MAX_DIAGNOSTICS,
    );
  }
  const drafts = withholdDoubtful(source, errors.map(draftOf));
  if (all[marker]?.name !== "VersionMixed") return capped(drafts, MAX_DIAGNOSTICS);
  return capped(withBothVersions(drafts, errors, all.slice(marker + 1), draftOf), MAX_DIAGNOSTICS);
}

/** Words the warnings in the reply to a check, of which there is `room` for so many. */
export function warningsOf(
  source: string,
  reply: Reply,
  room = MAX_DIAGNOSTICS,
  isIgnored?: (offset: number) => boolean,
): Draft[] {
  if (room <= 0) return [];
  const warnings = mistakesOf(source, reply).filter(isWarning);
  const hasMarker = warnings.some(({ name }) => name === "ConflictMarker");
  const conflicts = hasMarker ? conflictsIn(source, reply.version, []) : [];
  const drafts = warnings
    .filter((warning) => warning.name in WARNINGS && !isInConflict(conflicts, warning))
    .map(draftOf)
    .concat(conflicts.map((conflict) => conflictDraft(conflict, "warning")))
    .filter(({ labels }) => !isIgnored?.(labels![0]!.start));
  if (hasMarker) drafts.sort((a, b) => a.labels![0]!.start - b.labels![0]!.start);
  return capped(drafts, room);
}

function isWarning({ name }: NamedMistake): boolean {
  return name in WARNINGS || name === "ConflictMarker";
}

/** In KDL 1, the `>` of `>= 1` is a mistake of its own, which the next one covers. */
function startsComparison({ name, start }: NamedMistake, next: NamedMistake | undefined): boolean {
  return (
    name === "BadWord" &&
    next?.name === "AssignedName" &&
    next.other.start === start &&
    isComparison(next)
  );
}

/** Reads the list that `encode_mistakes` in the crate writes. */
function mistakesOf(source: string, { words, text, version }: Reply): NamedMistake[] {
  const spanAt = (at: number): Mistake["other"] => {
    const [start, end] = [words[at]!, words[at + 1]!];
    return {
      start,
      end,
      word: end - start > MAX_WORD ? shortened(source, start, end) : source.slice(start, end),
    };
  };
  const lines = text.split("\n").slice(0, -1);
  const versionKnown = !lines.some((line) => line.startsWith("Version"));
  return lines.map((line, index) => {
    const [name, role] = line.split(" ") as [string, Mistake["role"]];
    const other = spanAt(index * 4 + 2);
    return { ...spanAt(index * 4), name, other, source, version, versionKnown, role };
  });
}

function shortened(source: string, start: number, end: number): string {
  return source.slice(start, start + MAX_WORD / 2) + source.slice(end - MAX_WORD / 2, end);
}

function capped(drafts: Draft[], most: number): Draft[] {
  if (drafts.length <= most) return drafts;
  const { severity, labels } = drafts[most - 1]!;
  const rest = {
    code: "kdl::too-many-diagnostics",
    severity,
    message: `More ${severity}s were left out, from here on`,
    labels: [labelled(labels![0]!, "the next one")],
    help: "Mend those above, and check again.",
  };
  return [...drafts.slice(0, most - 1), rest];
}

/** The function that words a code of the crate's mistake.rs. Version and conflict markers have none. */
export function worderOf(name: string): Worder | undefined {
  if (name === "BadWord") return badWord;
  return WARNINGS[name] ?? STRINGS[name] ?? ESCAPES[name] ?? HABITS[name] ?? STRUCTURE[name];
}

function draftOf(mistake: NamedMistake): Draft {
  const { name, source } = mistake;
  const worder = worderOf(name);
  if (!worder) throw new Error(`The scanner's code ${name} has no wording`);
  const { code, message, label, at = mistake, also, help, edits = [], certain } = worder(mistake);
  const whole = [mistake, mistake.other].every(({ start, end }) => end - start <= MAX_WORD);
  const fixes = whole ? edits.map((edit) => fixOf(mistake, edit)) : [];
  const fix = certain ? fixes.shift() : undefined;
  return {
    code,
    severity: name in WARNINGS ? "warning" : "error",
    message,
    labels: also ? [labelled(at, label), also] : [labelled(at, label)],
    help,
    fix: fix && replacing(fix, fix.text),
    suggestions: fixes.map((one): Suggestion => ({ title: titleOf(source, one), ...one })),
  };
}

function fixOf(span: Span, edit: Edit): Fix {
  return typeof edit === "string" ? replacing(span, edit) : edit;
}
