import type { Dialect } from "./dialect.js";
import type { Version } from "../syntax/version.js";
import { Operation, run } from "./instance.js";
import { wellFormed } from "./utf8.js";

/** In the order of `class` in the crate's highlight.rs. */
const KINDS = [
  "invalid",
  "node",
  "key",
  "type",
  "string",
  "number",
  "keyword",
  "comment",
  "slashdash",
  "continuation",
  "newline",
  "punctuation",
] as const;

/** What a token is. `"node"` is a node's name, and `"keyword"` is a boolean, null, an infinity or NaN. */
export type TokenKind = (typeof KINDS)[number];

/** A piece of KDL text. Spaces are not tokens. */
export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
  /** Whether a `/-` turns it off. */
  disabled: boolean;
}

/** The tokens of any text, valid or not, and the version that it was read as. */
export function scanTokens(text: string, dialect: Dialect): { version: Version; tokens: Token[] } {
  const { version, words } = run(Operation.Tokenize, wellFormed(text), dialect)!;
  const tokens: Token[] = [];
  for (let at = 0; at < words.length; at += 3) {
    const tag = words[at]!;
    tokens.push({
      kind: KINDS[tag & 0xff]!,
      start: words[at + 1]!,
      end: words[at + 2]!,
      disabled: tag > 0xff,
    });
  }
  return { version, tokens };
}
