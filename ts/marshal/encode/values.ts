import { suitsMultiline } from "../../data/printer.js";
import { KdlError } from "../../diagnostics/error.js";
import { KdlNode } from "../../document/index.js";
import { spellValue } from "../../text/spell.js";
import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import { missingHook } from "../decode/custom.js";
import { choiceMismatch, takesNull } from "../decode/values.js";
import { isJsonScalar } from "../json.js";
import { classOf, get, isFields, type Fields } from "../objects.js";
import { codecOfInstance } from "../plan/custom.js";
import { isTransformed, untyped, type Plan } from "../plan/plan.js";
import { Mismatch, wrongType } from "../plan/scalars.js";
import type { Variant } from "../plan/variants.js";
import type { Annotated, Codec } from "../types/hooks.js";
import type { StructCore } from "../types/spec.js";
import { describe, oneOf, quote, suggest } from "../wording.js";
import type { EntryDraft } from "./draft.js";
import type { Encoder } from "./encoder.js";

const DECIMAL: ValueStyle = { decimal: true };

/** Writes a single value, as an argument or as the property `key`. */
export function writeValue(encoder: Encoder, plan: Plan, given: unknown, key?: string): EntryDraft {
  if (given === null && plan.nullable) return draftEntry(encoder, key, null);
  if (given === undefined && plan.optional) {
    if (!takesNull(plan)) return draftEntry(encoder, key, null);
    encoder.refuse("cannot be left out here, as only a null could hold its place");
  }
  const value = encoder.reverseSteps(plan, given);
  const entry = writeBare(encoder, plan, value, key);
  if (entry.value === null && plan.kind === "union") checkNullVariant(encoder, plan, entry);
  encoder.verify(plan, value);
  return entry;
}

/** Refuses a variant whose null would be taken for the null or the absence of the whole union. */
function checkNullVariant(encoder: Encoder, plan: Plan, { type }: EntryDraft): void {
  if (plan.nullable || (plan.optional && !takesNull(plan, type))) {
    encoder.refuse(
      `would be written as a null, and so be read as ${plan.nullable ? "null" : "absent"}`,
    );
  }
}

/** Writes a single value that has been through its transforms. */
export function writeBare(encoder: Encoder, plan: Plan, value: unknown, key?: string): EntryDraft {
  // The schema's validator says whether it is of the right type.
  if (plan.json && isJsonScalar(value))
    return draftEntry(encoder, key, value, undefined, undefined, true);
  if (plan.json && plan.kind === "any") encoder.expected("a JSON value", value);
  if (plan.scalar) {
    const written = plan.scalar.write(value);
    if (written instanceof Mismatch) encoder.refuse(written.message, written.help);
    const { kind } = plan.spec.core;
    const decimal =
      kind === "float" ? true : kind === "int" || kind === "bigint" ? false : undefined;
    return draftEntry(encoder, key, written, undefined, decimal);
  }
  if (plan.kind === "choice") return writeChoice(encoder, plan, value, key);
  if (plan.kind === "any") return writeUntypedValue(encoder, plan, value, key);
  if (plan.kind === "custom")
    return writeCustom(encoder, plan, plan.codec!, ownInstance(encoder, plan, value), key);
  const { variant, label, payload } = pickVariant(encoder, plan, value);
  encoder.path.push("value");
  const entry = writeValue(encoder, variant.plan, payload, key);
  encoder.path.pop();
  return { ...entry, type: label };
}

/** Makes the draft of an entry. A value that the version cannot hold is refused with its path. */
export function draftEntry(
  encoder: Encoder,
  key: string | undefined,
  value: Value,
  type?: string,
  decimal?: boolean,
  isJson = false,
): EntryDraft {
  try {
    const text = spellValue(value, encoder.version, decimal ? DECIMAL : undefined);
    const multiline =
      (encoder.options.multiline ?? isJson) && suitsMultiline(value, encoder.version);
    return { key, value, type, decimal, text, multiline };
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    const { message, help } = error.diagnostics[0]!;
    const nonFinite = typeof value === "number";
    return encoder.refuse(message, nonFinite ? "Use KDL 2, or the tag `format:nonfinite`." : help);
  }
}

function writeChoice(encoder: Encoder, plan: Plan, value: unknown, key?: string): EntryDraft {
  const misses: Mismatch[] = [];
  let refusal: unknown;
  const { length } = encoder.path;
  for (const item of plan.items) {
    const plain = item.steps.length === 0 && !item.nullable && !item.optional;
    const written = plain ? item.scalar?.write(value) : undefined;
    if (written instanceof Mismatch) {
      misses.push(written);
      continue;
    }
    try {
      return writeValue(encoder, item, value, key);
    } catch (error) {
      if (!(error instanceof KdlError)) throw error;
      if (item.scalar && error.code === "kdl::check-failed") refusal ??= error;
      if (plain && item.scalar) refusal ??= error;
      encoder.path.length = length;
    }
  }
  if (refusal) throw refusal;
  const { message, help } = choiceMismatch(plan, misses, value);
  return encoder.refuse(message, help);
}

