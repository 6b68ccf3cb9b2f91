/* The rules of a layout that depend on its templates, or on what a node stands in. */
import { NO_NODES, type TreeNode } from "../../../data/located.js";
import type { Span } from "../../../diagnostics/diagnostic.js";
import { quote } from "../../../diagnostics/wording.js";
import type { CheckContext } from "../../model.js";
import { childrenNamed, partsOf, Templates, type Parts, type Template } from "./templates.js";

/** The words that cannot name a template, and that are refused outside `layout`. */
export const RESERVED = `layout pane tab children plugin command edit args close_on_exit start_suspended
borderless focus name size cwd split_direction hide_floating_panes contents_file pane_template
tab_template default_tab_template new_tab_template swap_tiled_layout swap_floating_layout`;

const MISSING = { code: "kdl::missing-field" } as const;

/** The settings that say what a pane runs. */
const RUNS = ["command", "edit", "plugin", "cwd"];

/** Checks a layout file, or a `.swap.kdl` file, which has the contents of `layout` at its top level. */
export function checkLayoutFile(context: CheckContext): void {
  const roots = [...context.roots];
  if (roots.some(({ incomplete }) => incomplete)) return;
  const layout = roots.find(({ name }) => name === "layout");
  const reserved = new Set(RESERVED.split(/\s/));
  const outside = roots.filter(({ name }) => name !== "layout" && reserved.has(name));
  if (!layout && outside.length === 0)
    context.refuse({ start: 0, end: 0 }, "missing the node `layout`", MISSING);
  for (const node of outside) {
    if (!layout) tolerateTemplateUses(node, context);
    else if (/_template$|^swap_/.test(node.name))
      context.refuse(node.nameSpan, `${quote(node.name)} must be inside \`layout\``, {
        other: layout.nameSpan,
      });
  }
  const nodes = layout ? [...layout.children] : roots;
  const checker = new LayoutChecker(new Templates(nodes, context), context, !layout);
  for (const node of nodes) checker.definition(node);
  if (layout) checker.layout(layout, nodes);
}

function tolerateTemplateUses({ children }: TreeNode, context: CheckContext): void {
  const note = "zellij refuses it, unless the layout beside this file has such a template.";
  for (const child of children) {
    context.tolerate(child.nameSpan, note);
    tolerateTemplateUses(child, context);
  }
}

class LayoutChecker {
  constructor(
    private readonly templates: Templates,
    private readonly context: CheckContext,
    private readonly isSwapFile: boolean,
  ) {}

  /** Checks a node if it is a template or a swap layout. */
  definition(node: TreeNode): void {
    if (node.name === "pane_template") this.paneTemplate(node);
    else if (node.name.endsWith("tab_template")) this.panesIn(node, false);
    else if (node.name === "swap_tiled_layout" || node.name === "swap_floating_layout") {
      for (const child of node.children) {
        if (child.name === "floating_panes") this.floatingPanes(child);
        else this.tab(child);
      }
    }
  }

  /** Checks the tabs or panes of `layout`. */
  layout(layout: TreeNode, nodes: readonly TreeNode[]): void {
    const { context, templates } = this;
    let [tab, pane, floating, focused]: (Span | undefined)[] = [];
    const mixed = (at: Span, other: Span | undefined): void => {
      const help = "Move the panes into a tab.";
      if (other) context.refuse(at, "a layout cannot have both tabs and panes", { help, other });
    };
    for (const node of nodes) {
      const { name, nameSpan } = node;
      if (name === "tab" || templates.tabs.has(name)) {
        if (!tab) mixed(nameSpan, pane ?? (name === "tab" ? floating : undefined));
        tab ??= nameSpan;
        this.tab(node);
        const focus = partsOf(node).get("focus");
        if (focus?.value !== true) continue;
        if (focused) context.refuse(focus.at, "only one tab can have focus", { other: focused });
        focused ??= focus.at;
      } else if (name === "floating_panes" || templates.isPane(name)) {
        mixed(nameSpan, tab);
        if (name !== "floating_panes") pane ??= nameSpan;
        else if ([...node.children].length > 0) floating ??= nameSpan;
      }
    }
    this.panesIn(layout, false);
    if (templates.defaultTab) this.fill(layout, templates.defaultTab, false);
    const parts = partsOf(layout);
    for (const name of tab ? ["name", "split_direction", "hide_floating_panes"] : []) {
      const part = parts.get(name);
      if (typeof part?.value !== (name === "hide_floating_panes" ? "boolean" : "string")) continue;
      const help = "Put it on a `tab`.";
      context.refuse(part!.at, `a layout with tabs cannot have ${quote(name)}`, {
        help,
        other: tab,
      });
    }
  }

