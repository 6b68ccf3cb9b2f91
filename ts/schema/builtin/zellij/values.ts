import type { ChildrenRule, NodeRule } from "../../model.js";
import { anyCase, described, repeatable, section, type Kind } from "../rules.js";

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

/** The name of an input mode. */
export function mode(): Kind {
  return anyCase(described(MODES));
}

/** How panes are framed. */
export function frameStyle(): Kind {
  return anyCase(
    described({ full: "A whole frame.", titles: "Only a title line.", none: "Nothing." }),
  );
}

/** A block of nodes that may all be repeated, since zellij takes the first and does not mind. */
export function block(nodes: NodeRule[], more?: Partial<ChildrenRule>): ChildrenRule {
  return {
    nodes: nodes.map((rule) => (rule.max === undefined ? rule : repeatable(rule))),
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
  return { otherPropsAllowed: true, children: block(nodes, { otherNodesAllowed: true }) };
}
