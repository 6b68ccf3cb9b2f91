import { KdlNode } from "../../document/index.js";
import { planOfShape, shapeOfValue } from "../json.js";
import { isFields, isMap } from "../objects.js";
import { codecOfInstance } from "../plan/custom.js";
import { untyped, type Plan } from "../plan/plan.js";
import type { Codec } from "../types/hooks.js";
import { oneOf, quote } from "../wording.js";
import { writeItems, writeMembers } from "./collections.js";
import { NodeDraft } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { ensureShape } from "./json.js";
import { writeShapes } from "./shapes.js";
import { writeStruct } from "./structs.js";
import { writeUnion } from "./unions.js";
import { draftEntry, isUntypedSingle, ownInstance, writeBare, writeValue } from "./values.js";

/** Writes a value as a document. */
export function writeRoot(encoder: Encoder, plan: Plan, value: unknown): NodeDraft {
  const root = new NodeDraft("", -1);
  if (plan.fillsDocument) {
    if (value === null && !plan.json) encoder.refuse("a document cannot be null");
    writeNode(encoder, plan, value, root, false);
  } else if (value !== undefined || !plan.optional) writeItemNode(encoder, plan, value, root, true);
  return root;
}

/** Adds a child that the value or its type names, and that a list of that type would take back. */
export function writeItemNode(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  parent: NodeDraft,
  open: boolean,
): void {
  const draft = parent.addChild(plan.names[0] ?? "-");
  writeNode(encoder, plan, value, draft, true);
  if (!plan.takes(draft.name, open)) misnamed(encoder, draft.name, plan.itemNames);
}

/** Refuses a node whose name would make it be read as something else. */
export function misnamed(encoder: Encoder, name: string, allowed: readonly string[]): never {
  const rule =
    allowed.length > 0 ? `must be ${oneOf(allowed.map(quote))}` : "belongs to another field";
  return encoder.refuse(`its node would be named ${quote(name)}, but that name ${rule}`);
}

/** Writes a value into a draft. With `valueNamesNode`, the value may choose the draft's name. */
export function writeNode(
  encoder: Encoder,
  plan: Plan,
  given: unknown,
  draft: NodeDraft,
  valueNamesNode: boolean,
): void {
  encoder.enter(given, draft.depth);
  if (plan.isScalar && plan.kind !== "any" && !plan.codec?.marshalKDL) {
    draft.add(writeValue(encoder, plan, given));
    return;
  }
  if (given === null && plan.nullable) {
    draft.add(draftEntry(encoder, undefined, null));
    return;
  }
  const keys = draft.args.length;
  const value = encoder.reverseSteps(plan, given);
  if (plan.json) writeJson(encoder, plan, value, draft);
  else writeWhole(encoder, plan, value, draft, valueNamesNode);
  encoder.verify(plan, value);
  if (plan.nullable && plan.kind !== "any") avoidNull(encoder, plan, draft, keys);
}

function writeJson(encoder: Encoder, plan: Plan, value: unknown, draft: NodeDraft): void {
  const shape = shapeOfValue(value);
  const own = planOfShape(plan, shape, draft.isRoot ? undefined : draft.name);
  if (shape === "value") draft.add(writeBare(encoder, own, value));
  else if (own === plan) writeWhole(encoder, plan, value, draft, false);
  else writeNode(encoder, own, value, draft, false);
  if (ensureShape(plan, draft, shape)) return;
  encoder.expected(plan.json!.shapesAt(draft.name).array() ? "an array" : "an object", value);
}

/** A node with only a null in it reads as null, so nothing else may look like that. */
function avoidNull(encoder: Encoder, plan: Plan, draft: NodeDraft, keys: number): void {
  const { args, props, children } = draft;
  if (args.length !== keys + 1 || args[keys]!.value !== null || props.length + children.length > 0)
    return;
  if (plan.kind === "map") props.push({ ...args.pop()!, key: "0" });
  else if (plan.kind === "list" || plan.kind === "tuple") {
    const item = plan.item ?? plan.items[0]!;
    draft.addChild(item.names[0] ?? "-").args.push(args.pop()!);
  } else encoder.refuse("would be written as a lone null, and so be read as null");
}

function writeWhole(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  draft: NodeDraft,
  valueNamesNode: boolean,
): void {
  switch (plan.kind) {
    case "struct":
      return writeStruct(encoder, plan, value, draft);
    case "list":
    case "tuple":
      return writeItems(encoder, plan, value, draft, draft.isRoot ? "children" : undefined);
    case "map": {
      const asChildren = draft.isRoot || plan.spec.tag.childvalues || plan.json;
      return writeMembers(encoder, plan, value, draft, asChildren ? "children" : undefined);
    }
    case "choice":
      return void writeShapes(encoder, plan, value, draft);
    case "union":
      return writeUnion(encoder, plan, value, draft, valueNamesNode);
    case "any":
      return writeUntyped(encoder, plan, value, draft, draft.isRoot);
    case "custom":
      return writeCustomNode(encoder, plan, plan.codec!, ownInstance(encoder, plan, value), draft);
    case "node":
      if (!(value instanceof KdlNode)) encoder.expected("a KdlNode", value);
      if (valueNamesNode) draft.name = value.name;
      return keep(encoder, value, draft);
    case "flag":
      if (value === false && plan.takesBoolean) draft.add(draftEntry(encoder, undefined, false));
      else if (value !== true) {
        const leftOut = "true, as only a struct can leave a flag out";
        encoder.expected(plan.takesBoolean ? "a boolean" : leftOut, value);
      }
  }
}

function keep(encoder: Encoder, node: KdlNode, draft: NodeDraft): void {
  encoder.hasUserNodes = true;
  draft.copy(node);
}

function writeCustomNode(
  encoder: Encoder,
  plan: Plan,
  codec: Codec<unknown>,
  value: unknown,
  draft: NodeDraft,
): void {
  if (!codec.marshalKDL) {
    draft.add(writeBare(encoder, plan, value));
    return;
  }
  const node = new KdlNode(draft.name);
  encoder.hook(() => codec.marshalKDL!(value, node, encoder.context(plan)));
  draft.name = node.name;
  keep(encoder, node, draft);
}

/** Writes a value that has no type. With `asChildren`, it must fit in child nodes alone. */
export function writeUntyped(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  draft: NodeDraft,
  asChildren: boolean,
): void {
  const { list, map } = untyped(plan.settings);
  const place = asChildren ? "children" : undefined;
  if (Array.isArray(value)) {
    // One argument would be read as a single value.
    const needsChild = encoder.keepsUntypedKinds && value.length === 1;
    return writeItems(encoder, list, value, draft, needsChild ? "children" : place);
  }
  const single = isUntypedSingle(plan, value);
  const codec = single ? undefined : codecOfInstance(value as object, plan.settings);
  if (!single && !codec && !(value instanceof KdlNode) && (isFields(value) || isMap(value))) {
    const keyArgCount = draft.args.length;
    writeMembers(encoder, map, value, draft, place);
    // Arguments alone would be read as a single value or an array.
    const { args, props, children } = draft;
    const last = args.length - keyArgCount - 1;
    if (encoder.keepsUntypedKinds && last >= 0 && props.length + children.length === 0)
      draft.add({ ...args.pop()!, key: String(last) });
    return;
  }
  if (asChildren) encoder.expected("an object or an array, to make nodes of", value);
  if (codec) writeCustomNode(encoder, plan, codec, value, draft);
  else if (value instanceof KdlNode) keep(encoder, value, draft);
  else draft.add(writeBare(encoder, plan, value));
}
