import type { Label, Span } from "../../diagnostics/diagnostic.js";
import { KdlDocument, KdlEntry } from "../../document/index.js";
import type { NodePart } from "./parts.js";

/** A span, and the part that it is in. The parts of one document may come from several files. */
export interface PartSpan extends Label {
  part?: NodePart | KdlDocument;
}

/** A text, and the name that diagnostics give for it. */
export interface NamedText {
  readonly source: string | undefined;
  readonly filename: string | undefined;
}

function within(part: NodePart, span: Span | undefined): PartSpan | undefined {
  return span && { start: span.start, end: span.end, part };
}

/** Where a part's name or key is. One that an edit made is found by the node around it. */
export function nameSpan(part: NodePart | undefined): PartSpan | undefined {
  if (part instanceof KdlEntry)
    return within(part, part.keySpan ?? part.origin?.nameSpan) ?? valueSpan(part);
  if (!part) return undefined;
  const span = part.nameSpan ?? part.origin?.nameSpan ?? part.origin?.span;
  return within(part, span) ?? nameSpan(part.parent);
}

/** Where an entry's value is. */
export function valueSpan(entry: KdlEntry): PartSpan | undefined {
  return within(entry, entry.valueSpan ?? entry.origin?.valueSpan) ?? nameSpan(entry.node);
}

/** The text that a place is in, if the place knows. */
export function fileOf(place: PartSpan | undefined): NamedText | undefined {
  return place?.part instanceof KdlDocument ? place.part : place?.part?.origin;
}
