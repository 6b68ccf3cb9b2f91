// Types whose values are JSON: `t.json()`, and all that are made from a JSON Schema. They are
// ordinary lists, records and structs, and these rules say which of them a node is read as.
import { fitsOnLine } from "../data/json/jik.js";
import { ROOT_ANNOTATION } from "../data/json/plain-json.js";
import { annotatedShape, shapeOf, type Shape } from "../data/untyped.js";
import { KdlNode } from "../document/index.js";
import type { Value } from "../syntax/value.js";
import { NodeDraft } from "./encode/draft.js";
import { isFields } from "./objects.js";
import { planOfSpec, type Plan } from "./plan/plan.js";
import { Mismatch } from "./plan/scalars.js";
import type { Core, Spec } from "./types/spec.js";
import { bareSpec } from "./types/type.js";
import type { NodePart, View } from "./view/parts.js";

/** What a JSON value may be, and the type of each shape. A shape without a type is not allowed. */
export interface JsonShapes {
  /** Whether it may be this single value. */
  takes(value: Value): boolean;
  value: Spec | undefined;
  array(): Spec | undefined;
  object(): Spec | undefined;
}

/** The parts of a node or a document, and the node's name and type annotation. */
export interface Contents {
  name?: string | undefined;
  type?: string | undefined;
  entries: readonly { readonly key?: string | undefined; readonly value: Value }[];
  children: readonly { readonly name: string }[];
}

/** Says how a JSON value is spelt in KDL. Without a schema, these are the rules of plain JSON. */
export class JsonRules {
  /**
   * `shapesAt` is given the node's name, which `patternProperties` goes by. The rest is what
   * a schema says of the value, and is only for tools to show.
   */
  constructor(
    readonly shapesAt: (name?: string) => JsonShapes,
    readonly description?: string,
    readonly shownDefault?: unknown,
    readonly isRequired = false,
  ) {}

  /** The shape that a node or a document is read as. It may be one that the schema refuses. */
  shapeIn(contents: Contents): Shape {
    const { name, type, entries, children } = contents;
    const shapes = this.shapesAt(name);
    const plain = shapeOf(contents);
    const annotated = annotatedShape(type, contents);
    if (annotated || (plain === "value" && shapes.takes(entries[0]!.value)))
      return annotated ?? plain;
    if (plain === "object") {
      // A document has no `-` to repeat, so nodes of any one name are the items of a list of objects.
      const areItems =
        entries.length + children.length === 0 ||
        (name === undefined &&
          children.every((child) => child.name === children[0]!.name) &&
          itemOf(shapes)?.object());
      return areItems && !shapes.object() && shapes.array() ? "array" : plain;
    }
    if (!shapes.array()) return hasPlacedFields(shapes.object()) ? "object" : plain;
    const isNull = plain === "value" && entries[0]!.value === null;
    return isNull && !itemOf(shapes)?.takes(null) ? plain : "array";
  }

  /** The same for a view. Nodes are merged only if they have one shape. */
  shapeOfView(view: View): Shape {
    const node = view.block instanceof KdlNode ? view.block : undefined;
    const { entries, children } = (node && view.shares?.at(-1)) ?? view;
    return this.shapeIn({ name: node?.name, type: node?.type, entries, children });
  }

  /** The shape of a value. */
  shapeOf(value: unknown): Shape {
    return Array.isArray(value) ? "array" : isFields(value) ? "object" : "value";
  }

  /** The plan for one shape of `plan`'s values. One that the schema refuses is plain JSON, for it to report. */
  planFor(plan: Plan, shape: Shape, name?: string): Plan {
    const specIn = (shapes: JsonShapes): Spec | undefined =>
      shape === "value" ? shapes.value : shapes[shape]();
    const spec = specIn(this.shapesAt(name)) ?? specIn(ANY_JSON)!;
    const isSame =
      spec.core === plan.spec.core || (spec.core.kind === plan.kind && plan.kind !== "any");
    return isSame && shape !== "value" ? plan : planOfSpec(spec, plan.settings);
  }

  /** The plan of the list whose items are these parts of one name, unless one part is the whole value. */
  listOf(plan: Plan, parts: readonly NodePart[]): Plan | undefined {
    const [first] = parts;
    const name = first instanceof KdlNode ? first.name : first?.key;
    const shapes = this.shapesAt(name);
    const isList =
      parts.length > 1 ? shapes.array() : first instanceof KdlNode && this.isItem(first, shapes);
    if (!isList) return undefined;
    // A property can only be a single value, whatever the items are meant to be.
    const hasEntry = parts.some((part) => !(part instanceof KdlNode));
    return hasEntry
      ? planOfSpec(ANY_JSON.array()!, plan.settings)
      : this.planFor(plan, "array", name);
  }

