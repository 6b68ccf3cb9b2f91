import type { Span } from "../../diagnostics/diagnostic.js";
import { type NodeData, NO_OFFSET, type Root } from "./model.js";
import { search } from "./siblings.js";

/** A span, unless the part is new. */
export function spanOf(start: number, end: number): Span | undefined {
  return start === NO_OFFSET || end === NO_OFFSET ? undefined : { start, end };
}

/** Whether a part was parsed from around an offset. */
export function covers({ start, end }: Span, offset: number): boolean {
  return start !== NO_OFFSET && start <= offset && offset < end;
}

/** The innermost enabled node that was parsed from around an offset. */
export function nodeAt({ context, block }: Root, offset: number): NodeData | undefined {
  let found: NodeData | undefined;
  if (context.rearranged) {
    search(block, (node) => {
      if (covers(node, offset) && (!found || node.start > found.start)) found = node;
    });
    return found;
  }
  for (let node = block.first; node && node.start <= offset;) {
    if (!node.disabled && offset < node.end) {
      found = node;
      node = node.block?.first;
    } else node = node.next;
  }
  return found;
}
