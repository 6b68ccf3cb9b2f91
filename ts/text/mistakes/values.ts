// Spells the value that the author meant, so that it is valid in the text's version.
import { leadingString } from "../../syntax/quotes.js";
import { canBeBare } from "../../syntax/spelling/names.js";
import { hashesFor } from "../../syntax/spelling/strings.js";
import type { Version } from "../../syntax/version.js";
import { wellFormed } from "../../wasm/utf8.js";
import { spellValue } from "../spell.js";

/** The version that a text is read as, and whether that is more than a guess. */
export interface VersionGuess {
  version: Version;
  versionKnown: boolean;
}

/** A number of either version. */
export const NUMBER =
  /^[+-]?(?:\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?|0x[\da-fA-F][\da-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*)$/;

/** A keyword of either version. Its group is the name without a `#`. */
export const KEYWORD = /^#?(true|false|null|-?inf|nan)$/;

/** Whether a word is a value, other than a string, in either version. */
export function isNumberOrKeyword(word: string): boolean {
  return NUMBER.test(word) || KEYWORD.test(word);
}

/** `value` as a quoted string of `version`. */
export function quoted(value: string, version: Version): string {
  return spellValue(wellFormed(value), version);
}

/** `value` as a raw string of `version`, or as a quoted one where a raw one could not hold it. */
export function raw(value: string, version: Version): string {
  if (version === 2 && /^"$|^""|[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(value)) return quoted(value, 2);
  const fence = hashesFor(value, version);
  return `${version === 1 ? "r" : ""}${fence}"${value}"${fence}`;
}

/** `value` as a string that is easy to read. It is raw only if the version is known, as raw strings differ. */
export function literal(value: string, { version, versionKnown }: VersionGuess): string {
  const wantsRaw = versionKnown && value.includes("\\") && !value.includes('"');
  return wantsRaw ? raw(value, version) : quoted(value, version);
}

/** A word that was meant as a value, respelt if it is not a valid one. */
export function asValue(word: string, reading: VersionGuess): string {
  const { version, versionKnown } = reading;
  if (NUMBER.test(word) || leadingString(word) === word) return word;
  const keyword = KEYWORD.exec(word)?.[1];
  if (keyword && version === 2) return `#${keyword}`;
  if (keyword && !/inf|nan/.test(keyword)) return keyword;
  if (version === 2 && versionKnown && canBeBare(word, 2)) return word;
  return literal(/^'(.*)'$/.exec(word)?.[1] ?? word, reading);
}
