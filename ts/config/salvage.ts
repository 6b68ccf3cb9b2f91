import { setOwn } from "../data/plain-node.js";
import { FAILED } from "../marshal/decode/decoder.js";
import type { NodePart } from "../marshal/view/parts.js";
import type { Fields } from "../marshal/objects.js";
import { absentValue, REQUIRED } from "../marshal/plan/absent.js";
import type { Plan } from "../marshal/plan/plan.js";
import type { StructCore } from "../marshal/types/spec.js";
import { ListReader } from "./list-reader.js";

/** Reads whatever can be read: a wrong part counts as absent, and no check has a say. */
export class Salvager extends ListReader {
  override checks = false;
  /** The structs that lack a field which they must have. No function of the app expects those. */
  private readonly incomplete = new WeakSet<object>();
  /** For each list that has lost items, the list with those still in their places. */
  private readonly unfiltered = new WeakMap<object, readonly unknown[]>();

  override broken(plan: Plan, read: unknown): unknown {
    if (plan.kind === "struct") return this.completed(plan, read as Fields);
    if (!Array.isArray(read)) return read;
    if (plan.item) {
      const kept = read.filter((item) => item !== FAILED);
      this.unfiltered.set(kept, read);
      return kept;
    }
    const items = read.map((item, at) =>
      item === FAILED ? absentValue(plan.items[at]!, false, this) : item,
    );
    return items.includes(REQUIRED) ? FAILED : items;
  }

  protected override asInText(items: readonly unknown[]): readonly unknown[] {
    return this.unfiltered.get(items) ?? super.asInText(items);
  }

  private completed(plan: Plan, read: Fields): unknown {
    const fields: Fields = {};
    for (const { key, plan: type, omitempty } of plan.layout.fields) {
      const value = Object.hasOwn(read, key) ? read[key] : absentValue(type, omitempty, this);
      if (value === REQUIRED) this.incomplete.add(fields);
      else if (value !== undefined) setOwn(fields, key, value);
    }
    const { create } = plan.spec.core as StructCore;
    try {
      return create && !this.incomplete.has(fields) ? create(fields) : fields;
    } catch {
      return fields;
    }
  }

  override applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    const lacks = this.incomplete.has(given as object);
    return lacks && plan.steps.some(({ transform }) => transform)
      ? FAILED
      : super.applySteps(plan, given, from);
  }
}
