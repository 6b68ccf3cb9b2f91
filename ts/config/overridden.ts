import { Decoder } from "../marshal/decode/decoder.js";
import { readPart } from "../marshal/decode/nodes.js";
import { NONE, type View, type NodePart } from "../marshal/view/parts.js";
import { readField } from "../marshal/decode/structs.js";
import type { Field } from "../marshal/plan/layout.js";
import type { Plan } from "../marshal/plan/plan.js";

/**
 * Finds the mistakes in parts that do not reach the merged value. A file is wrong whether or not a
 * later one hides that. It need not be complete, though, and the app's functions do not see it.
 */
export class Overridden extends Decoder {
  override readonly trace = {};

  /** Runs `merge` one step further into the value. */
  at<T>(key: string | number, merge: () => T): T {
    this.path.push(key);
    const result = merge();
    this.path.pop();
    return result;
  }

  /** Reads a part that another overrides. */
  read(plan: Plan, part: NodePart, keyArgCount: number, valueNamesNode: boolean): void {
    this.leniently(() => readPart(this, plan, part, keyArgCount, valueNamesNode));
  }

  /** Reads the parts that one block gives for a field, which another block overrides. */
  readMany(field: Field, parts: NodePart[], block: View["block"]): void {
    const view = { block, entries: NONE, children: NONE };
    this.leniently(() => readField(this, { ...field, index: 0 }, [parts], view));
  }

  private leniently(read: () => unknown): void {
    const { problems } = this.trial(read);
    for (const problem of problems)
      if (problem.code !== "kdl::missing-field") this.problems.push(problem);
  }

  /** The path has the field's key in it already. */
  repeatedField(first: NodePart, again: NodePart, field: Field | undefined): void {
    this.repeated(first, again, field && { ...field, isWrapper: true });
  }

  override applySteps(_plan: Plan, value: unknown): unknown {
    return value;
  }
}
