import { choicesOf, propRulesOf, rulesAt } from "../../schema/lookup.js";
import {
  type Choice,
  type NodeRule,
  type PropRule,
  type Schema,
  type ValueRule,
} from "../../schema/model.js";
import { entryRules } from "../entry-rules.js";
import { namesOf, valueSummary } from "../rule-summary.js";
import type { Outline } from "../outline/model.js";
import { pathTo } from "../outline/schema-tree.js";
import { type Candidate, deprecatedLast } from "./candidate.js";
import { keysInFile, keysInUse, typesInFile, valuesInFile } from "./from-file.js";
import { nodesBySchema } from "./nodes-by-schema.js";
import type { Site } from "./site.js";

/** What the schema allows at a site, or `undefined` if it has no rule for the node there. */
export function fromSchema(tree: Outline, site: Site, schema: Schema): Candidate[] | undefined {
  if (site.role === "node") return nodesBySchema(tree, site, schema);
  const rules = site.node ? rulesAt(schema, pathTo(tree, site.node, site.entry)) : [];
  if (rules.length === 0) return undefined;
  const valueRules = entryRules(rules, site.entry?.key, site.position);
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
