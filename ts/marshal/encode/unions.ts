import { MAX_DEPTH } from "../../syntax/limits.js";
import type { Plan } from "../plan/plan.js";
import { labelValue, variantFor } from "../plan/variants.js";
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
  const writeVariant = (draft: NodeDraft, namesNode: boolean): void => {
    if (!variant.spreads) encoder.path.push("value");
    writeNode(encoder, variant.plan, payload, draft, namesNode);
    if (!variant.spreads) encoder.path.pop();
  };
  if (by === "arg" || by === "prop") {
    if (outer.args.length >= MAX_DEPTH) {
      encoder.refuse(`more than ${MAX_DEPTH} arguments in a row would choose a variant`);
    }
    const written = variant.labels.length > 0 ? labelValue(label!) : label!;
    (by === "arg" ? outer.args : outer.props).push(draftEntry(encoder, prop, written));
    return writeVariant(outer, false);
  }
  const draft = plan.choosesByName && !valueNamesNode ? outer.addChild("-") : outer;
  if (!plan.choosesByName) draft.type = label;
  else if (label !== undefined) draft.name = label;
  const isOther = variant.labels.length === 0;
  writeVariant(draft, plan.choosesByName ? isOther : valueNamesNode);
  // A field that captures the name or the annotation may have changed it.
  const written = plan.choosesByName ? draft.name : draft.type;
  if (written === label || variantFor(plan.variants, written) === variant) return;
  const found = quote(written ?? "");
  encoder.refuse(`would not be read as the variant ${quote(variant.kind)}, as it says ${found}`);
}
