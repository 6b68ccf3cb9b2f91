// The forms of a JSON value, which may have several shapes, and whose lists may be repeated nodes.
import { ROOT_ANNOTATION } from "../../data/untyped.js";
import { planOfAllowed, plansOfShapes } from "../../marshal/json.js";
import type { Plan } from "../../marshal/plan/plan.js";
import type { NodeRule } from "../model.js";
import { isOneValue, pooled } from "./collections.js";
import { formsOf, topLevelOf } from "./nodes.js";
import {
  ANY_COUNT,
  ANY_NODES,
  ANYTHING,
  namesOf,
  nodeSet,
  type Contents,
  type NodeSet,
} from "./rules.js";

/** The forms of a node that is untyped, or JSON of several shapes. */
export function formsOfShapes(plan: Plan): readonly NodeRule[] {
  const forms = plansOfShapes(plan)?.flatMap(formsOf);
  if (!forms) return [ANYTHING];
  const onlyNull = plan.json!.shapesAt().takes(null) && !planOfAllowed(plan, "value");
  return onlyNull
    ? [...forms, { values: [{ choices: [{ value: null }], min: 1, max: 1 }], props: [] }]
    : forms;
}

/** The top-level nodes of such a document. One that is a single value has the node `(root)-`. */
export function topLevelOfShapes(plan: Plan): Contents {
  const plans = plansOfShapes(plan)?.filter(({ fillsDocument }) => fillsDocument);
  if (!plans) return { sets: [ANY_NODES] };
  const sets = [...plans.flatMap((one) => topLevelOf(one).sets), rootWrapper()];
  return {
    sets: pooled(
      sets.map((set) => nodeSet(set, namesOf(set[0]), { ...ANY_COUNT, unique: undefined })),
    ),
  };
}

/** The node `(root)-`, which holds a value that top-level nodes cannot express. */
export function rootWrapper(): NodeSet {
  return nodeSet([ANYTHING], ["-"], {
    tag: { choices: [{ value: ROOT_ANNOTATION }], required: true },
  });
}

/** The forms of a member's node, and whether it may repeat, as the items of a JSON list may. */
export function memberForms(plan: Plan): { forms: readonly NodeRule[]; repeats: boolean } {
  const list = planOfAllowed(plan, "array");
  const forms = formsOf(plan);
  const items = list?.item && !isOneValue(list.item) ? formsOf(list.item) : [];
  return { forms: [...new Set([...forms, ...items])], repeats: list !== undefined };
}
