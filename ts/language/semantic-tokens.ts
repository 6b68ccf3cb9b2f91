import type { Span } from "../diagnostics/diagnostic.js";
import { openerAt } from "../syntax/quotes.js";
import type { Token } from "../wasm/tokens.js";
import type { LanguageOptions } from "./options.js";
import { outline } from "./outline/index.js";

/** A stretch of text to colour. A string or a comment may run over several lines. */
export interface SemanticToken extends Span {
  /** `"disabled"` is anything that a `/-` turns off, and `"keyword"` a boolean, null, infinity or NaN. */
  kind:
    | "node"
    | "key"
    | "type"
    | "string"
    | "number"
    | "keyword"
    | "comment"
    | "disabled"
    | "punctuation";
}

/** The tokens to colour, in order. A string that is yet to be closed counts as a string. */
export function semanticTokens(text: string, options: LanguageOptions = {}): SemanticToken[] {
  const found: SemanticToken[] = [];
  for (const token of outline(text, options).tokens) {
    const kind = kindOf(text, token);
    if (kind) found.push({ kind, start: token.start, end: token.end });
  }
  return found;
}

function kindOf(text: string, token: Token): SemanticToken["kind"] | undefined {
  const { kind, disabled } = token;
  if (kind === "newline") return undefined;
  if (kind === "comment") return kind;
  if (disabled || kind === "slashdash") return "disabled";
  if (kind === "continuation") return "punctuation";
  if (kind !== "invalid") return kind;
  return openerAt(text, token.start) ? "string" : undefined;
}
