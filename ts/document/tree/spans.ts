import type { Span } from "../../diagnostics/diagnostic.js";
import { type EntryData, NO_OFFSET, NodeData, type Root } from "./model.js";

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

/** The innermost node or entry that was parsed from around an offset, and is still in the document. */
export function partAt(root: Root, offset: number): NodeData | EntryData | undefined {
  const { parts, enclosing } = (root.byOffset ??= sortByOffset(root));
  let [low, high] = [0, parts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (parts[middle]!.start <= offset) low = middle + 1;
    else high = middle;
  }
  for (let at = low - 1; at >= 0; at = enclosing[at]!) {
    const part = parts[at]!;
    if (covers(part, offset) && isShownIn(root, part, offset)) return part;
  }
  return undefined;
}

function covers({ origin, start, end }: NodeData | EntryData, offset: number): boolean {
  return !origin && start <= offset && offset < end;
}

function sortByOffset(root: Root): NonNullable<Root["byOffset"]> {
  const parts = root.parsed.flat().toSorted((a, b) => a.start - b.start);
  const enclosing = new Int32Array(parts.length);
  parts.forEach(({ start }, at) => {
    let outer = at - 1;
    while (outer >= 0 && parts[outer]!.end <= start) outer = enclosing[outer]!;
    enclosing[at] = outer;
  });
  return { parts, enclosing };
}

/** Whether a part is in a document and not disabled, and an entry also in a node from around it. */
function isShownIn(root: Root, part: NodeData | EntryData, offset: number): boolean {
  let node = part instanceof NodeData ? part : part.owner;
  if (!node || !covers(node, offset)) return false;
  for (; node && !node.disabled; node = node.list?.owner) if (node.list === root.block) return true;
  return false;
}
