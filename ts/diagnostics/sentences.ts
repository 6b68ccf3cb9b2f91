import { suggest } from "./suggest.js";
import { describeValue, oneOf, quote, show } from "./wording.js";

// The messages that unmarshalling and schema validation share.
// Messages start in lower case, for `atPath` to put a path before them or capitalise them.

/** The texts of labels. */
export const LABELS = {
  repeated: "repeated here",
  first: "first given here",
  inNode: "in this node",
  inDocument: "in this document",
} as const;

/** For `kdl::wrong-type`. `expected` reads like "an integer". */
export function wrongTypeMessage(expected: string, found: unknown): string {
  return `expected ${expected}, found ${describeValue(found)}`;
}

/** For `kdl::wrong-type`, where a type annotation is absent or not among `known`. */
export function wrongAnnotationMessage(
  known: readonly string[],
  found: string | undefined,
): string {
  const given = found === undefined ? "none" : quote(found);
  return `expected the type annotation ${oneOf(known.map(quote))}, found ${given}`;
}

/** For `kdl::out-of-range`. Both limits are inclusive, and at least one is given. */
export function outOfRangeMessage(
  value: number | bigint,
  { min, max }: { min?: number | bigint | undefined; max?: number | bigint | undefined },
): string {
  return `must be ${rangeText(min, max)}, but is ${show(value)}`;
}

/** A range with both ends included, as in "from 1 to 9". At least one end is given. */
export function rangeText(
  min: number | bigint | undefined,
  max: number | bigint | undefined,
): string {
  if (min === undefined) return `at most ${max}`;
  if (max === undefined) return `at least ${min}`;
  return min === max ? `exactly ${min}` : `from ${min} to ${max}`;
}

/** For `kdl::unknown-node` and `kdl::unknown-property`. */
export function unknownNameMessage(what: "node" | "property", name: string): string {
  return `unknown ${what} ${quote(name)}`;
}

/** Help for an unknown name. `elsewhere` says that it is known, but as the other kind of part. */
export function unknownNameHelp(
  what: "node" | "property",
  name: string,
  known: readonly string[],
  elsewhere = false,
): string | undefined {
  if (!elsewhere) return suggest(name, known);
  return `Write ${quote(name)} as ${what === "node" ? "a property" : "a child node"}.`;
}

/** For `kdl::unknown-argument`. */
export function unknownArgumentMessage(value: unknown): string {
  return `unexpected argument: ${describeValue(value)}`;
}

/** For `kdl::repeated-field`. */
export function repeatedMessage(name: string | undefined): string {
  return `${name === undefined ? "it" : quote(name)} is given more than once`;
}

/** Names a part that could have any of some names, as in "the node `a` or `b`". */
export function namedPart(
  what: "node" | "property" | "argument" | "property or child",
  names: readonly string[],
): string {
  return `the ${what} ${oneOf(names.map(quote))}`;
}

/** For `kdl::missing-field`. `what` reads like a {@link namedPart}. */
export function missingMessage(what: string): string {
  return `missing ${what}`;
}

/** Help for a value that should be a string, and for a string that should not be one. */
export const QUOTING_HELP = { add: "Put it in quotes.", drop: "Write it without quotes." } as const;
