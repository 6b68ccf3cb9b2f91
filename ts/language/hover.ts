import type { Span } from "../diagnostics/diagnostic.js";
import { choicesOf, rulesAt } from "../schema/lookup.js";
import type { Described, NodeRule } from "../schema/model.js";
import { valueText } from "../syntax/spelling/values.js";
import type { Value } from "../syntax/value.js";
import { entryRules } from "./entry-rules.js";
import { markdownOf } from "./markdown.js";
import { type LanguageOptions, schemaIn } from "./options.js";
import { argumentsOf, surroundings, touches } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { valueOf } from "./outline/literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./outline/model.js";
import { pathTo } from "./outline/schema-tree.js";
import { nodeSummary, type Summary, valueSummary } from "./rule-summary.js";

/** What the schema says of the name or value in the span. */
export interface Hover extends Span {
  /** Plain text, in paragraphs. Backticks mark code. */
  text: string;
  /** The same as Markdown, in which nothing from the schema or the text is markup. */
  markdown: string;
}

const MAX_LISTED = 12;

/** The description, type and default of what is at an offset, and the schema and version in use. */
export function hover(
  text: string,
  offset: number,
  options: LanguageOptions = {},
): Hover | undefined {
  const schema = schemaIn(options);
  if (!schema) return undefined;
  const tree = outline(text, options);
  const { node, entry } = surroundings(tree, offset);
  const span = [node?.nameSpan, entry?.keySpan, entry?.value].find((one) => touches(one, offset));
  if (!node || !span) return undefined;
  const rules = rulesAt(schema, pathTo(tree, node));
  const paragraphs =
    entry && span !== node.nameSpan
      ? aboutEntry(tree, node, entry, rules)
      : aboutNode(tree, node, rules);
  if (!paragraphs) return undefined;
  const said = [
    ...paragraphs,
    [schema.info.title, `KDL ${tree.version}`].filter(Boolean).join(" · "),
  ].filter((one) => one !== undefined && one !== "");
  const plain = said.join("\n\n");
  return { start: span.start, end: span.end, text: plain, markdown: markdownOf(plain) };
}

type Paragraphs = (string | undefined)[];

function aboutNode(
  tree: Outline,
  node: OutlineNode,
  rules: readonly NodeRule[],
): Paragraphs | undefined {
  const [rule] = rules;
  if (!rule) return undefined;
  const keys = [...new Set(rule.props.flatMap(({ name }) => name ?? []))];
  const listed = keys
    .slice(0, MAX_LISTED)
    .map((key) => `\`${key}\``)
    .join(", ");
  return [
    heading(tree, node.name, nodeSummary(rule)),
    deprecation(rule),
    descriptionIn(rules) ?? descriptionIn(rule.values),
    keys.length > 0 ? `Properties: ${listed}${keys.length > MAX_LISTED ? ", …" : ""}` : undefined,
  ];
}

function aboutEntry(
  tree: Outline,
  node: OutlineNode,
  entry: OutlineEntry,
  nodeRules: readonly NodeRule[],
): Paragraphs | undefined {
  const { key } = entry;
  const position = argumentsOf(node).filter(({ start }) => start < entry.start).length;
  const rules = entryRules(nodeRules, key, position);
  const [rule] = rules;
  if (!rule) return undefined;
  const value = entry.value && valueOf(tree, entry.value);
  const choice = rules.flatMap((one) => choicesOf(one)).find((one) => one.value === value);
  const summary = valueSummary(rule);
  if ("required" in rule && rule.required) summary.takes += " (required)";
  return [
    heading(tree, key ?? node.name, summary),
    deprecation(rule) ?? (choice && deprecation(choice)),
    descriptionIn(rules) ?? (key === undefined ? descriptionIn(nodeRules) : undefined),
    choice?.description && `${code(tree, choice.value)}: ${choice.description}`,
  ];
}

function heading(tree: Outline, name: string, summary: Summary): string {
  const fallback =
    summary.default === undefined ? "" : ` The default is ${code(tree, summary.default)}.`;
  return `\`${name}\` takes ${summary.takes}.${fallback}`;
}

function code({ version }: Outline, value: Value): string {
  return `\`${valueText(value, version)}\``;
}

function descriptionIn(rules: readonly Described[]): string | undefined {
  return rules.find(({ description }) => description)?.description;
}

function deprecation({ deprecated }: Described): string | undefined {
  return deprecated === undefined ? undefined : `Deprecated. ${deprecated}`.trim();
}
