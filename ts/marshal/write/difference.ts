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
import { untyped, type Plan } from "../plan/plan.js";
import { planAt } from "./item-nodes.js";
import { isOrdered } from "./maps.js";

/**
 * The path of the first place where two values of a type differ, or undefined if they are equal.
 * Absent fields count as their defaults. Single values and custom types are compared as they would
 * be written, since their format decides how exact they are. `old` may be one that cannot be written.
 */
export function findDifference(
  encoder: Encoder,
  plan: Plan,
  old: unknown,
  now: unknown,
): Path | undefined {
  const comparison = new Comparison(encoder);
  const isSame = encoder.attempt(() => comparison.same(plan, old, now, !plan.fillsDocument));
  return isSame ? undefined : comparison.path;
}

class Comparison {
  /** The path of the values being compared. It stays at the first difference. */
  readonly path: (string | number)[] = [];

  constructor(private readonly encoder: Encoder) {}

  same(plan: Plan, a: unknown, b: unknown, valueNamesNode: boolean): boolean {
    const { encoder } = this;
    if (Object.is(a, b)) return true;
    const isOpaque =
      plan.kind === "node" || plan.kind === "custom" || (plan.isScalar && plan.kind !== "any");
    if (isOpaque || a === null || a === undefined || b === null || b === undefined)
      return this.sameWritten(plan, a, b, valueNamesNode);
    const [old, now] = [encoder.reverseSteps(plan, a), encoder.reverseSteps(plan, b)];
    if (plan.json && shapeOfValue(old) !== shapeOfValue(now)) return false;
    switch (plan.kind) {
      case "struct":
        return plan.layout.fields.every((field) =>
          this.sameField(field, old as Fields, now as Fields),
        );
      case "list":
      case "tuple":
        return this.sameItems(
          plan,
          old as unknown[],
          now as unknown[],
          plan.spec.tag.place !== "multiple",
        );
      case "map":
        return this.sameMembers(plan, old, now);
      case "union":
        return this.sameVariant(plan, old, now, valueNamesNode);
      case "choice": {
        const [shape, other] = [old, now].map((value) =>
          writeShapes(encoder, plan, value, new NodeDraft("-", 0)),
        );
        return shape === other && this.same(shape!, old, now, false);
      }
      case "any":
        return this.sameUntyped(plan, old, now);
      default:
        return plan.kind === "span" || old === now;
    }
  }

  private at(key: string | number | undefined, same: () => boolean): boolean {
    if (key !== undefined) this.path.push(key);
    if (!same()) return false;
    if (key !== undefined) this.path.pop();
    return true;
  }

  private sameWritten(plan: Plan, a: unknown, b: unknown, valueNamesNode: boolean): boolean {
    const [old, now] = [new NodeDraft("-", 0), new NodeDraft("-", 0)];
    writeNode(this.encoder, plan, a, old, valueNamesNode);
    writeNode(this.encoder, plan, b, now, valueNamesNode);
    return sameDrafts(old, now);
  }

  private sameField(field: Field, a: Fields, b: Fields): boolean {
    const { encoder } = this;
    const [given, other] = [get(a, field.key), get(b, field.key)];
    if (given === other || field.place === "skip" || field.place === "span") return true;
    return this.at(field.isWrapper ? undefined : field.key, () => {
      const old = given === undefined ? valueForAbsent(encoder, field) : given;
      const now = other === undefined ? valueForAbsent(encoder, field) : other;
      if (old === undefined || now === undefined) {
        // An optional field whose value has no parts, such as an empty `multiple` list, is absent.
        const write = (value: unknown): NodeDraft =>
          draftOfField(encoder, field, value, new NodeDraft("-", 0));
        return sameDrafts(write(old), write(now));
      }
      return this.same(field.plan, old, now, field.valueNamesNode);
    });
  }

  private sameItems(
    plan: Plan,
    a: readonly unknown[],
    b: readonly unknown[],
    valueNamesNode: boolean,
  ): boolean {
    if (a.length !== b.length) return false;
    return a.every(
      (item, at) =>
        item === b[at] ||
        this.at(at, () => this.same(planAt(plan, at), item, b[at], valueNamesNode)),
    );
  }

  private sameMembers(plan: Plan, a: unknown, b: unknown): boolean {
    const { encoder } = this;
    const [old, now] = [a, b].map((value) => {
      const entries = entriesIn(encoder, plan, value);
      return new Map(entries.map(([key, held]) => [keyName(encoder, plan, key), held]));
    }) as [Map<string, unknown>, Map<string, unknown>];
    const isSame = (name: string): boolean =>
      this.at(
        name,
        () =>
          old.has(name) === now.has(name) &&
          this.same(plan.item!, old.get(name), now.get(name), false),
      );
    const [oldNames, names] = [[...old.keys()], [...now.keys()]];
    if (!names.every(isSame) || !oldNames.every((name) => now.has(name) || isSame(name)))
      return false;
    return !isOrdered(plan) || names.every((name, at) => name === oldNames[at]);
  }

  private sameVariant(plan: Plan, a: unknown, b: unknown, valueNamesNode: boolean): boolean {
    const [old, now] = [pickVariant(this.encoder, plan, a), pickVariant(this.encoder, plan, b)];
    const { variant } = now;
    if (old.variant !== variant || old.label !== now.label) return false;
    const namesNode = plan.variants.by === "type" && valueNamesNode;
    return this.at(variant.spreads ? undefined : "value", () =>
      this.same(variant.plan, old.payload, now.payload, namesNode),
    );
  }

  private sameUntyped(plan: Plan, a: unknown, b: unknown): boolean {
    const { list, map, value } = untyped(plan.settings);
    const [kind, other] = [a, b].map((each) => {
      if (Array.isArray(each)) return list;
      const isRecord = (isFields(each) || isMap(each)) && !(each instanceof KdlNode);
      return isRecord && !codecOfInstance(each, plan.settings) ? map : value;
    });
    if (kind === value || other === value) return this.sameWritten(value, a, b, false);
    if (kind !== other) return false;
    return kind === map
      ? this.sameMembers(map, a, b)
      : this.sameItems(list, a as unknown[], b as unknown[], false);
  }
}