/** The variant of a union's value, its name or annotation, and what the variant holds. */
export function pickVariant(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
): { variant: Variant; label: string | undefined; payload: unknown } {
  const { key, byKind, byLabel } = plan.variants;
  if (!isFields(value)) encoder.expected(`an object with a ${quote(key)}`, value);
  const kind = get(value, key);
  const variant = byKind.get(kind as string);
  if (!variant) {
    const kinds = [...byKind.keys()];
    const message = `expected ${quote(key)} to be ${oneOf(kinds.map(quote))}, found ${describe(kind)}`;
    encoder.refuse(message, typeof kind === "string" ? suggest(kind, kinds) : undefined);
  }
  const payload = payloadOf(encoder, plan, variant, value);
  if (variant.labels.length > 0) return { variant, label: variant.labels[0], payload };
  const given = otherLabel(plan, variant, value);
  const label =
    given === undefined && variant.labelKey !== "name" ? undefined : encoder.name(given);
  if (label !== undefined && byLabel.has(label)) {
    encoder.refuse(
      `${quote(label)} would be read as the variant ${quote(byLabel.get(label)!.kind)}`,
    );
  }
  return { variant, label, payload };
}

function payloadOf(encoder: Encoder, plan: Plan, variant: Variant, value: Fields): unknown {
  if (!encoder.checksKeys) return variant.spreads ? value : value.value;
  const own = variant.labelKey ? [plan.variants.key, variant.labelKey] : [plan.variants.key];
  if (!variant.spreads) {
    encoder.checkKeys(value, [...own, "value"]);
    return value.value;
  }
  const { keys } = (variant.plan.spec.core as StructCore).members;
  encoder.checkKeys(value, [...own, ...keys]);
  return Object.fromEntries(keys.map((key) => [key, get(value, key)]));
}

function otherLabel(plan: Plan, { labelKey }: Variant, value: Fields): unknown {
  if (labelKey) return value[labelKey];
  const node = value.value;
  return node instanceof KdlNode ? (plan.choosesByName ? node.name : node.type) : undefined;
}

/** Refuses a value that is not of the class of a custom type. */
export function ownInstance(encoder: Encoder, plan: Plan, value: unknown): unknown {
  const { core } = plan.spec;
  const source = core.kind === "custom" && core.source;
  if (typeof source === "function" && !(value instanceof source)) {
    encoder.expected(`an instance of ${source.name}`, value);
  }
  if (value === undefined) encoder.expected("a value", value);
  return value;
}

function writeCustom(
  encoder: Encoder,
  plan: Plan,
  codec: Codec<unknown>,
  value: unknown,
  key?: string,
): EntryDraft {
  if (!codec.marshalKDLValue && !codec.marshalText) missingHook(plan, "marshal");
  const context = encoder.context(plan);
  const result = encoder.hook((): Value | Annotated =>
    codec.marshalKDLValue
      ? codec.marshalKDLValue(value, context)
      : codec.marshalText!(value, context),
  );
  if (typeof result !== "object" || result === null) return draftEntry(encoder, key, result);
  const type = result.type === undefined ? undefined : encoder.name(result.type);
  return draftEntry(encoder, key, result.value, type);
}

/** Whether a value can be an argument or property. Where there is no type, the value decides. */
export function isSingle(plan: Plan, value: unknown): boolean {
  if (plan.kind !== "any" || !plan.isScalar) return plan.isScalar;
  if (isTransformed(plan)) return false;
  return isUntypedSingle(plan, value);
}

/** The same, for a value that has no type and has been through any transforms. */
export function isUntypedSingle(plan: Plan, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (Array.isArray(value)) return false;
  const codec = codecOfInstance(value, plan.settings);
  if (codec) return !codec.marshalKDL;
  const name = classOf(value);
  return name === "Date" || name === "Uint8Array";
}

function writeUntypedValue(encoder: Encoder, plan: Plan, value: unknown, key?: string): EntryDraft {
  const what = "a string, number, bigint, boolean or null";
  if (typeof value !== "object" || value === null) {
    const isValue = value !== undefined && typeof value !== "function" && typeof value !== "symbol";
    return isValue ? draftEntry(encoder, key, value as Value) : encoder.expected(what, value);
  }
  const codec = codecOfInstance(value, plan.settings);
  if (codec?.marshalKDLValue ?? codec?.marshalText)
    return writeCustom(encoder, plan, codec, value, key);
  const { time, bytes } = untyped(plan.settings);
  if (classOf(value) === "Date") return writeBare(encoder, time, value, key);
  if (classOf(value) === "Uint8Array") return writeBare(encoder, bytes, value, key);
  return encoder.refuse(wrongType(what, value).message);
}
