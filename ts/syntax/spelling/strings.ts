import { FORBIDDEN_CLASS, NEWLINE_CLASS } from "../characters.js";
import type { Version } from "../version.js";

/** The indentation and line ending of a KDL 2 multi-line string. */
export interface Margin {
  /** What each line starts with. */
  indent: string;
  /** What each line ends with. */
  newline: string;
}

/** What is written as an escape: forbidden characters, line endings, and the C1 controls. */
const INVISIBLE = `${FORBIDDEN_CLASS}${NEWLINE_CLASS}\\x80-\\x9f`;
const NEEDS_ESCAPE = /* @__PURE__ */ new RegExp(`["\\\\\\t${INVISIBLE}]`);
const ESCAPED = /* @__PURE__ */ new RegExp(NEEDS_ESCAPE, "g");

/** Matches a character that can only be written safely as an escape. Tabs and line feeds need none. */
export const UNPRINTABLE: RegExp = /* @__PURE__ */ new RegExp(`(?!\\n)[${INVISIBLE}]`);

const ONLY_SPACE = /^\s+$/;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

function escape(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`;
}

/** Writes a string in quotes, in a way that both versions read alike. */
export function spellQuoted(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return `"${text.replace(ESCAPED, escape)}"`;
}

/** The fewest hashes that make a raw string of `text`. */
export function hashesFor(text: string, version: Version): string {
  let count = version === 1 ? 0 : 1;
  for (const [closer] of text.matchAll(/"#*/g)) count = Math.max(count, closer.length);
  return "#".repeat(count);
}

/** Writes a raw string, or a string with escapes if no raw one has this value. */
export function spellRaw(text: string, version: Version, margin: Margin): string {
  if (UNPRINTABLE.test(text)) return spellQuoted(text);
  const hashes = hashesFor(text, version);
  if (version === 1) return `r${hashes}"${text}"${hashes}`;
  if (text.includes("\n")) {
    const lines = text.split("\n");
    if (lines.some((line) => ONLY_SPACE.test(line))) return spellMultiline(text, version, margin);
    return hashes + inTripleQuotes(lines, margin) + hashes;
  }
  // Three quotes in a row would open a multi-line string.
  if (text === '"' || text.startsWith('""')) return spellQuoted(text);
  return `${hashes}"${text}"${hashes}`;
}

/** Writes a string with its line feeds as line breaks. */
export function spellMultiline(text: string, version: Version, margin: Margin): string {
  const lines = text.split("\n");
  if (version === 1) return `"${lines.map((line) => line.replace(ESCAPED, escape)).join("\n")}"`;
  return inTripleQuotes(lines.map(escapeLine), margin);
}

function escapeLine(line: string): string {
  const escaped = line
    .replace(ESCAPED, (found) => (found === '"' || found === "\t" ? found : escape(found)))
    .replaceAll('"""', '""\\"');
  // A line of nothing but white space would read as an empty one.
  if (!ONLY_SPACE.test(escaped)) return escaped;
  return escaped.slice(0, -1) + (escaped.endsWith(" ") ? "\\s" : escape(escaped.at(-1)!));
}

function inTripleQuotes(lines: readonly string[], { indent, newline }: Margin): string {
  const body = lines.map((line) => (line === "" ? newline : indent + line + newline)).join("");
  return `"""${newline}${body}${indent}"""`;
}
