import type { Span } from "../../diagnostics/diagnostic.js";
import { countWhile } from "../../syntax/sorted.js";
import * as R from "../../wasm/records.js";
import { Changed, NO_RECORD, NodeData, type PartData, type Root } from "./model.js";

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

/** Where a part was parsed from, in whichever document it is now. */
export function originOf({ origin, context, record, changed }: PartData): Origin | undefined {
  const { source, filename, records } = origin ?? context;
  if (source === undefined || !records || record === NO_RECORD) return undefined;
  const spanAt = (at: number): Span => ({ start: records[at + 1]!, end: records[at + 2]! });
  const span = spanAt(record);
  let nameSpan, typeSpan, valueSpan;
  for (let at = record, kind; kind !== R.NAME && kind !== R.VALUE; at += R.RECORD) {
    kind = records[at]! & R.KIND;
    if ((kind === R.NAME || kind === R.KEY) && !(changed & Changed.Name)) nameSpan = spanAt(at);
    if (kind === R.TYPE && !(changed & Changed.Type)) typeSpan = spanAt(at);
    if (kind === R.VALUE && !(changed & Changed.Value)) valueSpan = spanAt(at);
    if (kind === R.VALUE) span.end = records[at + 2]!;
  }
  return { source, filename, span, nameSpan, typeSpan, valueSpan };
}

/** The spans of a part in the source of its document, unless it is new or from another text. */
export function spansOf(part: PartData): Origin | undefined {
  return part.origin ? undefined : originOf(part);
}

/** The innermost node or entry that was parsed from around an offset, and is still in the document. */
export function partAt(root: Root, offset: number): PartData | undefined {
  const { parts, enclosing } = (root.byOffset ??= sortByOffset(root));
  const { records } = root.context;
  const started = countWhile(parts.length, (at) => records![parts[at]!.record + 1]! <= offset);
  for (let at = started - 1; at >= 0; at = enclosing[at]!) {
    const part = parts[at]!;
    if (covers(part, offset) && isEnabledIn(root, part, offset)) return part;
  }
  return undefined;
}

function covers(part: PartData, offset: number): boolean {
  const span = spansOf(part)?.span;
  return span !== undefined && span.start <= offset && offset < span.end;
}

function sortByOffset(root: Root): NonNullable<Root["byOffset"]> {
  const parts = root.parsed.flat().toSorted((a, b) => a.record - b.record);
  const spans = parts.map((part) => originOf(part)!.span);
  const enclosing = new Int32Array(parts.length);
  spans.forEach(({ start }, at) => {
    let outer = at - 1;
    while (outer >= 0 && spans[outer]!.end <= start) outer = enclosing[outer]!;
    enclosing[at] = outer;
  });
  return { parts, enclosing };
}

/** Whether a part is in the document and enabled. An entry's node must cover the offset too. */
function isEnabledIn(root: Root, part: PartData, offset: number): boolean {
  let node = part instanceof NodeData ? part : part.owner;
  if (!node || !covers(node, offset)) return false;
  for (; node && !node.disabled; node = node.list?.owner) if (node.list === root.block) return true;
  return false;
}
