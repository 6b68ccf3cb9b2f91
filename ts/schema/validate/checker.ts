import type { Span } from "../../diagnostics/diagnostic.js";
import { quote } from "../../diagnostics/wording.js";
import { MAX_CACHED_DISTANCES, OverBudget } from "../limits.js";
import type { ChildrenRule, Declaration, NodeRule } from "../model.js";
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { checkChild, NO_CHILDREN, type RuleSets } from "./blocks.js";
import { checkArguments, checkProperties } from "./entries.js";
import { adviceOn, NO_RULES } from "./names.js";
import { PartCounter } from "./part-counter.js";
import { Reporter } from "./reporter.js";
import { annotationMismatch } from "./values.js";
import { candidatesFor } from "./variants.js";

/** The steps that reaching a node, and each of its entries, counts for. */
const NODE_STEPS = 8;

/** Long names and values take longer to look up. */
const CHARACTERS_PER_STEP = 8;

/** The state of one validation. */
export class Checker extends Reporter {
  /** The node that was reached last. */
  place: Span = { start: 0, end: 0 };
  /** How many ancestors of the current node have more than one rule. */
  private ambiguousAncestors = 0;
  /**
   * A cache, below a node with several rules, of the distance of each node in each block that it was
   * tried in. Without it the work would be exponential. A distance is negated once it is reported.
   */
  private readonly distances = new Map<object, Map<number, number>>();
  private cachedCount = 0;
  private readonly declared = new Map<Declaration, Set<string>>();

  /** Checks the top level. */
  checkDocument(incomplete: boolean): void {
    const counter = new PartCounter(this, undefined, undefined, NO_RULES);
    const block = this.document.children;
    this.document.check?.(this);
    for (const node of this.roots) this.visit(counter, block, node);
    if (incomplete) return;
    counter.finishBlock(block);
    counter.finishRelations(this.roots);
  }

  /** Checks a node against one rule of each set. `source` is the block or rule that has the sets. */
  checkRuleSets(node: TreeNode, ruleSets: RuleSets, source: object): void {
    const before = this.distance;
    const { start } = node.nameSpan;
    const distances =
      this.ambiguousAncestors > 0 && node.children !== NO_NODES
        ? this.distancesIn(source)
        : undefined;
    const known = distances?.get(start);
    let distance = Math.abs(known ?? 0);
    if (known === undefined || (known > 0 && !this.trying)) {
      const isAmbiguous = ruleSets.length > 1 || ruleSets[0]!.length > 1;
      this.distance = 0;
      this.path.push(node);
      if (isAmbiguous) this.checkAlternatives(node, ruleSets);
      else this.checkNode(node, ruleSets[0]![0]!, NO_RULES);
      this.path.pop();
      distance = this.distance;
      if (distances && ++this.cachedCount > MAX_CACHED_DISTANCES) throw new OverBudget();
      distances?.set(start, this.trying ? distance : -distance);
    }
    // However wrong a child is inside, it fits better than one whose name is unknown.
    this.distance = before + distance / (1 + distance);
  }

  /** How far a node is from a rule. Nothing is recorded. */
  distanceFrom(node: TreeNode, rule: NodeRule): number {
    this.trying = true;
    this.distance = 0;
    this.checkNode(node, rule, NO_RULES);
    return this.distance;
  }

  /** Tries each rule without reporting, and then reports the problems of the nearest. */
  nearestOf<R>(rules: readonly R[], check: (rule: R) => void): void {
    let best = rules[0] as R;
    if (rules.length === 1) return check(best);
    const { distance: before, trying } = this;
    let least = Infinity;
    this.trying = true;
    for (const rule of rules) {
      this.distance = 0;
      check(rule);
      if (this.distance < least) [best, least] = [rule, this.distance];
      if (least === 0) break;
    }
    this.trying = trying;
    this.distance = before;
    if (trying) this.distance += least;
    else if (least > 0) check(best);
  }

