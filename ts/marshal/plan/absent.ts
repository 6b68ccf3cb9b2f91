import { setOwn } from "../../data/plain-node.js";
import { checkNesting, get, isFields, isMap, type Fields } from "../objects.js";
import type { Core, StructCore } from "../types/spec.js";
import type { Field } from "./layout.js";
import { isTransformed, type Plan } from "./plan.js";
import { hasEmpty, hasZero } from "./rewrite.js";
import type { Session } from "./session.js";

/** Stands for the value of a field that must be given. */
export const REQUIRED: unique symbol = /* @__PURE__ */ Symbol("required");

/** The value of a field that is not in the text, or {@link REQUIRED}. Defaults are not checked. */
export function absentValue(plan: Plan, omitempty: boolean, session: Session): unknown {
  const { fallback, core } = plan.spec;
  if (fallback) {
    const value = fallback.make();
    if (value === null && plan.nullable) return null;
    const held = plan.steps.slice(0, fallback.after).some((step) => step.transform);
    const whole = held ? value : completeParts(plan, value, session);
    return transformed(plan, whole, fallback.after, session);
  }
  if (plan.optional) return undefined;
  if (!hasEmpty(core) && !omitempty) return REQUIRED;
  if (!hasEmpty(core) && plan.nullable) return null;
  const zero = nested(session, () => zeroOf(plan, session));
  return zero === REQUIRED ? zero : transformed(plan, zero, 0, session);
}

/** Whether a field of this type must be in the text, as far as shows outside a call. */
export function isRequired(plan: Plan, omitempty: boolean): boolean {
  if (plan.spec.fallback) return false;
  if (plan.json?.isRequired) return true;
  // A transform may need the call's context to take an empty value, so it is not asked.
  if (plan.optional || hasEmpty(plan.spec.core)) return false;
  return !omitempty || (!plan.nullable && !hasZeroValue(plan, 0));
}

/** Whether `zeroOf` has a value, found without calling the user's functions. */
function hasZeroValue(plan: Plan, level: number): boolean {
  checkNesting(level);
  const { core } = plan.spec;
  const parts = core.kind === "struct" ? plan.layout.fields.map((field) => field.plan) : plan.items;
  const fills = (part: Plan): boolean =>
    part.nullable || !isRequired(part, false) || hasZeroValue(part, level + 1);
  return hasZero(core) && parts.every(fills);
}

function transformed(plan: Plan, given: unknown, from: number, session: Session): unknown {
  let value = given;
  try {
    for (let at = from; at < plan.steps.length; at++) {
      const { transform } = plan.steps[at]!;
      if (transform) value = transform.read(value, session.context(plan));
    }
    return value;
  } catch {
    // A transform that refuses the empty value makes the field one that must be given.
    return REQUIRED;
  }
}

const ZEROS: Partial<Record<Core["kind"], () => unknown>> = {
  string: () => "",
  int: () => 0,
  number: () => 0,
  float: () => 0,
  duration: () => 0,
  bigint: () => 0n,
  boolean: () => false,
  flag: () => false,
  bytes: () => new Uint8Array(),
  list: () => [],
  record: () => ({}),
  map: () => new Map(),
  span: () => ({ start: 0, end: 0 }),
};

/** Go's zero value of a type. */
function zeroOf(plan: Plan, session: Session): unknown {
  const { core } = plan.spec;
  if (core.kind === "tuple") {
    const items = plan.items.map((item) => absentValue(item, true, session));
    return items.includes(REQUIRED) ? REQUIRED : items;
  }
  if (core.kind !== "struct") return ZEROS[core.kind]?.() ?? REQUIRED;
  const zero: Fields = {};
  for (const field of plan.layout.fields) {
    const value = absentValue(field.plan, true, session);
    if (value === REQUIRED) return REQUIRED;
    if (value !== undefined) setOwn(zero, field.key, value);
  }
  return core.create ? core.create(zero) : zero;
}

/** Fills in what an `Input` may leave out, which gives the value that `unmarshal` would. */
export function completeParts(plan: Plan, value: unknown, session: Session): unknown {
  // A JSON value is checked as it is, with any keys that its schema refuses.
  if (typeof value !== "object" || plan.json) return value;
  return nested(session, () => withParts(plan, value, session));
}

/** Works out one more level of a value, and refuses endless nesting. */
function nested(session: Session, make: () => unknown): unknown {
  try {
    checkNesting(++session.levels);
    return make();
  } finally {
    session.levels--;
  }
}

function withParts(plan: Plan, value: unknown, session: Session): unknown {
  const { kind, item, items } = plan;
  if (Array.isArray(value) && (kind === "list" || kind === "tuple")) {
    return value.map((part, at) => complete(item ?? items[at], part, session));
  }
  if (kind === "map" && isMap(value)) {
    return new Map(Array.from(value, ([key, part]) => [key, complete(item, part, session)]));
  }
  if (!isFields(value)) return value;
  if (kind === "map") {
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([key, part]) => [key, complete(item, part, session)]));
  }
  if (kind === "struct") {
    const fields = completeFields(plan.layout.fields, value, session);
    const { create } = plan.spec.core as StructCore;
    return create ? create(fields) : fields;
  }
  const variant = kind === "union" && plan.variants.byKind.get(value[plan.variants.key] as string);
  if (!variant) return value;
  if (!variant.spreads) return { ...value, value: complete(variant.plan, value.value, session) };
  return { ...value, ...completeFields(variant.plan.layout.fields, value, session) };
}

function complete(plan: Plan | undefined, value: unknown, session: Session): unknown {
  return !plan || isTransformed(plan) ? value : completeParts(plan, value, session);
}

function completeFields(fields: readonly Field[], source: Fields, session: Session): Fields {
  const result: Fields = {};
  for (const { key, plan, omitempty } of fields) {
    const given = get(source, key);
    const value =
      given === undefined ? absentValue(plan, omitempty, session) : complete(plan, given, session);
    if (value !== undefined && value !== REQUIRED) setOwn(result, key, value);
  }
  return result;
}
