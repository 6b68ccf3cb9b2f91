import { KdlNode } from "../../document/index.js";
import { FAILED } from "../decode/decoder.js";
import { readItemGroup } from "../decode/lists.js";
import { readPart } from "../decode/nodes.js";
import { sameDrafts } from "../encode/compare.js";
import { toNode, type NodeDraft } from "../encode/draft.js";
import { equalityKey } from "../equality-key.js";
import { completeParts } from "../plan/absent.js";
import { isTransformed, planAt, type Plan } from "../plan/plan.js";
import { isArg, isEntry, partsOf, viewOf } from "../view/parts.js";
import { effectiveParts, merges } from "../view/precedence.js";
import { EditableView, type Container } from "./editable-view.js";
import { plainDraft } from "./edits.js";
import { matchNodes, type MatchHints } from "./match.js";
import { inOrder, ItemMatcher, NEW, type Matching } from "./matcher.js";
import { changeNode } from "./nodes.js";
import type { Writer } from "./writer.js";

/**
 * The old nodes and the new items of a list or tuple, and how they match. Drafts are made when they
 * are needed and not kept, as those of a long list would take more memory than its document.
 */
export class ItemNodes {
  /** The node of each old item: the last one, if it has several. */
  readonly nodes: readonly KdlNode[];
  /** All the nodes of each old item, in a list that merges by key. */
  readonly groups: KdlNode[][] | undefined;
  readonly matching: Matching;
  private readonly writer: Writer;
  private readonly valueNamesNode: boolean;
  /** Whether a new item is already known to equal the old one that it matches. */
  private readonly equal: Uint8Array;

  constructor(
    private readonly container: Container,
    private readonly plan: Plan,
    given: readonly KdlNode[],
    private readonly items: readonly unknown[],
  ) {
    const { view, name } = container;
    const writer = (this.writer = view.writer);
    this.valueNamesNode = name === undefined;
    const nodes = plan.item ? given : given.slice(0, plan.items.length);
    const groups = view.isLocal
      ? undefined
      : writer.merger.groupItems(writer.decoder, plan, nodes, this.valueNamesNode);
    this.groups = groups as KdlNode[][] | undefined;
    this.nodes = this.groups?.map((group) => group.at(-1)!) ?? nodes;
    this.equal = new Uint8Array(items.length);
    this.matching =
      plan.item && !writer.isAboveFocus ? this.match(plan.item) : inOrder(this.nodes.length, items);
  }

  private readOld(index: number): unknown {
    const { writer, groups, valueNamesNode } = this;
    const item = planAt(this.plan, index);
    if (groups) return readItemGroup(writer.decoder, item, groups[index]!, valueNamesNode);
    return readPart(writer.decoder, item, this.nodes[index]!, 0, valueNamesNode);
  }

  private nameAt(at: number): string {
    return this.container.name ?? planAt(this.plan, at).names[0] ?? "-";
  }

  private oldDraft(index: number): NodeDraft | undefined {
    const read = (): unknown => this.readOld(index);
    return this.writer.reencode(read, (value) => this.draft(index, value));
  }

  private draft(at: number, value: unknown): NodeDraft {
    return this.writer.draft(planAt(this.plan, at), value, this.nameAt(at), this.valueNamesNode);
  }

  private isEqual(index: number, at: number): boolean {
    const old = this.oldDraft(index);
    if (old && sameDrafts(old, this.draft(at, this.items[at]))) this.equal[at] = 1;
    return this.equal[at] === 1;
  }

