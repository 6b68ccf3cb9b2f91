import { show } from "../../diagnostics/wording.js";
import type { Value } from "../../syntax/value.js";

/** One way to spell a `T` as a KDL value. Both directions throw {@link FormatError}. */
export interface ValueFormat<T> {
  read(value: Value): T;
  write(value: T): Value;
}

/** A value that does not fit its format, or a format that does not exist. */
export class FormatError extends Error {
  override name = "FormatError";
}

/** The error for a value that is not `what`. */
export function expected(what: string, found: Value, reason?: string): FormatError {
  return new FormatError(`expected ${what}, found ${show(found)}${reason ? `: ${reason}` : ""}`);
}

/** The error for a format name that is not among `known`. */
export function unknownFormat(kind: string, name: string, known: readonly string[]): FormatError {
  return new FormatError(`unknown ${kind} format ${show(name)}: use one of ${known.join(", ")}`);
}

/** Whether a value is an integer of any size or a finite decimal. */
export function isFiniteNumber(value: Value): value is number | bigint {
  return typeof value === "bigint" || Number.isFinite(value);
}
