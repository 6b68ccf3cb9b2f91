import type { Span } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import type { Value } from "../../syntax/value.js";
import { readTree } from "../../text/tree.js";
import { RECORD, valueAt } from "../../wasm/records.js";
import type { Token } from "../../wasm/tokens.js";
import type { Outline } from "./model.js";

type Source = Pick<Outline, "text" | "version">;

/** The text of a span. */
export function spelling({ text }: Source, { start, end }: Span): string {
  return text.slice(start, end);
}

/** What a name, key or value stands for, or `undefined` if it is malformed. */
export function valueOf(source: Source, token: Token): Value | undefined {
  if (token.kind === "invalid") return undefined;
  const word = spelling(source, token);
  if (token.kind === "number") {
    if (/^\d{1,15}$/.test(word)) return Number(word);
  } else if (token.kind !== "keyword") {
    if (!word.includes('"')) return word;
    if (/^"[^"\\]*"$/.test(word)) return word.slice(1, -1);
  }
  try {
    return valueAt(readTree(`_ ${word}`, { version: source.version }), RECORD);
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}

/** The value of a token that is a string. */
export function stringOf(source: Source, token: Token | undefined): string | undefined {
  return token?.kind === "string" ? (valueOf(source, token) as string | undefined) : undefined;
}
