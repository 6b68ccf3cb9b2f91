import type { Span } from "../diagnostics/diagnostic.js";
import { clipped } from "./clipped.js";
import type { LanguageOptions } from "./options.js";
import { outline } from "./outline/index.js";
import { spelling } from "./outline/literals.js";
import type { Outline, OutlineNode } from "./outline/model.js";

/** A node, as an editor's outline and breadcrumbs show it. */
export interface DocumentSymbol extends Span {
  /** Never blank: a name of nothing but spaces is shown in its quotes. */
  name: string;
  nameSpan: Span;
  /** The start of its entries, which distinguishes it from nodes of the same name. */
  detail: string;
  /** `"block"` for a node with children, `"value"` for one with entries alone, or else `"flag"`. */
  kind: "block" | "value" | "flag";
  children: DocumentSymbol[];
}

const MAX_DETAIL = 60;

/** The nodes of a text as a tree, without the disabled ones. */
export function symbols(text: string, options: LanguageOptions = {}): DocumentSymbol[] {
  const tree = outline(text, options);
  return symbolsOf(tree, tree.nodes);
}

function symbolsOf(tree: Outline, nodes: readonly OutlineNode[]): DocumentSymbol[] {
  return nodes
    .filter((node) => !node.disabled)
    .map((node) => {
      const detail = detailOf(tree, node);
      return {
        name: node.name.trim() === "" ? JSON.stringify(node.name) : node.name,
        start: node.start,
        end: node.end,
        nameSpan: { start: node.nameSpan.start, end: node.nameSpan.end },
        detail,
        kind: node.blocks.some((block) => !block.disabled) ? "block" : detail ? "value" : "flag",
        children: node.blocks.flatMap((block) => symbolsOf(tree, block.nodes)),
      };
    });
}

function detailOf(tree: Outline, node: OutlineNode): string {
  const shown = node.entries.filter(({ disabled }) => !disabled).slice(0, MAX_DETAIL);
  return clipped(shown.map((entry) => spelling(tree, entry)).join(" "), MAX_DETAIL);
}
