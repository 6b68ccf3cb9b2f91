import { MAX_DEPTH } from "../../syntax/limits.js";
import type { Plan } from "../plan/plan.js";
import { labelValue, type Variant } from "../plan/variants.js";
import { quote } from "../wording.js";
import type { NodeDraft } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { writeNode } from "./nodes.js";
import { draftEntry, pickVariant } from "./values.js";

/** Writes a variant with its label. With `valueNamesNode`, that may be the name of `outer` itself. */
export function writeUnion(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  outer: NodeDraft,
  valueNamesNode: boolean,
): void {
  const { variant, label, payload } = pickVariant(encoder, plan, value);
  const { by, prop } = plan.variants;
  if (by === "arg" || by === "prop") {
    if (outer.args.length >= MAX_DEPTH) {
      encoder.refuse(`more than ${MAX_DEPTH} arguments in a row would choose a variant`);
    }
    const written = variant.labels.length > 0 ? labelValue(label!) : label!;
    (by === "arg" ? outer.args : outer.props).push(draftEntry(encoder, prop, written));
    return writeVariant(encoder, variant, payload, outer, false);
  }
  const draft = plan.choosesByName && !valueNamesNode ? outer.addChild("-") : outer;
  if (!plan.choosesByName) draft.type = label;
  else if (label !== undefined) draft.name = label;
  const isOther = variant.labels.length === 0;
  writeVariant(encoder, variant, payload, draft, plan.choosesByName ? isOther : valueNamesNode);
  // A field that captures the name or the annotation may have changed it.
  const written = plan.choosesByName ? draft.name : draft.type;
  const { byLabel, other } = plan.variants;
  if (
    written !== label &&
    ((written === undefined ? undefined : byLabel.get(written)) ?? other) !== variant
  ) {
    encoder.refuse(
      `would not be read as the variant ${quote(variant.kind)}, as it says ${quote(written ?? "")}`,
    );
  }
}

function writeVariant(
  encoder: Encoder,
  variant: Variant,
  payload: unknown,
  draft: NodeDraft,
  valueNamesNode: boolean,
): void {
  if (!variant.spreads) encoder.path.push("value");
  writeNode(encoder, variant.plan, payload, draft, valueNamesNode);
  if (!variant.spreads) encoder.path.pop();
}
