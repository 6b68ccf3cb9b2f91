import { outOfRangeMessage, wrongTypeMessage } from "../../diagnostics/sentences.js";
import type { Value } from "../../syntax/value.js";
import type { MarshalCode } from "../codes.js";
import {
  bytesFormat,
  durationFormat,
  FormatError,
  timeFormat,
  type ValueFormat,
} from "../formats/index.js";
import { show } from "../../diagnostics/wording.js";
import { classOf } from "../objects.js";
import type { Core, Range } from "../types/spec.js";
import { didYouMean, oneOf } from "../wording.js";

type LazyHelp = string | (() => string | undefined);

/** Why a value does not fit. It is returned, not thrown, as unions try one type after another. */
export class Mismatch {
  constructor(
    readonly code: MarshalCode,
    readonly message: string,
    private readonly advice?: LazyHelp,
  ) {}

  /** What to do. Finding a suggestion is costly, so ask only for what will be shown. */
  get help(): string | undefined {
    return typeof this.advice === "function" ? this.advice() : this.advice;
  }
}

/** Converts between one kind of value and KDL's values. Both ways may give a {@link Mismatch}. */
export interface Scalar {
  /** What it takes, as in "an integer". */
  expected: string;
  read(value: Value, annotation: string | undefined): unknown;
  write(value: unknown): Value | Mismatch;
}

/** The mismatch of a value that is not of the expected kind at all. */
export function wrongType(expected: string, found: unknown, help?: LazyHelp): Mismatch {
  return new Mismatch("kdl::wrong-type", wrongTypeMessage(expected, found), help);
}

/** The converter of a type, if it is one of the built-in single values. */
export function scalarOf(core: Core, format?: string, timeZone?: string): Scalar | undefined {
  switch (core.kind) {
    case "string":
      return symmetric("a string", (value) => typeof value === "string");
    case "boolean":
      return symmetric("a boolean", (value) => typeof value === "boolean");
    case "int":
      return integer(core.range);
    case "bigint":
      return bigInteger(core.range);
    case "number":
    case "float":
      return real(core.range, format === "nonfinite");
    case "enum":
      return among(core.values);
    case "time": {
      const zone = core.timeZone ?? timeZone;
      return formatted("a Date", "Date", timeFormat(format, zone, core.tzAbbreviations));
    }
    case "duration":
      return formatted("a number of milliseconds", "Number", durationFormat(format));
    case "bytes":
      return bytes(format);
    default:
      return undefined;
  }
}

function symmetric(expected: string, fits: (value: unknown) => boolean): Scalar {
  const convert = (value: unknown): Value | Mismatch =>
    fits(value) ? (value as Value) : wrongType(expected, value);
  return { expected, read: convert, write: convert };
}

/** A number, if it is within the limits. */
export function within<T extends number | bigint>(
  value: T,
  range: Range<number | bigint>,
): T | Mismatch {
  const { min, max } = range;
  if ((min === undefined || value >= min) && (max === undefined || value <= max)) return value;
  return new Mismatch("kdl::out-of-range", outOfRangeMessage(value, range));
}

function tooLarge(value: number | bigint): Mismatch {
  const message = `${show(value)} is too large for a number to hold exactly`;
  return new Mismatch("kdl::out-of-range", message, "Give the field the type `t.bigint()`.");
}

function integer(range: Range<number | bigint>): Scalar {
  const expected = "an integer";
  const convert = (value: unknown): number | Mismatch => {
    if (Number.isSafeInteger(value)) return within(value as number, range);
    if (typeof value === "bigint" && Number.isSafeInteger(Number(value)))
      return convert(Number(value));
    if (typeof value !== "bigint" && !Number.isInteger(value)) return wrongType(expected, value);
    const limited = within(value as number | bigint, range);
    return limited instanceof Mismatch ? limited : tooLarge(limited);
  };
  return { expected, read: convert, write: convert };
}

function bigInteger(range: Range<number | bigint>): Scalar {
  const expected = "an integer";
  const convert = (value: unknown): bigint | Mismatch => {
    if (typeof value === "bigint") return within(value, range);
    if (Number.isSafeInteger(value)) return within(BigInt(value as number), range);
    return wrongType(
      expected,
      value,
      Number.isInteger(value) ? "Write out all its digits." : undefined,
    );
  };
  return { expected, read: convert, write: convert };
}

const NON_FINITE: Readonly<Record<string, number>> = {
  inf: Infinity,
  "+inf": Infinity,
  "-inf": -Infinity,
  infinity: Infinity,
  "+infinity": Infinity,
  "-infinity": -Infinity,
  nan: NaN,
};

function real(range: Range<number | bigint>, nonfinite: boolean): Scalar {
  const expected = "a number";
  const convert = (value: unknown): number | Mismatch => {
    if (typeof value === "number") return within(value, range);
    if (typeof value !== "bigint") return wrongType(expected, value);
    return Number.isSafeInteger(Number(value)) ? convert(Number(value)) : tooLarge(value);
  };
  if (!nonfinite) return { expected, read: convert, write: convert };
  return {
    expected,
    read(value) {
      const word = typeof value === "string" ? value.toLowerCase() : "";
      return convert(Object.hasOwn(NON_FINITE, word) ? NON_FINITE[word] : value);
    },
    write(value) {
      const number = convert(value);
      if (number instanceof Mismatch || Number.isFinite(number)) return number;
      return Number.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    },
  };
}

function among(values: readonly Value[]): Scalar {
  const expected = oneOf(values.map(show));
  const words = values.filter((value) => typeof value === "string");
  const known = new Set<unknown>(values);
  const convert = (value: unknown): Value | Mismatch => {
    if (known.has(value)) return value as Value;
    if (Number.isSafeInteger(value) && known.has(BigInt(value as number)))
      return BigInt(value as number);
    return wrongType(expected, value, () =>
      typeof value === "string" ? didYouMean(value, words, show) : undefined,
    );
  };
  return { expected, read: convert, write: convert };
}

function attempt<T, R>(convert: (value: T) => R, value: T): R | Mismatch {
  try {
    return convert(value);
  } catch (error) {
    if (error instanceof FormatError) return new Mismatch("kdl::wrong-format", error.message);
    throw error;
  }
}

const WRITTEN: Readonly<Record<string, string>> = {
  Date: "a time",
  Number: "a duration",
  Uint8Array: "bytes",
};

function formatted<T>(held: string, className: string, format: ValueFormat<T>): Scalar {
  return {
    expected: WRITTEN[className]!,
    read: (value) => attempt(format.read, value),
    write: (value) =>
      classOf(value) === className ? attempt(format.write, value as T) : wrongType(held, value),
  };
}

function bytes(format: string | undefined): Scalar {
  const own = formatted("a Uint8Array", "Uint8Array", bytesFormat(format));
  const base64 = bytesFormat("base64");
  return {
    ...own,
    read: (value, annotation) =>
      annotation === "base64" ? attempt(base64.read, value) : own.read(value, annotation),
  };
}
