import { quote } from "../../diagnostics/wording.js";
import { cached } from "../cache.js";
import type { Budget } from "../limits.js";
import type { Counted, Described, Named, NodeRule, PropRule } from "../model.js";
import { admits, namesOf } from "./values.js";

/** The rules for one name. A node or property must pass one of them. */
export interface Alternatives<R> {
  /** The name and its aliases. Empty for rules without a name. */
  names: string[];
  rules: R[];
  /** The loosest bounds among the rules. A property's are 1 or 0, and no limit. */
  min: number;
  max: number;
}

/** Some rules for nodes or for properties, by the names that they are for. */
interface NameTable<R> {
  named: Map<string, Alternatives<R>>;
  /** Each rule with `otherNames`. */
  others: Alternatives<R>[];
  /** The rules that are for every name. */
  every: Alternatives<R> | undefined;
  /** Those of the above that must occur. */
  needed: Alternatives<R>[];
}

function tableOf<R extends Named>(
  rules: readonly R[],
  boundsOf: (rule: R) => Counted,
): NameTable<R> {
  const table: NameTable<R> = { named: new Map(), others: [], every: undefined, needed: [] };
  const all: Alternatives<R>[] = [];
  const create = (names: string[]): Alternatives<R> =>
    all[all.push({ names, rules: [], min: Infinity, max: 0 }) - 1]!;
  for (const rule of rules) {
    const { name } = rule;
    let entry: Alternatives<R>;
    if (name !== undefined)
      table.named.set(name, (entry = table.named.get(name) ?? create([name])));
    else if (rule.otherNames) table.others.push((entry = create([])));
    else entry = table.every ??= create([]);
    const { min = 0, max = Infinity } = boundsOf(rule);
    entry.rules.push(rule);
    entry.min = Math.min(entry.min, min);
    entry.max = Math.max(entry.max, max);
  }
  for (const { name, aliases = [] } of rules) {
    const entry = name === undefined ? undefined : table.named.get(name);
    for (const alias of aliases) {
      if (!entry || table.named.has(alias)) continue;
      table.named.set(alias, entry);
      entry.names.push(alias);
    }
  }
  table.needed = all.filter(({ min }) => min > 0);
  return table;
}

/** The table of a block's node rules. */
export const nodeTable: (rules: readonly NodeRule[]) => NameTable<NodeRule> =
  /* @__PURE__ */ cached((rules) => tableOf(rules, (rule) => rule));

/** The table of a node's property rules. */
export const propTable: (rules: readonly PropRule[]) => NameTable<PropRule> =
  /* @__PURE__ */ cached((rules) => tableOf(rules, ({ required }) => ({ min: required ? 1 : 0 })));

/** The rules with `otherNames` that take a name. */
export function othersFor<R extends Named>(
  table: NameTable<R>,
  name: string,
  budget: Budget,
): Alternatives<R>[] {
  return table.others.filter(({ rules }) => admits(rules[0]!.otherNames, name, budget));
}

/** The rules that are for a name in particular, if any are. */
export function rulesFor<R extends Named>(
  table: NameTable<R>,
  name: string,
  budget: Budget,
): R[] | undefined {
  const named = table.named.get(name);
  if (named || table.others.length === 0) return named?.rules;
  const others = othersFor(table, name, budget);
  return others.length > 0 ? others.map(({ rules }) => rules[0]!) : undefined;
}

/** What to do instead, if a rule is deprecated, or `name` is a deprecated alias in it. */
export function adviceOn(rule: Named & Described, name: string | undefined): string | undefined {
  const isAlias = name !== undefined && rule.deprecatedAliases?.includes(name);
  return rule.deprecated ?? (isAlias ? `Use ${quote(rule.name!)}.` : undefined);
}

/** All the names that some rules list. */
export function knownNames(rules: readonly Named[]): string[] {
  return rules.flatMap(({ name, otherNames }) => name ?? namesOf(otherNames));
}

/** The rule for the child that a property with `orChild` may be. */
export const asChild: (prop: PropRule) => NodeRule = /* @__PURE__ */ cached((prop) => {
  const { name, aliases, deprecatedAliases, otherNames, description, deprecated, ignores } = prop;
  const value = { ...prop, deprecated: undefined, min: 1, max: 1 };
  return {
    name,
    aliases,
    deprecatedAliases,
    otherNames,
    description,
    deprecated,
    ignores,
    max: 1,
    values: [value],
    props: NO_RULES,
  };
});

/** The rules for the children that some properties may be. */
export const childForms: (props: readonly PropRule[]) => readonly NodeRule[] =
  /* @__PURE__ */ cached((props) => props.filter(({ orChild }) => orChild).map(asChild));

/** The empty list of rules. It is shared, so that its table is cached once. */
export const NO_RULES: readonly never[] = [];
