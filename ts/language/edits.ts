import type { Span } from "../diagnostics/diagnostic.js";
import { BOM, NEWLINE_CLASS, SPACE_CLASS } from "../syntax/characters.js";

/** A change to a text: put `text` in place of the span. */
export interface TextEdit extends Span {
  text: string;
}

/** Applies edits that are in order and do not overlap, as every function here gives them. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The characters that the formatter adds or removes between tokens. */
const LAYOUT = /* @__PURE__ */ new RegExp(`[${SPACE_CLASS}${NEWLINE_CLASS}${BOM};]*`, "y");
const REST_OF_LINE = /[^\r\n]*/y;

/**
 * Small edits that turn `before` into `after`, in linear time, for texts that differ in layout or
 * in the spelling of some words. An editor then keeps its cursor, marks and folds in place.
 */
export function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let [from, to] = [0, 0];
  /** Where the last edit's text starts in `after`. */
  let written = 0;
  for (;;) {
    while (from < before.length && before.charCodeAt(from) === after.charCodeAt(to)) {
      from++;
      to++;
    }
    if (from === before.length && to === after.length) return edits;
    let [fromEnd, toEnd] = endsOfDifference(before, from, after, to);
    const resume = [fromEnd, toEnd] as const;
    while (fromEnd > from && toEnd > to && before[fromEnd - 1] === after[toEnd - 1]) {
      fromEnd--;
      toEnd--;
    }
    // Never split a CRLF or a surrogate pair: an editor has no position inside one, and would
    // treat half of an inserted CRLF as a whole line ending.
    const growLeft = Number(isInsidePair(before, from) || isInsidePair(after, to));
    const growRight = Number(isInsidePair(before, fromEnd) || isInsidePair(after, toEnd));
    // Merge edits that now overlap.
    const previous = edits.at(-1);
    const overlaps = previous !== undefined && from - growLeft < previous.end;
    const start = overlaps ? edits.pop()!.start : from - growLeft;
    if (!overlaps) written = to - growLeft;
    edits.push({ start, end: fromEnd + growRight, text: after.slice(written, toEnd + growRight) });
    [from, to] = resume;
  }
}

/** Where two texts that differ at `from` and `to` are likely to agree again. */
function endsOfDifference(
  before: string,
  from: number,
  after: string,
  to: number,
): [number, number] {
  if (from === before.length || to === after.length) return [before.length, after.length];
  const [fromEnd, toEnd] = [skip(LAYOUT, before, from), skip(LAYOUT, after, to)];
  if (before[fromEnd] === after[toEnd]) return [fromEnd, toEnd];
  return [skip(REST_OF_LINE, before, fromEnd), skip(REST_OF_LINE, after, toEnd)];
}

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  pattern.test(text);
  return pattern.lastIndex;
}

function isInsidePair(text: string, at: number): boolean {
  return at > 0 && (text.startsWith("\r\n", at - 1) || text.codePointAt(at - 1)! > 0xffff);
}
