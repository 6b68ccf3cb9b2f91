// Types whose values are JSON: `t.json()`, and all that are made from a schema. They are ordinary
// lists, records and structs, and these functions say which of them a node or a value is.
import { annotatedShape, ROOT_ANNOTATION, shapeOf, type Shape } from "../data/untyped.js";
import { KdlNode } from "../document/index.js";
import type { Value } from "../syntax/value.js";
import { isFields } from "./objects.js";
import { planOfSpec, type Plan } from "./plan/plan.js";
import { ANY_JSON, type JsonContents, type JsonShapes } from "./types/json.js";
import type { Spec } from "./types/spec.js";
import { isEntry, partName, type NodePart, type View } from "./view/parts.js";

/** The shape that a node or a document is read as. It may be one that the schema refuses. */
export function shapeIn({ json }: Plan, contents: JsonContents): Shape {
  const plain = shapeOf(contents);
  return annotatedShape(contents.type, contents) ?? json!.chooseShape?.(contents, plain) ?? plain;
}

/** The same for a view. Nodes are merged only if they have one shape, so the last one tells. */
export function shapeOfView(plan: Plan, view: View): Shape {
  const node = view.block instanceof KdlNode ? view.block : undefined;
  const { entries, children } = (node && view.shares?.at(-1)) ?? view;
  return shapeIn(plan, { name: node?.name, type: node?.type, entries, children });
}

/** The shape of a value. */
export function shapeOfValue(value: unknown): Shape {
  return Array.isArray(value) ? "array" : isFields(value) ? "object" : "value";
}

/** Whether a value is one of JSON's single values. */
export function isJsonScalar(value: unknown): value is Value {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}

/** The type of one shape, if it is allowed. */
function specOfShape(shapes: JsonShapes, shape: Shape): Spec | undefined {
  return shape === "value" ? shapes.value : shapes[shape]();
}

/** The plan for one shape. A shape that the schema refuses is read as plain JSON, for it to report. */
export function planOfShape(plan: Plan, shape: Shape, name?: string): Plan {
  const spec = specOfShape(plan.json!.shapesAt(name), shape) ?? specOfShape(ANY_JSON, shape)!;
  const isOwn = shape !== "value" && spec.core.kind === plan.spec.core.kind;
  return isOwn ? plan : planOfSpec(spec, plan.settings);
}

/** The plan of one shape of a JSON value, if its schema allows that shape. */
export function planOfAllowed(plan: Plan, shape: Shape): Plan | undefined {
  return plan.json && specOfShape(plan.json.shapesAt(), shape) && planOfShape(plan, shape);
}

/** The plans of all the shapes of a value that has several, unless it may be anything. */
export function plansOfShapes(plan: Plan): Plan[] | undefined {
  if (plan.kind !== "any") return undefined;
  const plans = (["value", "array", "object"] as const).flatMap(
    (shape) => planOfAllowed(plan, shape) ?? [],
  );
  return plan.json && !plans.some(({ kind }) => kind === "any") ? plans : undefined;
}

/** The plan of the list whose items are these parts of one name, unless one part is the whole value. */
export function planOfRepeats(plan: Plan, parts: readonly NodePart[]): Plan | undefined {
  const { json } = plan;
  const first = parts[0]!;
  const name = partName(first);
  if (!json?.shapesAt(name).array()) return undefined;
  if (parts.length === 1 && (isEntry(first) || !json.isItem?.(first, shapeIn(plan, first))))
    return undefined;
  // A property can only be a single value, whatever the items are meant to be.
  return parts.some(isEntry)
    ? planOfSpec(ANY_JSON.array()!, plan.settings)
    : planOfShape(plan, "array", name);
}

/** The node that holds a document's value, if the document is just `(root)- { - value }`. */
export function unwrapRoot({ block, children: nodes }: View): KdlNode | undefined {
  if (nodes.length !== 1 || block instanceof KdlNode || nodes[0]!.type !== ROOT_ANNOTATION)
    return undefined;
  const { name, entries, children } = nodes[0]!;
  const isWrapper = name === "-" && entries.length === 0 && children.length === 1;
  return isWrapper && children[0]!.name === "-" ? children[0] : undefined;
}
