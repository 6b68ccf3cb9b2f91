import type { Path } from "../../diagnostics/wording.js";
import { KdlNode } from "../../document/index.js";
import { entriesIn, keyName } from "../encode/collections.js";
import { sameDrafts } from "../encode/compare.js";
import { NodeDraft } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { writeNode } from "../encode/nodes.js";
import { writeShapes } from "../encode/shapes.js";
import { draftOfField, valueForAbsent } from "../encode/structs.js";
import { pickVariant } from "../encode/values.js";
import { shapeOfValue } from "../json.js";
import { get, isFields, isMap, type Fields } from "../objects.js";
import { codecOfInstance } from "../plan/custom.js";
import type { Field } from "../plan/layout.js";
import { isOrdered, planAt, untyped, type Plan } from "../plan/plan.js";

/** An old value and a new one. */
type Pair<T = unknown> = readonly [old: T, now: T];

function both<T, R>([old, now]: Pair<T>, convert: (value: T) => R): Pair<R> {
  return [convert(old), convert(now)];
}

/**
 * The path of the first place where two values of a type differ, or undefined if they are equal.
 * Absent fields count as their defaults. Single values and custom types are compared as they would
 * be written, since their format decides how exact they are. The old one may not be writable.
 */
export function findDifference(encoder: Encoder, root: Plan, values: Pair): Path | undefined {
  /** The path of the values being compared. It stays at the first difference. */
  const path: (string | number)[] = [];

  function at(key: string | number | undefined, isSame: () => boolean): boolean {
    if (key !== undefined) path.push(key);
    if (!isSame()) return false;
    if (key !== undefined) path.pop();
    return true;
  }

  function same(plan: Plan, given: Pair, valueNamesNode = false): boolean {
    if (Object.is(...given)) return true;
    const { kind } = plan;
    const isOpaque = kind === "node" || kind === "custom" || (plan.isScalar && kind !== "any");
    if (isOpaque || given.includes(null) || given.includes(undefined))
      return sameWritten(plan, given, valueNamesNode);
    const pair = both(given, (value) => encoder.reverseSteps(plan, value));
    if (plan.json && !Object.is(...both(pair, shapeOfValue))) return false;
    switch (kind) {
      case "struct":
        return plan.layout.fields.every((field) => sameField(field, pair as Pair<Fields>));
      case "list":
      case "tuple":
        return sameItems(plan, pair as Pair<unknown[]>, plan.spec.tag.place !== "multiple");
      case "map":
        return sameMembers(plan, pair);
      case "union": {
        const [old, { variant, label, payload }] = both(pair, (value) =>
          pickVariant(encoder, plan, value),
        );
        if (old.variant !== variant || old.label !== label) return false;
        const namesNode = plan.variants.by === "type" && valueNamesNode;
        const key = variant.spreads ? undefined : "value";
        return at(key, () => same(variant.plan, [old.payload, payload], namesNode));
      }
      case "choice": {
        const [old, now] = both(pair, (value) => writeShapes(encoder, plan, value, blank()));
        return old === now && same(now, pair);
      }
      case "any": {
        const [old, now] = both(pair, (value) => untypedPlanOf(plan, value));
        if (old.kind === "any" || now.kind === "any")
          return sameWritten(untyped(plan.settings).value, pair, false);
        return old === now && same(now, pair);
      }
      default:
        return kind === "span" || pair[0] === pair[1];
    }
  }

  function sameWritten(plan: Plan, pair: Pair, valueNamesNode: boolean): boolean {
    const drafts = both(pair, blank);
    pair.forEach((value, side) => writeNode(encoder, plan, value, drafts[side]!, valueNamesNode));
    return sameDrafts(...drafts);
  }

  function sameField(field: Field, structs: Pair<Fields>): boolean {
    const given = both(structs, (struct) => get(struct, field.key));
    if (given[0] === given[1] || field.place === "skip" || field.place === "span") return true;
    return at(field.isWrapper ? undefined : field.key, () => {
      const pair = both(given, (own) => (own === undefined ? valueForAbsent(encoder, field) : own));
      if (!pair.includes(undefined)) return same(field.plan, pair, field.valueNamesNode);
      // An optional field whose value has no parts, such as an empty `multiple` list, is absent.
      return sameDrafts(...both(pair, (value) => draftOfField(encoder, field, value, blank())));
    });
  }

  function sameItems(plan: Plan, [old, now]: Pair<unknown[]>, valueNamesNode: boolean): boolean {
    const isSame = (item: unknown, index: number): boolean =>
      item === now[index] ||
      at(index, () => same(planAt(plan, index), [item, now[index]], valueNamesNode));
    return old.length === now.length && old.every(isSame);
  }

  function sameMembers(plan: Plan, pair: Pair): boolean {
    const [old, now] = both(pair, (value) => {
      const entries = entriesIn(encoder, plan, value);
      return new Map(entries.map(([key, held]) => [keyName(encoder, plan, key), held]));
    });
    const isSame = (name: string): boolean =>
      old.has(name) === now.has(name) && same(plan.item!, [old.get(name), now.get(name)]);
    const oldNames = [...old.keys()];
    const names = [...new Set([...now.keys(), ...oldNames])];
    if (!names.every((name) => at(name, () => isSame(name)))) return false;
    return !isOrdered(plan) || names.every((name, index) => name === oldNames[index]);
  }

  return encoder.attempt(() => same(root, values, !root.fillsDocument)) ? undefined : path;
}

function blank(): NodeDraft {
  return new NodeDraft("-", 0);
}

function untypedPlanOf({ settings }: Plan, value: unknown): Plan {
  const plans = untyped(settings);
  if (Array.isArray(value)) return plans.list;
  const isRecord = (isFields(value) || isMap(value)) && !(value instanceof KdlNode);
  return isRecord && !codecOfInstance(value, settings) ? plans.map : plans.value;
}
