import { setOwn } from "../../data/plain-node.js";
import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import { isEntry, namedMembers, partsOf, type NodePart, type View } from "../view/parts.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import { fitsAnnotation } from "./annotations.js";
import type { Decoder } from "./decoder.js";

/** Reads a view where no type says what it is. */
export function readUntyped(decoder: Decoder, view: View): unknown {
  const shape = shapeOf(view);
  if (shape === "value") return readUntypedPart(decoder, view.entries[0]!);
  if (shape === "array") return readUntypedArray(decoder, partsOf(view));
  const result: Fields = {};
  for (const { key, parts } of namedMembers(partsOf(view))) {
    decoder.path.push(key as string);
    const value =
      parts.length === 1 ? readUntypedPart(decoder, parts[0]!) : readUntypedArray(decoder, parts);
    setOwn(result, key as string, value);
    decoder.noteOrigin(value, parts.at(-1)!);
    decoder.path.pop();
  }
  return result;
}

/** Reads parts into an array. That is also what becomes of a repeated name, so that none is lost. */
export function readUntypedArray(decoder: Decoder, parts: readonly NodePart[]): unknown[] {
  if (decoder.isDryRun) decoder.mark(nameSpan(parts[0]));
  return parts.map((part, at) => {
    decoder.path.push(at);
    const value = readUntypedPart(decoder, part);
    decoder.path.pop();
    return value;
  });
}

function readUntypedPart(decoder: Decoder, part: NodePart): unknown {
  if (decoder.isDryRun) decoder.mark(isEntry(part) ? valueSpan(part) : nameSpan(part));
  if (decoder.options.checkAnnotations && isEntry(part)) fitsAnnotation(decoder, part);
  return part instanceof KdlNode ? readUntyped(decoder, decoder.viewOf(part, 0)) : part.value;
}
