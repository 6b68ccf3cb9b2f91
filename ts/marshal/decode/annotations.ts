import type { Value } from "../../syntax/value.js";
import { Mismatch, within, wrongType } from "../plan/scalars.js";
import type { Decoder } from "./decoder.js";
import { spanOf, type ValueSource } from "./source.js";

const INTEGER = /^([iu])(8|16|32|64|128|size)$/;

/** Whether a value fits its own annotation. Reports it if not. */
export function fitsAnnotation(decoder: Decoder, source: ValueSource): boolean {
  const mismatch = annotationMismatch(source.value, source.type);
  if (mismatch) decoder.report(mismatch.code, mismatch.message, spanOf(source));
  return !mismatch;
}

/** Why a value does not fit one of the specification's numeric annotations, if it has one. */
function annotationMismatch(value: Value, type: string | undefined): Mismatch | undefined {
  const [, sign, size] = INTEGER.exec(type ?? "") ?? [];
  if (sign === undefined && type !== "f32" && type !== "f64") return undefined;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (!isNumber || (sign && typeof value === "number" && !Number.isInteger(value))) {
    return wrongType(`${sign ? "an integer" : "a number"} after (${type})`, value);
  }
  if (sign === undefined) {
    const held = type === "f32" ? Math.fround(Number(value)) : Number(value);
    if (Number.isFinite(held) || Object.is(held, value)) return undefined;
    return new Mismatch("kdl::out-of-range", `is too large for (${type})`);
  }
  const count = 1n << BigInt(size === "size" ? 64 : size!);
  const min = sign === "i" ? -count / 2n : 0n;
  const result = within(value, { min, max: min + count - 1n });
  if (!(result instanceof Mismatch)) return undefined;
  return new Mismatch(result.code, `a value marked (${type}) ${result.message}`);
}
