// Where KDL has several readings as JSON, a schema chooses. The reading of plain JSON always wins
// if the schema allows it, so that all that `fromPlainJson` writes is read back.
import type { Shape } from "../../data/untyped.js";
import type { KdlNode } from "../../document/index.js";
import type { JsonContents, JsonRules, JsonShapes } from "../../marshal/types/json.js";
import type { Spec } from "../../marshal/types/spec.js";

/** The rules of a value that a schema allows these shapes for. */
export function rulesFor(shapesAt: JsonRules["shapesAt"]): JsonRules {
  return { shapesAt, chooseShape, isItem };
}

function chooseShape(
  this: JsonRules,
  { name, entries, children }: JsonContents,
  plain: Shape,
): Shape {
  const shapes = this.shapesAt(name);
  if (plain === "value" && shapes.takes(entries[0]!.value)) return plain;
  if (plain === "object") {
    if (shapes.object() || !shapes.array()) return plain;
    // At the top level, nodes of any one name are the items of a list of objects.
    const areItems =
      name === undefined && children.every((child) => child.name === children[0]!.name);
    return entries.length + children.length === 0 || (areItems && itemOf(shapes)?.object())
      ? "array"
      : plain;
  }
  if (!shapes.array()) return hasPlacedFields(shapes.object()) ? "object" : plain;
  const isNull = plain === "value" && entries[0]!.value === null;
  return isNull && !itemOf(shapes)?.takes(null) ? plain : "array";
}

function isItem(this: JsonRules, node: KdlNode, shape: Shape): boolean {
  const shapes = this.shapesAt(node.name);
  if (shape === "object") return !shapes.object() && itemOf(shapes)?.object() !== undefined;
  const first = node.entries[0];
  const item = shape === "array" && first && node.type !== "array" && itemOf(shapes);
  if (!item || item.takes(first.value)) return false;
  return item.array() !== undefined || hasPlacedFields(item.object());
}

/** The shapes of a list's items. */
function itemOf(shapes: JsonShapes): JsonShapes | undefined {
  const core = shapes.array()?.core;
  return core?.kind === "list" ? core.item.json!.shapesAt() : undefined;
}

/** Whether a tag gives a struct arguments or unnamed nodes, so that its node may look like no object. */
function hasPlacedFields(spec: Spec | undefined): boolean {
  if (spec?.core.kind !== "struct") return false;
  return [...spec.core.members.all().values()].some(({ tag: { place, text } }) => {
    return text !== "" && ["arg", "args", "children", "flatten"].includes(place!);
  });
}
