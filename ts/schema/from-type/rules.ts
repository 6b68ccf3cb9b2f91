// Builders of the rules that describe a type. A rule never refuses what the type accepts: where it
// cannot be exact, it accepts more.
import type { Plan } from "../../marshal/plan/plan.js";
import type {
  ChildrenRule,
  Described,
  GroupRule,
  Named,
  NodeRule,
  PropRule,
  ValueRule,
} from "../model.js";
import { defaultOf, valueConstraints } from "./values.js";

/** The rules for the nodes of one field or variant: one for each form, or way to write the node. */
export type NodeSet = readonly NodeRule[];

/** The nodes of a block, while they can still be renamed or joined with others. */
export interface BlockRules {
  sets: readonly NodeSet[];
  groups?: readonly GroupRule[] | undefined;
}

/** How often something occurs. */
interface Count {
  min: number;
  max: number;
}

/** Any number, none included. */
export const ANY_COUNT: Count = { min: 0, max: Infinity };

/** Exactly one. */
export const ONE: Count = { min: 1, max: 1 };

/** A node with nothing in it. */
export const EMPTY: NodeRule = { values: [], props: [] };

/** A node with anything in it. */
export const ANYTHING: NodeRule = {
  values: [ANY_COUNT],
  props: [],
  otherPropsAllowed: true,
  children: { nodes: [], otherNodesAllowed: true },
};

/** Any nodes. A block that has this very set says `other-nodes-allowed` instead. */
export const ANY_NODES: NodeSet = /* @__PURE__ */ nodeSet([ANYTHING], undefined, ANY_COUNT);

/** Gives forms their names. Without `names`, they are for the names that no other rule has. */
export function nodeSet(
  forms: readonly NodeRule[],
  names: readonly string[] | undefined,
  more: Partial<NodeRule> = {},
): NodeSet {
  return forms.map((form) => ({
    ...form,
    ...(names ? named(names) : { otherNames: form.otherNames ?? {} }),
    ...more,
  }));
}

/** A name and its aliases, as a rule holds them. */
export function named([name, ...aliases]: readonly string[]): Named {
  return { name, aliases, otherNames: undefined };
}

/** The name and aliases of a rule, or nothing if it is for all other names. */
export function namesOf({ name, aliases = [] }: Named = {}): string[] | undefined {
  return name === undefined ? undefined : [name, ...aliases];
}

/** The rule for a run of arguments of a type, or of any type. `field` is the type of the field that they are. */
export function argumentRule(plan: Plan | undefined, count: Count, field?: Plan): ValueRule {
  const description = field?.spec.doc;
  const deprecated = field?.spec.deprecated ?? (count === ONE ? undefined : plan?.spec.deprecated);
  return { ...valueConstraints(plan), ...count, description, deprecated, default: defaultOf(plan) };
}

/** What tools show of a node or property of a type. */
export function aboutType({ spec }: Plan): Described & Named {
  const { doc: description, deprecated, tag } = spec;
  const about = { description, deprecatedAliases: tag.deprecatedAliases };
  // Otherwise a form keeps its own, which is that of the variant that its annotation chooses.
  return deprecated === undefined ? about : { ...about, deprecated };
}

/** The rule for a property of a type. */
export function propRule(plan: Plan, more: PropRule): PropRule {
  return { ...valueConstraints(plan), ...aboutType(plan), default: defaultOf(plan), ...more };
}

/** The same forms, after one more argument. */
export function afterArgument(first: ValueRule, forms: readonly NodeRule[]): NodeRule[] {
  return forms.map((form) => ({ ...form, values: [{ ...first, ...ONE }, ...form.values] }));
}

/** Nodes whose number is limited only in total. */
export function limitedTo(count: Count, sets: readonly NodeSet[]): BlockRules {
  const names = sets.map(([first]) => namesOf(first));
  if (sets.length === 1 && names[0]) return { sets: [nodeSet(sets[0]!, names[0], count)] };
  if (count.min === 0 && count.max === Infinity) return { sets };
  const all = [...new Set(names.flatMap((some) => some ?? []))];
  return { sets, groups: [{ names: all, otherNames: names.includes(undefined), ...count }] };
}

/** The rule for a block. It is filled in on first use, since a type may contain itself. */
export function lazyBlock(makeContents: () => BlockRules): ChildrenRule {
  let contents: BlockRules | undefined;
  let nodes: readonly NodeRule[] | undefined;
  const get = (): BlockRules => (contents ??= makeContents());
  return {
    get nodes() {
      return (nodes ??= get().sets.flatMap((set) => (set === ANY_NODES ? [] : set)));
    },
    get otherNodesAllowed() {
      return get().sets.includes(ANY_NODES) || undefined;
    },
    get groups() {
      return get().groups?.length ? get().groups : undefined;
    },
  };
}
