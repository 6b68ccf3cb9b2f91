// The outline in the form that the validator and the look-up of rules take.
import type { Span } from "../../diagnostics/diagnostic.js";
import type { TreeEntry, TreeNode } from "../../data/located.js";
import { indexAt, lineage } from "./find.js";
import { valueOf } from "./literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./model.js";

/** Says which nodes a syntax error may have hidden parts of. */
type Doubt = (node: OutlineNode) => boolean;

/** The nodes that no `/-` of their own turns off. */
export function treeNodes(tree: Outline, nodes: readonly OutlineNode[], doubt: Doubt): TreeNode[] {
  return nodes.filter((node) => !node.slashdashed).map((node) => new Adapter(tree, node, doubt));
}

/** The path from the top down to a node that is being typed, less the entry under the cursor. */
export function pathTo(
  tree: Outline,
  node: OutlineNode | undefined,
  typed?: OutlineEntry,
): TreeNode[] {
  return lineage(node).map((step) => new Adapter(tree, step, () => true, typed));
}

/** Its children are made when they are asked for, and are not kept. */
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
    private readonly doubt: Doubt,
    leftOut?: OutlineEntry,
  ) {
    this.name = node.name;
    this.nameSpan = node.nameSpan;
    this.type = typeName(tree, node.annotation);
    this.typeSpan = node.annotation;
    this.incomplete = doubt(node);
    for (const entry of node.entries) {
      if (!entry.slashdashed && entry !== leftOut) this.entries.push(treeEntry(tree, entry));
    }
  }

  get children(): TreeNode[] {
    const block = this.node.blocks.find(({ slashdashed }) => !slashdashed);
    return block ? treeNodes(this.tree, block.nodes, this.doubt) : [];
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
