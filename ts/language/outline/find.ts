import type { Span } from "../../diagnostics/diagnostic.js";
import { countWhile } from "../../syntax/sorted.js";
import type { Outline, OutlineBlock, OutlineEntry, OutlineNode } from "./model.js";

/** The parts of an outline at an offset. */
export interface Surroundings {
  /** The innermost block whose braces are around the offset. Absent at the top. */
  block: OutlineBlock | undefined;
  /** The node of that block that the offset is in, or in the space at the end of. */
  node: OutlineNode | undefined;
  /** The entry of that node that the offset touches. */
  entry: OutlineEntry | undefined;
}

/** Whether a cursor at `offset` is in a span, or at one of its ends. */
export function touches(span: Span | undefined, offset: number): span is Span {
  return span !== undefined && span.start <= offset && offset <= span.end;
}

/** Whether two spans share a character or an end. */
export function overlaps(one: Span, other: Span): boolean {
  return one.start <= other.end && other.start <= one.end;
}

/** The index of the last of some spans, in order, that starts at or before `offset`; or -1. */
export function indexAt(spans: readonly Span[], offset: number): number {
  return countWhile(spans.length, (at) => spans[at]!.start <= offset) - 1;
}

/** Finds the block, node and entry at an offset. */
export function surroundings(outline: Outline, offset: number): Surroundings {
  let block: OutlineBlock | undefined;
  for (;;) {
    const nodes = block?.nodes ?? outline.nodes;
    const node: OutlineNode | undefined = nodes[indexAt(nodes, offset)];
    if (!node || offset > node.limit) return { block, node: undefined, entry: undefined };
    const inner = node.blocks[indexAt(node.blocks, offset - 1)];
    if (!inner || offset <= inner.open || offset > inner.end - Number(inner.closed)) {
      const entry = node.entries[indexAt(node.entries, offset)];
      return { block, node, entry: touches(entry, offset) ? entry : undefined };
    }
    block = inner;
  }
}

/** A node's ancestors, outermost first, and then the node. */
export function withAncestors(node: OutlineNode | undefined): OutlineNode[] {
  const nodes: OutlineNode[] = [];
  for (let at = node; at; at = at.container?.owner) nodes.push(at);
  return nodes.toReversed();
}

/** Calls `visit` with each of some nodes and of their descendants, in the order of the text. */
export function eachNode(nodes: readonly OutlineNode[], visit: (node: OutlineNode) => void): void {
  for (const node of nodes) {
    visit(node);
    for (const block of node.blocks) eachNode(block.nodes, visit);
  }
}

/** A node's arguments, except the slashdashed ones. */
export function argumentsOf(node: OutlineNode): OutlineEntry[] {
  return node.entries.filter(({ key, slashdashed }) => key === undefined && !slashdashed);
}
