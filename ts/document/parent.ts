import { fail } from "../diagnostics/error.js";
import { select, type TreeView } from "../query/index.js";
import type { Version } from "../text/options.js";
import { describe } from "../text/spelling/describe.js";
import type { Value } from "../wasm/records.js";
import { checkIndex } from "./edit-entries.js";
import { type Host, Item } from "./model.js";
import { moveAll, reorder } from "./move.js";
import type { KdlNode } from "./node.js";
import { enabledFrom, firstNamed, itemsOf, search } from "./siblings.js";
import { slotAt } from "./slots.js";

/** Chooses nodes, by name or by a test. */
export type NodeFilter = string | ((node: KdlNode) => boolean);

const NO_NODES: readonly KdlNode[] = /* @__PURE__ */ Object.freeze([]);

const VIEW: TreeView<KdlNode> = {
  name: (node) => node.name,
  type: (node) => node.type,
  args: (node) => node.args,
  argType: (node, index) => slotAt(node.host, index)?.type,
  props: (node) => node.props,
  prop: (node, key) => slotAt(node.host, key)?.value,
  propType: (node, key) => slotAt(node.host, key)?.type,
  children: (node) => node.children,
};

/** The item behind what a caller gave as a node. */
export function itemOf(node: KdlNode): Item {
  if ((node as KdlNode | undefined)?.host instanceof Item) return node.host;
  return fail("kdl::invalid-edit", `Expected a KdlNode, not ${describe(node)}`);
}

/** The items behind what a caller gave as a list of nodes. */
export function itemsOfNodes(nodes: Iterable<KdlNode>): Item[] {
  if (typeof nodes?.[Symbol.iterator] === "function") return [...nodes].map(itemOf);
  return fail("kdl::invalid-edit", `Expected a list of nodes, not ${describe(nodes)}`);
}

/** What a document and a node have in common: the nodes inside them. */
export abstract class KdlParent {
  /** @internal */
  abstract readonly host: Host;

  /** @internal */
  protected abstract wrap(item: Item): KdlNode;

  /** The KDL version that the text is in, and that edits are written in. */
  get version(): Version {
    return this.host.home.version;
  }

  /** The text that was parsed, which spans index. Edits do not change it. */
  get source(): string | undefined {
    return this.host.home.source;
  }

  /** The file name that was given with the text. */
  get filename(): string | undefined {
    return this.host.home.filename;
  }

  /** The nodes directly inside, without the disabled ones. Later edits do not change the array. */
  get children(): readonly KdlNode[] {
    const { block } = this.host;
    if (!block) return NO_NODES;
    if (block.nodes) return block.nodes;
    const nodes: KdlNode[] = [];
    for (let item = block.first; item; item = item.next) {
      if (item.dash === "") nodes.push(this.wrap(item));
    }
    return (block.nodes = Object.freeze(nodes));
  }

  /** The nodes directly inside that are disabled with `/-`. */
  get disabledChildren(): KdlNode[] {
    const items = itemsOf(this.host.block).filter((item) => item.dash !== "");
    return items.map((item) => this.wrap(item));
  }

  /** The first argument of each child named `-`, which is how KDL writes a list. */
  get dashValues(): Value[] {
    return this.getAll("-").flatMap((node) => node.args.slice(0, 1));
  }

  /** The first node along a path of names. If one namesake lacks the rest, the next is tried. */
  get(...path: string[]): KdlNode | undefined {
    const item = follow(this.host, path, 0);
    return item && this.wrap(item);
  }

  /** Every node along a path of names, in order. */
  getAll(...path: string[]): KdlNode[] {
    let hosts: Host[] = path.length === 0 ? [] : [this.host];
    for (const name of path) {
      hosts = hosts.flatMap(({ block }) =>
        itemsOf(block).filter((item) => item.name === name && item.dash === ""),
      );
    }
    return hosts.map((item) => this.wrap(item as Item));
  }

  /** The first node at any depth that has a name or passes a test. */
  find(filter: NodeFilter): KdlNode | undefined {
    const found = search(this.host.block, (item) => this.passes(item, filter));
    return found && this.wrap(found);
  }

  /** Every node at any depth that has a name or passes a test, parents first. */
  findAll(filter: NodeFilter): KdlNode[] {
    const nodes: KdlNode[] = [];
    search(this.host.block, (item) => {
      if (this.passes(item, filter)) nodes.push(this.wrap(item));
    });
    return nodes;
  }

  private passes(item: Item, filter: NodeFilter): boolean {
    return typeof filter === "function" ? filter(this.wrap(item)) : item.name === filter;
  }

  /** Yields every node at any depth, parents first. One that is removed on the way is passed by. */
  *walk(): Generator<KdlNode, void, undefined> {
    const { block } = this.host;
    for (const node of this.children) {
      if (node.host.list === block) yield node;
      if (node.host.list === block && node.host.block) yield* node.walk();
    }
  }

  /** The nodes inside that match a KQL selector, such as `server > port[val() > 80]`. */
  query(selector: string): KdlNode[] {
    return select(this.children, selector, VIEW);
  }

  /** Adds nodes at the end. A node that is somewhere else moves, with its comments. */
  append(...nodes: KdlNode[]): this {
    moveAll(nodes.map(itemOf), this.host, "before");
    return this;
  }

  /** Adds nodes at the start. */
  prepend(...nodes: KdlNode[]): this {
    moveAll(nodes.map(itemOf), this.host, "after");
    return this;
  }

  /** Adds nodes before the child that is now at an index, or at the end. */
  insert(index: number, ...nodes: KdlNode[]): this {
    let anchor = enabledFrom(this.host.block?.first);
    let passed = 0;
    for (; anchor && passed !== index; anchor = enabledFrom(anchor.next)) passed++;
    checkIndex(index, passed, "The position of a new child");
    moveAll(nodes.map(itemOf), this.host, "before", anchor);
    return this;
  }

  /**
   * Puts some or all of the children in this order, in the places that they now hold. Each takes
   * its comments along. Blank lines, loose comments and the other children stay where they are.
   */
  reorder(nodes: Iterable<KdlNode>): this {
    reorder(this.host.block, itemsOfNodes(nodes), this.host);
    return this;
  }
}

function follow({ block }: Host, path: readonly string[], depth: number): Item | undefined {
  const name = path[depth];
  if (!block || name === undefined) return undefined;
  let item = firstNamed(block, name);
  if (depth === path.length - 1) return item;
  for (; item; item = enabledFrom(item.next)) {
    const found = item.name === name && follow(item, path, depth + 1);
    if (found) return found;
    if (block.names?.get(name)?.count === 1) break;
  }
  return undefined;
}
