import { setOwn } from "../../data/plain-node.js";
import type { Fields } from "../objects.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import type { HookContext } from "../types/hooks.js";
import type { Conversion, StructCore } from "../types/spec.js";
import type { NodePart } from "../view/parts.js";
import { Decoder, FAILED } from "./decoder.js";

/** Reads whatever can be read: a wrong part counts as absent, and no check is run. */
export class PartialDecoder extends Decoder {
  override checks = false;
  /** The structs that lack a field which they must have. No function of the app expects those. */
  private readonly incomplete = new WeakSet<object>();

  override partialValue(plan: Plan, read: unknown): unknown {
    if (plan.kind === "struct") return this.completed(plan, read as Fields);
    if (!Array.isArray(read)) return read;
    if (plan.item) return read.filter((item) => item !== FAILED);
    const items = read.map((item, at) =>
      item === FAILED ? absentValue(plan.items[at]!, false, this) : item,
    );
    return items.includes(REQUIRED) ? FAILED : items;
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

  protected override convert(transform: Conversion, value: unknown, context: HookContext): unknown {
    return transform.readPartial ? transform.readPartial(value) : transform.read(value, context);
  }

  override applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    const lacks = this.incomplete.has(given as object);
    return lacks && plan.steps.some(({ transform }) => transform)
      ? FAILED
      : super.applySteps(plan, given, from);
  }
}
