import type { Value } from "../../syntax/value.js";
import type { Block, EntryViews, NodeData } from "./model.js";
import { nodesIn } from "./siblings.js";
import type { PlainNode } from "../../data/plain-node.js";
import { entriesOf } from "./entries.js";

/** Where a node keeps the collections that it has handed out. */
export function viewsOf(node: NodeData): EntryViews {
  return (node.views ??= { entries: undefined, args: undefined, props: undefined });
}

/** The values of a node's arguments. */
export function argsOf(node: NodeData): readonly Value[] {
  const views = viewsOf(node);
  if (views.args) return views.args;
  const args: Value[] = [];
  for (let entry = node.firstEntry; entry; entry = entry.next) {
    if (entry.key === undefined) args.push(entry.value);
  }
  return (views.args = Object.freeze(args));
}

/** The values of a node's properties. */
export function propsOf(node: NodeData): ReadonlyMap<string, Value> {
  const views = viewsOf(node);
  if (views.props) return views.props;
  const props = new Map<string, Value>();
  for (let entry = node.firstEntry; entry; entry = entry.next) {
    if (entry.key !== undefined) props.set(entry.key, entry.value);
  }
  return (views.props = props);
}

/** The data of a node. */
export function toPlainNode(node: NodeData): PlainNode {
  const entries = entriesOf(node);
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
export function toPlainNodes(block: Block | undefined): PlainNode[] {
  return nodesIn(block)
    .filter((node) => !node.disabled)
    .map(toPlainNode);
}
