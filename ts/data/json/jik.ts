import type { Span } from "../../diagnostics/diagnostic.js";
import type { TreeEntry, TreeNode } from "../located.js";
import type { NodeToWrite } from "../stringify.js";
import { fitsOnLine } from "../untyped.js";
import {
  isLiteral,
  literalOf,
  refuse,
  type Json,
  type Literal,
  type ConvertedText,
} from "./tree.js";

/** The JSON value that a node stands for in JSON-in-KDL. */
export function valueOfJik(node: TreeNode, source: ConvertedText): Json {
  const { entries, type, typeSpan } = node;
  const children = [...node.children];
  if (typeSpan && type !== "array" && type !== "object") refuseType(typeSpan, source);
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
      invalid(source, "a node cannot be both an array and an object", labels, help);
    }
    return objectOf(entries, children, source);
  }
  if (!typeSpan && children.length === 0 && entries.length < 2) {
    if (item) return unannotated(item, source);
    const help = "Give it an argument, or mark it as an empty `(array)` or `(object)`.";
    invalid(source, "a node needs a value", [node.nameSpan], help);
  }
  return [
    ...entries.map((entry) => unannotated(entry, source)),
    ...children.map((child) => valueOfJik(child, source)),
  ];
}

function objectOf(
  entries: readonly TreeEntry[],
  children: TreeNode[],
  source: ConvertedText,
): Json {
  const members = new Map<string, Json>();
  const spans = new Map<string, Span>();
  const add = (key: string, span: Span, value: Json): void => {
    if (spans.has(key)) {
      const labels = [label(span, "again"), label(spans.get(key)!, "first")];
      const help = "For a list, use one node whose children are named `-`.";
      invalid(source, "an object cannot have a key twice", labels, help);
    }
    spans.set(key, span);
    members.set(key, value);
  };
  for (const entry of entries) add(entry.key!, entry.keySpan!, unannotated(entry, source));
  for (const child of children) add(child.name, child.nameSpan, valueOfJik(child, source));
  return members;
}

function unannotated(entry: TreeEntry, source: ConvertedText): Literal {
  if (entry.typeSpan) refuseType(entry.typeSpan, source);
  return literalOf(entry, source);
}

function invalid(source: ConvertedText, rule: string, labels: Span[], help: string): never {
  refuse(source, "kdl::invalid-jik", `In JSON-in-KDL, ${rule}`, labels, help);
}

function refuseType(type: Span, source: ConvertedText): never {
  const help =
    "JSON-in-KDL has only `(array)` and `(object)`, on nodes. The JSON form of plain nodes keeps all annotations.";
  refuse(source, "kdl::not-json", "JSON cannot hold this type annotation", [type], help);
}

function label({ start, end }: Span, text: string): Span & { text: string } {
  return { start, end, text };
}

/** The node that stands for a JSON value in JSON-in-KDL. Items and members keep their order. */
export function jikOf(value: Json, name = "-"): NodeToWrite {
  if (isLiteral(value)) return { name, args: [value] };
  if (Array.isArray(value)) {
    if (!areShortLiterals(value)) return { name, children: value.map((item) => jikOf(item)) };
    return { name, type: value.length < 2 ? "array" : undefined, args: value as Literal[] };
  }
  if (value.size === 0) return { name, type: "object" };
  if (areShortLiterals([...value.keys(), ...value.values()]))
    return { name, props: value as Map<string, Literal> };
  const type = value.size === 1 && value.has("-") ? "object" : undefined;
  return { name, type, children: Array.from(value, ([key, member]) => jikOf(member, key)) };
}

function areShortLiterals(values: readonly Json[]): boolean {
  return values.every(isLiteral) && fitsOnLine(values);
}
