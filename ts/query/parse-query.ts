import { BLANK, Cursor } from "./cursor.js";
import type { Accessor, Combinator, Comparison, Matcher, Operator, Selector } from "./selector.js";

const COMBINATOR = />>|>|\+\+|\+/y;
const OPERATOR = /[!<>^$*]?=|[<>]/y;
/** A word that is an operator here, although a document could have it as a name. */
const LONE_OPERATOR = /* @__PURE__ */ new RegExp(`(?:>+|\\++|\\|+)(?=[${BLANK}[(]|$)`, "y");

/** Parses KQL into the selectors that `||` joins. Throws a `KdlError` that points into `text`. */
export function parseQuery(text: string): Selector[] {
  const cursor = new Cursor(text);
  const query: Selector[] = [];
  do {
    cursor.skipSpace();
    query.push(selector(cursor));
  } while (cursor.take("||"));
  if (!cursor.done) cursor.expected("`>`, `>>`, `+`, `++` or `||`", helpAfterStep(cursor));
  return query;
}

function helpAfterStep(cursor: Cursor): string {
  if (cursor.peek(/=/y))
    return "comparisons go in brackets, as in `[key = 1]`; `=>` is not part of KQL";
  if (cursor.peek(/~/y)) return "write `a ++ b` for any later sibling";
  if (cursor.peek(/\|/y)) return "write `a || b` for either";
  return "write `a > b` for a child, `a >> b` for a descendant, and quote a name that has spaces";
}

function selector(cursor: Cursor): Selector {
  const steps: Selector = [];
  const fromTop = cursor.take("top(");
  if (fromTop) close(cursor, ")");
  else steps.push({ combinator: ">>", matchers: matchers(cursor) });
  for (;;) {
    cursor.skipSpace();
    const combinator = cursor.take(COMBINATOR) as Combinator | undefined;
    if (!combinator) return steps.length > 0 ? steps : [{ combinator: ">", matchers: [] }];
    cursor.skipSpace();
    steps.push({ combinator, matchers: matchers(cursor) });
  }
}

function matchers(cursor: Cursor): Matcher[] {
  const start = cursor.at;
  if (cursor.take("top(")) {
    cursor.refuse("`top()` can only start a selector", start, start + "top".length);
  }
  const found: Matcher[] = [];
  if (cursor.take("(")) {
    cursor.skipSpace();
    const comparison = cursor.take(")") ? undefined : equals(annotation(cursor));
    found.push({ accessor: { kind: "tag" }, comparison });
  }
  if (cursor.atValue && !cursor.peek(LONE_OPERATOR)) {
    found.push({ accessor: { kind: "name" }, comparison: equals(cursor.string("a node name")) });
    const help = "an accessor goes in brackets, as in `[val()]`, and a type before the name";
    if (cursor.peek(/\(/y)) cursor.expected("`[` or a space", help);
  }
  while (cursor.take("[")) {
    cursor.skipSpace();
    if (cursor.take("]")) continue;
    found.push({ accessor: accessor(cursor), comparison: comparisonIn(cursor) });
    close(cursor, "]");
  }
  if (cursor.at === start)
    cursor.expected("a node name, `(type)` or `[…]`", "`[]` matches any node");
  return found;
}

function equals(value: string): Comparison {
  return { operator: "=", value };
}

/** Reads what follows the `(` of a type annotation. */
function annotation(cursor: Cursor): string {
  cursor.skipSpace();
  const type = cursor.string("a type name");
  close(cursor, ")");
  return type;
}

function accessor(cursor: Cursor): Accessor {
  const start = cursor.at;
  const kind = cursor.take(/\w+\(/y)?.slice(0, -1);
  if (kind === undefined)
    return { kind: "prop", key: cursor.string("a property name or an accessor") };
  cursor.skipSpace();
  let found: Accessor;
  if (kind === "val") {
    found = { kind, index: Number(cursor.take(/\d[\d_]*/y)?.replaceAll("_", "") ?? 0) };
  } else if (kind === "prop") {
    found = { kind, key: cursor.string("a property name") };
  } else if (kind === "name" || kind === "tag" || kind === "values" || kind === "props") {
    found = { kind };
  } else {
    const help = "the accessors are val(), prop(), name(), tag(), values() and props()";
    cursor.refuse("there is no such accessor", start, start + kind.length, help);
  }
  close(cursor, ")", kind === "val" ? "`val` takes an argument's index, from 0" : undefined);
  return found;
}

function comparisonIn(cursor: Cursor): Comparison | undefined {
  cursor.skipSpace();
  if (cursor.done || cursor.peek(/\]/y)) return undefined;
  const operator = cursor.take(OPERATOR) as Operator | undefined;
  if (!operator)
    cursor.expected("an operator or `]`", "the operators are =, !=, <, <=, >, >=, ^=, $= and *=");
  cursor.skipSpace();
  if (cursor.take("(")) return { operator, type: annotation(cursor) };
  return { operator, value: cursor.value("a value to compare with") };
}

function close(cursor: Cursor, bracket: string, help?: string): void {
  cursor.skipSpace();
  if (!cursor.take(bracket)) cursor.expected(`\`${bracket}\``, help);
}
