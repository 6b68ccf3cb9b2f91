// oxlint-disable no-control-regex -- control characters are what these patterns look for
import type { Version } from "../version.js";
import { spellQuoted } from "./strings.js";

const WORD = /^[A-Za-z_][\w.-]*$/;
const KEYWORD = /^(?:true|false|null|inf|-inf|nan)$/;
const NEVER_BARE = /[\s\0-\x1f\x7f-\x9f\\/(){};[\]"=\u200e\u200f\u202a-\u202e\u2066-\u2069\p{Cs}]/u;
/** Like a number, a raw string or a comment, or like one of the slips that `check` warns of. */
const MISLEADING = /^(?:[+-]?\.?\d|r?#|'|$)|[,:]$/;

/** Whether a string can stand without quotes. */
export function canBeBare(text: string, version: Version | "both"): boolean {
  if (WORD.test(text)) return text.length > 5 || !KEYWORD.test(text);
  if (NEVER_BARE.test(text) || MISLEADING.test(text) || KEYWORD.test(text)) return false;
  return (version === 1 || !text.includes("#")) && (version === 2 || !/[<>,]/.test(text));
}

/** Writes a node's name, a key or a type: bare where it can be, and otherwise in quotes. */
export function nameText(name: string, version: Version | "both"): string {
  return canBeBare(name, version) ? name : spellQuoted(name);
}
