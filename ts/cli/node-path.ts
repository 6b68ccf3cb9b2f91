// The paths by which the command names a node: a word for each level, from the top down.
import { didYouMean } from "../diagnostics/suggest.js";
import { diagnose, type KdlDocument, type KdlEntry, KdlError, KdlNode } from "../index.js";
import { count, listing, MAX_LISTED } from "./output.js";
import { pathText, pathWordsOf } from "./path-words.js";
import { literalOf, setEntry, type WordOptions } from "./value-words.js";

/** A document or a node, as the holder of child nodes. */
export type Parent = KdlDocument | KdlNode;

/** The options that pick one of a node's entries. */
export interface EntryFlags {
  arg?: number | undefined;
  prop?: string | undefined;
}

/** What a path leads to: a node, and one of its entries if the call names one. */
export interface Target {
  node: KdlNode;
  /** The index of an argument, or the key of a property. */
  entry: number | string | undefined;
}

/** How to follow a path. */
interface PathOptions extends EntryFlags, Pick<WordOptions, "relaxed" | "schema"> {
  /** Adds the nodes that are missing. It is absent for a command that has no `--create`. */
  create?: boolean | undefined;
  /** Refuses a path that leads to several nodes, rather than take the first. */
  unique?: boolean | undefined;
}

const CREATE_ADVICE = "Pass --create to add it.";

/** Follows a path of one word or more. Its last word may be the key of a property. */
export function follow(document: KdlDocument, path: string[], options: PathOptions): Target {
  const entry = options.prop ?? options.arg;
  const word = path.at(-1)!;
  const parents = nodesAt(document, path.slice(0, -1), options);
  if (
    entry === undefined &&
    parents.every(({ children }) => matchWord(children, word).length === 0)
  ) {
    const owners = parents.filter((node) => node instanceof KdlNode && node.props.has(word));
    if (owners.length > 0) return { node: chooseOne(owners as KdlNode[], options), entry: word };
  }
  return { node: chooseOne(step(parents, word, options), options), entry };
}

/** Every node that a path of nodes leads to, and at least one. The empty path gives the document. */
export function nodesAt(document: KdlDocument, path: string[], options: PathOptions): Parent[] {
  return path.reduce<Parent[]>((parents, word) => step(parents, word, options), [document]);
}

/** The first of a path's matches. With `unique`, more than one is an error. */
export function chooseOne<T extends Parent>(matches: T[], { unique }: PathOptions): T {
  if (!unique || matches.length === 1) return matches[0]!;
  const nodes = matches.slice(0, MAX_LISTED) as KdlNode[];
  const problem = {
    code: "kdl::ambiguous-path",
    message: `The path leads to ${matches.length} nodes, so nothing was changed`,
    help: "Pick one by its first argument, as in `name=value`, or by its place, as in `'name[0]'`.",
    labels: nodes.map((node) => ({ at: node.nameSpan, text: pathText(pathTo(node)) })),
  };
  throw new KdlError(diagnose(problem, nodes[0]));
}

/** The siblings that one word of a path stands for. */
export function matchWord(siblings: readonly KdlNode[], word: string): KdlNode[] {
  // A name can itself hold `=` or brackets, as key bindings do.
  const exact = siblings.filter(({ name }) => name === word);
  if (exact.length > 0) return exact;
  const { name, argument } = split(word);
  const withValue = siblings.filter(
    (node) => node.name === name && node.args.length > 0 && String(node.args[0]) === argument,
  );
  if (withValue.length > 0) return withValue;
  const place = parseIndexedWord(word);
  if (place) {
    return siblings.filter((node) => node.name === place.name).slice(place.index, place.index + 1);
  }
  // A value can also be given in KDL, as in `scale=1.0`.
  const literal = argument === undefined ? undefined : literalOf(argument);
  return siblings.filter((node) => {
    const first = node.name === name && node.entry(0);
    return first && (first.spelling === argument || first.value === literal?.value);
  });
}

