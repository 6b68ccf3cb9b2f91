// Tries each candidate on the validator, so that completion has no rules of its own.
import type { TreeNode } from "../../data/located.js";
import { Budget, OverBudget } from "../../schema/limits.js";
import { childRulesOf, type DistanceMeter, distanceMeter, rulesAt } from "../../schema/lookup.js";
import { type CheckContext, type NodeRule, rulesOf } from "../../schema/model.js";
import { nodeTable } from "../../schema/validate/names.js";
import { withAncestors } from "../outline/find.js";
import type { OutlineNode } from "../outline/model.js";
import { childless, pathTo, treeNodes } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { SchemaRequest } from "./site.js";
import { Variants } from "./variant.js";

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
  const variants = new Variants(site);
  const ownRules = role === "node" ? [] : rulesAt(schema, pathTo(tree, site.node, site.entry));
  const trials = parentRules.map((rule) => new BlockTrial(site, rule, measure, variants));

  const fitting = filterWithinBudget(candidates, (candidate) => {
    // A parent's rule that merely admits unknown nodes says nothing of a node with a rule.
    const rules = candidate.kind === "node" ? [candidate.rule] : ownRules;
    const owners = trials.filter(({ childRules }) => rules.some((one) => childRules.has(one)));
    const judges = owners.length > 0 || role !== "node" ? owners : trials;
    return judges.length === 0 || judges.some((trial) => trial.accepts(candidate));
  });
  const { check } = rulesOf(schema);
  if (!check || fitting.length === 0) return fitting;
  const refusalsWith = refusalCounter(site, check);
  const before = Math.min(...variants.baselines().map(refusalsWith));
  return filterWithinBudget(fitting, (candidate) => {
    budget.spend(CHECK_STEPS * tree.text.length);
    return refusalsWith(variants.with(candidate)) <= before;
  });
}

/** Keeps the partial candidates, which cannot be valid yet, and all that come after the budget is spent. */
function filterWithinBudget(
  candidates: readonly Candidate[],
  accepts: (candidate: Candidate) => boolean,
): Candidate[] {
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

/** Counts what a schema's check of the whole document refuses, given the node at the site. */
function refusalCounter(
  site: SchemaRequest,
  check: (context: CheckContext) => void,
): (node: TreeNode | undefined) => number {
  const { tree, block } = site;
  const levels = [undefined, ...withAncestors(block?.owner)].map((owner, depth, path) => {
    const inner = path[depth + 1];
    const nodes = (inner ? inner.container : block)?.nodes ?? tree.nodes;
    const { start } = inner ?? site.node ?? site;
    const siblings = treeNodes(tree, nodes, {
      isIncomplete: () => false,
      leftOut: inner ?? site.node,
    });
    const index = siblings.filter(({ nameSpan }) => nameSpan.start < start).length;
    return { owner: owner && childless(tree, owner), siblings, index };
  });
  return (variant) => {
    let node = variant && { ...variant, incomplete: false };
    let roots: TreeNode[] = [];
    for (const { owner, siblings, index } of levels.toReversed()) {
      roots = node ? siblings.toSpliced(index, 0, node) : siblings;
      node = owner && { ...owner, children: roots, incomplete: false };
    }
    let count = 0;
    check({
      roots,
      refuse: (_at, _message, details) => (count += Number(details?.code !== "kdl::missing-field")),
      warn() {},
      tolerate() {},
      notationOf: () => undefined,
    });
    return count;
  };
}

/** Puts a candidate into the site's block, and measures that against one rule for its parent. */
class BlockTrial {
  readonly childRules: ReadonlySet<NodeRule | undefined>;
  private readonly parent: TreeNode;
  /** Enough siblings of each name to reach any bound in the block. A block may have thousands. */
  private readonly sample = new Set<OutlineNode>();
  /** The siblings that a node could clash with, by {@link identityOf}. */
  private readonly byIdentity = new Map<string, OutlineNode[]>();
  private readonly identityOf: (node: TreeNode) => string;
  private readonly baselines = new Map<unknown, { siblings: TreeNode[]; distance: number }>();

  constructor(
    private readonly site: SchemaRequest,
    private readonly rule: NodeRule,
    private readonly measure: DistanceMeter,
    private readonly variants: Variants,
  ) {
    const { tree, block } = site;
    const rules = childRulesOf(rule);
    this.childRules = new Set(rules);
    this.parent = block
      ? childless(tree, block.owner)
      : { name: "", nameSpan: site, entries: [], children: [], incomplete: true };
    const { named, others } = nodeTable(rules);
    // Only a rule without a name can take two names as one, such as `Shift+Mod+t` and `Mod+Shift+T`.
    const identity = others.find((other) => other.rules[0]!.identity)?.rules[0]!.identity;
    this.identityOf = (one) => (identity && !named.has(one.name) ? identity(one) : one.name);
    const highestBound = [...rules, ...(rule.children?.groups ?? [])].reduce(
      (most, { max = Infinity }) => (max < Infinity ? Math.max(most, max) : most),
      1,
    );
    const counts = new Map<unknown, number>();
    for (const sibling of block?.nodes ?? tree.nodes) {
      if (sibling === site.node || sibling.slashdashed) continue;
      const counted = named.get(sibling.name);
      counts.set(counted, (counts.get(counted) ?? 0) + 1);
      if (counts.get(counted)! <= highestBound) this.sample.add(sibling);
      else if (counted && site.role === "node") continue;
      const key = identity ? this.identityOf(childless(tree, sibling)) : sibling.name;
      if (!this.byIdentity.get(key)?.push(sibling)) this.byIdentity.set(key, [sibling]);
    }
  }

  accepts(candidate: Candidate): boolean {
    const node = this.variants.with(candidate);
    const { siblings, distance } = this.baselineFor(this.identityOf(node));
    const allowance = candidate.deprecated === undefined ? 0 : DEPRECATION;
    return this.distanceWith(siblings, node) <= distance + allowance;
  }

  /** The siblings that matter to a node of this identity, and their distance with no candidate. */
  private baselineFor(identity: string): { siblings: TreeNode[]; distance: number } {
    const { site, byIdentity, variants } = this;
    const key = byIdentity.has(identity) ? identity : undefined;
    let baseline = this.baselines.get(key);
    if (baseline) return baseline;
    const chosen = new Set([...this.sample, ...(byIdentity.get(identity) ?? [])]);
    const siblings = Array.from(chosen, (sibling) => childless(site.tree, sibling));
    const distance = Math.min(
      ...variants.baselines().map((one) => this.distanceWith(siblings, one)),
    );
    this.baselines.set(key, (baseline = { siblings, distance }));
    return baseline;
  }

  private distanceWith(siblings: readonly TreeNode[], node: TreeNode | undefined): number {
    // Of repeated nodes the later one is at fault. A new node comes last, and one being edited first.
    const index = this.site.role === "node" ? siblings.length : 0;
    const children = node ? siblings.toSpliced(index, 0, node) : siblings;
    return this.measure({ ...this.parent, children }, this.rule);
  }
}
