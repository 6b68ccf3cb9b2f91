// Demotes a fix to a suggestion where the text around it may have been misread.
import type { Draft, Fix } from "../../diagnostics/diagnostic.js";
import { titleOf } from "./mistake.js";
import { indentOf, lineAfter, lineBefore, linesAbove, lineSpan } from "./surroundings.js";

/** After one of these errors, what looks like code may be the inside of a string or a comment. */
const LOST_DELIMITERS = [
  "kdl::unclosed-string",
  "kdl::unopened-string",
  "kdl::multi-line-string",
  "kdl::unclosed-comment",
];

/** Matches each string and comment of a line, and each slashdash. */
const STRING_OR_COMMENT = /r?(#+)".*?"\1|\br"[^"]*"|"(?:[^"\\]|\\.)*"|\/\/.*|\/\*.*?\*\/|\/[*-]/g;

/** The draft with its fix, if it has one, demoted to a suggestion. */
export function withoutFix(source: string, { fix, ...draft }: Draft): Draft {
  if (!fix) return draft;
  const suggestions = [{ title: titleOf(source, fix), ...fix }, ...(draft.suggestions ?? [])];
  return { ...draft, suggestions };
}

/**
 * Demotes each fix that shares a line with an error that has no fix, that may be inside a string or a
 * comment, or that would leave a part of a value in a comment.
 */
export function demoteDoubtfulFixes(source: string, drafts: Draft[]): Draft[] {
  const unfixable = drafts.filter(({ fix }) => !fix);
  const hasLostDelimiter = unfixable.some(
    ({ code, labels }) =>
      LOST_DELIMITERS.includes(code) || lineAfter(source, labels![0]!.start).includes("*/"),
  );
  const lineStartOf = ({ labels }: Draft): number => lineSpan(source, labels![0]!).start;
  const doubtfulLines = new Set(unfixable.map(lineStartOf));
  const fixes = drafts.flatMap(({ fix }) => fix ?? []);
  return drafts.map((draft) =>
    draft.fix &&
    (hasLostDelimiter ||
      doubtfulLines.has(lineStartOf(draft)) ||
      mayEndComment(source, draft) ||
      leavesDataInComment(source, draft.fix, fixes))
      ? withoutFix(source, draft)
      : draft,
  );
}

/** Whether the line of an error looks like the end of the comment above, wrapped onto a new line. */
function mayEndComment(source: string, { code, labels }: Draft): boolean {
  const { start, end } = labels![0]!;
  const line = lineBefore(source, start);
  const [above = ""] = linesAbove({ source, start, end });
  if (code === "kdl::foreign-comment" || /[{};]/.test(line + lineAfter(source, start)))
    return false;
  return /^\s*\/\/./.test(above) && (/\w $/.test(above) || indentOf(`${line}.`) < indentOf(above));
}

/**
 * Whether the line of a fix has a `//`, `/*` or `/-` that may be part of an unquoted value, as in `ab//cd`
 * or `root = //server`. The error is all that stops such a line from being read with its value cut short.
 */
function leavesDataInComment(source: string, fix: Fix, fixes: Fix[]): boolean {
  const { start, end } = lineSpan(source, fix);
  // Apply the fixes that put such characters in quotes, or that start a comment on purpose.
  let line = source.slice(start, end);
  for (const other of fixes.toReversed()) {
    if (other.start < start || other.end > end || !/\/[/*-]/.test(other.text)) continue;
    line = line.slice(0, other.start - start) + other.text + line.slice(other.end - start);
  }
  return [...line.matchAll(STRING_OR_COMMENT)].some(({ 0: found, index }) => {
    if (found[0] !== "/") return false;
    const before = line.slice(0, index);
    const touchesWord = /(?:[^\s;{}"]|\$\{\w+\})$/.test(before) && !/(?:"#+|\*\/)$/.test(before);
    const inForeignQuotes = /(?:^|[\s=[,])['`“‘„«][^'`”’“»"]*$/.test(before);
    const isValue = /[=:]\s+$/.test(before) && /\S/.test(line.charAt(index + 2));
    return touchesWord || inForeignQuotes || isValue;
  });
}
