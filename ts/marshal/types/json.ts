import type { Contents, Shape } from "../../data/untyped.js";
import type { KdlNode } from "../../document/index.js";
import type { Value } from "../../syntax/value.js";
import type { Core, Spec } from "./spec.js";
import { bareSpec } from "./type.js";

/** What a JSON value may be, and the type of each shape. A shape without a type is not allowed. */
export interface JsonShapes {
  /** Whether it may be this single value. */
  takes(value: Value): boolean;
  value: Spec | undefined;
  array(): Spec | undefined;
  object(): Spec | undefined;
  /** If an object has alternatives, a type for each, for a template to show. `object` has all their members. */
  variants?(): Spec[] | undefined;
}

/** The parts of a node, with its name and type annotation, or else those of a document. */
export interface JsonContents extends Contents {
  name?: string | undefined;
  type?: string | undefined;
  entries: readonly { readonly key?: string | undefined; readonly value: Value }[];
}

/** What marks a type as JSON. For `t.json()` it allows every shape, and a schema adds the rest. */
export interface JsonRules {
  /** It is given the node's name, which `patternProperties` goes by. */
  shapesAt(name?: string): JsonShapes;
  /** The shape of a node without `(array)` or `(object)`, where plain JSON would give `plain`. */
  chooseShape?(contents: JsonContents, plain: Shape): Shape;
  /** Whether a node of this shape, which is given for a list, can only be the list's one item. */
  isItem?(node: KdlNode, shape: Shape): boolean;
  // These are only for tools to show. The schema's validator decides what an absent value means.
  description?: string | undefined;
  shownDefault?: unknown;
  isRequired?: boolean;
}

/** The shapes of any JSON value. Its `value` is the definition of `t.json()`. */
export const ANY_JSON: JsonShapes & { value: Spec } = /* @__PURE__ */ anyJson();

function anyJson(): typeof ANY_JSON {
  const specOf = (core: Core): Spec => ({ ...bareSpec(core), json: { shapesAt: () => ANY_JSON } });
  const value = specOf({ kind: "any" });
  const list = specOf({ kind: "list", item: value });
  const record = specOf({ kind: "record", key: bareSpec({ kind: "string" }), item: value });
  return { takes: () => true, value, array: () => list, object: () => record };
}
