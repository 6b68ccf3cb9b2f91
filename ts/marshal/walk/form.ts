import type { Value } from "../../syntax/value.js";
import type { Plan } from "../plan/plan.js";

// What a type accepts, told in terms of the text: for tools that describe a type and read nothing.
// A form never refuses what the type accepts. Where it cannot say enough, it accepts more.

/** One way to write a node. A type has one or more. */
export interface Form {
  /** The type that reads the node's name, if one does. */
  name?: Plan | undefined;
  annotation?: Annotation | undefined;
  args: readonly Arguments[];
  props: readonly Properties[];
  block: Block;
}

/** What a single value or a name may be. With nothing set, it may be anything. */
export interface Wanted {
  /** The type that reads it. */
  plan?: Plan | undefined;
  /** Whether it is the key of a record or map, where a whole number stands for its digits. */
  isKey?: boolean;
  /** The only values that will do. */
  among?: readonly Value[] | undefined;
  /** It is a string, and none of these. */
  except?: readonly string[] | undefined;
}

/** What the annotation of a node must be. */
export interface Annotation extends Wanted {
  required: boolean;
}

/** How often something occurs. */
export interface Count {
  min: number;
  max: number;
}

/** A run of arguments. */
export interface Arguments extends Count {
  value: Wanted;
  doc?: string | undefined;
}

/** Which properties or nodes are meant: those of a name and its aliases, or else all the others. */
export interface Selection {
  names: readonly string[] | undefined;
  /** What the other names must be. */
  others?: Wanted | undefined;
  doc?: string | undefined;
}

/** The properties that one field takes. */
export interface Properties extends Selection {
  value: Wanted;
  required: boolean;
  /** Whether a child with just that value will do instead. */
  orChild: boolean;
}

/** The nodes that one field or variant takes. */
export interface Nodes extends Selection, Count {
  /** No two may agree in their name and this many arguments. */
  unique?: number | undefined;
  /** A function, as a type may hold itself. */
  forms(): readonly Form[];
}

/** The children of a node. Uses of one struct share one block, so a walk can tell when it is done. */
export interface Block {
  nodes: readonly Nodes[];
  /** Limits on several of `nodes` together. */
  totals: readonly (Count & { of: readonly Nodes[] })[];
}

/** Any number, none included. */
export const ANY_COUNT: Count = { min: 0, max: Infinity };

/** Exactly one. */
export const ONE: Count = { min: 1, max: 1 };

/** A node with nothing in it. */
export const EMPTY: Form = { args: [], props: [], block: { nodes: [], totals: [] } };

/** Any properties. */
export const ANY_PROPERTIES: Properties = {
  names: undefined,
  value: {},
  required: false,
  orChild: false,
};

/** Any nodes. */
export const ANY_NODES: Nodes = {
  names: undefined,
  min: 0,
  max: Infinity,
  forms: () => [ANYTHING],
};

/** A node with anything in it. */
export const ANYTHING: Form = {
  args: [{ value: {}, min: 0, max: Infinity }],
  props: [ANY_PROPERTIES],
  block: { nodes: [ANY_NODES], totals: [] },
};

/** The same forms, after one more argument. */
export function afterArgument(value: Wanted, forms: readonly Form[], doc?: string): Form[] {
  return forms.map((form) => ({ ...form, args: [{ value, doc, ...ONE }, ...form.args] }));
}

/** A block whose nodes are limited only as a whole. */
export function blockOf(nodes: readonly Nodes[], count: Count): Block {
  if (nodes.length === 1 && nodes[0]!.names)
    return { nodes: [{ ...nodes[0]!, ...count }], totals: [] };
  const isLimited = count.min > 0 || count.max < Infinity;
  return { nodes, totals: isLimited ? [{ of: nodes, ...count }] : [] };
}
