// A rule in a few words, for a hover and beside a completion.
import { expectedOf, limitsOf } from "../schema/lookup.js";
import type { NodeRule, PropRule, ValueRule } from "../schema/model.js";
import type { Value } from "../syntax/value.js";
import { needsDecimal } from "./entry-rules.js";

/** What a rule takes. */
export interface Summary {
  /** Such as "an integer, from 1 to 9". */
  takes: string;
  default?: Value | undefined;
  /** Whether a whole number must be spelt with a decimal point. */
  decimal?: boolean | undefined;
}

/** Sums up the rule of a property or of arguments. */
export function valueSummary(rule: ValueRule | PropRule): Summary {
  const takes = [expectedOf(rule), ...limitsOf(rule)].join(", ");
  return { takes, default: rule.default, decimal: needsDecimal(rule) };
}

/** Sums up the rule of a node by its arguments, and by whether it has properties and children. */
export function nodeSummary({ values, props, children }: NodeRule): Summary {
  const parts = values.map((rule) => valueSummary(rule).takes + countNote(rule));
  const others = [props.length > 0 && "properties", children && "a block"].filter(Boolean);
  if (others.length > 0) parts.push(others.join(" and "));
  return {
    ...(values.length === 1 && valueSummary(values[0]!)),
    takes: parts.join(", then ") || "no value",
  };
}

function countNote({ min = 0, max = Infinity }: ValueRule): string {
  if (max === 1) return min === 0 ? " (optional)" : "";
  if (max === Infinity) return min === 0 ? " (any number of them)" : ` (${min} or more)`;
  return min === max ? ` (${min} of them)` : ` (${min} to ${max} of them)`;
}

/** A sentence that says that something is deprecated, with the schema's advice. */
export function deprecationNote(advice: string | undefined): string | undefined {
  return advice === undefined ? undefined : `Deprecated. ${advice}`.trim();
}
