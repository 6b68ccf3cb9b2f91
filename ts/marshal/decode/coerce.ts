import type { Value } from "../../syntax/value.js";
import { durationFormat } from "../formats/index.js";
import type { Plan } from "../plan/plan.js";
import { Mismatch } from "../plan/scalars.js";
import { suffixedNumber } from "../plan/suffixes.js";
import type { Decoder } from "./decoder.js";
import { textOf, NameValue, type ValueSource } from "./source.js";

/** Reads a value that does not fit as written, if an option or its being a name allows that. */
export function readLoosely(decoder: Decoder, plan: Plan, source: ValueSource): unknown {
  const { scalar } = plan;
  const { value } = source;
  if (!scalar || value === null) return undefined;
  const { kind } = plan.spec.core;
  const suffixes = decoder.options.relaxed?.suffixes;
  const coerce = decoder.options.coerce || source instanceof NameValue;
  const truth = kind === "boolean" && decoder.options.looseBooleans ? truthOf(value) : undefined;
  if (truth !== undefined) return truth;
  let meant: Value | undefined;
  if (typeof value !== "string") {
    if (coerce || (suffixes && suffixedNumber(source.spelling) !== undefined))
      meant = textOf(source);
  } else if (kind === "duration" && suffixes && hasUnits(value)) {
    return durationFormat().read(value);
  } else {
    if (suffixes && kind !== "duration" && kind !== "time") meant = suffixedNumber(value);
    if (coerce) meant ??= literalIn(value);
  }
  if (meant === undefined) return undefined;
  const result = scalar.read(meant, source.type);
  return result instanceof Mismatch && result.code !== "kdl::out-of-range" ? undefined : result;
}

/** The boolean that a value such as `"yes"` or `0` stands for. */
function truthOf(value: Value): boolean | undefined {
  if (/^(?:1|y|yes|t|true)$/i.test(String(value))) return true;
  return /^(?:0|n|no|f|false)$/i.test(String(value)) ? false : undefined;
}

function hasUnits(text: string): boolean {
  try {
    return Number.isFinite(durationFormat().read(text));
  } catch {
    return false;
  }
}

/** The number or boolean that a string spells. */
export function literalIn(text: string): Value | undefined {
  if (text === "true" || text === "false") return text === "true";
  if (/^[+-]?\d+$/.test(text))
    return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  return /^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text) ? Number(text) : undefined;
}