/** The entry of a target that names one. */
export function entryAt({ node, entry }: Target): KdlEntry {
  return (
    node.entry(entry!) ??
    (typeof entry === "string"
      ? failNotFound(node, `property \`${entry}\``, didYouMean(entry, node.props.keys()))
      : failNotFound(node, `argument at index ${entry}`))
  );
}

/** Throws `kdl::not-found`, saying what a node or document lacks, and what it has instead. */
export function failNotFound(
  parent: Parent,
  wanted: string,
  ...advice: (string | undefined)[]
): never {
  const node = parent instanceof KdlNode ? parent : undefined;
  const message = `${node ? `\`${node.name}\`` : "The document"} has no ${wanted}`;
  const help = [
    ...advice,
    node?.args.length ? `It has ${count(node.args.length, "argument")}.` : "",
    listNames("properties", node?.props.keys() ?? []),
    listNames("nodes", namesOf(parent.children)),
    listNames("disabled nodes", namesOf(parent.disabledChildren)),
  ];
  const problem = { message, help: help.filter(Boolean).join("\n") || undefined };
  throw new KdlError(
    diagnose({ code: "kdl::not-found", ...problem, labels: [node?.nameSpan] }, parent),
  );
}

/** Help for a word that matches none of some siblings: a similar name, or the words that would match. */
export function suggestWord(
  siblings: readonly KdlNode[],
  word: string,
  keys: Iterable<string> = [],
): string | undefined {
  const { name } = split(word);
  const sameName = siblings.filter((node) => node.name === name);
  if (sameName.length === 0) return didYouMean(name, [...namesOf(siblings), ...keys]);
  const words = pathWordsOf(sameName).map((each) => `\`${pathText([each])}\``);
  return `Those of that name are picked by ${listing(words)}.`;
}

function namesOf(nodes: readonly KdlNode[]): string[] {
  return nodes.map(({ name }) => name);
}

function listNames(what: string, names: Iterable<string>): string {
  const all = Array.from(new Set(names), (name) => `\`${name}\``);
  return all.length === 0 ? "" : `Its ${what}: ${listing(all)}.`;
}

function step(parents: Parent[], word: string, options: PathOptions): KdlNode[] {
  const found = parents.flatMap(({ children }) => matchWord(children, word));
  if (found.length > 0) return found;
  if (!options.create) {
    const parent = parents[0]!;
    const keys = parent instanceof KdlNode ? parent.props.keys() : [];
    const advice = parents.some(
      ({ disabledChildren }) => matchWord(disabledChildren, word).length > 0,
    )
      ? "It is disabled, and `kdl enable` brings it back."
      : suggestWord(parent.children, word, keys);
    failNotFound(parent, `node \`${word}\``, advice, options.create === false ? CREATE_ADVICE : "");
  }
  const parent = chooseOne(parents, options);
  const { name, index, argument } = split(word);
  if (index !== undefined && index !== parent.getAll(name).length) {
    failNotFound(parent, `node \`${word}\``, suggestWord(parent.children, word));
  }
  const node = new KdlNode(name);
  parent.append(node);
  const { relaxed, schema } = options;
  if (argument !== undefined) setEntry(node, 0, argument, { relaxed, schema });
  return [node];
}

/** A word as a name with an index or a first argument, or as a name alone. */
function split(word: string): { name: string; index?: number; argument?: string } {
  const equals = word.indexOf("=", 1);
  if (equals > 0) return { name: word.slice(0, equals), argument: word.slice(equals + 1) };
  return parseIndexedWord(word) ?? { name: word };
}

/** The parts of a word such as `name[2]`. */
export function parseIndexedWord(word: string): { name: string; index: number } | undefined {
  const match = /\[(\d+)]$/.exec(word);
  return match ? { name: word.slice(0, match.index), index: Number(match[1]) } : undefined;
}

/** A path that leads to this node alone. */
function pathTo(node: KdlNode): string[] {
  const parent = node.parent ?? node.document!;
  const siblings = node.disabled ? parent.disabledChildren : parent.children;
  const word = pathWordsOf(siblings)[siblings.indexOf(node)]!;
  return [...(node.parent ? pathTo(node.parent) : []), word];
}
