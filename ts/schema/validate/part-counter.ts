import type { Span } from "../../diagnostics/diagnostic.js";
import { namedPart } from "../../diagnostics/sentences.js";
import { closest, MAX_COMPARISONS } from "../../diagnostics/suggest.js";
import { oneOf, quote } from "../../diagnostics/wording.js";
import type { ChildrenRule, Ignoring, NodeRule, PropRule, Related } from "../model.js";
import type { TreeNode } from "../../data/located.js";
import type { Checker } from "./checker.js";
import { keyArguments, uniqueKey } from "./identity.js";
import { knownNames, nodeTable, propTable, type Alternatives } from "./names.js";
import type { CountedNames, Tally } from "./reporter.js";
import { checkRelations, hasRelations, type Dependent } from "./relations.js";

/** How many unknown names of one node are compared with those that it lacks. */
const MAX_UNKNOWN_NAMES = 8;

/** Counts the properties and children of one node, or of the top level, and reports too many or few. */
export class PartCounter {
  /** Keyed by rules, by a group, by a node's identity, or by `=` and a property's key. */
  private tallies: Map<object | string, Tally> | undefined = undefined;
  private unknownNames: string[] | undefined = undefined;
  /** The parts that have `requires` or `excludes`. */
  private dependents: Dependent[] | undefined = undefined;

  constructor(
    readonly checker: Checker,
    readonly node: TreeNode | undefined,
    readonly rule: NodeRule | undefined,
    /** The rules that apply beside `rule`. What any of them admits is not unknown. */
    readonly otherRules: readonly NodeRule[],
  ) {}

  /** Counts a part, and reports it if there are then more than `max`. Says whether the app skips it. */
  count(
    what: object | string,
    at: Span,
    names: CountedNames,
    max: number,
    rule?: Ignoring,
  ): boolean {
    let tally = (this.tallies ??= new Map()).get(what);
    if (!tally) this.tallies.set(what, (tally = { count: 0, first: at, extra: undefined }));
    if (++tally.count <= max) return false;
    const isIgnored = max > 0 && rule?.ignores?.includes("repeats") === true;
    this.checker.excess(tally, at, names, max, isIgnored);
    return isIgnored;
  }

  /** As `count`, for a node that must differ from its siblings in its name and first arguments. */
  countUnique(node: TreeNode, rule: NodeRule): boolean {
    const identity = uniqueKey(node, rule);
    this.checker.budget.spend(node.entries.length + identity.length);
    const last = keyArguments(node, rule).at(-1);
    const names = [last ? String(last.value) : node.name];
    return this.count(identity, last?.valueSpan ?? node.nameSpan, { names }, 1, rule);
  }

  /** As `count`, for a property or its child form. With a place, it may be given only once. */
  countProperty(
    found: readonly Alternatives<PropRule>[],
    key: string,
    at: Span | undefined,
  ): boolean {
    const first = found[0]!;
    const rule = first.rules[0];
    if (at) this.noteDependent(first.rules, key, at);
    if (at && first.names.length > 0) return this.count(first, at, { names: [key] }, 1, rule);
    for (const rules of found) this.count(rules, at ?? this.node!.nameSpan, rules, Infinity);
    return at !== undefined && this.count(`=${key}`, at, { names: [key] }, 1, rule);
  }

  /** Remembers a part for `finishRelations`, unless one of its alternatives depends on nothing. */
  noteDependent(rules: readonly Related[], name: string, at: Span): void {
    if (rules.every(hasRelations)) (this.dependents ??= []).push({ rules, name, at });
  }

  /** Reports the parts that lack what they require, or stand beside what they exclude. */
  finishRelations(children: Iterable<TreeNode>): void {
    if (this.dependents) checkRelations(this, children, this.dependents);
  }

  /** Reports a name that nothing admits. */
  unknown(
    what: "node" | "property",
    name: string,
    at: Span,
    declared: readonly Iterable<string>[] = [],
  ): void {
    if ((this.unknownNames ??= []).length < MAX_UNKNOWN_NAMES) this.unknownNames.push(name);
    this.checker.unknown({ what, name, at, owner: this.rule, declared });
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
    counted: CountedNames,
    min: number,
    what: "node" | "property" | "property or child",
    names: readonly string[],
    rules: readonly (NodeRule | PropRule)[],
  ): void {
    this.checker.budget.spend(1);
    let count = this.tallies?.get(counted)?.count ?? 0;
    if (count < min) count += this.checker.options.countIncluded?.(this.node, counted.names) ?? 0;
    if (count >= min || this.hasMisspellingOf(names)) return;
    this.checker.missing(() => {
      const known = names.length > 0 ? names : knownNames(rules);
      if (min === 1)
        return counted.expected ?? (known.length > 0 ? namedPart(what, known) : `a ${what}`);
      const kind = known.length > 0 ? ` ${oneOf(known.map(quote))}` : "";
      return `${min - count} of at least ${min} nodes${kind}`;
    }, this.node);
  }

  /** A misspelt name is one mistake, and has been reported as such. */
  private hasMisspellingOf(names: readonly string[]): boolean {
    const { checker, unknownNames } = this;
    if (!unknownNames || checker.trying || (checker.document.unknownNames ?? "error") !== "error")
      return false;
    const letters = names.reduce((sum, { length }) => sum + length, 0);
    return unknownNames.some((unknown) => {
      checker.budget.spend(
        unknown.length + Math.min(MAX_COMPARISONS, unknown.length * letters) / 4,
      );
      return closest(unknown, names) !== undefined;
    });
  }
}
