import type { Span } from "../../diagnostics/diagnostic.js";
import type { TreeEntry, TreeNode } from "../located.js";
import { Numeral } from "../numeral.js";
import type { SpeltNode } from "../stringify.js";
import { literalOf } from "./located.js";
import { isLiteral, refuse, type Json, type Literal, type Origin } from "./tree.js";

/** About how many characters of literals go on one line, as arguments or properties. */
const LINE = 72;

/** The JSON value that a node stands for in JSON-in-KDL. */
export function valueOfJik(node: TreeNode, origin: Origin): Json {
  const { entries, type, typeSpan } = node;
  const children = [...node.children];
  if (typeSpan && type !== "array" && type !== "object") refuseType(typeSpan, origin);
  const item = entries.find((entry) => !entry.keySpan);
  const member =
    entries.find((entry) => entry.keySpan)?.keySpan ??
    children.find((child) => child.name !== "-")?.nameSpan;

  if (member || type === "object") {
    if (item || type === "array") {
      const labels = [
        label(item?.valueSpan ?? typeSpan!, "this makes it an array"),
        label(member ?? typeSpan!, "this makes it an object"),
      ];
      const help =
        "An array has arguments and children named `-`. An object has properties and named children.";
      refuse(
        origin,
        "kdl::invalid-jik",
        "In JSON-in-KDL, a node cannot be both an array and an object",
        labels,
        help,
      );
    }
    return objectOf(entries, children, origin);
  }
  if (!typeSpan && children.length === 0 && entries.length < 2) {
    if (item) return plain(item, origin);
    const help = "Give it an argument, or mark it as an empty `(array)` or `(object)`.";
    refuse(
      origin,
      "kdl::invalid-jik",
      "In JSON-in-KDL, a node needs a value",
      [node.nameSpan],
      help,
    );
  }
  return [
    ...entries.map((entry) => plain(entry, origin)),
    ...children.map((child) => valueOfJik(child, origin)),
  ];
}

function objectOf(
  entries: readonly TreeEntry[],
  children: TreeNode[],
  origin: Origin,
): Map<string, Json> {
  const members = new Map<string, Json>();
  const add = (key: string, span: Span, value: Json): void => {
    if (members.has(key)) {
      const first =
        entries.find((entry) => entry.key === key)?.keySpan ??
        children.find(({ name }) => name === key)!.nameSpan;
      const labels = [label(span, "again"), label(first, "first")];
      const help = "For a list, use one node whose children are named `-`.";
      refuse(
        origin,
        "kdl::invalid-jik",
        "In JSON-in-KDL, an object cannot have a key twice",
        labels,
        help,
      );
    }
    members.set(key, value);
  };
  for (const entry of entries) add(entry.key!, entry.keySpan!, plain(entry, origin));
  for (const child of children) add(child.name, child.nameSpan, valueOfJik(child, origin));
  return members;
}

function plain(entry: TreeEntry, origin: Origin): Literal {
  if (entry.typeSpan) refuseType(entry.typeSpan, origin);
  return literalOf(entry, origin);
}

function refuseType(type: Span, origin: Origin): never {
  const help =
    "JSON-in-KDL has only `(array)` and `(object)`, on nodes. The JSON form of plain nodes keeps all annotations.";
  refuse(origin, "kdl::not-json", "JSON cannot hold this type annotation", [type], help);
}

function label({ start, end }: Span, text: string): Span & { text: string } {
  return { start, end, text };
}

/** The node that stands for a JSON value in JSON-in-KDL. Items and members keep their order. */
export function jikOf(value: Json, name = "-"): SpeltNode {
  if (isLiteral(value)) return { name, args: [value] };
  if (Array.isArray(value)) {
    if (!fitsOnLine(value)) return { name, children: value.map((item) => jikOf(item)) };
    return { name, type: value.length < 2 ? "array" : undefined, args: value as Literal[] };
  }
  if (fitsOnLine([...value.keys(), ...value.values()])) {
    return {
      name,
      type: value.size === 0 ? "object" : undefined,
      props: value as Map<string, Literal>,
    };
  }
  const type = value.size === 1 && value.has("-") ? "object" : undefined;
  return { name, type, children: Array.from(value, ([key, member]) => jikOf(member, key)) };
}

/** Whether values are all literals, and few and short enough to stand on one line. */
export function fitsOnLine(values: readonly Json[]): boolean {
  let room = LINE;
  for (const value of values) {
    if (!isLiteral(value)) return false;
    room -= 1 + (value instanceof Numeral ? value.text : String(value)).length;
  }
  return room >= 0;
}
