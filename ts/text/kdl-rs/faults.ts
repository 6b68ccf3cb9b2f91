// The faults of kdl-rs 6.7.1, and the texts that it is not given because of them. Each has a test in
// test/text/kdl-rs-faults.test.ts, which fails once kdl-rs fixes it.
//
// Its wrong verdicts and values need no rule here: the scanner's result is used whenever the two differ.
import type { Draft, Span } from "../../diagnostics/diagnostic.js";
import {
  FORBIDDEN_CLASS,
  hasOnlyWordCharacters,
  NEWLINE_CLASS,
  SPACE_CLASS,
} from "../../syntax/characters.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { openerAt } from "../../syntax/quotes.js";
import type { Value } from "../../syntax/value.js";
import type { Stop } from "../../wasm/binding.js";
import type { Token } from "../../wasm/tokens.js";
import { MAX_SLASHDASH_DEPTH } from "./cost.js";

/** kdl-rs recurses at each `*` and `/` of a block comment, and at each stretch of text between two. */
const MAX_COMMENT_STEPS = 1200;

const HELP = "A Rust app may do the same with this file. The default parser is not affected.";

function refusal(
  code: "would-crash" | "would-hang",
  message: string,
  at?: Span,
  text?: string,
): Draft {
  const labels = at && [{ start: at.start, end: at.end, text }];
  return { code: `kdl-rs::${code}`, message, labels, help: HELP };
}

/**
 * The first place in a text that is known to make kdl-rs overflow its stack or take exponential time. This uses
 * the scanner's tokens. kdl-rs may tokenize an invalid text differently, so a budget (cost.ts) is the fallback.
 */
export function hazardIn(text: string, tokens: readonly Token[]): Draft | undefined {
  /** For each open block, how many slashdashed blocks it is in, itself included. */
  const blocks: number[] = [];
  let slashdashed = false;
  for (const token of tokens) {
    const first = text[token.start];
    if (token.kind === "slashdash") slashdashed = true;
    else if (!token.disabled) slashdashed = false;
    if (token.kind === "comment" && hasTooManySteps(text.slice(token.start, token.end))) {
      const opener = { start: token.start, end: token.start + 2 };
      const label = "it recurses at each `*` and `/` in here";
      return refusal("would-crash", "This comment could overflow kdl-rs's stack", opener, label);
    }
    if (token.kind !== "punctuation" || (first !== "{" && first !== "}")) continue;
    if (first === "}") blocks.pop();
    else blocks.push((blocks.at(-1) ?? 0) + Number(slashdashed));
    slashdashed = false;
    if (blocks.length > MAX_DEPTH) {
      const label = `more than ${MAX_DEPTH} levels deep`;
      return refusal("would-crash", "This nesting could overflow kdl-rs's stack", token, label);
    }
    if (blocks.at(-1)! > MAX_SLASHDASH_DEPTH) {
      const message = "kdl-rs takes exponential time on slashdashed blocks inside one another";
      return refusal("would-hang", message, token, `more than ${MAX_SLASHDASH_DEPTH} levels deep`);
    }
  }
  return undefined;
}

function hasTooManySteps(comment: string): boolean {
  if (comment.length <= MAX_COMMENT_STEPS || !comment.startsWith("/*")) return false;
  return comment.replaceAll(/[^*/]+/g, " ").length > MAX_COMMENT_STEPS;
}

const STOPS: Readonly<Record<Stop, string>> = {
  budget: "kdl-rs runs away on this text, and was stopped",
  stack: "kdl-rs overflows its stack on this text",
  panic: "kdl-rs panics on this text",
  memory: "kdl-rs runs out of memory on this text",
};

/** Says why kdl-rs was stopped, on a text in which {@link hazardIn} found nothing. */
export function stopped(stop: Stop): Draft {
  return refusal(stop === "budget" ? "would-hang" : "would-crash", STOPS[stop]);
}

const LONE_QUOTE = /* @__PURE__ */ new RegExp(
  `^[${SPACE_CLASS}${NEWLINE_CLASS}]*"[${SPACE_CLASS}${NEWLINE_CLASS}]*$`,
);
const UNESCAPED = /* @__PURE__ */ new RegExp(
  `(?![\\n\\r\\f\\x08])[${FORBIDDEN_CLASS}${NEWLINE_CLASS}]`,
);

/** Whether kdl-rs's formatter reads a KDL 2 name or value rightly, and writes it so that it reads back. */
export function survivesAutoformat(spelling: string, value: Value): boolean {
  if (typeof value === "number" || typeof value === "bigint") {
    // It refuses long numbers, and writes 1e999 as #inf.
    return spelling.length <= 32 && (spelling.includes("x") || !/e[+-]?[\d_]{3}/i.test(spelling));
  }
  if (typeof value !== "string") return true;
  const opener = openerAt(spelling);
  if (opener?.raw && opener.multiline && LONE_QUOTE.test(value)) return false;
  // It leaves most controls unescaped, and the quotes off a string such as "-.5x".
  const misleading =
    /^[+-]\.\d/.test(value) || (/^[+-]\./.test(value) && !hasOnlyWordCharacters(value, 2));
  return !misleading && !UNESCAPED.test(value);
}
