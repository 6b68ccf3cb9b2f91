import type { KdlNode } from "../../document/index.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { show } from "../../diagnostics/wording.js";
import type { Plan } from "../plan/plan.js";
import { wrongType } from "../plan/scalars.js";
import { labelValue, variantFor, type Variant } from "../plan/variants.js";
import { didYouMean, oneOf, quote } from "../wording.js";
import { FAILED, type Decoder } from "./decoder.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import { onlyChild, readNode } from "./nodes.js";
import { chooserIn, type View } from "../view/parts.js";
import { asVariant, pickByType } from "./values.js";

/** Reads a node as the variant that its label chooses. */
export function readUnion(
  decoder: Decoder,
  plan: Plan,
  view: View,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  const node = view.block as KdlNode;
  const { by } = plan.variants;
  if (by === "arg" || by === "prop") return readByEntry(decoder, plan, view, keyArgCount);
  if (by === "type") {
    const variant = pickByType(decoder, plan, node.type, () => node.typeSpan ?? nameSpan(node));
    return variant
      ? asVariant(
          plan,
          variant,
          node.type,
          readVariant(decoder, variant, node, keyArgCount, valueNamesNode),
        )
      : FAILED;
  }
  const chosen = valueNamesNode ? node : onlyChild(decoder, plan, view);
  if (!chosen) return FAILED;
  const variant = plan.variants.byLabel.get(chosen.name) ?? plan.variants.other;
  if (!variant) return decoder.unknownName("node", chosen.name, chosen, () => plan.itemNames);
  const value = readVariant(
    decoder,
    variant,
    chosen,
    valueNamesNode ? keyArgCount : 0,
    variant.labels.length === 0,
  );
  return asVariant(plan, variant, chosen.name, value);
}

function readByEntry(decoder: Decoder, plan: Plan, view: View, keyArgCount: number): unknown {
  const node = view.block as KdlNode;
  const { prop, byLabel, other } = plan.variants;
  const entry = chooserIn(plan, view);
  const variant = entry && variantFor(plan.variants, entry.value);
  if (!variant) {
    const labels = [...byLabel.keys()];
    const spell = (label: string): string => show(labelValue(label));
    const expected = other ? "a string" : oneOf(labels.map(spell));
    const what =
      prop === undefined ? `the argument of ${quote(node.name)}` : `the property ${quote(prop)}`;
    if (!entry) return decoder.missing(`${what}: ${expected}`, node);
    const { code, message } = wrongType(expected, entry.value);
    return decoder.report(code, message, valueSpan(entry), () =>
      didYouMean(String(entry.value), labels, spell),
    );
  }
  if (keyArgCount >= MAX_DEPTH) {
    const message = `more than ${MAX_DEPTH} arguments in a row choose a variant`;
    return decoder.report("kdl::out-of-range", message, valueSpan(entry));
  }
  const value = readVariant(
    decoder,
    variant,
    node,
    prop === undefined ? keyArgCount + 1 : keyArgCount,
    false,
  );
  return asVariant(plan, variant, String(entry.value), value);
}

function readVariant(
  decoder: Decoder,
  variant: Variant,
  node: KdlNode,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  if (!variant.spreads) decoder.path.push("value");
  const value = readNode(decoder, variant.plan, node, keyArgCount, valueNamesNode);
  if (!variant.spreads) decoder.path.pop();
  return value;
}
