// The outline in the form that the validator and the look-up of rules take.
import type { Span } from "../../diagnostics/diagnostic.js";
import type { TreeEntry, TreeNode } from "../../schema/tree.js";
import { indexAt, lineage } from "./find.js";
import { valueOf } from "./literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./model.js";

/** Says which nodes a syntax error may have hidden parts of. */
type Doubt = (node: OutlineNode) => boolean;

/** The nodes that no `/-` of their own turns off. */
export function treeNodes(tree: Outline, nodes: readonly OutlineNode[], doubt: Doubt): TreeNode[] {
  return nodes.filter((node) => !node.slashdashed).map((node) => treeNode(tree, node, doubt));
}

/** The path from the top down to a node that is being typed, less the entry under the cursor. */
export function pathTo(
  tree: Outline,
  node: OutlineNode | undefined,
  typed?: OutlineEntry,
): TreeNode[] {
  return lineage(node).map((step) => treeNode(tree, step, () => true, typed));
}

function treeNode(tree: Outline, node: OutlineNode, doubt: Doubt, typed?: OutlineEntry): TreeNode {
  let children: TreeNode[] | undefined;
  return {
    name: node.name,
    nameSpan: node.nameSpan,
    type: typeName(tree, node.annotation),
    typeSpan: node.annotation,
    entries: node.entries
      .filter((entry) => !entry.slashdashed && entry !== typed)
      .map((entry) => treeEntry(tree, entry)),
    get children() {
      const block = node.blocks.find(({ slashdashed }) => !slashdashed);
      return (children ??= treeNodes(tree, block?.nodes ?? [], doubt));
    },
    incomplete: doubt(node),
  };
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
