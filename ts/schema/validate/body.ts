import type { Span } from "../../diagnostics/diagnostic.js";
import { namedPart } from "../../diagnostics/sentences.js";
import { closest, MAX_COMPARISONS } from "../../diagnostics/suggest.js";
import { oneOf, quote } from "../../diagnostics/wording.js";
import type { ChildrenRule, NodeRule, PropRule } from "../model.js";
import type { TreeNode } from "../../data/located.js";
import type { Checker } from "./checker.js";
import { knownNames, nodeTable, propTable, type Alternatives } from "./names.js";
import type { Counting, Tally } from "./reporter.js";
import { keyOf } from "./values.js";

/** How many unknown names of one node are compared with those that it lacks. */
const MOST_STRAYS = 8;

/** Keeps count of the properties and children of one node, or of the top level. */
export class Body {
  /** By what is counted: rules, a group, or a text that must be unique, whose first character tells its kind. */
  private tallies: Map<object | string, Tally> | undefined = undefined;
  private strays: string[] | undefined = undefined;

  constructor(
    private readonly checker: Checker,
    readonly node: TreeNode | undefined,
    readonly rule: NodeRule | undefined,
    /** The node's rule, and those that apply beside it. What any of them admits is not unknown. */
    readonly rules: readonly NodeRule[],
  ) {}

  /** Counts a part, and reports it if there are then more than `max`. */
  count(what: object | string, at: Span, names: Counting, max: number): void {
    let tally = (this.tallies ??= new Map()).get(what);
    if (!tally) this.tallies.set(what, (tally = { count: 0, first: at, extra: undefined }));
    if (++tally.count > max) this.checker.excess(tally, at, names, max);
  }

  /** Counts a node that must differ from its siblings in its name and first arguments. */
  countUnique({ name, nameSpan, entries }: TreeNode, argumentCount: number): void {
    if (argumentCount === 0) return this.count(` ${name}`, nameSpan, { names: [name] }, 1);
    const args = entries.filter(({ key }) => key === undefined).slice(0, argumentCount);
    const values = args.map(({ value }) =>
      typeof value === "string" ? value : [String(keyOf(value ?? null))],
    );
    const identity = JSON.stringify([name, values]);
    this.checker.budget.spend(entries.length + identity.length);
    const last = args.at(-1);
    this.count(
      identity,
      last?.valueSpan ?? nameSpan,
      { names: [last ? String(last.value) : name] },
      1,
    );
  }

  /** Counts a property, or the child that stands for it. With a place, it may be given only once. */
  giveProperty(found: readonly Alternatives<PropRule>[], key: string, at: Span | undefined): void {
    const [first] = found;
    if (at && first!.names.length > 0) return this.count(first!, at, { names: [key] }, 1);
    if (at) this.count(`=${key}`, at, { names: [key] }, 1);
    for (const rules of found) this.count(rules, at ?? this.node!.nameSpan, rules, Infinity);
  }

  /** Reports a name that nothing admits. */
  unknown(
    what: "node" | "property",
    name: string,
    at: Span,
    declared: readonly Iterable<string>[] = [],
  ): void {
    if ((this.strays ??= []).length < MOST_STRAYS) this.strays.push(name);
    this.checker.unknown(what, name, at, this.rule, declared);
  }

  /** Reports the required properties that were not given. */
  finishProperties(props: readonly PropRule[]): void {
    for (const needed of propTable(props).needed) {
      const what = needed.rules[0]!.orChild ? "property or child" : "property";
      this.require(needed, needed.min, what, needed.names.slice(0, 1), needed.rules);
    }
  }

  /** Reports the nodes that are too few. */
  finishBlock({ nodes, groups, tags }: ChildrenRule): void {
    for (const needed of nodeTable(nodes).needed) {
      this.require(needed, needed.min, "node", needed.names.slice(0, 1), needed.rules);
    }
    for (const group of groups ?? []) this.require(group, group.min ?? 0, "node", group.names, []);
    for (const { children } of tags ?? []) {
      this.checker.budget.spend(1);
      this.finishBlock({ nodes: children.nodes });
    }
  }

  private require(
    counted: Counting,
    min: number,
    what: "node" | "property" | "property or child",
    names: readonly string[],
    rules: readonly (NodeRule | PropRule)[],
  ): void {
    this.checker.budget.spend(1);
    let count = this.tallies?.get(counted)?.count ?? 0;
    if (count < min) count += this.checker.countIncluded?.(this.node, counted.names) ?? 0;
    if (count >= min || this.hasSlipFor(names)) return;
    this.checker.missing(() => {
      const known = names.length > 0 ? names : knownNames(rules);
      if (min === 1)
        return counted.expected ?? (known.length > 0 ? namedPart(what, known) : `a ${what}`);
      const kind = known.length > 0 ? ` ${oneOf(known.map(quote))}` : "";
      return `${min - count} of at least ${min} nodes${kind}`;
    }, this.node);
  }

  /** A misspelt name is one mistake, and has been reported as such. */
  private hasSlipFor(names: readonly string[]): boolean {
    const { checker, strays } = this;
    if (!strays || checker.trying || (checker.document.unknownNames ?? "error") !== "error")
      return false;
    const letters = names.reduce((sum, { length }) => sum + length, 0);
    return strays.some((stray) => {
      checker.budget.spend(stray.length + Math.min(MAX_COMPARISONS, stray.length * letters) / 4);
      return closest(stray, names) !== undefined;
    });
  }
}
