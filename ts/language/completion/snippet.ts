// What follows the name of a new node: its required arguments, properties and children.
import type { Constraints, NodeRule } from "../../schema/model.js";
import { nodeTable } from "../../schema/validate/names.js";
import { nameText } from "../../syntax/spelling/names.js";

/** Marks a place for the cursor. No spelt name has this character, which is always escaped. */
export const STOP = "\0";

/** How a snippet is written. */
export interface SnippetStyle {
  /** Whether strings go without quotes where they can. */
  bare: boolean;
  /** Whether the node stands before a `}` on the same line, and so must stay on that line. */
  inline: boolean;
}

/** Limits on a snippet's size, as a schema may require any amount, or a node inside itself. */
const MAX_PARTS = 12;
const MAX_DEPTH = 2;

/** The text after a node's name, with a {@link STOP} wherever something is left to type. */
export function snippetAfterName(rule: NodeRule, style: SnippetStyle, depth = 0): string {
  const { values, props, children } = rule;
  const blank = (value: Constraints): string =>
    takesOnlyStrings(value) && !style.bare ? `"${STOP}"` : STOP;
  const args = values.flatMap((value) => {
    // A list of keys or of words may be valid when empty, but nobody wants it so.
    const isList = value.max === Infinity && (!children || value.shortcut !== undefined);
    const count = value.min || Number(isList);
    return Array<string>(Math.min(count, MAX_PARTS)).fill(blank(value));
  });
  const properties = props.flatMap((prop) =>
    prop.required && prop.name !== undefined ? `${nameText(prop.name, "both")}=${blank(prop)}` : [],
  );
  const entries = [...args, ...properties].map((entry) => ` ${entry}`).join("");
  if (!children) return entries;

  const lines = nodeTable(children.nodes)
    .needed.filter(({ names }) => names.length > 0)
    .slice(0, depth < MAX_DEPTH ? MAX_PARTS : 0)
    .map(
      ({ names, rules }) =>
        nameText(names[0]!, "both") + snippetAfterName(rules[0]!, style, depth + 1),
    );
  // Where children can be written as properties, the author may want no block.
  const needsBlock = lines.length > 0 || children.groups?.some(({ min }) => min);
  if (!needsBlock && props.some(({ orChild }) => orChild)) return entries;
  const body = lines.map((line) => (style.inline ? `${line};` : line));
  if (!body.some((line) => line.includes(STOP))) body.push(STOP);
  if (style.inline) return `${entries} { ${body.join(" ")} }`;
  return `${entries} {${`\n${body.join("\n")}`.replaceAll("\n", "\n\t")}\n}`;
}

function takesOnlyStrings({ types, choices, alternatives }: Constraints): boolean {
  if (choices) return choices.every(({ value }) => typeof value === "string");
  if (types) return types.every((type) => type === "string");
  return alternatives?.every(takesOnlyStrings) ?? false;
}
