import type { KdlNode } from "../../document/index.js";
import type { Plan } from "../plan/plan.js";
import { invalidType } from "../types/tag.js";
import type { View } from "../view/parts.js";
import { nameSpan } from "../view/spans.js";
import { oneOf, quote } from "../wording.js";
import type { Decoder } from "./decoder.js";
import { partOf, spanOf, textOf, type ValueSource } from "./source.js";

/** The node that `t.node()` and custom types are given: without key arguments, with includes expanded. */
export function nodeForApp(decoder: Decoder, { block, keyArgCount, shares }: View): KdlNode {
  const node = shares ? decoder.merger!.expand(block as KdlNode) : (block as KdlNode);
  if (keyArgCount === 0) return node;
  const copy = node.clone();
  for (let count = 0; count < keyArgCount; count++) copy.removeArg(0);
  return copy;
}

/** Hands a node to a custom type's own method. */
export function readCustomNode(decoder: Decoder, plan: Plan, view: View): unknown {
  const node = view.block as KdlNode;
  const codec = plan.codec!;
  if (!codec.unmarshalKDL) missingHook(plan, "unmarshal");
  if (decoder.isDryRun) return undefined;
  const context = decoder.context(plan, node.type, undefined, node.version);
  try {
    return codec.unmarshalKDL(nodeForApp(decoder, view), context);
  } catch (cause) {
    return decoder.threw(cause, nameSpan(node));
  }
}

/** Hands a single value to a custom type's own method. */
export function readCustom(decoder: Decoder, plan: Plan, source: ValueSource): unknown {
  const codec = plan.codec!;
  if (!codec.unmarshalKDLValue && !codec.unmarshalText) missingHook(plan, "unmarshal");
  if (decoder.isDryRun) return undefined;
  const version = decoder.versionOf(partOf(source));
  const context = decoder.context(plan, source.type, source.spelling, version);
  try {
    if (codec.unmarshalKDLValue) return codec.unmarshalKDLValue(source.value, context);
    return codec.unmarshalText!(textOf(source), context);
  } catch (cause) {
    return decoder.threw(cause, spanOf(source));
  }
}

/** Refuses a custom type that has no method for the direction and place that it is used in. */
export function missingHook(plan: Plan, verb: "marshal" | "unmarshal"): never {
  const { core } = plan.spec;
  const source = core.kind === "custom" && core.source;
  const name = typeof source === "function" ? `The class ${quote(source.name)}` : "A codec";
  const methods = oneOf(["KDL", "KDLValue", "Text"].map((form) => quote(verb + form)));
  const kind = verb === "unmarshal" && typeof source === "function" ? "static method" : "method";
  return invalidType(
    `${name} has no method to ${verb} with here`,
    `Give it the ${kind} ${methods}, or pass a codec in the \`codecs\` option.`,
  );
}
