import type { Span } from "../../diagnostics/diagnostic.js";
import { type EntryData, NodeData, NO_OFFSET, type Root } from "./model.js";
import { search } from "./siblings.js";

/** The file that a part was parsed from, and where the whole part is in it. */
export interface Origin {
  source: string;
  filename: string | undefined;
  span: Span;
  /** Where a node's name or a property's key is, unless it was changed. */
  nameSpan: Span | undefined;
  /** Where the name inside the type annotation is, unless it was changed. */
  typeSpan: Span | undefined;
  /** Where an entry's value is, unless it was changed. */
  valueSpan: Span | undefined;
}

function between(start: number, end: number): Span | undefined {
  return start === NO_OFFSET || end === NO_OFFSET ? undefined : { start, end };
}

/** A span in the source of a part's document, unless the part is new or from another text. */
export function spanOf(part: NodeData | EntryData, start: number, end: number): Span | undefined {
  return part.origin ? undefined : between(start, end);
}

/** Where a part was parsed from, in whichever document it is now. */
export function originOf(part: NodeData | EntryData): Origin | undefined {
  const { source, filename } = part.origin ?? part.context;
  const span = between(part.start, part.end);
  if (source === undefined || !span) return undefined;
  const isNode = part instanceof NodeData;
  return {
    source,
    filename,
    span,
    nameSpan: isNode ? between(part.nameStart, part.nameEnd) : between(part.start, part.keyEnd),
    typeSpan: between(part.typeStart, part.typeEnd),
    valueSpan: isNode ? undefined : between(part.valueStart, part.end),
  };
}

/** Whether a part was parsed from around an offset. */
export function covers({ origin, start, end }: NodeData | EntryData, offset: number): boolean {
  return !origin && start <= offset && offset < end;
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
