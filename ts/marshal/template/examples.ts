import type { Printer } from "../../data/printer.js";
import type { Value } from "../../syntax/value.js";
import type { Encoder } from "../encode/encoder.js";
import { draftEntry, writeBare } from "../encode/values.js";
import type { Plan } from "../plan/plan.js";

/** Strings that pass the usual checks, such as those of a length, a URL or an address. */
const STRINGS = `https://example.com user@example.com example.com 127.0.0.1 ::1 / 1 1.0.0 en US
  #000000 2000-01-01T00:00:00Z 2000-01-01 00:00:00 PT1S 00000000-0000-4000-8000-000000000000`;

const NUMBERS = [0, 1, 0.5, 2, 10, 60, 100, 1000, 8080, -1];

/** Values of a type to try, in order, as `marshal` would take them before any transform. */
function valuesOf({ spec: { core } }: Plan): readonly unknown[] {
  const strings = ["", "example", ...[32, 64].map((n) => "a".repeat(n)), ...STRINGS.split(/\s+/)];
  if ("range" in core) {
    const { min = 0, max = 0 } = core.range;
    const isModest = Math.abs(Number(min)) < Number.MAX_SAFE_INTEGER;
    const numbers = [0, isModest ? min : 0, ...NUMBERS, min, max].filter(
      (one) => Math.abs(Number(one)) < Infinity,
    );
    if (core.kind === "bigint")
      return numbers.map((one) => BigInt(typeof one === "number" ? Math.ceil(one) : one));
    return core.kind === "int" ? numbers.map((one) => Math.ceil(Number(one))) : numbers;
  }
  switch (core.kind) {
    case "string":
      return strings;
    case "boolean":
      return [false, true];
    case "enum":
      return core.values;
    case "duration":
      return [1000, 0, 60_000, 3_600_000];
    case "time":
      return [2000, 2100].map((year) => new Date(Date.UTC(year, 0, 1, 12)));
    case "bytes":
      return [1, 16, 32].map((length) => new Uint8Array(length));
    default:
      return [...strings, ...NUMBERS, false];
  }
}

/** Spells single values that a type may accept, with their annotations. Its checks have not seen them. */
export function exampleValues(encoder: Encoder, printer: Printer, plan: Plan): string[] {
  if (plan.kind === "choice")
    return plan.items.flatMap((item) => exampleValues(encoder, printer, item));
  if (plan.kind === "union") {
    return [...plan.variants.byKind.values()].flatMap(({ labels, plan: variant }) =>
      exampleValues(encoder, printer, variant).map((text) => printer.annotation(labels[0]) + text),
    );
  }
  const texts = valuesOf(plan).flatMap((value) => {
    const entry = encoder.attempt(() =>
      plan.scalar
        ? writeBare(encoder, plan, value)
        : draftEntry(encoder, undefined, value as Value),
    );
    return entry?.text ?? [];
  });
  return [...new Set([...texts, draftEntry(encoder, undefined, null).text])];
}

/** The same as names or keys, which are text whatever their type. They are not quoted yet. */
export function exampleNames(encoder: Encoder, plan: Plan): string[] {
  if (plan.kind === "choice") return plan.items.flatMap((item) => exampleNames(encoder, item));
  const names = valuesOf(plan).flatMap((value) => {
    const written = plan.scalar
      ? encoder.attempt(() => writeBare(encoder, plan, value))
      : { value };
    return written && written.value !== "" ? String(written.value) : [];
  });
  return [...names, ""];
}
