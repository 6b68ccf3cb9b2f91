import { childRulesOf, choicesOf, propRulesOf, rulesAt } from "../../schema/lookup.js";
import type { Constraints, NodeRule } from "../../schema/model.js";
import { nodeTable } from "../../schema/validate/names.js";
import { type EntryRule, entryRules, needsDecimal, withAlternatives } from "../entry-rules.js";
import { pathTo } from "../outline/schema-tree.js";
import { nodeSummary, valueSummary } from "../rule-summary.js";
import { type Candidate, deprecatedLast } from "./candidate.js";
import { keysInFile, keysInUse, nodesInFile, typesInFile, valuesInFile } from "./from-file.js";
import type { SchemaRequest } from "./site.js";
import { declaredNames, type SuggestedValue, suggestedValues } from "./values.js";

/**
 * What the schema's rules name for a site, or `undefined` if it has no rule for the node there.
 * Whether each still fits the text is for the validator to say.
 */
export function fromSchema(
  site: SchemaRequest,
  parentRules: readonly NodeRule[],
): Candidate[] | undefined {
  const { tree, schema, role, node, entry } = site;
  if (role === "node") return nodes(site, parentRules);
  const rules = node ? rulesAt(schema, pathTo(tree, node, entry)) : [];
  if (rules.length === 0) return undefined;
  const valueRules = entryRules(rules, entry?.key, site.position);
  switch (role) {
    case "entry":
      return [...values(site, valueRules), ...keys(site, rules)];
    case "key":
      return keys(site, rules);
    case "value":
      return values(site, valueRules);
    case "type": {
      const tagged = site.start <= node!.nameSpan.start ? rules : valueRules;
      const choices = tagged.flatMap(({ tag }) => (tag ? choicesOf(tag) : []));
      if (choices.length === 0) return typesInFile(site);
      return choices.map((choice) => ({ ...choice, kind: "type", name: String(choice.value) }));
    }
  }
}

function nodes(site: SchemaRequest, parentRules: readonly NodeRule[]): Candidate[] {
  const rules = [...new Set(parentRules.flatMap(childRulesOf))];
  const candidates = rules.flatMap((rule) => {
    const { description, deprecated, tag } = rule;
    const { takes } = nodeSummary(rule);
    const lacksAnnotation = tag?.required && !site.node?.annotation;
    const annotations = lacksAnnotation ? choicesOf(tag).map(({ value }) => String(value)) : [];
    return namesFor(site, rule).flatMap((one) =>
      (annotations.length > 0 ? annotations : [undefined]).map((annotation): Candidate => ({
        kind: "node",
        name: String(one.value),
        annotation,
        rule,
        partial: one.partial,
        detail: one.detail ?? takes,
        description: one.description ?? description,
        deprecated: one.deprecated ?? deprecated,
      })),
    );
  });

  // Where the author picks the names, those in similar blocks are the best guess.
  const isOpen =
    rules.length === 0 ||
    parentRules.some(({ children }) => children?.otherNodesAllowed) ||
    rules.some(({ name, declaredBy }) => name === undefined && !declaredBy);
  const known = nodeTable(rules).named;
  const guesses = isOpen ? nodesInFile(site, false) : [];
  return [
    ...deprecatedLast(candidates),
    ...guesses.filter((one) => "name" in one && !known.has(one.name)),
  ];
}

/** A rule's name; or for a rule without one, the names that it suggests or that the text declares. */
function namesFor(site: SchemaRequest, rule: NodeRule): SuggestedValue[] {
  const { name, otherNames, declaredBy } = rule;
  if (name !== undefined) return [{ value: name }];
  if (declaredBy) return declaredNames(site, [declaredBy.node]);
  return suggestedValues(site, otherNames ? [otherNames] : []);
}

function keys(site: SchemaRequest, rules: readonly NodeRule[]): Candidate[] {
  // The validator takes the last of a repeated key, so it would not object to one.
  const used = new Set(keysInUse(site));
  const all = propRulesOf(rules);
  const named = all
    .toSorted((a, b) => Number(b.required ?? false) - Number(a.required ?? false))
    .flatMap((rule) => {
      const { name, otherNames = {}, description, deprecated } = rule;
      const about = { description, deprecated, detail: valueSummary(rule).takes };
      return (name === undefined ? choicesOf(otherNames).map(({ value }) => String(value)) : [name])
        .filter((key) => !used.has(key))
        .map((key): Candidate => ({ ...about, kind: "property", name: key }));
    });
  const isOpen =
    all.some(({ name }) => name === undefined) ||
    rules.some(({ otherPropsAllowed, propNames }) => otherPropsAllowed || propNames);
  return [...deprecatedLast(named), ...(isOpen ? keysInFile(site) : [])];
}

function values(site: SchemaRequest, rules: readonly EntryRule[]): Candidate[] {
  const defaults = rules.flatMap((rule) => (rule.default === undefined ? [] : [rule.default]));
  const decimal = rules.some(needsDecimal);
  const candidates = [...suggestedValues(site, rules), ...defaults.map((value) => ({ value }))].map(
    (one): Candidate => ({
      ...one,
      kind: "value",
      decimal,
      ...(defaults.includes(one.value) && { detail: "default" }),
    }),
  );
  // Free-form strings, such as the name of an output, tend to recur.
  const repeated = rules.flatMap(withAlternatives).some(takesAnyString)
    ? valuesInFile(site).filter((one) => one.kind === "value" && typeof one.value === "string")
    : [];
  return [...deprecatedLast(candidates), ...repeated];
}

function takesAnyString({ choices, alternatives, shortcut, hint, types }: Constraints): boolean {
  if (choices || alternatives || shortcut || hint === "include") return false;
  return types?.includes("string") ?? true;
}
