import type { PlainNode } from "../../data/plain-node.js";
import type { Value } from "../../syntax/value.js";
import { toArray } from "./links.js";
import type { BlockData, NodeData } from "./model.js";

function refuseChange(): never {
  throw new TypeError("`props` is read-only. Use `setProp` or `removeProp` to change a node.");
}

/** `Object.freeze` does not stop a map from changing, and a subclass would not equal a plain map. */
const READ_ONLY = { value: refuseChange };

/** The values of a node's arguments. */
export function argsOf(node: NodeData): readonly Value[] {
  const values = (node.values ??= {});
  if (values.args) return values.args;
  const args: Value[] = [];
  for (let entry = node.first; entry; entry = entry.next) {
    if (entry.key === undefined) args.push(entry.value);
  }
  return (values.args = Object.freeze(args));
}

/** The values of a node's properties. */
export function propsOf(node: NodeData): ReadonlyMap<string, Value> {
  const values = (node.values ??= {});
  if (values.props) return values.props;
  const props = new Map<string, Value>();
  for (let entry = node.first; entry; entry = entry.next) {
    if (entry.key !== undefined) props.set(entry.key, entry.value);
  }
  for (const method of ["set", "delete", "clear"]) Object.defineProperty(props, method, READ_ONLY);
  return (values.props = props);
}

/** The data of a node. */
export function toPlainNode(node: NodeData): PlainNode {
  const entries = toArray(node);
  const args = entries.filter((entry) => entry.key === undefined);
  const props = [...new Map(entries.filter((s) => s.key !== undefined).map((s) => [s.key!, s]))];
  const typed = props.filter(([, entry]) => entry.type !== undefined);
  const data: PlainNode = {
    name: node.name,
    ...(node.type !== undefined && { type: node.type }),
    args: args.map((entry) => entry.value),
    props: Object.fromEntries(props.map(([key, entry]) => [key, entry.value])),
    children: toPlainNodes(node.block),
  };
  if (args.some((entry) => entry.type !== undefined))
    data.argTypes = args.map((entry) => entry.type);
  if (typed.length > 0) data.propTypes = Object.fromEntries(typed.map(([k, s]) => [k, s.type!]));
  return data;
}

/** The data of a block's enabled nodes. */
export function toPlainNodes(block: BlockData | undefined): PlainNode[] {
  return toArray(block)
    .filter((node) => !node.disabled)
    .map(toPlainNode);
}