  private tab(node: TreeNode): void {
    const { templates, context } = this;
    const template = node.name === "tab" ? templates.defaultTab : templates.tabs.get(node.name);
    if (template || this.isSwapFile)
      for (const { keySpan } of node.entries) if (keySpan) context.tolerate(keySpan);
    if (template) this.fill(node, template, node.children !== NO_NODES);
    this.panesIn(node, false);
  }

  private panesIn(parent: TreeNode, isStack: boolean): void {
    for (const node of parent.children) {
      if (node.name === "pane") this.pane(node, isStack);
      else if (node.name === "floating_panes") this.floatingPanes(node);
      else this.templateUse(node, "tiled");
    }
  }

  private floatingPanes({ children }: TreeNode): void {
    for (const node of children) {
      if (node.name === "pane") this.noContentBesidePanes(node, partsOf(node));
      else this.templateUse(node, "floating");
    }
  }

  private pane(node: TreeNode, isInStack: boolean): void {
    const { context } = this;
    const parts = partsOf(node);
    const [stacked, expanded, split] = ["stacked", "expanded", "split_direction"].map((name) =>
      parts.get(name),
    );
    const [inner] = this.templates.panesOf(node);
    if (isInStack && inner) context.refuse(inner.nameSpan, "a pane in a stack cannot hold panes");
    if (!isInStack && expanded?.value === true) {
      const help = "Set `stacked=true` on the pane that holds it.";
      context.refuse(expanded.at, "only a pane in a stack can be expanded", { help });
    }
    if (stacked?.value === true && !inner && childrenNamed(node, "children").length === 0)
      context.refuse(stacked.at, "a stack needs panes in it", MISSING);
    else if (stacked?.value === true && /^[Vv]ertical$/.test(String(split?.value)))
      context.refuse(split!.at, "a stack cannot be vertical", { other: stacked.at });
    this.noContentBesidePanes(node, parts);
    this.panesIn(node, stacked?.value === true);
  }

  private paneTemplate(node: TreeNode): void {
    const { tiled, floating } = this.templates.placementOf(node);
    if (tiled && floating) {
      const message = "a template cannot have settings of both a floating and a tiled pane";
      this.context.refuse(floating, message, { other: tiled });
    }
    if (!tiled)
      for (const { nameSpan, name } of node.children)
        if (name !== "size" && name !== "pinned") this.context.tolerate(nameSpan);
    const parts = partsOf(node);
    if (tiled) this.noContentBesidePanes(node, parts);
    this.panesIn(node, parts.get("stacked")?.value === true);
  }

  private templateUse(node: TreeNode, place: "tiled" | "floating"): void {
    const { context, templates } = this;
    const template = templates.panes.get(node.name);
    if (!template) return;
    const other = place === "tiled" ? template.floating : template.tiled;
    const misplaced = `${quote(node.name)} cannot be used for a ${place} pane`;
    if (other) context.refuse(node.nameSpan, misplaced, { other });
    const parts = partsOf(node);
    const runs = RUNS.some((name) => parts.has(name) || template.parts.has(name));
    for (const name of runs ? [] : ["args", "close_on_exit", "start_suspended"]) {
      const part = parts.get(name);
      const message = `${quote(name)} needs \`command\`, here or in the template`;
      if (part) context.refuse(part.at, message, MISSING);
    }
    if (place === "floating") return;
    this.fill(node, template, templates.panesOf(node).length > 0);
    this.panesIn(node, (parts.get("stacked") ?? template.parts.get("stacked"))?.value === true);
  }

  private noContentBesidePanes(node: TreeNode, parts: Parts): void {
    const inner = this.templates.panesOf(node)[0] ?? childrenNamed(node, "children")[0];
    const name = inner && [...RUNS, "borderless"].find((one) => parts.has(one));
    if (!name) return;
    this.context.refuse(parts.get(name)!.at, `a pane that holds panes cannot have ${quote(name)}`, {
      help: "Put it on the panes inside.",
      other: inner.nameSpan,
    });
  }

  /** Checks that a template can be filled, with the panes of `use` or with an empty one. */
  private fill(use: TreeNode, template: Template, hasPanes: boolean): void {
    const { node, slots } = template;
    // `slots` is unknown for a template in a cycle, which has been reported.
    if (hasPanes && slots !== undefined && slots !== 1) {
      const message = `its template needs one \`children\` node to take these panes, but has ${slots}`;
      return this.context.refuse(use.nameSpan, message, { other: node.nameSpan });
    }
    const slot = hasPanes ? template.deepSlotPastEnd : template.slotPastEnd;
    if (!slot) return;
    const help = "Keep one `children` in the block, and put only panes before it.";
    this.context.refuse(slot, "this `children` makes zellij crash", { help });
  }
}
