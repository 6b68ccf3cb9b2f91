// Tries each candidate on the validator, so that completion has no rules of its own.
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { Budget, OverBudget } from "../../schema/limits.js";
import { childRulesOf, type DistanceMeter, distanceMeter, rulesAt } from "../../schema/lookup.js";
import type { NodeRule } from "../../schema/model.js";
import { nodeTable } from "../../schema/validate/names.js";
import type { OutlineNode } from "../outline/model.js";
import { childless, pathTo, treeNodes } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { SchemaRequest } from "./site.js";

/** The distance that a deprecated candidate may add: that of a few warnings. */
const DEPRECATION = 1e-11;

/**
 * The candidates that add no problem to the text, apart from the parts that they still lack.
 * Each is put into the site's block, which is then measured against the rules for its parent.
 */
export function acceptable(
  site: SchemaRequest,
  parentRules: readonly NodeRule[],
  candidates: readonly Candidate[],
): Candidate[] {
  const { tree, schema, role } = site;
  const roots = { [Symbol.iterator]: () => treeNodes(tree, tree.nodes, () => true).values() };
  const measure = distanceMeter(schema, roots, Budget.forText(tree.text.length), true);
  const path = pathTo(tree, site.node, site.entry);
  const ownRules = role === "node" ? [] : rulesAt(schema, path);
  const trials = parentRules.map((rule) => new Trial(site, rule, measure, path.at(-1)));
  try {
    return candidates.filter((candidate) => {
      if (candidate.partial) return true;
      // A parent's rule that merely admits unknown nodes says nothing of a node with a rule.
      const rules = candidate.kind === "node" ? [candidate.rule] : ownRules;
      const owners = trials.filter(({ childRules }) => rules.some((one) => childRules.has(one)));
      const judges = owners.length > 0 || role !== "node" ? owners : trials;
      return judges.length === 0 || judges.some((trial) => trial.accepts(candidate));
    });
  } catch (error) {
    if (error instanceof OverBudget) return [...candidates];
    throw error;
  }
}

/** The site's block under one rule for its parent. */
class Trial {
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
    /** The node at the site, without the entry being typed. */
    private readonly node: TreeNode | undefined,
  ) {
    const { tree, block } = site;
    const rules = childRulesOf(rule);
    this.childRules = new Set(rules);
    this.parent = block ? childless(tree, block.owner) : bareNode("", site);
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
    const node = this.nodeWith(candidate);
    const { siblings, distance } = this.baselineFor(this.identityOf(node));
    const allowance = candidate.deprecated === undefined ? 0 : DEPRECATION;
    return this.distanceWith(siblings, node) <= distance + allowance;
  }

  /** The siblings that matter to a node of this identity, and their distance with no candidate. */
  private baselineFor(identity: string): { siblings: TreeNode[]; distance: number } {
    const { site, byIdentity, node } = this;
    const key = byIdentity.has(identity) ? identity : undefined;
    let baseline = this.baselines.get(key);
    if (baseline) return baseline;
    const chosen = new Set([...this.sample, ...(byIdentity.get(identity) ?? [])]);
    const siblings = Array.from(chosen, (sibling) => childless(site.tree, sibling));
    const without = site.role === "node" ? [undefined] : [node, this.nodeWithEntry({})];
    const distance = Math.min(...without.map((one) => this.distanceWith(siblings, one)));
    this.baselines.set(key, (baseline = { siblings, distance }));
    return baseline;
  }

  private distanceWith(siblings: readonly TreeNode[], node: TreeNode | undefined): number {
    // Of repeated nodes the later one is at fault. A new node comes last, and one being edited first.
    const children = node
      ? siblings.toSpliced(this.site.role === "node" ? Infinity : 0, 0, node)
      : siblings;
    return this.measure({ ...this.parent, children }, this.rule);
  }

  private nodeWith(candidate: Candidate): TreeNode {
    const { site, node } = this;
    switch (candidate.kind) {
      case "node": {
        const children = candidate.rule?.children ? [] : NO_NODES;
        const type = candidate.annotation ?? node?.type;
        return { ...bareNode(candidate.name, site), type, children };
      }
      case "property":
        return this.nodeWithEntry({ key: candidate.name });
      case "value":
        return this.nodeWithEntry({ value: candidate.value });
      case "type":
        if (site.start > node!.nameSpan.start) return this.nodeWithEntry({ type: candidate.name });
        return { ...node!, type: candidate.name, children: node!.children };
    }
  }

  /** The node with the entry at the site put back. Unless a value is given, it passes any rule. */
  private nodeWithEntry(parts: Partial<TreeEntry>): TreeNode {
    const { site } = this;
    const node = this.node!;
    const { start, end } = site;
    const typed = childless(site.tree, site.node!).entries.find(
      ({ valueSpan }) => valueSpan === (site.entry?.value ?? site.entry),
    );
    const entry = { ...typed, value: undefined, valueSpan: { start, end }, ...parts };
    const index = node.entries.filter(({ valueSpan }) => valueSpan.start < start).length;
    return { ...node, entries: node.entries.toSpliced(index, 0, entry), children: node.children };
  }
}

function bareNode(name: string, { start, end }: SchemaRequest): TreeNode {
  return { name, nameSpan: { start, end }, entries: [], children: NO_NODES, incomplete: true };
}
