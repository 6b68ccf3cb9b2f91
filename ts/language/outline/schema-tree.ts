// The outline in the form that the validator and the lookup of rules take.
import type { Span } from "../../diagnostics/diagnostic.js";
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { indexAt, withAncestors } from "./find.js";
import { valueOf } from "./literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./model.js";

/** How an outline is adapted. */
interface Adapting {
  /** Says which nodes may lack parts, through a syntax error or as they are being typed. The default is all. */
  isIncomplete?: (node: OutlineNode) => boolean;
  /** The part being typed. */
  leftOut?: OutlineEntry | OutlineNode | undefined;
}

/** Adapts the nodes that are not slashdashed. */
export function treeNodes(
  tree: Outline,
  nodes: readonly OutlineNode[],
  how: Adapting = {},
): TreeNode[] {
  return nodes
    .filter((node) => !node.slashdashed && node !== how.leftOut)
    .map((node) => new Adapter(tree, node, how));
}

/** The path from the top down to a node that is being edited, without the part being typed. */
export function pathTo(
  tree: Outline,
  node: OutlineNode | undefined,
  leftOut?: Adapting["leftOut"],
): TreeNode[] {
  return withAncestors(node).map((step) => new Adapter(tree, step, { leftOut }));
}

/** A node's name and entries. Its block, if it has one, is left empty. */
export function childless(tree: Outline, node: OutlineNode): TreeNode {
  const { name, nameSpan, type, typeSpan, entries } = new Adapter(tree, node, {});
  const children = node.blocks.some(({ slashdashed }) => !slashdashed) ? [] : NO_NODES;
  return { name, nameSpan, type, typeSpan, entries, children, incomplete: true };
}

/** An outline's node as a `TreeNode`. Its children are made on first use. */
class Adapter implements TreeNode {
  readonly name: string;
  readonly nameSpan: Span;
  readonly type: string | undefined;
  readonly typeSpan: Span | undefined;
  readonly entries: TreeEntry[] = [];
  readonly incomplete: boolean;
  private adapted: readonly TreeNode[] | undefined;

  constructor(
    private readonly tree: Outline,
    private readonly node: OutlineNode,
    private readonly how: Adapting,
  ) {
    this.name = node.name;
    this.nameSpan = node.nameSpan;
    this.type = typeName(tree, node.annotation);
    this.typeSpan = node.annotation;
    this.incomplete = how.isIncomplete?.(node) ?? true;
    for (const entry of node.entries) {
      if (!entry.slashdashed && entry !== how.leftOut) this.entries.push(treeEntry(tree, entry));
    }
  }

  get children(): readonly TreeNode[] {
    const block = this.node.blocks.find(({ slashdashed }) => !slashdashed);
    return (this.adapted ??= block ? treeNodes(this.tree, block.nodes, this.how) : NO_NODES);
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
