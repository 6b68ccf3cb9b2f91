import {
  childRulesAt,
  choicesOf,
  propRulesOf,
  rulesAt,
  valueRulesOf,
} from "../../schema/lookup.js";
import {
  type Choice,
  type NodeRule,
  type PropRule,
  rulesOf,
  type Schema,
  type ValueRule,
} from "../../schema/model.js";
import { namesOf, nodeSummary, valueSummary } from "../rule-summary.js";
import type { Outline } from "../outline/model.js";
import { pathTo } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import { keysInFile, keysInUse, nodesInFile, typesInFile, valuesInFile } from "./from-file.js";
import type { Site } from "./site.js";

/** What the schema allows at a site, or `undefined` if it has no rule for the node there. */
export function fromSchema(tree: Outline, site: Site, schema: Schema): Candidate[] | undefined {
  if (site.role === "node") return nodes(tree, site, schema);
  const rules = site.node ? rulesAt(schema, pathTo(tree, site.node, site.entry)) : [];
  if (rules.length === 0) return undefined;
  const key = site.entry?.key;
  const valueRules =
    key === undefined ? valueRulesOf(rules, site.position) : propRulesOf(rules, key);
  switch (site.role) {
    case "entry":
      return [...values(tree, site, valueRules), ...keys(tree, site, rules)];
    case "key":
      return keys(tree, site, rules);
    case "value":
      return values(tree, site, valueRules);
    case "type": {
      const tagged = site.start <= site.node!.nameSpan.start ? rules : valueRules;
      const choices = tagged.flatMap(({ tag }) => (tag ? choicesOf(tag) : []));
      if (choices.length === 0) return typesInFile(tree, site);
      return choices.map(({ value, description }) => ({
        kind: "type",
        name: String(value),
        description,
      }));
    }
  }
}

function nodes(tree: Outline, site: Site, schema: Schema): Candidate[] {
  const owner = site.block?.owner;
  const path = pathTo(tree, owner);
  const rules = childRulesAt(schema, path);
  const counts = new Map<string, number>();
  for (const node of site.block?.nodes ?? tree.nodes) {
    if (node !== site.node && !node.slashdashed)
      counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  }
  const countOf = (names: readonly string[]): number =>
    names.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0);

  const ownerRules = owner ? rulesAt(schema, path) : [];
  const taken = new Set<string>();
  for (const { key, slashdashed } of owner?.entries ?? []) {
    if (key === undefined || slashdashed) continue;
    for (const rule of propRulesOf(ownerRules, key)) {
      if (rule.orChild) for (const name of namesOf(rule)) taken.add(name);
    }
  }
  const block = owner
    ? ownerRules.find(({ children }) => children)?.children
    : rulesOf(schema).children;
  for (const { names, max = Infinity } of block?.groups ?? []) {
    if (countOf(names) >= max) for (const name of names) taken.add(name);
  }

  const candidates = rules.flatMap((rule): Candidate[] => {
    const names = rule.otherNames
      ? choicesOf(rule.otherNames).map(({ value }) => String(value))
      : namesOf(rule).slice(0, 1);
    const used = countOf(rule.otherNames ? names : namesOf(rule));
    if (used >= (rule.max ?? Infinity)) return [];
    return names
      .filter((name) => !taken.has(name) && !(rule.unique === 0 && counts.has(name)))
      .map((name) => nodeCandidate(name, rule));
  });
  const isOpen = rules.every(({ name }) => name === undefined) && candidates.length === 0;
  return isOpen ? nodesInFile(tree, site, false) : deprecatedLast(candidates);
}

function nodeCandidate(name: string, rule: NodeRule): Candidate {
  const needsEntries =
    rule.values.some(({ min }) => min) || rule.props.some(({ required }) => required);
  const hasBlock = rule.children !== undefined || rule.props.some(({ orChild }) => orChild);
  return {
    kind: "node",
    name,
    goesOnWith: needsEntries ? "entries" : hasBlock ? "block" : undefined,
    detail: nodeSummary(rule).takes,
    description: rule.description,
    deprecated: rule.deprecated !== undefined,
  };
}

function keys(tree: Outline, site: Site, rules: readonly NodeRule[]): Candidate[] {
  const used = new Set(keysInUse(site));
  const children = site.node!.blocks.flatMap((block) => (block.slashdashed ? [] : block.nodes));
  const asChildren = new Set(
    children.flatMap(({ name, slashdashed }) => (slashdashed ? [] : name)),
  );
  const isFree = (rule: PropRule): boolean =>
    !namesOf(rule).some((name) => used.has(name) || (rule.orChild && asChildren.has(name)));
  const all = propRulesOf(rules);
  const named = all
    .filter((rule) => rule.name !== undefined && isFree(rule))
    .toSorted((a, b) => Number(b.required ?? false) - Number(a.required ?? false))
    .map((rule): Candidate => ({
      kind: "property",
      name: rule.name!,
      detail: valueSummary(rule).takes,
      description: rule.description,
      deprecated: rule.deprecated !== undefined,
    }));
  const isOpen =
    all.some(({ name }) => name === undefined) ||
    rules.some(({ otherPropsAllowed, propNames }) => otherPropsAllowed || propNames);
  return [...deprecatedLast(named), ...(isOpen ? keysInFile(tree, site) : [])];
}

function values(tree: Outline, site: Site, rules: readonly (ValueRule | PropRule)[]): Candidate[] {
  const candidates = rules.flatMap((rule): Candidate[] => {
    const choices = choicesOf(rule);
    const hasOwnDefault =
      rule.default !== undefined && !choices.some(({ value }) => value === rule.default);
    return [...choices, ...(hasOwnDefault ? [{ value: rule.default! }] : [])].map(
      (choice: Choice) => ({
        kind: "value",
        value: choice.value,
        detail: choice.value === rule.default ? "default" : undefined,
        description: choice.description,
        deprecated: choice.deprecated !== undefined,
      }),
    );
  });
  // Free strings, such as the name of a workspace, tend to come again.
  const isFree = rules.some(
    (rule) => !rule.choices && !rule.alternatives && (rule.types?.includes("string") ?? true),
  );
  const known = isFree
    ? valuesInFile(tree, site).filter((one) => "value" in one && typeof one.value === "string")
    : [];
  return [...deprecatedLast(candidates), ...known];
}

function deprecatedLast(candidates: Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => Number(a.deprecated) - Number(b.deprecated));
}
