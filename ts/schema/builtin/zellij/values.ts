import { NO_NODES, type TreeNode } from "../../../data/located.js";
import { quote } from "../../../diagnostics/wording.js";
import {
  IGNORABLE,
  type CheckContext,
  type ChildrenRule,
  type NodeRule,
  type PropRule,
} from "../../model.js";
import { described, integer, STRING, type ValueSpec } from "../kinds.js";
import { section } from "../rules.js";

/** The address of the manual, which a page's name completes. */
export const MANUAL = "https://zellij.dev/documentation/";

/** The directions in which a pane has neighbours. */
export const SIDES = ["Left", "Right", "Up", "Down"];

/** The input modes, by the names that have capitals, with what each is for. */
export const MODES = {
  Normal: "Keys go to the pane.",
  Locked: "Keys go to the pane, with next to none bound.",
  Resize: "For resizing panes.",
  Pane: "For opening, closing and focusing panes.",
  Move: "For moving panes.",
  Tab: "For opening, closing and focusing tabs.",
  Scroll: "For scrolling in a pane.",
  Search: "For going through the results of a search.",
  EnterSearch: "For typing what to search for.",
  RenameTab: "For typing a tab's name.",
  RenamePane: "For typing a pane's name.",
  Session: "For detaching, and for managing sessions.",
  Prompt: "For answering a question.",
  Tmux: "For keys like those of tmux.",
};

/** A property that may be a child instead, as most may. */
export function field(
  name: string,
  description: string,
  kind: ValueSpec,
  more?: PropRule,
): PropRule {
  return { name, description, ...kind, orChild: true, ignores: IGNORABLE, ...more };
}

/** The name of an input mode. */
export function mode(): ValueSpec {
  return capitalOrLower(described(MODES), "Entersearch");
}

/** The same choices, each as it is written, in lower case, or with a capital. No other case will do. */
export function capitalOrLower(kind: ValueSpec, ...more: string[]): ValueSpec {
  const words = kind.choices!.map(({ value }) => value as string);
  const spellings = new Set([
    ...words.flatMap((word) => [word[0]!.toUpperCase() + word.slice(1), word.toLowerCase()]),
    ...more,
  ]);
  return {
    ...kind,
    ignoreCase: true,
    patterns: [`^(?:${[...spellings].join("|")})$`],
    syntax: { accepts: (text) => spellings.has(text), explain: () => ({}) },
  };
}

/** A value that zellij ignores if it is wrong or missing. */
export function unchecked(kind: ValueSpec): ValueSpec {
  return { ...kind, tolerated: {} };
}

/** An integer from 0 that zellij converts without a check, so that one out of range wraps around. */
export function wrapping(atMost?: number): ValueSpec {
  return { ...integer(0, atMost), tolerated: { ...integer(), formats: ["i64"] } };
}

/** Where zellij reads any number of arguments, it takes a property's value as one more. */
export function propertiesAsArguments(type: "string" | "number"): NodeRule["check"] {
  return ({ entries }, context) => {
    for (const { keySpan, value } of entries)
      if (keySpan && typeof value === type)
        context.tolerate(keySpan, "zellij takes its value as one more argument.");
  };
}

/** The plugins that come with zellij. */
const PLUGINS =
  "tab-bar status-bar compact-bar strider session-manager configuration plugin-manager about";

/** The URL or alias of a plugin. */
export function pluginName(): ValueSpec {
  const names = PLUGINS.split(" ");
  const urls = names.map((name) => `zellij:${name}`);
  const examples = [...names, "welcome-screen", "filepicker", ...urls];
  return { ...STRING, refersTo: "plugin", examples };
}

/** The aliases that zellij's own layouts and keys use, and what it would read as a URL. */
export function reservedAliases(): RegExp {
  return new RegExp(`^(?:${pluginName().examples!.join("|")})$|^(?:zellij|file|https?):`);
}

/** How panes are framed. */
export function frameStyle(): ValueSpec {
  const styles = { full: "A whole frame.", titles: "Only a title line.", none: "Nothing." };
  return { ...described(styles), ignoreCase: true };
}

/** A block in which zellij looks nodes up by name. Unless a rule says otherwise, it ignores all else in them. */
export function block(nodes: NodeRule[], more?: Partial<ChildrenRule>): ChildrenRule {
  return {
    nodes: nodes.map((rule) => (rule.ignores ? rule : { ...rule, ignores: IGNORABLE })),
    ...more,
  };
}

/** A node with such a block. */
export function group(
  name: string | undefined,
  description: string,
  nodes: NodeRule[],
  parts?: Partial<NodeRule>,
): NodeRule {
  return section(name, description, block(nodes), parts);
}

/** The parts of a node that hands a plugin whatever it holds beside `nodes`. */
export function pluginSettings(nodes: NodeRule[] = []): Partial<NodeRule> {
  const children = block(nodes, { otherNodesAllowed: true });
  return { otherPropsAllowed: true, children, check: checkPluginSettings };
}

/** zellij makes a string of each setting for a plugin, and can do so only for some values. */
export function checkPluginSettings({ children }: TreeNode, context: CheckContext): void {
  for (const child of children) {
    const [first] = child.entries;
    if (child.children !== NO_NODES || /^(?:location|path|_allow_exec_host_cmd)$/.test(child.name))
      continue;
    if (first && first.value !== null && context.notationOf(first) !== "decimal") continue;
    const message = `${quote(child.name)} needs a string, an integer, a boolean or a block`;
    const help = "A plugin gets its settings as text, so write the value in quotes.";
    context.refuse(first?.valueSpan ?? child.nameSpan, message, {
      code: "kdl::wrong-format",
      help,
    });
  }
}

/** The same node, which must have a block. */
export function withBraces(rule: NodeRule): NodeRule {
  return { ...rule, blockRequired: true };
}
