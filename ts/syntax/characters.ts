// The classes of characters that the two specifications name. A constant that ends in `_CLASS` is
// the inside of a `[...]`, to build other patterns from.
import type { Version } from "./version.js";

/** The byte-order mark, which may start a text. */
export const BOM = "\ufeff";

/** White space that ends no line. KDL 1 also counts a byte-order mark. */
export const SPACE_CLASS = "\\t \\u00a0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000";

/** What ends a line in KDL 2. KDL 1 has all of these but the vertical tab. */
export const NEWLINE_CLASS = "\\n-\\r\\x85\\u2028\\u2029";

/** What KDL 2 allows nowhere, not even in a comment: most controls, direction marks and the BOM. */
export const FORBIDDEN_CLASS =
  "\\0-\\x08\\x0e-\\x1f\\x7f\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069\\ufeff";

/** The punctuation that ends a bare word in both versions. KDL 1 adds `<>,` and KDL 2 adds `#`. */
export const PUNCTUATION_CLASS = '\\\\/(){};[\\]"=';

/** Finds a line ending of KDL 2, with CRLF as one. It has no flags, so it keeps no state. */
export const NEWLINE: RegExp = /* @__PURE__ */ new RegExp(`\\r\\n|[${NEWLINE_CLASS}]`);

/** Finds CRLF, CR or LF: the line endings that editors write, and that we convert between. */
export const USUAL_NEWLINE: RegExp = /\r\n?|\n/;

const FORBIDDEN = /* @__PURE__ */ new RegExp(`[${FORBIDDEN_CLASS}]`);
const NOT_IN_WORD = /* @__PURE__ */ new RegExp(
  `[\\0-\\x1f${BOM}${SPACE_CLASS}${NEWLINE_CLASS}${PUNCTUATION_CLASS}\\ud800-\\udfff]`,
  "u",
);

/** Whether a UTF-16 unit or a code point ends a line. */
export function isNewline(unit: number, version: Version = 2): boolean {
  if (unit <= 0x0d) return unit >= 0x0a && (unit !== 0x0b || version === 2);
  return unit === 0x85 || unit === 0x2028 || unit === 0x2029;
}

/** The first CRLF, CR or LF of a text, which new lines follow. With none, it is LF. */
export function usualNewline(text: string): string {
  return USUAL_NEWLINE.exec(text)?.[0] ?? "\n";
}

/** Whether all the characters of a text are allowed in an identifier. */
export function hasOnlyWordCharacters(text: string, version: Version): boolean {
  if (NOT_IN_WORD.test(text)) return false;
  return version === 1 ? !/[<>,]/.test(text) : !text.includes("#") && !FORBIDDEN.test(text);
}

/** The first character of a text that no comment can hold, since comments have no escapes. */
export function forbiddenInComment(text: string, version: Version): string | undefined {
  return (/[\ud800-\udfff]/u.exec(text) ?? (version === 2 ? FORBIDDEN.exec(text) : null))?.[0];
}

/** The spaces and tabs that a text starts with. */
export function indentationOf(text: string): string {
  return /^[ \t]*/.exec(text)![0];
}

/** A text without the spaces and tabs that it ends with. */
export function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/** The byte-order mark that a text starts with, or else `""`. */
export function leadingBom(text: string): string {
  return text[0] === BOM ? BOM : "";
}
