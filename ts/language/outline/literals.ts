import type { Span } from "../../diagnostics/diagnostic.js";
import type { Value } from "../../syntax/value.js";
import { isValid, readTree } from "../../text/tree.js";
import { RECORD, valueAt } from "../../wasm/records.js";
import type { Token } from "../../wasm/tokens.js";
import type { Outline } from "./model.js";

type VersionedText = Pick<Outline, "text" | "version">;

/** The text of a span. */
export function spelling({ text }: VersionedText, { start, end }: Span): string {
  return text.slice(start, end);
}

/** The parsed value of a name, key or value, or `undefined` if it is malformed. */
export function valueOf(source: VersionedText, token: Token): Value | undefined {
  if (token.kind === "invalid") return undefined;
  const word = spelling(source, token);
  // The common spellings need no call into the scanner.
  if (token.kind === "number") {
    if (word.length <= 15 && /^\d+(?:\.\d+)?$/.test(word)) return Number(word);
  } else if (token.kind === "keyword") {
    if (word.endsWith("true") || word.endsWith("false")) return word.endsWith("true");
  } else {
    if (!word.includes('"')) return word;
    if (/^"[^"\\]*"$/.test(word)) return word.slice(1, -1);
  }
  const [node, options] = [`_ ${word}`, { version: source.version }];
  return isValid(node, options) ? valueAt(readTree(node, options), RECORD) : undefined;
}

/** The value of a token that is a string. */
export function stringOf(source: VersionedText, token: Token | undefined): string | undefined {
  return token?.kind === "string" ? (valueOf(source, token) as string | undefined) : undefined;
}
