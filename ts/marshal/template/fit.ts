// Chooses a template's values by trial, since only a type's own checks know what they accept.
import { parse } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { readRoot } from "../decode/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { UnmarshalOptions } from "../types/options.js";
import { lineOf, slotsOf, type Setting, type Slot } from "./setting.js";

/** The most passes over the slots of one line. A later choice can make an earlier one fit. */
const PASSES = 2;

/**
 * Picks values so that each setting loads, with the blocks around it and what those require.
 * Returns the settings for which it found none.
 */
export function fitValues(root: Setting, plan: Plan, options: UnmarshalOptions): Set<Setting> {
  const unfit = new Set<Setting>();
  const errorsOf = (path: readonly Setting[], enabled: readonly Slot[] = []): number => {
    const document = parse(blockOf(root, path, enabled), { ...options, parser: "scanner" });
    const decoder = Decoder.of(document, options);
    readRoot(decoder, plan, document);
    return decoder.problems.length;
  };

  /** Fits what the last setting of `path` cannot do without. `goal` is the errors that are not its own. */
  const fitRequired = (path: readonly Setting[], goal: number): number => {
    const setting = path.at(-1) ?? root;
    let errors = errorsOf(path);
    const slots = slotsOf(setting).filter(({ isOptional }) => !isOptional);
    for (let pass = 0; pass < PASSES && errors > goal; pass++) {
      for (const slot of slots) errors = fitSlot(slot, errors, goal, () => errorsOf(path));
      for (const child of requiredIn(setting))
        if (errors > goal) errors = fitRequired([...path, child], goal);
    }
    return errors;
  };

  /** Marks a child as required if that mends its block, as with a list that must not be empty. */
  const requireMore = (path: readonly Setting[], given: number, goal: number): number => {
    let errors = given;
    for (const child of (path.at(-1) ?? root).children) {
      if (errors <= goal || child.isRequired) continue;
      const withChild = fitRequired([...path, child], errors - 1);
      if (withChild < errors) [child.isRequired, errors] = [true, withChild];
    }
    return errors;
  };

  const visit = (path: readonly Setting[], goal: number): void => {
    const setting = path.at(-1) ?? root;
    let errors = fitRequired(path, goal);
    if (errors > goal) {
      const mend = (inner: readonly Setting[]): void => {
        for (const child of requiredIn(inner.at(-1) ?? root)) mend([...inner, child]);
        errors = requireMore(inner, errors, goal);
      };
      mend(path);
    }
    if (errors > goal) unfit.add(setting);
    // An argument needs those before it.
    const optional = setting.entries.filter(({ isOptional }) => isOptional);
    optional.forEach((slot, at) => {
      const count = (): number => errorsOf(path, optional.slice(0, at + 1));
      fitSlot(slot, count(), errors, count);
    });
    for (const child of setting.children) visit([...path, child], errors);
  };
  visit([], 0);
  return unfit;
}

/** Leaves a slot at the first candidate with the fewest errors, and gives their number. */
function fitSlot(slot: Slot, current: number, goal: number, count: () => number): number {
  let [best, fewest] = [slot.chosen, current];
  for (let at = 0; at < slot.candidates.length && fewest > goal; at++) {
    if (at === best) continue;
    slot.chosen = at;
    const errors = count();
    if (errors < fewest) [best, fewest] = [at, errors];
  }
  slot.chosen = best;
  return fewest;
}

/** The children that a block needs: of each set of alternatives `preferred`, or else the first. */
function requiredIn({ children }: Setting, preferred?: Setting): Setting[] {
  const groups = new Set([preferred?.group]);
  return children.filter(
    (child) =>
      child === preferred ||
      (child.isRequired && !groups.has(child.group) && groups.add(child.group)),
  );
}

/** The text of a block with only the settings of `path`, and what those require. */
function blockOf(parent: Setting, path: readonly Setting[], enabled: readonly Slot[]): string {
  const lines = requiredIn(parent, path[0]).map((child) => {
    const block = blockOf(child, child === path[0] ? path.slice(1) : [], enabled);
    return `${lineOf(child, enabled)}${block && ` {\n${block}}`}\n`;
  });
  return lines.join("");
}
