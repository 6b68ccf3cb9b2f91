import type { Value } from "../syntax/value.js";

/** The codes of the errors about a query. */
export type QueryCode = "kdl::invalid-query";

/** The selectors that `||` joins. */
export type Query = Selector[];

/** A chain of steps. The nodes that its last step reaches are selected. */
export type Selector = SelectorStep[];

/** How a node stands to one of the step before. The first step starts from the root. */
export type Combinator = ">" | ">>" | "+" | "++";

/** The nodes that stand in a relation to those of the step before, and pass all the matchers. */
export interface SelectorStep {
  combinator: Combinator;
  matchers: Matcher[];
}

/** A test that a part of a node exists and, if there is a comparison, that it compares so. */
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
