import type { Value } from "../syntax/value.js";

/** The codes of the errors about a query. */
export type QueryCode = "kdl::invalid-query";

/** A chain of steps. The nodes that its last step reaches are selected. */
export type Selector = SelectorStep[];

/** How a node is related to a node of the previous step. The first step starts from the root. */
export type Combinator = ">" | ">>" | "+" | "++";

/** Selects the nodes that are related to those of the previous step and pass all the matchers. */
export interface SelectorStep {
  combinator: Combinator;
  matchers: Matcher[];
}

/** A test that a part of a node exists and, if there is a comparison, that the comparison holds. */
export interface Matcher {
  accessor: Accessor;
  comparison?: Comparison | undefined;
}

/** A part of a node. */
export type Accessor =
  | { kind: "name" | "tag" | "values" | "props" }
  | { kind: "val"; index: number }
  | { kind: "prop"; key: string };

/** The operators of comparisons. */
export type Operator = "=" | "!=" | ">" | "<" | ">=" | "<=" | "^=" | "$=" | "*=";

/** A comparison with a value, or with a value's type annotation. */
export type Comparison = { operator: Operator } & ({ value: Value } | { type: string });
