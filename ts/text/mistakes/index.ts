import type { Draft, Fix, Span, Suggestion } from "../../diagnostics/diagnostic.js";
import { placesOf } from "../../diagnostics/lines.js";
import { leadingBom, usualNewline } from "../../syntax/characters.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Reply } from "../../wasm/instance.js";
import { withholdDoubtful, withoutFix } from "./doubts.js";
import { ESCAPES } from "./escapes.js";
import { HABITS } from "./habits.js";
import { type Edit, labelled, type Mistake, replacing, titleOf, type Worder } from "./mistake.js";
import { STRINGS } from "./strings.js";
import { STRUCTURE } from "./structure.js";
import { WARNINGS } from "./warnings.js";
import { badWord } from "./words.js";

/** A longer mistake is worded by its two ends, which bounds the work, and so gets no fix. */
const MAX_WORD = 4096;

/** A mistake, with the name of its code in the crate. */
type Named = Mistake & { name: string };

/** Words the errors in a reply that was refused, or the warnings in one that was not. */
export function draftsOf(source: string, reply: Reply): Draft[] {
  if (!reply.refused) return warningsOf(source, reply);
  const all = mistakesOf(source, reply).filter(({ name }) => !(name in WARNINGS));
  const marker = all.findIndex(({ name }) => name.startsWith("Version"));
  const errors = marker < 0 ? all : all.slice(0, marker);
  const drafts = withholdDoubtful(source, errors.map(draftOf));
  if (all[marker]?.name !== "VersionMixed") return capped(drafts, MAX_DIAGNOSTICS);
  return capped(inBothReadings(drafts, errors, all.slice(marker + 1)), MAX_DIAGNOSTICS);
}

/** Words the warnings in the reply to a check, of which there is `room` for so many. */
export function warningsOf(
  source: string,
  reply: Reply,
  room = MAX_DIAGNOSTICS,
  isIgnored?: (offset: number) => boolean,
): Draft[] {
  if (room <= 0) return [];
  const warnings = mistakesOf(source, reply).filter(
    ({ name, start }) => name in WARNINGS && !isIgnored?.(start),
  );
  return capped(warnings.map(draftOf), room);
}

/** Reads the list that `encode_mistakes` in the crate writes. */
function mistakesOf(source: string, { words, text, version }: Reply): Named[] {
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

/**
 * The errors of a text with signs of both versions. Those that the other version does not share lose
 * their fix, and the first of them gives the other reading and asks for the version.
 */
function inBothReadings(drafts: Draft[], errors: Named[], rivals: Named[]): Draft[] {
  const { source, version } = errors[0]!;
  const other = version === 1 ? 2 : 1;
  const isAmong = (list: Named[], { name, start }: Named): boolean =>
    list.some((one) => one.name === name && one.start === start);
  const disputed = errors.map((error) => !isAmong(rivals, error));
  const result = drafts.map((draft, index) =>
    disputed[index] || draft.code.endsWith("keyword") ? withoutFix(source, draft) : draft,
  );
  const first = result[disputed.indexOf(true)];
  const rival = rivals.find((one) => !isAmong(errors, one));
  if (!first || !rival) return result;

  const instead = withoutFix(source, draftOf({ ...rival, version: other }));
  const { line } = placesOf(source, [rival.start]).get(rival.start)!;
  first.help +=
    `\nThe version is a guess, as the text has signs of both. If it is KDL v${other}, this is right and line ${line} is wrong. ` +
    "Give the version, as an option or as a first line of `/- kdl-version 1` or `/- kdl-version 2`.";
  first.related = [
    { ...instead, severity: "advice", message: `If this is KDL v${other}: ${instead.message}` },
  ];
  const start = leadingBom(source).length;
  const newline = usualNewline(source);
  const markers = [version, other].map((number) => ({
    title: `Mark the text as KDL v${number}`,
    ...replacing({ start, end: start }, `/- kdl-version ${number}${newline}`),
  }));
  first.suggestions = [...(first.suggestions ?? []), ...markers];
  return result;
}

/** What words a code of the crate's mistake.rs. The markers, whose names start with `Version`, have none. */
export function worderOf(name: string): Worder | undefined {
  if (name === "BadWord") return badWord;
  return WARNINGS[name] ?? STRINGS[name] ?? ESCAPES[name] ?? HABITS[name] ?? STRUCTURE[name];
}

function draftOf(mistake: Named): Draft {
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
