// The outline in the form that the validator and the lookup of rules take.
import type { Span } from "../../diagnostics/diagnostic.js";
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { indexAt, withAncestors } from "./find.js";
import { valueOf } from "./literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./model.js";

/** Says which nodes a syntax error may have hidden parts of. */
type IsIncomplete = (node: OutlineNode) => boolean;

/** Adapts the nodes that are not slashdashed. */
export function treeNodes(
  tree: Outline,
  nodes: readonly OutlineNode[],
  isIncomplete: IsIncomplete,
): TreeNode[] {
  return nodes
    .filter((node) => !node.slashdashed)
    .map((node) => new Adapter(tree, node, isIncomplete));
}

/** The path from the top down to a node that is being edited, without the part being typed. */
export function pathTo(
  tree: Outline,
  node: OutlineNode | undefined,
  typed?: OutlineEntry | OutlineNode,
): TreeNode[] {
  return withAncestors(node).map((step) => new Adapter(tree, step, () => true, typed));
}

/** A node's name and entries. Its block, if it has one, is left empty. */
export function childless(tree: Outline, node: OutlineNode): TreeNode {
  const { name, nameSpan, type, typeSpan, entries } = new Adapter(tree, node, () => true);
  const children = node.blocks.some(({ slashdashed }) => !slashdashed) ? [] : NO_NODES;
  return { name, nameSpan, type, typeSpan, entries, children, incomplete: true };
}

/** The same node with its descendants cached, for a tree that is walked many times. */
export function memoized(node: TreeNode): TreeNode {
  const { name, nameSpan, type, typeSpan, entries, incomplete } = node;
  let children: Iterable<TreeNode> | undefined;
  return {
    name,
    nameSpan,
    type,
    typeSpan,
    entries,
    incomplete,
    get children() {
      if (children) return children;
      const found = node.children;
      return (children = found === NO_NODES ? found : Array.from(found, memoized));
    },
  };
}

/** An outline's node as a `TreeNode`. Its children are made on demand, and are not cached. */
class Adapter implements TreeNode {
  readonly name: string;
  readonly nameSpan: Span;
  readonly type: string | undefined;
  readonly typeSpan: Span | undefined;
  readonly entries: TreeEntry[] = [];
  readonly incomplete: boolean;

  constructor(
    private readonly tree: Outline,
    private readonly node: OutlineNode,
    private readonly isIncomplete: IsIncomplete,
    private readonly leftOut?: OutlineEntry | OutlineNode,
  ) {
    this.name = node.name;
    this.nameSpan = node.nameSpan;
    this.type = typeName(tree, node.annotation);
    this.typeSpan = node.annotation;
    this.incomplete = isIncomplete(node);
    for (const entry of node.entries) {
      if (!entry.slashdashed && entry !== leftOut) this.entries.push(treeEntry(tree, entry));
    }
  }

  get children(): readonly TreeNode[] {
    const { tree, isIncomplete, leftOut } = this;
    const block = this.node.blocks.find(({ slashdashed }) => !slashdashed);
    if (!block) return NO_NODES;
    return block.nodes
      .filter((node) => !node.slashdashed && node !== leftOut)
      .map((node) => new Adapter(tree, node, isIncomplete, leftOut));
  }
}

function treeEntry(tree: Outline, entry: OutlineEntry): TreeEntry {
  return {
    key: entry.key,
    keySpan: entry.keySpan,
    type: typeName(tree, entry.annotation),
    typeSpan: entry.annotation,
    value: entry.value && valueOf(tree, entry.value),
    valueSpan: entry.value ?? entry,
  };
}

/** The name inside an annotation. */
export function typeName(tree: Outline, annotation: Span | undefined): string | undefined {
  if (!annotation) return undefined;
  for (let index = indexAt(tree.tokens, annotation.start); ; index++) {
    const token = tree.tokens[index];
    if (!token || token.start >= annotation.end) return undefined;
    if (token.kind === "type") return valueOf(tree, token) as string | undefined;
  }
}
