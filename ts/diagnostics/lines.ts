import { isNewline, leadingBom } from "../syntax/characters.js";

/** Where an offset lies in a text. */
export interface LineColumn {
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
}

/** Whether the unit at `at` is the last of a line ending. */
export function endsLine(text: string, at: number): boolean {
  const unit = text.charCodeAt(at);
  return isNewline(unit) && (unit !== 0x0d || text.charCodeAt(at + 1) !== 0x0a);
}

/** Where the first line starts, which is after a byte-order mark. */
export function textStart(text: string): number {
  return leadingBom(text).length;
}

/** The offset in `text` nearest to `offset` that is inside neither a character nor a CRLF. */
export function clampOffset(text: string, offset: number): number {
  const at = Math.max(textStart(text), Math.min(Math.trunc(offset) || 0, text.length));
  const splitsPair = (text.codePointAt(at - 1) ?? 0) > 0xffff;
  const splitsCrlf = text[at] === "\n" && text[at - 1] === "\r";
  return splitsPair || splitsCrlf ? at - 1 : at;
}

/** Whether a text has a line ending other than LF and CRLF. One pattern would take five times as long. */
function hasRareNewline(text: string): boolean {
  if (text.includes("\r") && /\r(?!\n)/.test(text)) return true;
  return ["\v", "\f", "\x85", "\u2028", "\u2029"].some((newline) => text.includes(newline));
}

/** The line and column of each offset, in one pass over the text and with no table of its lines. */
export function placesOf(text: string, offsets: Iterable<number>): Map<number, LineColumn> {
  const places = new Map<number, LineColumn>();
  let line = 1;
  let lineStart = textStart(text);
  let at = lineStart;
  const sorted = Float64Array.from(offsets).toSorted();
  // Searching for one character is several times as fast as testing each.
  const head = text.slice(0, clampOffset(text, sorted.findLast((offset) => offset >= 0) ?? 0));
  const next = hasRareNewline(head) ? nextLineStart : afterLineFeed;
  for (const offset of sorted) {
    const target = clampOffset(text, offset);
    const stretch = text.slice(at, target);
    for (let start = 0; (start = next(stretch, start)) > 0; line++) lineStart = at + start;
    at = target;
    places.set(offset, { line, column: target - lineStart + 1 });
  }
  return places;
}

/** The start of the first line after `from`, or 0 if there is none. */
export function nextLineStart(text: string, from: number): number {
  for (let at = from; at < text.length; at++) if (endsLine(text, at)) return at + 1;
  return 0;
}

/** As {@link nextLineStart}, for a text whose lines all end in a line feed. */
function afterLineFeed(text: string, from: number): number {
  return text.indexOf("\n", from) + 1;
}
