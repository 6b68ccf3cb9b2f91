// Tries each candidate on the validator, so that completion has no rules of its own.
import type { TreeNode } from "../../data/located.js";
import { cached } from "../../schema/cache.js";
import { Budget, OverBudget } from "../../schema/limits.js";
import { childRulesOf, type DistanceMeter, distanceMeter, rulesAt } from "../../schema/lookup.js";
import { type NodeRule, rulesOf } from "../../schema/model.js";
import { nodeTable } from "../../schema/validate/names.js";
import { withAncestors } from "../outline/find.js";
import type { OutlineNode } from "../outline/model.js";
import { childless, pathTo, treeNodes } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { SchemaRequest } from "./site.js";
import { type SiteVariants, variantsAt } from "./variant.js";

/** Says whether a candidate adds no problem. It throws once the budget is spent. */
type CandidateTest = (candidate: Candidate) => boolean;

/** The distance that a deprecated candidate may add: that of a few warnings. */
const DEPRECATION = 1e-11;

/** The steps, for each character of the text, that one check of the whole document counts for. */
const CHECK_STEPS = 4;

/** The candidates that add no problem to the text, apart from the parts that they still lack. */
export function acceptable(
  site: SchemaRequest,
  parentRules: readonly NodeRule[],
  candidates: readonly Candidate[],
): Candidate[] {
  const { tree, schema, role } = site;
  // Few rules look at the rest of the document, so it is adapted only on demand.
  let top: TreeNode[] | undefined;
  const roots = { [Symbol.iterator]: () => (top ??= treeNodes(tree, tree.nodes)).values() };
  const budget = Budget.forText(tree.text.length);
  const measure = distanceMeter(schema, roots, budget, true);
  const variants = variantsAt(site);
  const ownRules = role === "node" ? [] : rulesAt(schema, pathTo(tree, site.node, site.entry));
  const trials = parentRules.map((rule) => ({
    childRules: new Set<NodeRule | undefined>(childRulesOf(rule)),
    accepts: blockTrial(site, rule, measure, variants),
  }));
  const fitting = filterWithinBudget(candidates, (candidate) => {
    // A parent's rule that merely admits unknown nodes says nothing of a node with a rule.
    const rules = candidate.kind === "node" ? [candidate.rule] : ownRules;
    const owners = trials.filter(({ childRules }) => rules.some((one) => childRules.has(one)));
    const judges = owners.length > 0 || role !== "node" ? owners : trials;
    return judges.length === 0 || judges.some(({ accepts }) => accepts(candidate));
  });
  if (!rulesOf(schema).check || fitting.length === 0) return fitting;
  return filterWithinBudget(fitting, documentTrial(site, budget, variants));
}

/** Keeps the partial candidates, which cannot be valid yet, and all that come after the budget is spent. */
function filterWithinBudget(candidates: readonly Candidate[], accepts: CandidateTest): Candidate[] {
  let isSpent = false;
  return candidates.filter((candidate) => {
    try {
      return isSpent || candidate.partial || accepts(candidate);
    } catch (error) {
      if (error instanceof OverBudget) return (isSpent = true);
      throw error;
    }
  });
}

/** Puts a candidate into the site's block, and measures that against one rule for its parent. */
function blockTrial(
  site: SchemaRequest,
  rule: NodeRule,
  measure: DistanceMeter,
  variants: SiteVariants,
): CandidateTest {
  const { tree, block, role } = site;
  const rules = childRulesOf(rule);
  const { named, others } = nodeTable(rules);
  // Only a rule without a name can take two names as one, such as `Shift+Mod+t` and `Mod+Shift+T`.
  const identity = others.find((other) => other.rules[0]!.identity)?.rules[0]!.identity;
  const identityOf = (one: TreeNode): string =>
    identity && !named.has(one.name) ? identity(one) : one.name;
  const highestBound = [...rules, ...(rule.children?.groups ?? [])].reduce(
    (most, { max = Infinity }) => (max < Infinity ? Math.max(most, max) : most),
    1,
  );
  // A block may have thousands of nodes. A trial needs only enough of each name to reach any bound,
  // and those that have the candidate's identity.
  const sample: OutlineNode[] = [];
  const byIdentity = new Map<string, OutlineNode[]>();
  const counts = new Map<unknown, number>();
  for (const sibling of block?.nodes ?? tree.nodes) {
    if (sibling === site.node || sibling.slashdashed) continue;
    const counted = named.get(sibling.name);
    counts.set(counted, (counts.get(counted) ?? 0) + 1);
    if (counts.get(counted)! <= highestBound) sample.push(sibling);
    else if (!counted || role !== "node") {
      const key = identity ? identityOf(childless(tree, sibling)) : sibling.name;
      if (!byIdentity.get(key)?.push(sibling)) byIdentity.set(key, [sibling]);
    }
  }
  const parent = block
    ? childless(tree, block.owner)
    : { name: "", nameSpan: site, entries: [], incomplete: true };
  const trialBeside = cached((rivals: readonly OutlineNode[]) => {
    const siblings = [...sample, ...rivals].map((sibling) => childless(tree, sibling));
    // Of repeated nodes the later one is at fault. A new node comes last, and one being edited first.
    const index = role === "node" ? siblings.length : 0;
    const distanceWith = (node: TreeNode | undefined): number =>
      measure({ ...parent, children: node ? siblings.toSpliced(index, 0, node) : siblings }, rule);
    const before = Math.min(...variants.baselines.map(distanceWith));
    return (node: TreeNode, allowance: number) => distanceWith(node) <= before + allowance;
  });
  const noRivals: OutlineNode[] = [];
  return (candidate) => {
    const node = variants.with(candidate);
    const fits = trialBeside(byIdentity.get(identityOf(node)) ?? noRivals);
    return fits(node, candidate.deprecated === undefined ? 0 : DEPRECATION);
  };
}

/** Puts a candidate into the whole document, and counts what the schema's `check` refuses. */
function documentTrial(site: SchemaRequest, budget: Budget, variants: SiteVariants): CandidateTest {
  const { tree, block, schema } = site;
  const levels = [undefined, ...withAncestors(block?.owner)].map((owner, depth, path) => {
    const inner = path[depth + 1];
    const nodes = (inner ? inner.container : block)?.nodes ?? tree.nodes;
    const leftOut = inner ?? site.node;
    const siblings = treeNodes(tree, nodes, { isIncomplete: () => false, leftOut });
    const index = siblings.filter(
      ({ nameSpan }) => nameSpan.start < (leftOut ?? site).start,
    ).length;
    return { owner: owner && childless(tree, owner), siblings, index };
  });
  const refusalsWith = (variant: TreeNode | undefined): number => {
    let node = variant && { ...variant, incomplete: false };
    let roots: TreeNode[] = [];
    for (const { owner, siblings, index } of levels.toReversed()) {
      roots = node ? siblings.toSpliced(index, 0, node) : siblings;
      node = owner && { ...owner, children: roots, incomplete: false };
    }
    let count = 0;
    rulesOf(schema).check!({
      roots,
      refuse: (_at, _message, details) => (count += Number(details?.code !== "kdl::missing-field")),
      warn() {},
      tolerate() {},
      notationOf: () => undefined,
    });
    return count;
  };
  const before = Math.min(...variants.baselines.map(refusalsWith));
  return (candidate) => {
    budget.spend(CHECK_STEPS * tree.text.length);
    return refusalsWith(variants.with(candidate)) <= before;
  };
}
