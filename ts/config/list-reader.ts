import type { Path } from "../diagnostics/wording.js";
import { Decoder } from "../marshal/decode/decoder.js";
import type { NodePart } from "../marshal/view/parts.js";
import type { Plan } from "../marshal/plan/plan.js";

/** A list as it was read, before the app could change it. */
export interface ReadList {
  path: Path;
  items: readonly unknown[];
}

/** Reads, and notes the lists of objects, so that `save` knows each object's node. */
export class ListReader extends Decoder {
  readonly lists: ReadList[] = [];

  override applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    if (plan.kind === "list" && Array.isArray(given) && given.some(isObject))
      this.lists.push({ path: [...this.path], items: this.asInText(given) });
    return super.applySteps(plan, given, from);
  }

  /** A copy of a list in which each item has the index that it has in the text. */
  protected asInText(items: readonly unknown[]): readonly unknown[] {
    return [...items];
  }
}

function isObject(item: unknown): boolean {
  return typeof item === "object";
}