  private match(item: Plan): Matching {
    const { writer, plan, nodes, items } = this;
    const matcher = new ItemMatcher(nodes.length, items.length);
    const known = writer.save?.origins?.pairs(nodes, items) ?? [];
    for (const [index, at] of known) matcher.pair(index, at);
    matcher.ends((index, at) => this.isEqual(index, at));
    const read = (index: number): unknown => writer.read(() => this.readOld(index));
    const keyOf = (value: unknown): string | undefined =>
      value === FAILED ? undefined : equalityKey(writer.encoder.hook(() => plan.keyOf!(value)));
    const whole = (value: unknown) =>
      isTransformed(item) ? value : completeParts(item, value, writer.encoder);
    const hints: MatchHints = {
      nameIsValue: ({ name }) =>
        this.valueNamesNode &&
        item.selfNamed &&
        !(item.choosesByName && item.variants.byLabel.has(name)),
      hasUnknown: (index) => writer.decoder.meetsUnknown(() => read(index)),
      keys: plan.keyOf && [(index) => keyOf(read(index)), (at) => keyOf(whole(items[at]))],
      keepsObjects: known.length > 0 || writer.save?.origins?.isLoadedValue === true,
    };
    const old = (index: number): NodeDraft =>
      this.oldDraft(index) ?? plainDraft(writer.merger.expand(nodes[index]!));
    return matchNodes(matcher, [old, (at) => this.draft(at, this.items[at])], hints);
  }

  /** Whether an item has an old node, which does not hold its value. */
  hasChanged(at: number): boolean {
    const index = this.matching[at]!;
    if (index === NEW || this.equal[at] === 1) return false;
    return this.writer.mustEdit(at, false, () => !this.isEqual(index, at));
  }

  /** Makes the old nodes of an item hold its value, or overrides them if they are read-only. */
  change(at: number): void {
    const { writer, valueNamesNode } = this;
    const index = this.matching[at]!;
    const plan = planAt(this.plan, at);
    const group = this.groups?.[index] ?? [this.nodes[index]!];
    // An overlay's node blocks only the fields that it gives, so the item is edited in the file.
    const last =
      (merges(plan) && group.findLast((node) => !writer.isInOverlay(node))) || group.at(-1)!;
    if (!writer.isWritable(last) && !this.addOverride(at, group, last)) return;
    const view = new EditableView(writer, effectiveParts(plan, group, 0) as KdlNode[], 0);
    const draft = this.draft(at, this.items[at]);
    // An alias stays, unless the value itself says what the node is called.
    if (!plan.selfNamed && draft.name === this.nameAt(at)) draft.name = view.node.name;
    changeNode(view, plan, this.items[at], valueNamesNode, draft);
  }

  /** Adds a node that overrides a read-only item. Says whether it has only the key so far, and is in `group`. */
  private addOverride(at: number, group: KdlNode[], last: KdlNode): boolean {
    const { writer } = this;
    const help =
      'To let a later file override an item, give the list a `key` and `.merge("by-key")`.';
    if (!this.groups) writer.refuseReadOnly("cannot be changed", last, help);
    writer.checkOverride(this.plan.item!, last);
    const stub = merges(this.plan.item!) ? this.keyOnly(last) : undefined;
    this.container.view.home(true).append(stub ?? toNode(this.newDraft(at), false));
    if (stub) group.push(stub);
    return stub !== undefined;
  }

  /** A copy of a node with only what gives its key, if that is in its arguments or one other part. */
  private keyOnly(node: KdlNode): KdlNode | undefined {
    const { writer, plan, valueNamesNode } = this;
    const keyOf = (item: KdlNode): string | undefined =>
      writer.merger.itemKey(writer.decoder, plan, item, valueNamesNode);
    const key = keyOf(node);
    const args = node.entries.filter(isArg);
    const others = partsOf(viewOf(node, 0)).filter((part) => !isArg(part));
    for (const parts of [[], args.slice(0, 1), args, ...others.map((part) => [part])]) {
      const stub = new KdlNode(node.name, { type: node.type });
      for (const part of parts) {
        if (isEntry(part)) stub.addEntry(part.clone());
        else stub.append(part.clone().clearFormat());
      }
      if (keyOf(stub) === key) return stub;
    }
    return undefined;
  }

  /** The draft of an item's new node. Where the type keeps no name, it is named like the old ones. */
  newDraft(at: number): NodeDraft {
    const draft = this.draft(at, this.items[at]);
    const takesAny = this.valueNamesNode && this.plan.item?.selfNamed === false;
    if (takesAny && draft.name === "-") draft.name = this.nodes[0]?.name ?? "-";
    return draft;
  }
}
