/* Short ways to write the rules of nodes and properties. */
import type { Value } from "../../syntax/value.js";
import type { ChildrenRule, NodeRule, PropRule, ValueRule } from "../model.js";
import type { ValueSpec } from "./kinds.js";

/** Descriptions, by name. */
export type Descriptions = Record<string, string>;

/** From `min` to `max` arguments. */
export function args(kind: ValueSpec, min = 1, max = min): ValueRule {
  return { ...kind, min, max };
}

/** A property. `preset` is its default. */
export function prop(name: string, description: string, kind: ValueSpec, preset?: Value): PropRule {
  return { name, description, default: preset, ...kind };
}

/** A property that must be given. */
export function requiredProp(name: string, description: string, kind: ValueSpec): PropRule {
  return { name, description, ...kind, required: true };
}

/** A node that may be given once. With no `parts` it is a bare name. */
export function node(
  name: string | undefined,
  description: string,
  parts?: Partial<NodeRule>,
): NodeRule {
  return { name, description, max: 1, values: [], props: [], ...parts };
}

/** A node with one argument. `preset` is its default. */
export function setting(
  name: string,
  description: string,
  kind: ValueSpec,
  preset?: Value,
): NodeRule {
  return node(name, description, { values: [args({ default: preset, ...kind })] });
}

/** A node with `min` to `max` arguments. */
export function withArgs(
  name: string,
  description: string,
  kind: ValueSpec,
  min: number,
  max = min,
): NodeRule {
  return node(name, description, { values: [args(kind, min, max)] });
}

/** A node with only properties. */
export function withProps(name: string, description: string, props: PropRule[]): NodeRule {
  return node(name, description, { props });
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

/** Nodes that differ only in their names and descriptions. With no `parts` they are bare names. */
export function nodes(table: Descriptions, parts?: Partial<NodeRule>): NodeRule[] {
  return Object.entries(table).map(([name, description]) => node(name, description, parts));
}

/** Settings that are all of one kind. */
export function settings(kind: ValueSpec, table: Descriptions): NodeRule[] {
  return nodes(table, { values: [args(kind)] });
}

/** Sections that all have one block. */
export function sections(children: ChildrenRule, table: Descriptions): NodeRule[] {
  return nodes(table, { children });
}

/** The nodes that each page of a manual covers, linked to it. A page that ends in `#` has a heading for each. */
export function linked(manual: string, pages: Record<string, NodeRule[]>): NodeRule[] {
  return Object.entries(pages).flatMap(([page, rules]) =>
    rules.map((rule) => ({ ...rule, link: manual + page + (page.endsWith("#") ? rule.name : "") })),
  );
}

/** The identity of a node that the app lets repeat, but of which one of each name counts. */
export function byName({ name }: { name: string }): string {
  return name;
}
