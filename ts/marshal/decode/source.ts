import type { Span } from "../../diagnostics/diagnostic.js";
import type { KdlEntry } from "../../document/index.js";
import type { Value } from "../../syntax/value.js";
import { valueSpan } from "../view/spans.js";

/** A single value in the text: an entry, or a name or key that stands in for one. */
export type ValueSource = KdlEntry | NameValue;

/** A name, key or annotation. Being text, it may spell a number or a boolean. */
export class NameValue {
  readonly type = undefined;
  constructor(
    readonly value: Value,
    readonly span: Span | undefined,
  ) {}
}

/** Where the value is. */
export function spanOf(source: ValueSource): Span | undefined {
  return source instanceof NameValue ? source.span : valueSpan(source);
}

/** The entry that holds the value, if one does. */
export function partOf(source: ValueSource): KdlEntry | undefined {
  return source instanceof NameValue ? undefined : source;
}

/** The value as the text spells it. */
export function spellingOf(source: ValueSource): string {
  return source instanceof NameValue ? String(source.value) : source.spelling;
}

/** A value as text. A decimal keeps its digits, so that `1.10` does not become `1.1`. */
export function textOf(source: ValueSource): string {
  const { value } = source;
  if (source instanceof NameValue || (typeof value !== "number" && typeof value !== "bigint")) {
    return String(value);
  }
  return /^(?:#|[+-]?0[box])/.test(source.spelling) ? String(value) : source.spelling;
}
