import type { TreeNode } from "../../../data/located.js";
import type { Span } from "../../../diagnostics/diagnostic.js";
import { quote } from "../../../diagnostics/wording.js";
import type { Value } from "../../../syntax/value.js";
import type { CheckContext } from "../../model.js";

/** A node's properties and children by name, each with its value and the place of its name. */
export type Parts = ReadonlyMap<string, { value: Value | undefined; at: Span }>;

/** What a node that uses a template must know of it. */
export interface Template extends PaneSettings {
  node: TreeNode;
  parts: Parts;
  /** How many `children` nodes it has, with those of the templates in it. Unknown in a cycle. */
  slots: number | undefined;
  /** A `children` node that zellij crashes on, in the template's own block. */
  slotPastEnd?: Span | undefined;
  /** The same, in any of its panes too. */
  deepSlotPastEnd?: Span | undefined;
}

/** The first setting that only a tiled pane has, and the first that only a floating one has. */
interface PaneSettings {
  tiled: Span | undefined;
  floating: Span | undefined;
}

/** The parts of a node as zellij looks them up: the last property, or else the first child. */
export function partsOf({ entries, children }: TreeNode): Parts {
  const parts = new Map<string, { value: Value | undefined; at: Span }>();
  for (const { key, keySpan, value } of entries) {
    // These two count only as children.
    if (keySpan && key !== "args" && key !== "plugin") parts.set(key!, { value, at: keySpan });
  }
  for (const child of children)
    if (!parts.has(child.name))
      parts.set(child.name, { value: child.entries[0]?.value, at: child.nameSpan });
  return parts;
}

/** The children of a node that have one name. */
export function childrenNamed({ children }: TreeNode, wanted: string): TreeNode[] {
  return [...children].filter(({ name }) => name === wanted);
}

/** The templates of a layout. Making it reports those that repeat or form a cycle. */
export class Templates {
  readonly panes: Map<string, Template> = new Map();
  readonly tabs: Map<string, Template> = new Map();
  readonly defaultTab: Template | undefined;

  constructor(nodes: readonly TreeNode[], context: CheckContext) {
    for (const node of nodes) {
      if (!/^(?:pane|tab|default_tab)_template$/.test(node.name)) continue;
      const parts = partsOf(node);
      const template = { node, parts, slots: undefined, tiled: undefined, floating: undefined };
      const { value: name, at } = parts.get("name") ?? {};
      if (node.name === "default_tab_template") this.defaultTab = template;
      else if (typeof name === "string") {
        const other = (this.panes.get(name) ?? this.tabs.get(name))?.parts.get("name")!.at;
        const code = "kdl::repeated-field";
        if (other) context.refuse(at!, `two templates are named ${quote(name)}`, { code, other });
        else (node.name === "pane_template" ? this.panes : this.tabs).set(name, template);
      }
    }
    for (const template of this.panes.values())
      Object.assign(template, this.placementOf(template.node));
    this.countPaneSlots(context);
    for (const template of this.tabs.values()) this.findSlots(template);
    if (this.defaultTab) this.findSlots(this.defaultTab);
  }

  /** Whether a node of this name is a pane: a plain one, or one made from a template. */
  isPane(name: string): boolean {
    return name === "pane" || this.panes.has(name);
  }

  /** The children of a node that are panes. */
  panesOf({ children }: TreeNode): TreeNode[] {
    return [...children].filter(({ name }) => this.isPane(name));
  }

  /** zellij takes the index of `children` among all its siblings as an index among the panes. */
  private slotPastEnd(node: TreeNode, deep: boolean): Span | undefined {
    const parts = [...node.children].filter(({ name }) => name !== "floating_panes");
    const at = parts.findLastIndex(({ name }) => name === "children");
    if (at > this.panesOf(node).length) return parts[at]!.nameSpan;
    for (const pane of deep ? this.panesOf(node) : []) {
      const found = this.panes.get(pane.name)?.deepSlotPastEnd ?? this.slotPastEnd(pane, deep);
      if (found) return found;
    }
    return undefined;
  }

  private findSlots(template: Template): void {
    template.slots = this.slotsIn(template.node);
    template.slotPastEnd = this.slotPastEnd(template.node, false);
    template.deepSlotPastEnd = this.slotPastEnd(template.node, true);
  }

  /** What shows that a template is for tiled panes or for floating ones. */
  placementOf(node: TreeNode): PaneSettings {
    const parts = partsOf(node);
    const first = (...names: string[]): Span | undefined =>
      names.map((name) => parts.get(name)?.at).find((at) => at);
    const tiled = first("borderless", "split_direction", "stacked", "expanded", "children");
    return {
      tiled: tiled ?? this.panesOf(node)[0]?.nameSpan,
      floating: first("x", "y", "width", "height"),
    };
  }

  /** Counts each template's slots after those of the templates that it uses, in topological order. */
  private countPaneSlots(context: CheckContext): void {
    const waitsFor = new Map<Template, Set<Template>>();
    const users = new Map<Template, Template[]>();
    for (const template of this.panes.values()) users.set(template, []);
    for (const template of this.panes.values()) {
      waitsFor.set(template, this.usedIn(template.node, new Set()));
      for (const used of waitsFor.get(template)!) users.get(used)!.push(template);
    }
    const ready = [...this.panes.values()].filter((template) => waitsFor.get(template)!.size === 0);
    for (const template of ready) {
      this.findSlots(template);
      for (const user of users.get(template)!)
        if (waitsFor.get(user)!.delete(template) && waitsFor.get(user)!.size === 0)
          ready.push(user);
    }
    // Following what is still waited for must come back to a template of the cycle.
    const seen = new Set<Template>();
    let stuck = [...this.panes.values()].find((template) => waitsFor.get(template)!.size > 0);
    for (; stuck && !seen.has(stuck); [stuck] = waitsFor.get(stuck)!) seen.add(stuck);
    const name = stuck?.parts.get("name");
    if (!name) return;
    const message = `the template ${quote(name.value as string)} uses itself, directly or through others`;
    context.refuse(name.at, message);
  }

  private usedIn(node: TreeNode, used: Set<Template>): Set<Template> {
    for (const child of this.panesOf(node)) {
      if (child.name !== "pane") used.add(this.panes.get(child.name)!);
      this.usedIn(child, used);
    }
    return used;
  }

  /** Several `children` in one block are one slot. Using a template fills that of its own block. */
  private slotsIn(node: TreeNode): number | undefined {
    let slots = Math.min(1, childrenNamed(node, "children").length);
    for (const child of this.panesOf(node)) {
      const template =
        child.name === "pane" || this.panesOf(child).length > 0
          ? undefined
          : this.panes.get(child.name);
      const inner = template ? template.slots : this.slotsIn(child);
      if (inner === undefined) return undefined;
      slots += inner - Number(template?.parts.has("children") ?? false);
    }
    return slots;
  }
}
