import { diagnose, type KdlDocument, KdlError, KdlNode } from "../index.js";
import { count } from "./output.js";

type Parent = KdlDocument | KdlNode;

/** The options that pick one of a node's entries. */
export interface EntryFlags {
  arg?: number;
  prop?: string;
}

/** What a path leads to: a node, and one of its entries if the call names one. */
export interface Target {
  node: KdlNode;
  /** The index of an argument, or the key of a property. */
  slot: number | string | undefined;
}

/** How many names a message lists. */
const MAX_LISTED = 12;

/** Follows a path of one word or more. With `create`, the nodes that are missing are added. */
export function follow(
  document: KdlDocument,
  path: string[],
  flags: EntryFlags,
  create = false,
): Target {
  const slot = flags.prop ?? flags.arg;
  let parents: Parent[] = [document];
  for (const [depth, word] of path.entries()) {
    const found = parents.flatMap((parent) => childrenFor(parent, word));
    if (found.length === 0 && depth === path.length - 1 && slot === undefined) {
      const node = parents.find((parent) => parent instanceof KdlNode && parent.props.has(word));
      if (node) return { node: node as KdlNode, slot: word };
    }
    parents =
      found.length > 0 ? found : [create ? add(parents[0]!, word) : noChild(parents[0]!, word)];
  }
  return { node: parents[0] as KdlNode, slot };
}

/** Fails, saying what a node or document lacks and what it has. */
export function lacks(parent: Parent, wanted: string): never {
  const node = parent instanceof KdlNode ? parent : undefined;
  const held = [
    node?.args.length ? `It has ${count(node.args.length, "argument")}.` : "",
    listing("properties", node?.props.keys() ?? []),
    listing(
      "nodes",
      parent.children.map(({ name }) => name),
    ),
  ];
  const message = `${node ? `\`${node.name}\`` : "The document"} has no ${wanted}`;
  const help = held.filter(Boolean).join("\n") || undefined;
  const labels = [node?.nameSpan];
  throw new KdlError(diagnose({ code: "kdl::not-found", message, help, labels }, parent));
}

function noChild(parent: Parent, word: string): never {
  return lacks(parent, `node \`${word}\``);
}

function listing(what: string, names: Iterable<string>): string {
  const all = [...new Set(names)];
  if (all.length === 0) return "";
  const shown = all.slice(0, MAX_LISTED).map((name) => `\`${name}\``);
  if (all.length > MAX_LISTED) shown.push(`and ${all.length - MAX_LISTED} more`);
  return `Its ${what}: ${shown.join(", ")}.`;
}

/** A word as a name with an index or a first argument, or as a name alone. */
function split(word: string): { name: string; index?: number; argument?: string } {
  const equals = word.indexOf("=", 1);
  if (equals > 0) return { name: word.slice(0, equals), argument: word.slice(equals + 1) };
  const index = /\[(\d+)]$/.exec(word);
  return index ? { name: word.slice(0, index.index), index: Number(index[1]) } : { name: word };
}

function childrenFor(parent: Parent, word: string): KdlNode[] {
  // A name can itself hold `=` or brackets, as key bindings do.
  const exact = parent.getAll(word);
  if (exact.length > 0) return exact;
  const { name, index, argument } = split(word);
  const named = parent.getAll(name);
  if (index !== undefined) return named.slice(index, index + 1);
  return named.filter(({ args }) => args.length > 0 && String(args[0]) === argument);
}

function add(parent: Parent, word: string): KdlNode {
  const { name, index, argument } = split(word);
  if (index !== undefined && index !== parent.getAll(name).length) noChild(parent, word);
  const node = new KdlNode(name, { args: argument === undefined ? [] : [argument] });
  parent.append(node);
  return node;
}
