import type { Span } from "../diagnostics/diagnostic.js";

/** A text's `/- kdl-schema "…"` line. */
export interface SchemaDirective {
  /** The path or built-in name, as the string spells it. */
  value: string;
  /** The string, with its quotes. */
  span: Span;
}

const SPACE = /[\t \u00a0\u1680\u2000-\u200a\u202f\u205f\u3000\ufeff]*/y;
const BLANK = /[\s\u0085;]*/y;
const LINE = /[^\n\r\f\u0085\u2028\u2029]*/y;
const MARKER = /kdl-version[\t ]+[12]/y;
const NAME = /(?:kdl-schema|"kdl-schema")(?=\s)/y;
const RAW_START = /r#*"|#+"/y;
const BARE = /[^\s\u0085\\/(){};[\]"#=]+(?=[\s\u0085;]|\/[/*]|$)/y;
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
  const opening = past(RAW_START, line, 0);
  if (opening > 0) {
    const closing = `"${line.slice(line[0] === "r" ? 1 : 0, opening - 1)}`;
    const end = line.indexOf(closing, opening);
    return end < 0 ? undefined : found(line.slice(opening, end), end + closing.length);
  }
  if (line[0] !== '"') {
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
