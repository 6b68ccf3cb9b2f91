// One mistake can make the scanner misread another, whose fix would then do harm.
import type { Draft } from "../../diagnostics/diagnostic.js";
import { titleOf } from "./mistake.js";
import { indentOf, lineAfter, lineBefore, linesAbove } from "./surroundings.js";

/** After one of these, what looks like code may be the inside of a string or a comment. */
const LOST_DELIMITERS = [
  "kdl::unclosed-string",
  "kdl::unopened-string",
  "kdl::multi-line-string",
  "kdl::unclosed-comment",
];

/** A draft whose fix, if it has one, is only a suggestion. */
export function withoutFix(source: string, { fix, ...draft }: Draft): Draft {
  if (!fix) return draft;
  const suggestions = [{ title: titleOf(source, fix), ...fix }, ...(draft.suggestions ?? [])];
  return { ...draft, suggestions };
}

/** Turns into suggestions the fixes that share a line with an error that has none, or that may be in a
 * string or a comment.
 */
export function withholdDoubtful(source: string, drafts: Draft[]): Draft[] {
  const open = drafts.filter(({ fix }) => !fix);
  const lost = open.some(
    ({ code, labels }) =>
      LOST_DELIMITERS.includes(code) || lineAfter(source, labels![0]!.start).includes("*/"),
  );
  const lineOf = ({ labels }: Draft): number => {
    const { start } = labels![0]!;
    return start - lineBefore(source, start).length;
  };
  const unclear = new Set(open.map(lineOf));
  return drafts.map((draft) =>
    lost || unclear.has(lineOf(draft)) || (draft.fix && mayEndComment(source, draft))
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
