import { show } from "../../diagnostics/wording.js";
import type { KdlNode } from "../../document/index.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import type { Plan } from "../plan/plan.js";
import { wrongType } from "../plan/scalars.js";
import { labelValue, variantFor, type Variant } from "../plan/variants.js";
import { chooserIn, type View } from "../view/parts.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import { didYouMean, oneOf, quote } from "../wording.js";
import { FAILED, type Decoder } from "./decoder.js";
import { warnIfDeprecated } from "./deprecation.js";
import { onlyChild, readNode } from "./nodes.js";
import { asVariant, pickByType } from "./values.js";

/** Reads a node as the variant that its label chooses. */
export function readUnion(
  decoder: Decoder,
  plan: Plan,
  view: View,
  valueNamesNode: boolean,
): unknown {
  const node = view.block as KdlNode;
  const { by, byLabel, other } = plan.variants;
  if (by === "arg" || by === "prop") return readByEntry(decoder, plan, view);
  if (by === "type") {
    const variant = pickByType(decoder, plan, node.type, () => node.typeSpan ?? nameSpan(node));
    if (!variant) return FAILED;
    warnIfDeprecated(decoder, variant.plan, node, variant.labels[0], { label: node.type });
    return asVariant(plan, variant, node.type, readVariant(decoder, variant, view, valueNamesNode));
  }
  const chosen = valueNamesNode ? node : onlyChild(decoder, plan, view);
  if (!chosen) return FAILED;
  const variant = byLabel.get(chosen.name) ?? other;
  if (!variant) return decoder.reportUnknown(chosen, () => plan.itemNames);
  warnIfDeprecated(decoder, variant.plan, chosen, variant.labels[0]);
  const inner = valueNamesNode ? view : decoder.viewOf(chosen, 0);
  const value = readVariant(decoder, variant, inner, variant === other);
  return asVariant(plan, variant, chosen.name, value);
}

function readByEntry(decoder: Decoder, plan: Plan, view: View): unknown {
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
  if (view.keyArgCount >= MAX_DEPTH) {
    const message = `more than ${MAX_DEPTH} arguments in a row choose a variant`;
    return decoder.report("kdl::out-of-range", message, valueSpan(entry));
  }
  warnIfDeprecated(decoder, variant.plan, entry, variant.labels[0], { label: String(entry.value) });
  const inner = prop === undefined ? decoder.viewOf(node, view.keyArgCount + 1) : view;
  return asVariant(plan, variant, String(entry.value), readVariant(decoder, variant, inner, false));
}

function readVariant(
  decoder: Decoder,
  variant: Variant,
  view: View,
  valueNamesNode: boolean,
): unknown {
  if (!variant.spreads) decoder.path.push("value");
  const value = readNode(decoder, variant.plan, view, valueNamesNode);
  if (!variant.spreads) decoder.path.pop();
  return value;
}
