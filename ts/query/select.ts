import { testFor, type TreeView } from "./match.js";
import { parseQuery } from "./parse-query.js";
import type { SelectorStep } from "./selector.js";

/** A tree's nodes in document order. Positions count from 1, after {@link ROOT}. */
interface FlatTree<N> {
  nodes: N[];
  /** A copy of the names, as most steps test only a name and visiting a node would miss the CPU cache. */
  names: string[];
  parents: number[];
  /** The position of the sibling before each node, or {@link NONE}. */
  previousSiblings: number[];
}

const ROOT = 0;
const NONE = -1;

/**
 * The nodes among `roots` and their descendants that a KQL query selects, each once and in
 * document order. `top()` is the parent of `roots`. Each step of the query is one pass over the tree.
 */
export function select<N>(roots: readonly N[], selector: string, view: TreeView<N>): N[] {
  const query = parseQuery(selector);
  const tree = flatten(roots, view);
  const selected = new Uint8Array(tree.parents.length);
  for (const steps of query) {
    let reached: Uint8Array = new Uint8Array(selected.length);
    reached[ROOT] = 1;
    for (const step of steps) reached = advance(tree, reached, step, view);
    for (let position = 1; position < selected.length; position++)
      selected[position]! |= reached[position]!;
  }
  return tree.nodes.filter((_, index) => selected[index + 1]);
}

function flatten<N>(roots: readonly N[], view: TreeView<N>): FlatTree<N> {
  const tree: FlatTree<N> = { nodes: [], names: [], parents: [NONE], previousSiblings: [NONE] };
  const open = [{ siblings: roots, next: 0, parent: ROOT, previous: NONE }];
  for (let level = open.at(-1); level; level = open.at(-1)) {
    if (level.next === level.siblings.length) {
      open.pop();
      continue;
    }
    const node = level.siblings[level.next++]!;
    const position = tree.nodes.push(node);
    tree.names.push(view.name(node));
    tree.parents.push(level.parent);
    tree.previousSiblings.push(level.previous);
    level.previous = position;
    const children = view.children(node);
    if (children.length > 0)
      open.push({ siblings: children, next: 0, parent: position, previous: NONE });
  }
  return tree;
}

/** Marks the positions that a step reaches from those marked in `from`. */
function advance<N>(
  tree: FlatTree<N>,
  from: Uint8Array,
  step: SelectorStep,
  view: TreeView<N>,
): Uint8Array {
  const links = step.combinator[0] === ">" ? tree.parents : tree.previousSiblings;
  const transitive = step.combinator.length === 2;
  const tests = step.matchers.map((matcher) => testFor(matcher, view));
  const related = new Uint8Array(from.length);
  const reached = new Uint8Array(from.length);
  for (let position = 1; position < from.length; position++) {
    // A link always leads to an earlier position, whose answer is known.
    const link = links[position]!;
    if (link === NONE || !(from[link] || (transitive && related[link]))) continue;
    related[position] = 1;
    const node = tree.nodes[position - 1]!;
    const name = tree.names[position - 1]!;
    if (tests.every((test) => test(node, name))) reached[position] = 1;
  }
  return reached;
}
