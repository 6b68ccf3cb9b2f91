import type { Span } from "../../diagnostics/diagnostic.js";
import { quote } from "../../diagnostics/wording.js";
import { MAX_VERDICTS, OverBudget, type Budget } from "../limits.js";
import type { ChildrenRule, DocumentRule, NodeRule } from "../model.js";
import { NO_NODES, type TreeNode, type TreeSource } from "../../data/located.js";
import { checkChild, NO_CHILDREN, type Layers } from "./blocks.js";
import { Body } from "./body.js";
import { Declarations } from "./declarations.js";
import { checkArguments, checkProperties } from "./entries.js";
import { NO_RULES } from "./names.js";
import { Reporter } from "./reporter.js";
import { annotationMismatch } from "./values.js";

/** The steps that reaching a node, and each of its entries, counts for. */
const NODE_STEPS = 8;

/** Long names and values take longer to look up. */
const CHARACTERS_PER_STEP = 8;

/** How many nodes of some names the includes in a node's block, or at the top level, bring in. */
export type CountIncluded = (parent: TreeNode | undefined, names: readonly string[]) => number;

/** The state of one validation. */
export class Checker extends Reporter {
  /** The node that was reached last. */
  place: Span = { start: 0, end: 0 };
  /** How many of the nodes around the one at hand have more than one rule. */
  private forks = 0;
  /**
   * Below a node with several rules, the distance of each node in each block that it was tried in.
   * Without it, the work would multiply at every level. It is negative once it has been reported.
   */
  private readonly verdicts = new Map<object, Map<number, number>>();
  private verdictCount = 0;
  readonly declarations: Declarations;
  countIncluded: CountIncluded | undefined;

  constructor(
    document: DocumentRule,
    private readonly roots: Iterable<TreeNode>,
    readonly budget: Budget,
    source?: TreeSource,
  ) {
    super(document, source);
    this.declarations = new Declarations(roots, budget);
  }

  /** Checks the top level. */
  checkDocument(incomplete: boolean): void {
    const body = new Body(this, undefined, undefined, NO_RULES);
    const block = this.document.children;
    for (const node of this.roots) this.visit(body, block, node);
    if (!incomplete) body.finishBlock(block);
  }

  /** Checks a node against one alternative of each layer. `source` is what the layers come from. */
  checkLayers(node: TreeNode, layers: Layers, source: object): void {
    const before = this.distance;
    const { start } = node.nameSpan;
    const verdicts =
      this.forks > 0 && node.children !== NO_NODES ? this.verdictsIn(source) : undefined;
    const known = verdicts?.get(start);
    let distance = Math.abs(known ?? 0);
    if (known === undefined || (known > 0 && !this.trying)) {
      const forks = layers.length > 1 || layers[0]!.length > 1;
      this.distance = 0;
      this.path.push(node.name);
      if (forks) this.checkForks(node, layers);
      else this.checkNode(node, layers[0]![0]!, NO_RULES);
      this.path.pop();
      distance = this.distance;
      if (verdicts && ++this.verdictCount > MAX_VERDICTS) throw new OverBudget();
      verdicts?.set(start, this.trying ? distance : -distance);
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

  /** Tries each rule, and checks for good with the one that comes nearest. */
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

  /** Checks a node against one rule. What `beside` has a word on, and `rule` has none, is left to them. */
  private checkNode(node: TreeNode, rule: NodeRule, beside: readonly NodeRule[]): void {
    this.budget.spend(NODE_STEPS * (1 + node.entries.length) + beside.length);
    if (rule.deprecated !== undefined) {
      this.path.pop();
      this.deprecated(quote(node.name), rule.deprecated, node.nameSpan);
      this.path.push(node.name);
    }
    const wrongTag = rule.tag && annotationMismatch(rule.tag, node.type, this.budget);
    if (wrongTag) this.annotation(node, wrongTag, rule.tag);
    if (rule.values.length > 0 || !beside.some(({ values }) => values.length > 0)) {
      checkArguments(this, node, rule);
    }
    const body = new Body(this, node, rule, [rule, ...beside]);
    const block = rule.children ?? NO_CHILDREN;
    checkProperties(this, body, node, rule);
    for (const child of node.children) this.visit(body, block, child);
    if (node.incomplete) return;
    if (rule.props.length > 0) body.finishProperties(rule.props);
    if (rule.children) body.finishBlock(block);
  }

  private visit(body: Body, block: ChildrenRule, node: TreeNode): void {
    this.place = node.nameSpan;
    const { end } = node.entries.at(-1)?.valueSpan ?? node.nameSpan;
    this.budget.spend(
      NODE_STEPS + node.entries.length + (end - node.nameSpan.start) / CHARACTERS_PER_STEP,
    );
    checkChild(this, body, block, node);
  }

  private checkForks(node: TreeNode, layers: Layers): void {
    this.forks++;
    for (const layer of layers) {
      const beside = layers.filter((other) => other !== layer).flat();
      this.budget.spend(layers.length + beside.length);
      this.nearestOf(layer, (rule) => this.checkNode(node, rule, beside));
    }
    if (--this.forks > 0 || this.verdictCount === 0) return;
    this.verdicts.clear();
    this.verdictCount = 0;
  }

  private verdictsIn(source: object): Map<number, number> {
    let verdicts = this.verdicts.get(source);
    if (!verdicts) this.verdicts.set(source, (verdicts = new Map()));
    return verdicts;
  }
}
