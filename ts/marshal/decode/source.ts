import type { Span } from "../../diagnostics/diagnostic.js";
import type { KdlEntry } from "../../document/index.js";
import { valueSpan } from "../view/spans.js";

/** A single value in the text: an entry, or a name or key that stands in for one. */
export type ValueSource = KdlEntry | NameValue;

/** A name, key or annotation. Being text, it may spell a number or a boolean. */
export class NameValue {
  readonly type = undefined;
  readonly typeSpan = undefined;
  constructor(
    readonly value: string,
    readonly span: Span | undefined,
  ) {}

  get spelling(): string {
    return this.value;
  }
}

/** Where the value is. */
export function spanOf(source: ValueSource): Span | undefined {
  return source instanceof NameValue ? source.span : valueSpan(source);
}

/** The entry that holds the value, if one does. */
export function partOf(source: ValueSource): KdlEntry | undefined {
  return source instanceof NameValue ? undefined : source;
}

/** A value as text. A decimal keeps its digits, so that `1.10` does not become `1.1`. */
export function textOf(source: ValueSource): string {
  const isNumber = typeof source.value === "number" || typeof source.value === "bigint";
  const isDecimal = isNumber && !/^(?:#|[+-]?0[box])/.test(source.spelling);
  return isDecimal ? source.spelling : String(source.value);
}
