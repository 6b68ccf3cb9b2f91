import type { TreeNode } from "../data/located.js";
import type { Span } from "../diagnostics/diagnostic.js";
import { mergeChoices } from "../schema/expected.js";
import { choicesOf, nearestRulesAt, rulesAt } from "../schema/lookup.js";
import type { Described, NodeRule, Schema } from "../schema/model.js";
import { adviceOn } from "../schema/validate/names.js";
import { valueText } from "../syntax/spelling/values.js";
import type { Value } from "../syntax/value.js";
import { rulesByEntry } from "./entry-rules.js";
import { markdownOf } from "./markdown.js";
import { type LanguageOptions, schemaIn } from "./options.js";
import { surroundings, touches } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { valueOf } from "./outline/literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "./outline/model.js";
import { pathTo } from "./outline/schema-tree.js";
import { deprecationNote, nodeSummary, type Summary, valueSummary } from "./rule-summary.js";

/** What the schema says of the name or value in the span. */
export interface Hover extends Span {
  /** Plain text, in paragraphs. Backticks mark code. */
  text: string;
  /** The same as Markdown, followed by a link to `url`. Nothing else from the schema is markup. */
  markdown: string;
  /** The page of the app's manual, if the schema gives one. It is an `http` or `https` URL. */
  url?: string;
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
  const path = pathTo(tree, node);
  const rules = [
    ...new Set([...nearestRulesAt(schema, path, text.length), ...rulesAt(schema, path)]),
  ];
  const paragraphs =
    entry && span !== node.nameSpan
      ? aboutEntry(tree, node, entry, rules)
      : aboutNode(tree, node, rules);
  if (!paragraphs) return undefined;
  const footer = [schema.info.title, `KDL ${tree.version}`].filter(Boolean).join(" · ");
  const plain = [...paragraphs, footer].filter(Boolean).join("\n\n");
  const url = manualOf(schema, path);
  const markdown = markdownOf(plain) + (url ? `\n\nManual: <${url}>` : "");
  return { start: span.start, end: span.end, text: plain, markdown, ...(url && { url }) };
}

/** The link of the innermost node that has one, or else the schema's own. */
function manualOf(schema: Schema, path: readonly TreeNode[]): string | undefined {
  let link: string | undefined;
  for (let length = path.length; length > 0 && link === undefined; length--) {
    link = rulesAt(schema, path.slice(0, length)).find((rule) => rule.link)?.link;
  }
  link ??= schema.info.documentation;
  // Another scheme could run a command in the editor, and another character could end the link.
  return link && /^https?:\/\/[^\s<>`"\\\p{C}]+$/iu.test(link) ? link : undefined;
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
  const listed = keys.slice(0, MAX_LISTED).map((key) => `\`${key}\``);
  if (keys.length > MAX_LISTED) listed.push("…");
  return [
    heading(tree, node.name, nodeSummary(rule)),
    deprecationNote(adviceOn(rule, node.name)),
    descriptionIn(rules) ?? descriptionIn(rule.values),
    keys.length > 0 ? `Properties: ${listed.join(", ")}` : undefined,
  ];
}

function aboutEntry(
  tree: Outline,
  node: OutlineNode,
  entry: OutlineEntry,
  nodeRules: readonly NodeRule[],
): Paragraphs | undefined {
  const { key } = entry;
  const rules = rulesByEntry(node, nodeRules).get(entry)!;
  const [rule] = rules;
  if (!rule) return undefined;
  const value = entry.value && valueOf(tree, entry.value);
  const choice = mergeChoices(rules.flatMap(choicesOf)).find((one) => one.value === value);
  const summary = valueSummary(rule);
  if ("required" in rule && rule.required) summary.takes += " (required)";
  const advice =
    key === undefined
      ? (rule.deprecated ?? choice?.deprecated ?? adviceOn(nodeRules[0]!, node.name))
      : (adviceOn(rule, key) ?? choice?.deprecated);
  return [
    heading(tree, key ?? node.name, summary),
    deprecationNote(advice),
    descriptionIn(rules) ?? (key === undefined ? descriptionIn(nodeRules) : undefined),
    choice?.description && `${inlineCode(tree, choice.value)}: ${choice.description}`,
  ];
}

function heading(tree: Outline, name: string, summary: Summary): string {
  const defaultNote =
    summary.default === undefined
      ? ""
      : ` The default is ${inlineCode(tree, summary.default, summary.decimal)}.`;
  return `\`${name}\` takes ${summary.takes}.${defaultNote}`;
}

function inlineCode({ version }: Outline, value: Value, decimal?: boolean): string {
  return `\`${valueText(value, version, { decimal })}\``;
}

function descriptionIn(rules: readonly Described[]): string | undefined {
  return rules.find(({ description }) => description)?.description;
}
