import type { Budget } from "../limits.js";
import type { ChildrenRule, Described, Named, NodeRule } from "../model.js";

/** A rule with what it refers to. The target wins a clash, but for a description. */
export function overlaid<T extends Described & Named>(own: T, target: T | undefined): T {
  if (!target) return own;
  const rule = {
    ...own,
    ...target,
    description: own.description ?? target.description,
    id: own.id,
  };
  // A name clashes with `other-names` too.
  if (target.otherNames) delete rule.name;
  if (rule.name === undefined) delete rule.aliases;
  else delete rule.otherNames;
  return rule;
}

/** As {@link overlaid}, for nodes. Their children are joined later, as they may lead back here. */
export function overlaidNode(own: NodeRule, target: NodeRule, budget: Budget): NodeRule {
  return {
    ...overlaid(own, target),
    values: target.values.length > 0 ? target.values : own.values,
    props: joined(unshadowed(own.props, target.props, budget), target.props, budget),
  };
}

/** As {@link overlaid}, for blocks. */
export function overlaidBlock(
  own: ChildrenRule,
  target: ChildrenRule | undefined,
  budget: Budget,
): ChildrenRule {
  if (!target) return own;
  const nodes = unshadowed(own.nodes, target.nodes, budget);
  const merged = mergedBlocks([{ ...own, nodes }, target], budget);
  return { ...merged, description: own.description ?? target.description, id: own.id };
}

/** One block with the rules of several. It admits whatever any of them admits. */
export function mergedBlocks(blocks: readonly ChildrenRule[], budget: Budget): ChildrenRule {
  return blocks.reduce((one, other) => ({
    description: one.description ?? other.description,
    nodes: joined(one.nodes, other.nodes, budget),
    groups: joined(one.groups, other.groups, budget),
    tags: joined(one.tags, other.tags, budget),
    nodeNames: either("nodeNames", one, other, budget),
    tagNames: either("tagNames", one, other, budget),
    otherNodesAllowed: one.otherNodesAllowed || (other.otherNodesAllowed ?? one.otherNodesAllowed),
    otherTagsAllowed: one.otherTagsAllowed || (other.otherTagsAllowed ?? one.otherTagsAllowed),
  }));
}

function either(
  key: "nodeNames" | "tagNames",
  one: ChildrenRule,
  other: ChildrenRule,
  budget: Budget,
): ChildrenRule["nodeNames"] {
  const [first, second] = [one[key], other[key]];
  const flag = key === "nodeNames" ? "otherNodesAllowed" : "otherTagsAllowed";
  if ([one, other].some((block) => block[flag] && !block[key])) return undefined;
  if (!first || !second) return first ?? second;
  // Kept flat, so that a long row of blocks makes no deep tree.
  const [left, right] = [first, second].map((names) =>
    names.alternatives && Object.keys(names).length === 1 ? names.alternatives : [names],
  );
  return { alternatives: joined(left, right, budget) };
}

function joined<T>(one: readonly T[] = [], other: readonly T[] = [], budget: Budget): readonly T[] {
  if (one.length === 0 || other.length === 0) return one.length === 0 ? other : one;
  budget.spend(one.length + other.length);
  return [...new Set(one.concat(other))];
}

function unshadowed<T extends Named>(
  own: readonly T[],
  target: readonly T[],
  budget: Budget,
): readonly T[] {
  if (own.length === 0) return own;
  budget.spend(target.length);
  const taken = new Set(target.filter(({ otherNames }) => !otherNames).map(({ name }) => name));
  return own.filter(({ name, otherNames }) => otherNames || !taken.has(name));
}
