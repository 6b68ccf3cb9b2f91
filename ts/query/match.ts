import type { Value } from "../syntax/value.js";
import type { Comparison, Matcher, Operator } from "./selector.js";

/** How a query reads the nodes of some kind of tree. */
export interface TreeView<N> {
  name(node: N): string;
  type(node: N): string | undefined;
  args(node: N): readonly Value[];
  argType(node: N, index: number): string | undefined;
  props(node: N): Iterable<readonly [string, Value]>;
  prop(node: N, key: string): Value | undefined;
  propType(node: N, key: string): string | undefined;
  children(node: N): readonly N[];
}

/** Compiles a matcher to a predicate on nodes. */
export function testFor<N>(
  { accessor, comparison }: Matcher,
  view: TreeView<N>,
): (node: N, name: string) => boolean {
  const byType = comparison !== undefined && "type" in comparison;
  const arg = (node: N, value: Value | undefined, index: number): boolean =>
    passes(value, comparison, byType ? view.argType(node, index) : undefined);
  const prop = (node: N, value: Value | undefined, key: string): boolean =>
    passes(value, comparison, byType ? view.propType(node, key) : undefined);

  switch (accessor.kind) {
    case "name":
      return (_, name) => !byType && passes(name, comparison);
    case "tag":
      return (node) => !byType && passes(view.type(node), comparison);
    case "val":
      return (node) => arg(node, view.args(node)[accessor.index], accessor.index);
    case "prop":
      return (node) => prop(node, view.prop(node, accessor.key), accessor.key);
    case "values":
      return (node) => view.args(node).some((value, index) => arg(node, value, index));
    case "props":
      return (node) => [...view.props(node)].some(([key, value]) => prop(node, value, key));
  }
}

function passes(value: Value | undefined, comparison?: Comparison, type?: string): boolean {
  if (value === undefined) return false;
  if (!comparison) return true;
  const { operator } = comparison;
  if ("value" in comparison) return compare(value, operator, comparison.value);
  return operator === (type === comparison.type ? "=" : "!=");
}

function compare(left: Value, operator: Operator, right: Value): boolean {
  const strings = typeof left === "string" && typeof right === "string";
  const ordered = strings || (isNumeric(left) && isNumeric(right));
  switch (operator) {
    case "^=":
      return strings && left.startsWith(right);
    case "$=":
      return strings && left.endsWith(right);
    case "*=":
      return strings && left.includes(right);
    case "=":
      return isSame(left, right);
    case "!=":
      return !isSame(left, right);
    case "<":
      return ordered && left < right;
    case "<=":
      return ordered && left <= right;
    case ">":
      return ordered && left > right;
    case ">=":
      return ordered && left >= right;
  }
}

function isSame(left: Value, right: Value): boolean {
  if (left === right || Object.is(left, right)) return true;
  // oxlint-disable-next-line eqeqeq -- only `==` compares a number with a bigint
  return isNumeric(left) && isNumeric(right) && left == right;
}

function isNumeric(value: Value): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}
