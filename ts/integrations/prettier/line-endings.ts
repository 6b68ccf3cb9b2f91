// A line ending inside a KDL 1 string is part of its value. Prettier replaces every line ending both
// before and after a plugin runs, so only the saved file can tell what those were.
import { leadingBom } from "../../syntax/characters.js";
import type { Version } from "../../syntax/version.js";
import { newlineText } from "../../text/option-checks.js";
import { tokenize } from "../../text/tokenize.js";
import { detectVersion } from "../../text/version.js";
import type { Token } from "../../wasm/tokens.js";

interface FileTexts {
  /** The text that Prettier gave the plugin. */
  source: string;
  /** The file, which lacks any edits that an editor has not saved. */
  saved: string;
  version: Version | undefined;
  endOfLine: "auto" | "lf" | "crlf" | "cr";
}

const ENDING = /\r\n?|\n/g;

/**
 * `formatted` with its final line endings, and with those of the saved file in its KDL 1 strings.
 * Gives `undefined` if Prettier's own replacement will do.
 */
export function withStringsAsSaved(formatted: string, file: FileTexts): string | undefined {
  const { source, version, endOfLine } = file;
  const saved = file.saved.slice(leadingBom(file.saved).length);
  const newline = newlineText(endOfLine === "auto" ? "lf" : endOfLine);
  const endings = saved.match(ENDING) ?? [];
  if (endings.every((ending) => ending === newline)) return undefined;
  if (detectVersion(source, { version }).version === 2) return undefined;

  const isSaved = saved.replace(ENDING, "\n") === source;
  const original = isSaved ? saved : source.replaceAll("\n", endings[0]!);
  const savedStrings = stringsWithEndings(original);
  let [result, copied] = ["", 0];
  for (const [index, { start, end }] of stringsWithEndings(formatted).entries()) {
    result += formatted.slice(copied, start).replaceAll("\n", newline);
    result += original.slice(savedStrings[index]!.start, savedStrings[index]!.end);
    copied = end;
  }
  return result + formatted.slice(copied).replaceAll("\n", newline);
}

function stringsWithEndings(text: string): Token[] {
  return tokenize(text, { version: 1 }).filter(
    ({ kind, start, end }) =>
      ["node", "key", "type", "string"].includes(kind) && /[\r\n]/.test(text.slice(start, end)),
  );
}
