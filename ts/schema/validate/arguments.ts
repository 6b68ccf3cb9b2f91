import type { Budget } from "../limits.js";
import type { ValueRule } from "../model.js";
import type { TreeEntry } from "../../data/located.js";
import { mismatchOf } from "./values.js";

/** The steps that one cell of the table in {@link exactShares} counts for. */
const CELL_STEPS = 8;

/**
 * How many arguments each rule takes, in order. If there is a way for all to pass, this is one.
 * Otherwise it is the likeliest way, which may leave arguments over or a rule short.
 */
export function sharesOf(
  rules: readonly ValueRule[],
  args: readonly TreeEntry[],
  budget: Budget,
): number[] {
  if (rules.length === 1) return [Math.min(args.length, rules[0]!.max ?? Infinity)];
  budget.spend(rules.length);
  const passes = (rule: ValueRule, at: number): boolean => {
    const { value, type } = args[at]!;
    return value === undefined || !mismatchOf(rule, value, type, budget);
  };
  let needed = rules.reduce((sum, { min = 0 }) => sum + min, 0);
  let taken = 0;
  let fits = needed <= args.length;
  const shares = rules.map((rule, index) => {
    const { min = 0, max = Infinity } = rule;
    const next = rules[index + 1];
    const first = taken;
    needed -= min;
    for (; taken < args.length && taken - first < max; taken++) {
      const isExtra = taken - first >= min;
      if (isExtra && args.length - taken <= needed) break;
      if (passes(rule, taken)) continue;
      if (isExtra && next && passes(next, taken)) break;
      fits = false;
    }
    return taken - first;
  });
  if (fits && taken === args.length) return shares;
  budget.spend(CELL_STEPS * rules.length * (args.length + 1));
  return exactShares(rules, args.length, passes) ?? shares;
}

/** Tries every way at once, in time that is the count of rules times that of arguments. */
function exactShares(
  rules: readonly ValueRule[],
  count: number,
  passes: (rule: ValueRule, at: number) => boolean,
): number[] | undefined {
  // For each rule and place: the first place, from there on, at which the later rules can take over.
  const handovers: Uint32Array[] = [];
  const none = count + 1;
  let starts = new Uint32Array(count + 1).fill(count);
  for (const rule of rules.toReversed()) {
    const { min = 0, max = Infinity } = rule;
    const own = new Uint32Array(count + 1);
    for (let at = count, run = 0, first = none; at >= 0; at--) {
      run = at < count && passes(rule, at) ? run + 1 : 0;
      if ((starts[at + min] ?? none) <= at + Math.min(run, max)) first = at;
      own[at] = first;
    }
    handovers.push(starts);
    starts = own;
  }
  if (starts[0] !== 0) return undefined;
  let at = 0;
  return rules.map(({ min = 0 }) => {
    const share = handovers.pop()![at + min]! - at;
    at += share;
    return share;
  });
}
