/* Short ways to write rules. Nothing here runs on import, so that a bundle can drop it all. */
import type { Value } from "../../syntax/value.js";
import type { ChildrenRule, Constraints, NodeRule, PropRule, ValueRule } from "../model.js";

/** The constraints of a value, with its default. */
export type ValueSpec = Constraints & { default?: Value | undefined };

/** Any string. */
export const STRING: ValueSpec = { types: ["string"] };

/** A string that names a file or folder. */
export const PATH: ValueSpec = { types: ["string"], hint: "path" };

/** True or false. */
export const BOOLEAN: ValueSpec = { types: ["boolean"] };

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

/** The same choices, in upper or lower case. */
export function anyCase(kind: ValueSpec): ValueSpec {
  return { ...kind, ignoreCase: true };
}

/** A string that a pattern matches as a whole. `expected` names it in messages. */
export function matching(pattern: string, expected: string): ValueSpec {
  return { types: ["string"], patterns: [`^(?:${pattern})$`], expected };
}

/** A value of any of some kinds. */
export function either(...alternatives: ValueSpec[]): ValueSpec {
  return { alternatives };
}

/** A kind with its default. */
export function withDefault(value: Value, kind: ValueSpec): ValueSpec {
  return { ...kind, default: value };
}

/** From `min` to `max` arguments. */
export function args(kind: ValueSpec, min = 1, max = min): ValueRule {
  return { ...kind, min, max };
}

/** A property. */
export function prop(
  name: string,
  description: string,
  kind: ValueSpec,
  more?: PropRule,
): PropRule {
  return { name, description, ...kind, ...more };
}

/** A node that may be given once. With no `parts` it is a bare name. */
export function node(
  name: string | undefined,
  description: string,
  parts?: Partial<NodeRule>,
): NodeRule {
  return { name, description, max: 1, values: [], props: [], ...parts };
}

/** A node with one argument. */
export function setting(name: string, description: string, kind: ValueSpec): NodeRule {
  return node(name, description, { values: [args(kind)] });
}

/** A node with a block. */
export function section(
  name: string | undefined,
  description: string,
  children: NodeRule[] | ChildrenRule,
  parts?: Partial<NodeRule>,
): NodeRule {
  return node(name, description, {
    children: Array.isArray(children) ? { nodes: children } : children,
    ...parts,
  });
}

/** The same node, any number of times. */
export function repeatable(rule: NodeRule): NodeRule {
  return { ...rule, max: undefined };
}

/** The same node, with a link to its page in the app's manual. */
export function linked(link: string, rule: NodeRule): NodeRule {
  return { ...rule, link };
}

/** The same node, at least once. */
export function required(rule: NodeRule): NodeRule {
  return { ...rule, min: 1 };
}

/** A rule for each name and description of a table. */
export function each(
  table: Record<string, string>,
  make: (name: string, description: string) => NodeRule | NodeRule[],
): NodeRule[] {
  return Object.entries(table).flatMap(([name, description]) => make(name, description));
}

/** Settings that are all of one kind. */
export function settings(kind: ValueSpec, table: Record<string, string>): NodeRule[] {
  return each(table, (name, description) => setting(name, description, kind));
}

/** Nodes that are bare names. */
export function bare(table: Record<string, string>): NodeRule[] {
  return each(table, node);
}
