// Chooses a template's values by trial, since only a type's own checks know what they accept.
import { parse } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { readRoot } from "../decode/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { UnmarshalOptions } from "../types/options.js";
import { lineOf, slotsOf, type Setting, type Slot } from "./setting.js";

/** The most passes over one setting. A later choice can make an earlier one fit. */
const PASSES = 2;

/** A setting and the blocks around it, from the outside in. It is empty for the document. */
type SettingPath = readonly Setting[];

/** Picks values so that each setting loads, with the blocks around it and what those require. */
export function fitValues(root: Setting, plan: Plan, options: UnmarshalOptions): void {
  const countErrors = (path: SettingPath, enabled: readonly Slot[] = []): number => {
    const document = parse(blockOf(root, path, enabled), { ...options, parser: "scanner" });
    const decoder = Decoder.of(document, options);
    readRoot(decoder, plan, document);
    return decoder.problems.length;
  };

  /**
   * Fits a setting's required parts, until only `goal` errors are left, and gives the number left.
   * With `mayRequire`, a child that removes errors becomes required, as in a list that must not be empty.
   */
  const fitRequired = (path: SettingPath, goal: number, mayRequire: boolean): number => {
    const setting = path.at(-1) ?? root;
    const slots = slotsOf(setting).filter(({ isOptional }) => !isOptional);
    let errors = countErrors(path);
    for (let pass = 0; pass < (mayRequire ? 1 : PASSES); pass++) {
      for (const slot of slots) errors = fitSlot(slot, errors, goal, () => countErrors(path));
      for (const child of requiredIn(setting))
        if (errors > goal) errors = fitRequired([...path, child], goal, mayRequire);
    }
    for (const child of mayRequire ? setting.children : []) {
      if (errors <= goal) break;
      const withChild = fitRequired([...path, child], errors - 1, false);
      if (withChild >= errors) continue;
      makeRequired(setting, child);
      errors = withChild;
    }
    return errors;
  };

  /** `goal` counts the errors of the blocks around the setting, which it cannot mend. */
  const visit = (path: SettingPath, goal: number): void => {
    const setting = path.at(-1) ?? root;
    let errors = fitRequired(path, goal, false);
    if (errors > goal) errors = fitRequired(path, goal, true);
    setting.isUnfit = errors > goal;
    const optional = setting.entries.filter(({ isOptional }) => isOptional);
    optional.forEach((slot, at) => {
      // An argument needs those before it.
      const count = (): number => countErrors(path, optional.slice(0, at + 1));
      fitSlot(slot, count(), errors, count);
    });
    for (const child of setting.children) visit([...path, child], errors);
    const fitGroups = new Set(setting.children.flatMap((one) => (one.isUnfit ? [] : one.group)));
    setting.children = setting.children.filter(
      ({ isUnfit, isSpare, group }) => !(isUnfit && isSpare && fitGroups.has(group)),
    );
  };
  visit([], 0);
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

/** Marks a child as required, and puts it before its alternatives. */
function makeRequired(parent: Setting, child: Setting): void {
  const first = parent.children.findIndex(({ group }) => group === child.group);
  parent.children = parent.children.filter((one) => one !== child).toSpliced(first, 0, child);
  child.isRequired = true;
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
function blockOf(parent: Setting, path: SettingPath, enabled: readonly Slot[]): string {
  const lines = requiredIn(parent, path[0]).map((child) => {
    const block = blockOf(child, child === path[0] ? path.slice(1) : [], enabled);
    return `${lineOf(child, enabled)}${block && ` {\n${block}}`}\n`;
  });
  return lines.join("");
}
