/* Short ways to write what a value must be. Nothing here runs on import, so that a bundle can drop it all. */
import type { Value } from "../../syntax/value.js";
import type { Constraints } from "../model.js";

/** The constraints of a value, with its default. */
export type ValueSpec = Constraints & { default?: Value | undefined };

/** Any string. */
export const STRING: ValueSpec = { types: ["string"] };

/** A string that names a file or folder. */
export const PATH: ValueSpec = { types: ["string"], hint: "path" };

/** True or false. */
export const BOOLEAN: ValueSpec = { types: ["boolean"] };

/** An integer that fits in a byte. */
export const U8: ValueSpec = /* @__PURE__ */ integer(0, 255);

/** A number, with both bounds included. */
export function number(atLeast?: number, atMost?: number): ValueSpec {
  return { types: ["number"], atLeast, atMost };
}

/** A number that is spelt with a point or an exponent, with both bounds included. */
export function decimal(atLeast?: number, atMost?: number): ValueSpec {
  return { ...number(atLeast, atMost), notation: "decimal" };
}

/** An integer that is spelt as one, with both bounds included. */
export function integer(atLeast?: number, atMost?: number): ValueSpec {
  return { types: ["integer"], notation: "integer", atLeast, atMost };
}

/** One of some strings. */
export function choice(...values: string[]): ValueSpec {
  return { choices: values.map((value) => ({ value })) };
}

/** One of some strings, each with its description. */
export function described(values: Record<string, string>): ValueSpec {
  return {
    choices: Object.entries(values).map(([value, description]) => ({ value, description })),
  };
}

/** A string that a pattern matches as a whole. `expected` names it in messages. */
export function matching(pattern: string, expected: string): ValueSpec {
  return { types: ["string"], patterns: [`^(?:${pattern})$`], expected };
}

/** A value of any of some kinds. */
export function either(...alternatives: ValueSpec[]): ValueSpec {
  return { alternatives };
}