  /** Whether a node that is given for a list can only be the list's one item. */
  private isItem(node: KdlNode, shapes: JsonShapes): boolean {
    const item = itemOf(shapes);
    if (!item) return false;
    const shape = this.shapeIn(node);
    if (shape === "object") return !shapes.object() && item.object() !== undefined;
    const [first] = node.entries;
    if (shape === "value" || !first || node.type === "array" || item.takes(first.value))
      return false;
    return item.array() !== undefined || hasPlacedFields(item.object());
  }

  /** The node that holds a document's value, if the document is just `(root)- { - value }`. */
  wrappedIn({ block, children: nodes }: View): KdlNode | undefined {
    const [first] = nodes;
    if (block instanceof KdlNode || nodes.length !== 1 || first!.type !== ROOT_ANNOTATION)
      return undefined;
    const { name, entries, children } = first!;
    const isWrapper = name === "-" && entries.length === 0 && children.length === 1;
    return isWrapper && children[0]!.name === "-" ? children[0] : undefined;
  }

  /** Whether a node is an object by itself, so that it merges with those of other files. */
  merges(plan: Plan, node: KdlNode): boolean {
    const namesakes = (node.parent ?? node.document!).getAll(node.name);
    return this.shapeIn(node) === "object" && !this.listOf(plan, namesakes);
  }

  /** A single value as JSON has it, whatever its type: the schema's validator reports a wrong one. */
  read(value: Value): unknown {
    const read = typeof value === "bigint" ? Number(value) : value;
    if (this.isSingle(read)) return read;
    const help = "JSON has only finite numbers. Write a string or null instead.";
    return new Mismatch("kdl::out-of-range", `JSON cannot hold the number ${String(read)}`, help);
  }

  /** Whether a value is one of JSON's single values. */
  isSingle(value: unknown): value is Value {
    return (
      value === null ||
      typeof value === "string" ||
      typeof value === "boolean" ||
      Number.isFinite(value)
    );
  }

  /** Respells a draft that has been written, where it would not be read as the shape that it has. */
  finish(draft: NodeDraft, shape: Shape): void {
    const { isRoot, name, type, args, props, children } = draft;
    if (isRoot && children[0]?.type === ROOT_ANNOTATION) return;
    const entries = [...args, ...props];
    const readsBack =
      this.shapeIn({ name: isRoot ? undefined : name, type, entries, children }) === shape;
    if (shape === "array" && args.length > 0) {
      if (
        readsBack &&
        !args.some(({ multiline }) => multiline) &&
        fitsOnLine(args.map(({ value }) => String(value)))
      )
        return;
      for (const entry of args.splice(0)) draft.addChild("-").add(entry);
    } else if (isRoot && (!readsBack || entries.length > 0)) {
      const holder = Object.assign(new NodeDraft("-", 1), { args, props, children });
      Object.assign(draft, { args: [], props: [], children: [] });
      Object.assign(draft.addChild("-"), { type: ROOT_ANNOTATION, children: [holder] });
      this.finish(holder, shape);
    } else if (!readsBack && shape !== "value") draft.type = shape;
  }
}

/** The shapes of a list's items. */
function itemOf(shapes: JsonShapes): JsonShapes | undefined {
  const core = shapes.array()?.core;
  return core?.kind === "list" ? core.item.json!.shapesAt() : undefined;
}

/** Whether a struct has a field that takes arguments or unnamed nodes, and so may look like no object. */
function hasPlacedFields(spec: Spec | undefined): boolean {
  if (spec?.core.kind !== "struct") return false;
  return [...spec.core.members.all().values()].some((field) => {
    const { place, text } = field.tag;
    return place === "flatten"
      ? hasPlacedFields(field)
      : text !== "" && /^(?:args?|children)$/.test(place ?? "");
  });
}

/** The shapes of any JSON value, and as `spec`, the definition of `t.json()`. */
export const ANY_JSON: JsonShapes & { spec: Spec } = /* @__PURE__ */ anyJson();

function anyJson(): typeof ANY_JSON {
  const json = new JsonRules(() => shapes);
  const specOf = (core: Core): Spec => ({ ...bareSpec(core), json });
  const spec = specOf({ kind: "any" });
  const list = specOf({ kind: "list", item: spec });
  const record = specOf({ kind: "record", key: bareSpec({ kind: "string" }), item: spec });
  const shapes = { spec, takes: () => true, value: spec, array: () => list, object: () => record };
  return shapes;
}
