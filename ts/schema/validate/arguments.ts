import type { Budget } from "../limits.js";
import type { ValueRule } from "../model.js";
import type { TreeEntry } from "../../data/located.js";
import { mismatchOf } from "./values.js";

/** The steps that one cell of the table in {@link distributeExactly} counts for. */
const CELL_STEPS = 8;

/**
 * How many arguments each rule takes, in order. If there is a way for all to pass, this is one.
 * Otherwise it is the likeliest way, which may leave arguments over or a rule short.
 */
export function distributeArguments(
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
  return distributeExactly(rules, args.length, passes) ?? shares;
}

/** Finds a distribution that passes, by dynamic programming in O(rules × arguments). */
function distributeExactly(
  rules: readonly ValueRule[],
  count: number,
  passes: (rule: ValueRule, at: number) => boolean,
): number[] | undefined {
  // For each rule and argument index: the first index from there at which the later rules can match the rest.
  const nextStarts: Uint32Array[] = [];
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
    nextStarts.push(starts);
    starts = own;
  }
  if (starts[0] !== 0) return undefined;
  let at = 0;
  return rules.map(({ min = 0 }) => {
    const share = nextStarts.pop()![at + min]! - at;
    at += share;
    return share;
  });
}
