import { hasOnlyWordCharacters } from "../characters.js";
import type { Version } from "../version.js";
import { spellQuoted, UNPRINTABLE } from "./strings.js";

const WORD = /^[A-Za-z_][\w.-]*$/;
const KEYWORD = /^(?:true|false|null|inf|-inf|nan)$/;
/** Text that looks like a number, a raw string or a comment, or that `check` would warn about. */
const MISLEADING = /^(?:[+-]?\.?\d|r?#|'|$)|[,:]$/;

/** Whether a string can be written without quotes. */
export function canBeBare(text: string, version: Version | "both"): boolean {
  if (WORD.test(text)) return text.length > 5 || !KEYWORD.test(text);
  if (UNPRINTABLE.test(text) || MISLEADING.test(text) || KEYWORD.test(text)) return false;
  if (version !== "both") return hasOnlyWordCharacters(text, version);
  return hasOnlyWordCharacters(text, 1) && hasOnlyWordCharacters(text, 2);
}

/** Writes a node's name, a key or a type: bare where it can be, and otherwise in quotes. */
export function nameText(name: string, version: Version | "both"): string {
  return canBeBare(name, version) ? name : spellQuoted(name);
}
