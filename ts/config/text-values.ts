import { literalIn } from "../marshal/decode/coerce.js";
import { planAt, type Plan } from "../marshal/plan/plan.js";
import { Mismatch } from "../marshal/plan/scalars.js";
import type { Value } from "../syntax/value.js";
import { shapedAs, unwrapped } from "./paths.js";

// Reads what a user typed, in a variable or on a command line, by the type that it is for.

const BOOLEAN_WORDS = /^(?:(1|true|yes|on)|0|false|no|off)$/i;

/** The raw value that a text stands for: a single value, a list with commas, or JSON. */
export function valueOfText(given: Plan, text: string): unknown {
  const plan = unwrapped(given);
  const shapes = plan.json?.shapesAt();
  const isSingle = shapes
    ? !shapes.array() && !shapes.object()
    : plan.isScalar && plan.kind !== "any";
  if (!isSingle && /^\s*[[{]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // It may be plain text, such as `[::1]`. If the type takes none, reading it will say so.
    }
  }
  if (text === "null" && plan.nullable && !plan.isScalar) return null;
  const list = shapes?.array() && !shapes.value ? shapedAs(plan, true) : plan;
  if (list.kind !== "list" && list.kind !== "tuple") return singleValue(plan, text);
  const items = text.trim() === "" ? [] : text.split(",");
  return items.map((item, at) => singleValue(planAt(list, at) ?? list, item.trim()));
}

/** The single value that a text stands for. If none fits the type, it is the text, for reading to refuse. */
export function singleValue(plan: Plan, text: string): Value {
  const literal = text === "null" ? null : literalIn(text.trim());
  if (typeof literal === "number" && "range" in plan.spec.core) return literal;
  const truth = BOOLEAN_WORDS.exec(text.trim());
  const candidates = [text, literal, truth ? truth[1] !== undefined : undefined];
  // Where any value would do, only a text that is spelt exactly as a number or boolean is one.
  if ((plan.kind === "any" || plan.codec?.unmarshalKDLValue) && String(literal) === text)
    candidates.unshift(literal);
  for (const type of plan.kind === "choice" ? plan.items : [plan]) {
    const fitting = candidates.find((value) => value !== undefined && takes(type, value));
    if (fitting !== undefined) return fitting;
  }
  return typeof literal === "number" || typeof literal === "bigint" ? literal : text;
}

/** Whether a value is of a type's kind, even if it is out of range. */
export function takes(plan: Plan, value: Value): boolean {
  if (value === null && plan.nullable) return true;
  if (plan.kind === "flag") return typeof value === "boolean";
  if (plan.kind === "choice") return plan.items.some((item) => takes(item, value));
  if (plan.json && plan.kind === "any") return plan.json.shapesAt().takes(value);
  const read = plan.scalar?.read(value, undefined);
  return read instanceof Mismatch ? read.code === "kdl::out-of-range" : plan.isScalar;
}
