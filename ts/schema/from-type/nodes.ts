// The forms of a node of any type. Structs and collections have files of their own.
import { ROOT_ANNOTATION } from "../../data/untyped.js";
import { planOfAllowed, plansOfShapes } from "../../marshal/json.js";
import { untyped, type Plan } from "../../marshal/plan/plan.js";
import { prepared } from "../../marshal/plan/settings.js";
import type { Variants } from "../../marshal/plan/variants.js";
import type { NodeRule } from "../model.js";
import {
  isOneValue,
  listForm,
  mapForm,
  memberNodes,
  pooled,
  tupleContents,
  tupleForms,
} from "./collections.js";
import {
  aboutType,
  afterArgument,
  ANY_COUNT,
  ANY_NODES,
  ANYTHING,
  argumentRule,
  EMPTY,
  lazyBlock,
  limitedTo,
  named,
  namesOf,
  nodeSet,
  ONE,
  type BlockRules,
  type NodeSet,
} from "./rules.js";
import { structForms, topLevelOfStruct } from "./structs.js";
import { labelConstraints, tagConstraints } from "./values.js";

const NULL: NodeRule = { values: [{ choices: [{ value: null }], min: 1, max: 1 }], props: [] };

/** The node `(root)-`, which holds a JSON value that top-level nodes cannot express. */
const ROOT_WRAPPER: NodeSet = /* @__PURE__ */ nodeSet([ANYTHING], ["-"], {
  tag: { choices: [{ value: ROOT_ANNOTATION }], required: true },
});

const cache = /* @__PURE__ */ new WeakMap<Plan, readonly NodeRule[]>();

/** The top-level nodes of a document of a type. A union of shapes may have those of each. */
export function topLevelOf(plan: Plan): BlockRules {
  if (!plan.fillsDocument) {
    return limitedTo({ min: plan.optional ? 0 : 1, max: 1 }, itemNodes(plan, true));
  }
  switch (plan.kind) {
    case "struct":
      return topLevelOfStruct(plan);
    case "list":
      return {
        sets: plan.json
          ? pooled([...itemNodes(plan.item!, true), ROOT_WRAPPER])
          : itemNodes(plan.item!, true),
      };
    case "tuple":
      return tupleContents(plan, 0, true);
    case "map":
      return { sets: [memberNodes(plan)] };
    default: {
      const shapes = plan.kind === "choice" ? plan.items : plansOfShapes(plan);
      if (!shapes) return { sets: [ANY_NODES] };
      const sets = shapes.flatMap((shape) => (shape.fillsDocument ? topLevelOf(shape).sets : []));
      if (plan.kind === "any") sets.push(ROOT_WRAPPER);
      const uncounted = { ...ANY_COUNT, unique: undefined };
      return { sets: pooled(sets.map((set) => nodeSet(set, namesOf(set[0]), uncounted))) };
    }
  }
}

/** The ways to write a node that is named by its field or its key. */
export function formsOf(plan: Plan): readonly NodeRule[] {
  let forms = cache.get(plan);
  if (forms) return forms;
  // A union chosen by an argument may be its own variant, and so have endless forms. Stop there.
  cache.set(plan, [ANYTHING]);
  try {
    forms = nonNullForms(plan);
  } finally {
    cache.delete(plan);
  }
  if (plan.nullable && (!plan.isScalar || plan.codec?.unmarshalKDL)) forms = [...forms, NULL];
  cache.set(plan, forms);
  return forms;
}

/** The forms of a member's node, and whether it may repeat, as the items of a JSON list may. */
export function memberForms(plan: Plan): { forms: readonly NodeRule[]; repeats: boolean } {
  const list = planOfAllowed(plan, "array");
  const items = list?.item && !isOneValue(list.item) ? formsOf(list.item) : [];
  return { forms: [...new Set([...formsOf(plan), ...items])], repeats: list !== undefined };
}

function nonNullForms(plan: Plan): readonly NodeRule[] {
  if (plan.kind === "any") {
    const forms = plansOfShapes(plan)?.flatMap(formsOf);
    if (!forms) return [ANYTHING];
    const isNullOnlyValue = plan.json!.shapesAt().takes(null) && !planOfAllowed(plan, "value");
    return isNullOnlyValue ? [...forms, NULL] : forms;
  }
  if (plan.codec?.unmarshalKDL) return [ANYTHING];
  if (plan.isScalar) {
    const single = { ...EMPTY, values: [argumentRule(plan, ONE)] };
    if (!plan.byteList) return [single];
    const bytes = listForm(plan.byteList);
    return [single, { ...bytes, values: [{ ...bytes.values[0]!, min: 1 }] }];
  }
  switch (plan.kind) {
    case "flag": {
      const boolean = argumentRule(untyped(plan.settings).boolean, { min: 0, max: 1 });
      return [plan.takesBoolean ? { ...EMPTY, values: [boolean] } : EMPTY];
    }
    case "choice":
      return plan.items.flatMap(formsOf);
    case "union":
      return unionForms(plan, formsOf);
    case "struct":
      return structForms(plan);
    case "list":
      return [listForm(plan)];
    case "tuple":
      return tupleForms(plan);
    case "map":
      return [mapForm(plan)];
    default:
      return [ANYTHING];
  }
}

function unionForms({ variants, settings }: Plan, formsOfVariant: typeof formsOf): NodeRule[] {
  if (variants.by === "name") {
    const makeBlock = () => lazyBlock(() => limitedTo(ONE, variantNodes(variants)));
    return [{ ...EMPTY, children: prepared(settings, variants, makeBlock) }];
  }
  return [...variants.byKind.values()].flatMap((variant) => {
    const forms = formsOfVariant(variant.plan);
    const { doc, deprecated } = variant.plan.spec;
    if (variants.by === "type") {
      const tag = tagConstraints(variants, variant);
      return forms.map((form) => ({ ...form, tag, deprecated: deprecated ?? form.deprecated }));
    }
    const label = { ...labelConstraints(variants, variant), description: doc };
    if (variants.by === "arg") return afterArgument(label, forms);
    const prop = { ...label, ...named([variants.prop!]), required: true };
    return forms.map((form) => ({ ...form, props: [prop, ...form.props] }));
  });
}

/** The ways to write a node that is named by its own value. */
function selfNamedForms(plan: Plan): readonly NodeRule[] {
  if (plan.choosesByName) return [ANYTHING];
  if (plan.kind !== "union" || !plan.mayNameItself) return formsOf(plan);
  return [...unionForms(plan, selfNamedForms), ...(plan.nullable ? [NULL] : [])];
}

/** The nodes that are items of a type, in any number. With `anyName`, they need not be named `-`. */
export function itemNodes(plan: Plan, anyName: boolean): NodeSet[] {
  if (plan.choosesByName) return variantNodes(plan.variants, plan.nullable ? [NULL] : []);
  const unnamed = anyName || plan.mayNameItself ? undefined : ["-"];
  const names = plan.names.length > 0 ? plan.names : unnamed;
  return [nodeSet(selfNamedForms(plan), names, { ...ANY_COUNT, ...aboutType(plan) })];
}

function variantNodes({ byKind, other }: Variants, moreForms: NodeRule[] = []): NodeSet[] {
  return Array.from(byKind.values(), (variant) => {
    const { labels, plan } = variant;
    const forms = variant === other ? selfNamedForms(plan) : formsOf(plan);
    const names = variant === other ? undefined : labels;
    return nodeSet([...forms, ...moreForms], names, { ...ANY_COUNT, ...aboutType(plan) });
  });
}
