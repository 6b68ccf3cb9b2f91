import type { Span } from "../diagnostics/diagnostic.js";
import { BOM, NEWLINE_CLASS, PUNCTUATION_CLASS, SPACE_CLASS } from "../syntax/characters.js";
import { openerAt } from "../syntax/quotes.js";

/** A text's `/- kdl-schema "…"` line. */
export interface SchemaDirective {
  /** The path or built-in name, as the string spells it. */
  value: string;
  /** The string, with its quotes. */
  span: Span;
}

const SPACE = /* @__PURE__ */ new RegExp(`[${SPACE_CLASS}]*`, "y");
const BLANK = /* @__PURE__ */ new RegExp(`[${BOM}${SPACE_CLASS}${NEWLINE_CLASS};]*`, "y");
const LINE = /* @__PURE__ */ new RegExp(`[^${NEWLINE_CLASS}]*`, "y");
const MARKER = /kdl-version\s+[12]/y;
const NAME = /(?:kdl-schema|"kdl-schema")(?=\s)/y;
const BARE = /* @__PURE__ */ new RegExp(`[^\\s#${PUNCTUATION_CLASS}]+(?=[\\s;]|/[/*]|$)`, "y");
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|.)/g;
const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", s: " " };

/**
 * The schema that a text names for itself. Only comments and a version marker may stand above the
 * directive. The rest of the text is not looked at, so it may be broken.
 */
export function findSchemaDirective(text: string): SchemaDirective | undefined {
  for (let at = skipComments(text, 0); text.startsWith("/-", at); at = skipComments(text, at)) {
    const start = past(SPACE, text, at + 2);
    const name = past(NAME, text, start);
    if (name > start) return stringAt(text, past(SPACE, text, name));
    at = past(MARKER, text, start);
    if (at === start) break;
  }
  return undefined;
}

/** Where a match of a sticky pattern at `at` ends, or `at` if there is none. */
function past(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function skipComments(text: string, from: number): number {
  for (let at = past(BLANK, text, from); ; at = past(BLANK, text, at)) {
    if (text.startsWith("//", at)) at = past(LINE, text, at);
    else if (text.startsWith("/*", at)) at = pastBlockComment(text, at);
    else return at;
  }
}

function pastBlockComment(text: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

/** Reads a string of either version that ends on its line. */
function stringAt(text: string, start: number): SchemaDirective | undefined {
  const line = text.slice(start, past(LINE, text, start));
  const found = (value: string, length: number): SchemaDirective | undefined =>
    value === "" ? undefined : { value, span: { start, end: start + length } };
  const opener = openerAt(line);
  if (opener?.raw) {
    const { length } = opener.text;
    const end = line.indexOf(opener.closer, length);
    return end < 0 ? undefined : found(line.slice(length, end), end + opener.closer.length);
  }
  if (!opener) {
    const end = past(BARE, line, 0);
    return found(line.slice(0, end), end);
  }
  for (let at = 1; at < line.length; at += line[at] === "\\" ? 2 : 1) {
    if (line[at] === '"') return found(line.slice(1, at).replace(ESCAPE, unescaped), at + 1);
  }
  return undefined;
}

/** An escape that KDL lacks stays as written: `check` reports it. */
function unescaped(escape: string, hex: string | undefined): string {
  const code = hex === undefined ? undefined : Number.parseInt(hex, 16);
  if (code !== undefined) return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  return ESCAPED[escape[1]!] ?? ('"\\/'.includes(escape[1]!) ? escape[1]! : escape);
}
