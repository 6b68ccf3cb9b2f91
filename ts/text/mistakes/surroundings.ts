// What stands around a mistake, which decides whether it has one plausible reading or several.
import type { Span } from "../../diagnostics/diagnostic.js";
import { NEWLINE } from "../../syntax/characters.js";
import { KEYWORD, NUMBER } from "./values.js";

/** A stretch of a text. */
type Place = Span & { source: string };

/** How far along its line, and how far up and down, a mistake's surroundings are read. */
const ALONG = 1000;
const AROUND = 4000;

/** What stands before `at` on its line. */
export function lineBefore(source: string, at: number): string {
  return source
    .slice(Math.max(0, at - ALONG), at)
    .split(NEWLINE)
    .at(-1)!;
}

/** What stands after `at` on its line. */
export function lineAfter(source: string, at: number): string {
  return source.slice(at, at + ALONG).split(NEWLINE, 1)[0]!;
}

/** The nearby lines above a place that are not blank, nearest first. */
export function linesAbove({ source, start }: Place): string[] {
  const lines = source.slice(Math.max(0, start - AROUND), start).split(NEWLINE);
  return lines
    .slice(start > AROUND ? 1 : 0, -1)
    .filter(isFilled)
    .toReversed();
}

/** The nearby lines below a place that are not blank, nearest first. */
export function linesBelow({ source, end }: Place): string[] {
  const lines = source.slice(end, end + AROUND).split(NEWLINE);
  return lines.slice(1).filter(isFilled);
}

/** Whether some text stands in the lines around a place. */
export function isNearby({ source, start, end }: Place, text: string): boolean {
  return source.slice(Math.max(0, start - AROUND), end + AROUND).includes(text);
}

function isFilled(line: string): boolean {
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

/** Whether a place is in a block that was opened on its own line. */
export function inOneLineBlock({ source, start }: Place): boolean {
  return depthOf(codeOf(lineBefore(source, start)).replace(/^\s*}/, "")) > 0;
}

/** The name and the entries that come before a place in its node, on its line. */
export function wordsBefore({ source, start }: Place): string[] {
  return wordsOf(codeOf(lineBefore(source, start)).split(/[{;]/).at(-1)!);
}

/** The entries that come after a place in its node, on its line. */
export function wordsAfter({ source, end }: Place): string[] {
  return wordsOf(codeOf(lineAfter(source, end)).split(/(?<!\$)[{};]|\\$/)[0]!);
}

function wordsOf(code: string): string[] {
  return code.match(/\S+/g) ?? [];
}

/** Whether a word is a string without quotes, rather than any other value or a property. */
export function isBareWord(word: string | undefined): word is string {
  const value = word?.replace(/,$/, "");
  return !!value && !/["=]/.test(value) && !NUMBER.test(value) && !KEYWORD.test(value);
}

/** Whether the comma that a place ends in can only stand between two entries, or after the last. */
export function commaIsIdle(place: Place): boolean {
  const { source, start, end } = place;
  const [next] = wordsAfter(place);
  if (next === undefined) {
    if (wordsBefore(place).length === 0) return true;
    const line = lineBefore(source, start);
    const below = linesBelow(place)[0] ?? "";
    // The entries may go on below, where without a `\` they would become a node.
    const goesOn =
      indentOf(below) > indentOf(`${line}.`) && !/[{\\]$/.test(codeOf(lineAfter(source, end)));
    return !goesOn;
  }
  if (NUMBER.test(next.replace(/,$/, ""))) return true;
  if (inOneLineBlock(place)) return false;
  // `width 1, height 2` is two nodes, but `tags a, b` is one.
  return !isBareWord(next) || wordsAfter(place).every(isBareWord);
}

/** Whether the line of a place may go on with the node above, which then lacks a `\`. */
export function mayContinueNode(place: Place): boolean {
  const before = lineBefore(place.source, place.start);
  if (codeOf(lineAfter(place.source, place.end)).endsWith("\\")) return true;
  const above = linesAbove(place).map(codeOf).filter(isFilled);
  if (above[0]?.includes("\\") || above[1]?.endsWith("\\")) return true;
  const parent = above.find((line) => indentOf(line) < indentOf(`${before}.`));
  return parent !== undefined && !/[{\]]$/.test(parent);
}
