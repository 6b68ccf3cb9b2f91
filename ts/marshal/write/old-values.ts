import type { Version } from "../../syntax/version.js";
import { Decoder, FAILED } from "../decode/decoder.js";
import { Encoder } from "../encode/encoder.js";
import { equalityKey } from "../equality-key.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import { Plan } from "../plan/plan.js";
import type { HookContext } from "../types/hooks.js";
import type { MarshalOptions } from "../types/options.js";
import type { Conversion } from "../types/spec.js";
import type { NodePart } from "../view/parts.js";
import type { Origins } from "./writer.js";

/** The first of a plan's transforms that cannot write, which identifies the plan in `inputs`. */
function oneWayStep({ steps }: Plan): object | undefined {
  return steps.find(({ transform }) => transform && !transform.write);
}

/** Reads old values only to compare them. It counts the parts that no field takes, and reports none. */
export class OldValueDecoder extends Decoder {
  override checks = false;
  private unknownCount = 0;
  /** For each transform that only reads, or has `rewrite`: its inputs, by the equality keys of its outputs. */
  readonly inputs = new Map<object, Map<string, unknown>>();

  override unknown(): void {
    this.unknownCount++;
  }

  /** Whether a reading meets a part that no field takes. */
  meetsUnknown(read: () => unknown): boolean {
    const before = this.unknownCount;
    read();
    return this.unknownCount > before;
  }

  protected override convert(transform: Conversion, value: unknown, context: HookContext): unknown {
    if (!transform.rewrite) return super.convert(transform, value, context);
    const inputs = this.inputs.get(transform) ?? new Map<string, unknown>();
    // An input with a mistake in it still has parts to keep.
    let key = `invalid ${inputs.size}`;
    try {
      const output = super.convert(transform, value, context);
      key = equalityKey(output);
      return output;
    } finally {
      this.inputs.set(transform, inputs.set(key, value));
    }
  }

  override applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    const value = super.applySteps(plan, given, from);
    const step = oneWayStep(plan);
    if (!step || value === FAILED) return value;
    const inputs = this.inputs.get(step) ?? new Map<string, unknown>();
    const key = equalityKey(value);
    if (!inputs.has(key)) this.inputs.set(step, inputs.set(key, given));
    return value;
  }
}

/** Encodes new values. A transform that only reads is reversed by looking its output up among the old values. */
export class NewValueEncoder extends Encoder {
  override checks = false;
  override omitsDefaults = true;
  override keepsUntypedKinds = true;

  constructor(
    options: MarshalOptions,
    version: Version,
    private readonly old: OldValueDecoder,
    private readonly origins: Origins | undefined,
  ) {
    super(options, version);
  }

  protected override invert(plan: Plan, transform: Conversion, value: unknown): unknown {
    const inputs = transform.rewrite && this.old.inputs.get(transform);
    if (!inputs) return super.invert(plan, transform, value);
    const key = equalityKey(value);
    const rewrite = (): unknown => transform.rewrite!(value, [...inputs.values()]);
    const input = inputs.has(key) ? inputs.get(key) : this.hook(rewrite);
    this.origins?.noteCopy(value, input);
    return input;
  }

  override reverseSteps(plan: Plan, given: unknown): unknown {
    const step = oneWayStep(plan);
    if (!step) return super.reverseSteps(plan, given);
    const key = equalityKey(given);
    const inputs = this.old.inputs.get(step);
    if (inputs?.has(key)) return inputs.get(key);
    const { spec, settings, steps } = plan;
    const isDefault =
      !steps.slice(0, spec.fallback?.after ?? 0).some(({ transform }) => transform) &&
      equalityKey(absentValue(plan, false, this)) === key;
    const input = isDefault
      ? absentValue(new Plan({ ...spec, steps: [] }, settings), false, this)
      : REQUIRED;
    return input === REQUIRED ? super.reverseSteps(plan, given) : input;
  }
}
