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

/** The line and column of each offset, in one pass over the text and with no table of its lines. */
export function placesOf(text: string, offsets: Iterable<number>): Map<number, LineColumn> {
  const places = new Map<number, LineColumn>();
  let line = 1;
  let lineStart = textStart(text);
  let at = lineStart;
  for (const offset of Float64Array.from(offsets).toSorted()) {
    const target = clampOffset(text, offset);
    for (; at < target; at++) {
      if (!endsLine(text, at)) continue;
      line++;
      lineStart = at + 1;
    }
    places.set(offset, { line, column: target - lineStart + 1 });
  }
  return places;
}
