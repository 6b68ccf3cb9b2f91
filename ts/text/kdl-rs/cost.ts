// How much work kdl-rs may do on a text. Budgets count allocations, as the crate's meter.rs explains, so
// they depend on the text alone. The figures come from measuring kdl-rs 6.7.1.
import { SPACE_CLASS } from "../../syntax/characters.js";
import type { Version } from "../../syntax/version.js";
import type { Token } from "../../wasm/tokens.js";

/** kdl-rs parses a slashdashed block up to three times, and so the innermost of n up to 3^n times. */
export const MAX_SLASHDASH_DEPTH = 6;

/** By default, the budget for each byte: about twice what an ordinary config takes in each version. */
const DEFAULT_PER_BYTE = { 1: 10, 2: 24 };

/** A text shorter than this is allowed the work of one this long, which is about a millisecond. */
const SHORT_TEXT = 1000;

/** By default, how many times over kdl-rs may read a text, on average. */
const MAX_PASSES = 4;

/** Reading this many characters takes kdl-rs no longer than the allocations of a small node. */
const UNMETERED_PER_NODE = 2000;

/** The budget by default. Past it, the scanner's document is used. */
export function defaultBudget(bytes: number, version: Version): number {
  return DEFAULT_PER_BYTE[version] * Math.max(bytes, SHORT_TEXT);
}

/** The budget with `parser: "kdl-rs"`: some three times what the densest ordinary text takes. */
export function budgetFor(bytes: number): number {
  return 5_000_000 + 200 * bytes;
}

/**
 * Whether kdl-rs would be slow on a valid text, by reading its slashdashed blocks again and again.
 * The budget misses this where they hold spaces or block comments, which allocate almost nothing.
 */
export function rereadsTooMuch(text: string, tokens: readonly Token[]): boolean {
  /** For each open block, how often kdl-rs reads it. */
  const passes = [1];
  let [total, counted, slashdashed] = [0, 0, false];
  for (const { kind, start, disabled } of tokens) {
    if (kind === "slashdash" || !disabled) slashdashed = kind === "slashdash";
    const brace = kind === "punctuation" && text[start];
    if (brace !== "{" && brace !== "}") continue;
    total += (start - counted) * passes.at(-1)!;
    if (brace === "{") passes.push(passes.at(-1)! * (slashdashed ? 3 : 1));
    else passes.pop();
    [counted, slashdashed] = [start, false];
  }
  return total > MAX_PASSES * Math.max(text.length, SHORT_TEXT);
}

const SPACES_OR_RAW_STRING = /* @__PURE__ */ new RegExp(`[${SPACE_CLASS}]+|#"[^#"]*`, "g");

/**
 * The budget for a text that is not valid KDL 2. kdl-rs recovers from errors in its own way, and may
 * find nested slashdashes where the scanner sees none. If there are enough for that, the budget shrinks
 * in proportion to the longest stretch that kdl-rs reads without allocating.
 */
export function budgetForInvalid(text: string, bytes: number): number {
  if (text.split("/-", MAX_SLASHDASH_DEPTH + 2).length <= MAX_SLASHDASH_DEPTH + 1) {
    return budgetFor(bytes);
  }
  let longest = UNMETERED_PER_NODE;
  for (const [run] of text.matchAll(SPACES_OR_RAW_STRING)) longest = Math.max(longest, run.length);
  let commentStart: number | undefined;
  for (const { 0: mark, index } of text.matchAll(/\/(?=\*)|\*(?=\/)/g)) {
    if (mark === "*" && commentStart !== undefined)
      longest = Math.max(longest, index - commentStart);
    if (mark === "/" || commentStart !== undefined) commentStart = index;
  }
  return Math.ceil((budgetFor(bytes) * UNMETERED_PER_NODE) / longest);
}
