// Looks at the text around a mistake, to decide whether it has one plausible correction or several.
import type { Span } from "../../diagnostics/diagnostic.js";
import { NEWLINE } from "../../syntax/characters.js";
import { isNumberOrKeyword } from "./values.js";

/** A span, with the text that it is in. */
type SourceSpan = Span & { source: string };

/** How many characters are examined on a mistake's own line, and above or below it. */
const MAX_ALONG_LINE = 1000;
const MAX_AROUND = 4000;

/** The text before `at` on its line. */
export function lineBefore(source: string, at: number): string {
  return source
    .slice(Math.max(0, at - MAX_ALONG_LINE), at)
    .split(NEWLINE)
    .at(-1)!;
}

/** The text after `at` on its line. */
export function lineAfter(source: string, at: number): string {
  return source.slice(at, at + MAX_ALONG_LINE).split(NEWLINE, 1)[0]!;
}

/** The span of the lines that a span is on, as far as they are examined. */
export function lineSpan(source: string, { start, end }: Span): Span {
  return {
    start: start - lineBefore(source, start).length,
    end: end + lineAfter(source, end).length,
  };
}

/** The nearby lines above a span that are not blank, nearest first. */
export function linesAbove({ source, start }: SourceSpan): string[] {
  const lines = source.slice(Math.max(0, start - MAX_AROUND), start).split(NEWLINE);
  return lines
    .slice(start > MAX_AROUND ? 1 : 0, -1)
    .filter(isNotBlank)
    .toReversed();
}

/** The nearby lines below a span that are not blank, nearest first. */
export function linesBelow({ source, end }: SourceSpan): string[] {
  const lines = source.slice(end, end + MAX_AROUND).split(NEWLINE);
  return lines.slice(1).filter(isNotBlank);
}

/** Whether `text` occurs in the lines around a span. */
export function isNearby({ source, start, end }: SourceSpan, text: string): boolean {
  return source.slice(Math.max(0, start - MAX_AROUND), end + MAX_AROUND).includes(text);
}

function isNotBlank(line: string): boolean {
  return line.trim() !== "";
}

/** The number of spaces and tabs that a line starts with. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** A line with its strings emptied and its comments dropped, so that what is left is syntax. */
export function codeOf(line: string): string {
  return line
    .replace(/"(?:[^"\\]|\\.)*"|\/\*.*?\*\/|(?<!:)\/\/.*/g, (part) =>
      part[0] === '"' ? '""' : " ",
    )
    .trimEnd();
}

/** How many more blocks some code opens than it closes. */
export function depthOf(code: string): number {
  return code.split("{").length - code.split("}").length;
}

/** Whether a span is in a block that was opened on its own line. */
export function inOneLineBlock({ source, start }: SourceSpan): boolean {
  return depthOf(codeOf(lineBefore(source, start)).replace(/^\s*}/, "")) > 0;
}

/** The name and the entries that come before a span in its node, on its line. */
export function wordsBefore({ source, start }: SourceSpan): string[] {
  return wordsOf(codeOf(lineBefore(source, start)).split(/[{;]/).at(-1)!);
}

/** The entries that come after a span in its node, on its line. */
export function wordsAfter({ source, end }: SourceSpan): string[] {
  return wordsOf(codeOf(lineAfter(source, end)).split(/(?<!\$)[{};]|\\$/)[0]!);
}

function wordsOf(code: string): string[] {
  return code.match(/\S+/g) ?? [];
}

/** Whether a word is a string without quotes, rather than any other value or a property. */
export function isBareWord(word: string | undefined): word is string {
  const value = word?.replace(/,$/, "");
  return !!value && !/["=]/.test(value) && !isNumberOrKeyword(value);
}

/** Whether the line of a span may continue the node above, which then lacks a `\`. */
export function mayContinueNode(span: SourceSpan): boolean {
  const before = lineBefore(span.source, span.start);
  if (codeOf(lineAfter(span.source, span.end)).endsWith("\\")) return true;
  const above = linesAbove(span).map(codeOf).filter(isNotBlank);
  if (above[0]?.includes("\\") || above[1]?.endsWith("\\")) return true;
  const parent = above.find((line) => indentOf(line) < indentOf(`${before}.`));
  return parent !== undefined && !/[{\]]$/.test(parent);
}