  /** The names that the document declares in one way, anywhere, such as those of its templates. */
  declaredNames(declaration: Declaration): ReadonlySet<string> {
    if (this.declared.has(declaration)) return this.declared.get(declaration)!;
    const { node, prop } = declaration;
    const names = new Set<string>();
    const collect = (nodes: Iterable<TreeNode>, parent?: string): void => {
      for (const { name, entries, children } of nodes) {
        this.budget.spend(NODE_STEPS / 2 + entries.length);
        let entry = name === node ? entries.findLast(({ key }) => key === prop) : undefined;
        if (parent === node && name === prop) entry = entries[0];
        if (typeof entry?.value === "string") names.add(entry.value);
        collect(children, name);
      }
    };
    collect(this.roots);
    this.declared.set(declaration, names);
    return names;
  }

  /** Checks a node against one rule. Skips the parts that only `otherRules` constrain. */
  private checkNode(node: TreeNode, rule: NodeRule, otherRules: readonly NodeRule[]): void {
    this.budget.spend(NODE_STEPS * (1 + node.entries.length) + otherRules.length);
    const advice = adviceOn(rule, node.name);
    if (advice !== undefined) {
      this.path.pop();
      this.deprecated(quote(node.name), advice, node.nameSpan);
      this.path.push(node);
    }
    const wrongTag = rule.tag && annotationMismatch(rule.tag, node.type, this.budget);
    if (wrongTag) this.annotation(node, wrongTag, rule.tag);
    if (rule.values.length > 0 || !otherRules.some(hasValues)) checkArguments(this, node, rule);
    let { children } = node;
    if (rule.check && (!node.incomplete || this.options.completing)) {
      // Children are made anew on each walk, so the two walks share a list.
      if (children !== NO_NODES) children = [...children];
      rule.check(withChildren(node, children), this);
    }
    // Most nodes are settings with nothing but arguments.
    if (children === NO_NODES && isLeaf(rule) && !node.entries.some(hasKey)) return;
    const counter = new PartCounter(this, node, rule, otherRules);
    const block = rule.children ?? NO_CHILDREN;
    checkProperties(counter, node, rule);
    for (const child of children) this.visit(counter, block, child);
    if (node.incomplete)
      return this.options.completing ? counter.finishRelations(children) : undefined;
    if (rule.props.length > 0) counter.finishProperties(rule.props);
    const distance = this.distance;
    if (rule.children) counter.finishBlock(block);
    if (rule.blockRequired && children === NO_NODES && this.distance === distance)
      this.missing(() => `the block of ${quote(node.name)}`, node);
    counter.finishRelations(children);
  }

  private visit(counter: PartCounter, block: ChildrenRule, node: TreeNode): void {
    this.place = node.nameSpan;
    const { end } = node.entries.at(-1)?.valueSpan ?? node.nameSpan;
    this.budget.spend(
      NODE_STEPS + node.entries.length + (end - node.nameSpan.start) / CHARACTERS_PER_STEP,
    );
    checkChild(counter, block, node);
  }

  private checkAlternatives(node: TreeNode, ruleSets: RuleSets): void {
    this.ambiguousAncestors++;
    for (const ruleSet of ruleSets) {
      const otherRules =
        ruleSets.length === 1 ? NO_RULES : ruleSets.filter((other) => other !== ruleSet).flat();
      this.budget.spend(ruleSets.length + otherRules.length);
      const candidates = candidatesFor(ruleSet, node, this.budget);
      this.nearestOf(candidates, (rule) => this.checkNode(node, rule, otherRules));
    }
    if (--this.ambiguousAncestors > 0 || this.cachedCount === 0) return;
    this.distances.clear();
    this.cachedCount = 0;
  }

  private distancesIn(source: object): Map<number, number> {
    let distances = this.distances.get(source);
    if (!distances) this.distances.set(source, (distances = new Map()));
    return distances;
  }
}

function isLeaf({ props, children, blockRequired }: NodeRule): boolean {
  return props.length === 0 && !children && !blockRequired;
}

function hasValues({ values }: NodeRule): boolean {
  return values.length > 0;
}

function hasKey({ key }: TreeEntry): boolean {
  return key !== undefined;
}

function withChildren(node: TreeNode, children: Iterable<TreeNode>): TreeNode {
  const { name, nameSpan, type, typeSpan, entries } = node;
  return { name, nameSpan, type, typeSpan, entries, children };
}
