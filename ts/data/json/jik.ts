import type { Span } from "../../diagnostics/diagnostic.js";
import { Numeral } from "../numeral.js";
import type { SpeltNode } from "../stringify.js";
import { literalOf, type LocatedEntry, type LocatedNode, type Word } from "./located.js";
import { isLiteral, refuse, type Json, type Literal, type Origin } from "./tree.js";

/** About how many characters of literals go on one line, as arguments or properties. */
const LINE = 72;

/** The JSON value that a node stands for in JSON-in-KDL. */
export function valueOfJik(node: LocatedNode, origin: Origin): Json {
  const { entries, children, type } = node;
  if (type && type.name !== "array" && type.name !== "object") refuseType(type, origin);
  const item = entries.find((entry) => !entry.key);
  const member =
    entries.find((entry) => entry.key)?.key ?? children.find((child) => child.name !== "-");

  if (member || type?.name === "object") {
    if (item || type?.name === "array") {
      const labels = [
        label(item ?? type!, "this makes it an array"),
        label(member ?? type!, "this makes it an object"),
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
    return objectOf(node, origin);
  }
  if (!type && children.length === 0 && entries.length < 2) {
    if (item) return plain(item, origin);
    const help = "Give it an argument, or mark it as an empty `(array)` or `(object)`.";
    refuse(origin, "kdl::invalid-jik", "In JSON-in-KDL, a node needs a value", [node], help);
  }
  return [
    ...entries.map((entry) => plain(entry, origin)),
    ...children.map((child) => valueOfJik(child, origin)),
  ];
}

function objectOf(node: LocatedNode, origin: Origin): Map<string, Json> {
  const members = new Map<string, Json>();
  const add = (key: Word, value: Json): void => {
    if (members.has(key.name)) {
      const keys = [...node.entries.map((entry) => entry.key!), ...node.children];
      const labels = [
        label(key, "again"),
        label(
          keys.find(({ name }) => name === key.name)!,
          "first",
        ),
      ];
      const help = "For a list, use one node whose children are named `-`.";
      refuse(
        origin,
        "kdl::invalid-jik",
        "In JSON-in-KDL, an object cannot have a key twice",
        labels,
        help,
      );
    }
    members.set(key.name, value);
  };
  for (const entry of node.entries) add(entry.key!, plain(entry, origin));
  for (const child of node.children) add(child, valueOfJik(child, origin));
  return members;
}

function plain(entry: LocatedEntry, origin: Origin): Literal {
  if (entry.type) refuseType(entry.type, origin);
  return literalOf(entry, origin);
}

function refuseType(type: Word, origin: Origin): never {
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
