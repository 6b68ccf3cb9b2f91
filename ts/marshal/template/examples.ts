import type { Value } from "../../syntax/value.js";
import type { EntryDraft } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { draftEntry, writeBare } from "../encode/values.js";
import type { Plan } from "../plan/plan.js";

/** Strings that pass the usual checks, such as those of a URL or an address. */
const STRINGS = `https://example.com user@example.com example.com 127.0.0.1 ::1 / 1 1.0.0 en US
  #000000 2000-01-01T00:00:00Z 2000-01-01 00:00:00 PT1S 00000000-0000-4000-8000-000000000000`;

const NUMBERS = [0, 1, 0.5, 2, 10, 60, 100, 1000, 8080, -1];

/** Single values that a type may accept, plainest first. Its checks have not seen them. */
export function examplesOf(encoder: Encoder, plan: Plan): EntryDraft[] {
  if (plan.kind === "choice") return plan.items.flatMap((item) => examplesOf(encoder, item));
  if (plan.kind === "union") {
    return [...plan.variants.byKind.values()].flatMap(({ labels: [type], plan: variant }) =>
      examplesOf(encoder, variant).map((entry) => ({ ...entry, type })),
    );
  }
  const write = (value: unknown): EntryDraft =>
    plan.scalar ? writeBare(encoder, plan, value) : draftEntry(encoder, undefined, value as Value);
  return valuesOf(plan).flatMap((value) => encoder.attempt(() => write(value)) ?? []);
}

/** The values to try, as `marshal` would take them before any transform. */
function valuesOf({ spec: { core, examples } }: Plan): readonly unknown[] {
  const strings = ["", "example", "x".repeat(32), "x".repeat(64), ...STRINGS.split(/\s+/)];
  if ("range" in core) {
    const { min = 0, max = 0 } = core.range;
    // A validator may give the whole safe range as its limits.
    const isUsefulMin = Math.abs(Number(min)) < Number.MAX_SAFE_INTEGER;
    const numbers = [0, isUsefulMin ? min : 0, ...NUMBERS, min, max];
    const takesFractions = core.kind === "number" || core.kind === "float";
    return numbers.map((one) => (takesFractions || typeof one === "bigint" ? one : Math.ceil(one)));
  }
  switch (core.kind) {
    case "string":
      return examples?.(strings) ?? strings;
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
