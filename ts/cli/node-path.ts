// The paths by which the command names a node: a word for each level, from the top down.
import { didYouMean } from "../diagnostics/suggest.js";
import { diagnose, type KdlDocument, type KdlEntry, KdlError, KdlNode } from "../index.js";
import { count, listing, MAX_LISTED } from "./output.js";
import { wordsFor } from "./path-words.js";

/** Whatever can hold nodes. */
export type Parent = KdlDocument | KdlNode;

/** The options that pick one of a node's entries. */
export interface EntryFlags {
  arg?: number;
  prop?: string;
}

/** What a path leads to: a node, and one of its entries if the call names one. */
export interface Target {
  node: KdlNode;
  /** The index of an argument, or the key of a property. */
  entry: number | string | undefined;
}

/** How to follow a path. */
export interface PathOptions extends EntryFlags {
  /** Adds the nodes that are missing. */
  create?: boolean | undefined;
  /** Refuses a path that leads to several nodes, rather than take the first. */
  unique?: boolean | undefined;
}

/** Follows a path of one word or more. Its last word may be the key of a property. */
export function follow(document: KdlDocument, path: string[], options: PathOptions): Target {
  const entry = options.prop ?? options.arg;
  const word = path.at(-1)!;
  const parents = nodesAt(document, path.slice(0, -1), options);
  if (entry === undefined && parents.every(({ children }) => pick(children, word).length === 0)) {
    const owners = parents.filter((node) => node instanceof KdlNode && node.props.has(word));
    if (owners.length > 0) return { node: choose(owners as KdlNode[], options), entry: word };
  }
  return { node: choose(step(parents, word, options), options), entry };
}

/** Every node that a path of nodes leads to, and at least one. The empty path gives the document. */
export function nodesAt(document: KdlDocument, path: string[], options: PathOptions): Parent[] {
  return path.reduce<Parent[]>((parents, word) => step(parents, word, options), [document]);
}

/** The one of a path's matches to use. */
export function choose<T extends Parent>(matches: T[], { unique }: PathOptions): T {
  if (!unique || matches.length === 1) return matches[0]!;
  const nodes = matches.slice(0, MAX_LISTED) as KdlNode[];
  const problem = {
    code: "kdl::ambiguous-path",
    message: `The path leads to ${matches.length} nodes, so nothing was changed`,
    help: "Pick one by its first argument, as in `name=value`, or by its place, as in `'name[0]'`.",
    labels: nodes.map((node) => ({ at: node.nameSpan, text: pathOf(node) })),
  };
  throw new KdlError(diagnose(problem, nodes[0]));
}

/** The siblings that one word of a path stands for. */
export function pick(siblings: readonly KdlNode[], word: string): KdlNode[] {
  // A name can itself hold `=` or brackets, as key bindings do.
  const exact = siblings.filter(({ name }) => name === word);
  if (exact.length > 0) return exact;
  const { name, index, argument } = split(word);
  const named = siblings.filter((node) => node.name === name);
  if (index !== undefined) return named.slice(index, index + 1);
  return named.filter(({ args }) => args.length > 0 && String(args[0]) === argument);
}

/** The entry of a target that names one. */
export function entryAt({ node, entry }: Target): KdlEntry {
  if (typeof entry === "string")
    return node.entry(entry) ?? lacks(node, `property \`${entry}\``, entry);
  return node.entry(entry!) ?? lacks(node, `argument at index ${entry}`);
}

/** Fails, saying what a node or document lacks and what it has. */
export function lacks(
  parent: Parent,
  wanted: string,
  word?: string,
  nodes = parent.children,
): never {
  const node = parent instanceof KdlNode ? parent : undefined;
  const known = [...nodes.map(({ name }) => name), ...(node?.props.keys() ?? [])];
  const held = [
    word === undefined
      ? ""
      : didYouMean(
          word,
          known.filter((name) => name !== word),
        ),
    node?.args.length ? `It has ${count(node.args.length, "argument")}.` : "",
    namesHeld("properties", node?.props.keys() ?? []),
    namesHeld(
      nodes[0]?.disabled ? "disabled nodes" : "nodes",
      nodes.map(({ name }) => name),
    ),
  ];
  const message = `${node ? `\`${node.name}\`` : "The document"} has no ${wanted}`;
  const help = held.filter(Boolean).join("\n") || undefined;
  const labels = [node?.nameSpan];
  throw new KdlError(diagnose({ code: "kdl::not-found", message, help, labels }, parent));
}

function namesHeld(what: string, names: Iterable<string>): string {
  const all = Array.from(new Set(names), (name) => `\`${name}\``);
  return all.length === 0 ? "" : `Its ${what}: ${listing(all)}.`;
}

function step(parents: Parent[], word: string, options: PathOptions): KdlNode[] {
  const found = parents.flatMap(({ children }) => pick(children, word));
  if (found.length > 0) return found;
  if (!options.create) lacks(parents[0]!, `node \`${word}\``, word);
  const parent = choose(parents, options);
  const { name, index, argument } = split(word);
  if (index !== undefined && index !== parent.getAll(name).length) {
    lacks(parent, `node \`${word}\``);
  }
  const node = new KdlNode(name, { args: argument === undefined ? [] : [argument] });
  parent.append(node);
  return [node];
}

/** A word as a name with an index or a first argument, or as a name alone. */
function split(word: string): { name: string; index?: number; argument?: string } {
  const equals = word.indexOf("=", 1);
  if (equals > 0) return { name: word.slice(0, equals), argument: word.slice(equals + 1) };
  const index = /\[(\d+)]$/.exec(word);
  return index ? { name: word.slice(0, index.index), index: Number(index[1]) } : { name: word };
}

/** A path that leads to this node alone. */
function pathOf(node: KdlNode): string {
  const parent = node.parent ?? node.document!;
  const siblings = node.disabled ? parent.disabledChildren : parent.children;
  const word = wordsFor(siblings)[siblings.indexOf(node)]!;
  return node.parent ? `${pathOf(node.parent)} ${word}` : word;
}
