// The errors of a text that has signs of both versions of KDL.
import type { Draft, Span } from "../../diagnostics/diagnostic.js";
import { placesOf } from "../../diagnostics/lines.js";
import { leadingBom, usualNewline } from "../../syntax/characters.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { withoutFix } from "./doubts.js";
import { type NamedMistake, replacement } from "./mistake.js";
import { lineSpan } from "./surroundings.js";

/** After one of these mistakes the scanner skips text, so it may have missed later ones. */
const SKIPS_TEXT = ["UnclosedString", "UnclosedComment", "TooDeep", "Json"];

/**
 * Demotes the fixes that depend on the version, and has the first such error ask for the version.
 * `drafts` are those of `errors`, and `otherErrors` are the mistakes of the text in the other version.
 */
export function withBothVersions(
  drafts: Draft[],
  errors: NamedMistake[],
  otherErrors: NamedMistake[],
  draftOf: (mistake: NamedMistake) => Draft,
): Draft[] {
  const { source, version } = errors[0]!;
  const other = version === 1 ? 2 : 1;
  const isAmong = (list: NamedMistake[], { name, start }: NamedMistake): boolean =>
    list.some((one) => one.name === name && one.start === start);
  const dependsOnVersion = errors.map((error) => !isAmong(otherErrors, error));
  const result = drafts.map((draft, index) =>
    dependsOnVersion[index] || draft.code.endsWith("keyword") ? withoutFix(source, draft) : draft,
  );
  const index = dependsOnVersion.indexOf(true);
  const first = result[index];
  const otherError = otherErrors.find((one) => !isAmong(errors, one));
  if (!first || !otherError) return result;

  const advice = withoutFix(source, draftOf({ ...otherError, version: other }));
  const { line } = placesOf(source, [otherError.start]).get(otherError.start)!;
  const verdict = isLineValid(source, errors[index]!, otherErrors) ? "this is right and " : "";
  first.help +=
    `\nThe version is a guess, as the text has signs of both. If it is KDL v${other}, ${verdict}line ${line} is wrong. ` +
    "Give the version, as an option or as a first line of `/- kdl-version 1` or `/- kdl-version 2`.";
  first.related = [
    { ...advice, severity: "advice", message: `If this is KDL v${other}: ${advice.message}` },
  ];
  const start = leadingBom(source).length;
  const newline = usualNewline(source);
  const markers = [version, other].map((number) => ({
    title: `Mark the text as KDL v${number}`,
    ...replacement({ start, end: start }, `/- kdl-version ${number}${newline}`),
  }));
  first.suggestions = [...(first.suggestions ?? []), ...markers];
  return result;
}

/** Whether the scan that found `mistakes` read the line of `span`, and found nothing wrong with it. */
function isLineValid(source: string, span: Span, mistakes: NamedMistake[]): boolean {
  const line = lineSpan(source, span);
  const upToLine = mistakes.filter(({ start }) => start <= line.end);
  const isAbove = ({ name, end, other }: NamedMistake): boolean =>
    Math.max(end, other.end) <= line.start && !SKIPS_TEXT.includes(name);
  return upToLine.length <= MAX_DIAGNOSTICS && upToLine.every(isAbove);
}
