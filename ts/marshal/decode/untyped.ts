import { setOwn } from "../../data/plain-node.js";
import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import { fitsAnnotation } from "./annotations.js";
import type { Decoder } from "./decoder.js";
import { nameSpan, valueSpan } from "./places.js";
import { bodyOf, isEntry, membersOf, partsOf, type Body, type NodePart } from "./parts.js";

/** Reads a body where no type says what it is. */
export function readUntyped(decoder: Decoder, body: Body): unknown {
  const shape = shapeOf(body);
  if (shape === "value") return readLoose(decoder, body.entries[0]!);
  if (shape === "array") return readGathered(decoder, partsOf(body));
  const result: Fields = {};
  for (const { key, parts } of membersOf(partsOf(body))) {
    decoder.path.push(key as string);
    const value = parts.length === 1 ? readLoose(decoder, parts[0]!) : readGathered(decoder, parts);
    setOwn(result, key as string, value);
    decoder.path.pop();
  }
  return result;
}

/** Reads parts into an array. That is also what becomes of a repeated name, so that none is lost. */
export function readGathered(decoder: Decoder, parts: readonly NodePart[]): unknown[] {
  if (decoder.trail) decoder.mark(nameSpan(parts[0]));
  return parts.map((part, at) => {
    decoder.path.push(at);
    const value = readLoose(decoder, part);
    decoder.path.pop();
    return value;
  });
}

function readLoose(decoder: Decoder, part: NodePart): unknown {
  if (decoder.trail) decoder.mark(isEntry(part) ? valueSpan(part) : nameSpan(part));
  if (decoder.options.checkAnnotations && isEntry(part)) fitsAnnotation(decoder, part);
  return part instanceof KdlNode ? readUntyped(decoder, bodyOf(part, 0)) : part.value;
}
