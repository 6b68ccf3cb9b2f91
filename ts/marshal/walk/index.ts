import { untyped, type Plan } from "../plan/plan.js";
import { prepared } from "../plan/settings.js";
import { labelValue, type Variant, type Variants } from "../plan/variants.js";
import { listForm, mapForm, tupleForms, withOthersNamed } from "./collections.js";
import {
  afterArgument,
  ANY_COUNT,
  ANYTHING,
  blockOf,
  EMPTY,
  ONE,
  type Block,
  type Form,
  type Nodes,
  type Wanted,
} from "./form.js";
import { structForms } from "./structs.js";

const NULL: Form = { ...EMPTY, args: [{ value: { among: [null] }, min: 1, max: 1 }] };

/** The nodes that a document of a type may have. Of several shapes, it may have those of each. */
export function documentOf(plan: Plan): Block {
  if (!plan.fillsDocument) {
    return blockOf(itemNodes(plan, true), { min: plan.optional ? 0 : 1, max: 1 });
  }
  if (plan.kind !== "choice") return bodyForms(plan, true)[0]!.block;
  const nodes = plan.items.flatMap((item) => documentOf(item).nodes);
  const uncounted = nodes.map((one) => ({ ...one, ...ANY_COUNT, unique: undefined }));
  return blockOf(withOthersNamed(uncounted), ANY_COUNT);
}

/** The ways to write a node whose name is a field's or a key. */
export function formsOf(plan: Plan): readonly Form[] {
  let forms = known.get(plan);
  if (forms) return forms;
  // A union that its own arguments lead back to has no end of forms, and so takes any from there on.
  known.set(plan, [ANYTHING]);
  try {
    forms = ownForms(plan);
  } finally {
    known.delete(plan);
  }
  if (plan.nullable && (!plan.isScalar || plan.codec?.unmarshalKDL)) forms = [...forms, NULL];
  known.set(plan, forms);
  return forms;
}

const known = /* @__PURE__ */ new WeakMap<Plan, readonly Form[]>();

function ownForms(plan: Plan): readonly Form[] {
  const { kind } = plan;
  if (kind === "any" || kind === "node" || kind === "span" || plan.codec?.unmarshalKDL)
    return [ANYTHING];
  if (plan.isScalar) {
    const single = afterArgument({ plan }, [EMPTY]);
    const bytes = plan.byteList && listForm(plan.byteList, false);
    return bytes ? [...single, { ...bytes, args: [{ ...bytes.args[0]!, min: 1 }] }] : single;
  }
  if (kind === "flag") {
    const value = { plan: untyped(plan.settings).boolean };
    return [plan.takesBoolean ? { ...EMPTY, args: [{ value, min: 0, max: 1 }] } : EMPTY];
  }
  if (kind === "choice") return plan.items.flatMap(formsOf);
  if (kind === "custom") return [ANYTHING];
  return kind === "union" ? unionForms(plan, false) : bodyForms(plan, false);
}

/** A document has just one form. */
function bodyForms(plan: Plan, isRoot: boolean): readonly Form[] {
  if (plan.kind === "struct") return structForms(plan, isRoot);
  if (plan.kind === "list") return [listForm(plan, isRoot)];
  if (plan.kind === "tuple") return tupleForms(plan, isRoot);
  return [plan.kind === "map" ? mapForm(plan, isRoot) : ANYTHING];
}

function unionForms(plan: Plan, valueNamesNode: boolean): Form[] {
  const { variants } = plan;
  if (variants.by === "name") {
    const block = prepared(plan.settings, variants, () => blockOf(variantNodes(variants), ONE));
    return [{ ...EMPTY, block }];
  }
  return [...variants.byKind.values()].flatMap((variant) => {
    const label = labelOf(variants, variant);
    const forms = valueNamesNode ? freeForms(variant.plan) : formsOf(variant.plan);
    const { doc } = variant.plan.spec;
    if (variants.by === "arg") return afterArgument(label, forms, doc);
    const annotation = { ...label, required: variant !== variants.other };
    const prop = { names: [variants.prop!], value: label, doc, required: true, orChild: false };
    return forms.map((form) =>
      variants.by === "type" ? { ...form, annotation } : { ...form, props: [prop, ...form.props] },
    );
  });
}

/** What chooses a variant. */
export function labelOf({ by, byLabel }: Variants, { labels }: Variant): Wanted {
  if (labels.length === 0) return { except: [...byLabel.keys()] };
  return { among: by === "type" ? labels : [...new Set([...labels.map(labelValue), ...labels])] };
}

/** The ways to write a node whose name is the value's to choose. */
function freeForms(plan: Plan): readonly Form[] {
  if (plan.choosesByName) return [ANYTHING];
  if (plan.kind !== "union" || !plan.mayNameItself) return formsOf(plan);
  return [...unionForms(plan, true), ...(plan.nullable ? [NULL] : [])];
}

/** The nodes that are items of a type, in any number. `open` lets any name through. */
export function itemNodes(plan: Plan, open: boolean): Nodes[] {
  if (plan.choosesByName) {
    const nodes = variantNodes(plan.variants);
    return plan.nullable
      ? nodes.map((one) => ({ ...one, forms: () => [...one.forms(), NULL] }))
      : nodes;
  }
  const names = plan.names.length > 0 ? plan.names : open || plan.mayNameItself ? undefined : ["-"];
  return [{ names, ...ANY_COUNT, doc: plan.spec.doc, forms: () => freeForms(plan) }];
}

function variantNodes({ byKind, other }: Variants): Nodes[] {
  return [...byKind.values()].map((variant) => {
    const { labels, plan } = variant;
    const forms = (): readonly Form[] => (variant === other ? freeForms(plan) : formsOf(plan));
    return {
      names: variant === other ? undefined : labels,
      ...ANY_COUNT,
      doc: plan.spec.doc,
      forms,
    };
  });
}
