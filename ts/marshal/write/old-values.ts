import type { Version } from "../../syntax/version.js";
import { Decoder, FAILED } from "../decode/decoder.js";
import type { NodePart } from "../view/parts.js";
import { Encoder } from "../encode/encoder.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import { Plan } from "../plan/plan.js";
import type { MarshalOptions } from "../types/options.js";
import { equalityKey } from "../equality-key.js";

/** The first of a plan's transforms that cannot write, which stands for it in a lookup. */
function oneWayStep({ steps }: Plan): object | undefined {
  return steps.length === 0
    ? undefined
    : steps.find(({ transform }) => transform && !transform.write);
}

/** Reads old values only to compare them. It passes over what no field takes, and counts that. */
export class OldReader extends Decoder {
  override checks = false;
  unknowns = 0;
  /** For each transform that only reads: what was in the text, by the print of what it became. */
  readonly inputs = new Map<object, Map<string, unknown>>();

  override unknown(): void {
    this.unknowns++;
  }

  override applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    const value = super.applySteps(plan, given, from);
    const step = oneWayStep(plan);
    if (!step || value === FAILED) return value;
    const inputs = this.inputs.get(step) ?? new Map<string, unknown>();
    const print = equalityKey(value);
    if (!inputs.has(print)) this.inputs.set(step, inputs.set(print, given));
    return value;
  }
}

/** Writes new values. A transform that only reads is no obstacle to one that the old text has too. */
export class Rewriter extends Encoder {
  constructor(
    options: MarshalOptions,
    version: Version,
    private readonly old: OldReader,
  ) {
    super(options, version);
  }

  override reverseSteps(plan: Plan, given: unknown): unknown {
    const step = oneWayStep(plan);
    if (!step) return super.reverseSteps(plan, given);
    const print = equalityKey(given);
    const inputs = this.old.inputs.get(step);
    if (inputs?.has(print)) return inputs.get(print);
    const { spec, settings, steps } = plan;
    const isDefault =
      !steps.slice(0, spec.fallback?.after ?? 0).some(({ transform }) => transform) &&
      equalityKey(absentValue(plan, false, this)) === print;
    const input = isDefault
      ? absentValue(new Plan({ ...spec, steps: [] }, settings), false, this)
      : REQUIRED;
    return input === REQUIRED ? super.reverseSteps(plan, given) : input;
  }
}
