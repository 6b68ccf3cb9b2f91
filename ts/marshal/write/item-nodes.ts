import type { KdlNode } from "../../document/index.js";
import { FAILED } from "../decode/decoder.js";
import { readNode } from "../decode/nodes.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { completeParts } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import { plainDraft } from "./edits.js";
import { matchNodes, type Clues } from "./match.js";
import { Matcher, NEW, type Matching } from "./matcher.js";
import { changeNode } from "./nodes.js";
import type { Patcher } from "./patcher.js";
import { equalityKey } from "../equality-key.js";

/** The plan of the item at an index of a list or tuple. */
export function planAt(plan: Plan, at: number): Plan {
  return plan.item ?? plan.items[at]!;
}

/** A tuple's items are told apart by their place alone. */
export function inOrder(oldCount: number, items: readonly unknown[]): Matching {
  return items.map((_, at) => (at < oldCount ? at : NEW));
}

/**
 * The old nodes and the new items of a list or tuple, and which is which. Drafts are made when they
 * are needed and not kept, as those of a long list would take more memory than its document.
 */
export class ItemNodes {
  readonly matching: Matching;
  /** Whether a new item is already known to equal the old one that it is. */
  private readonly equal: Uint8Array;

  /** `name` is that of every node, where a field or a key gives it. */
  constructor(
    private readonly patcher: Patcher,
    private readonly plan: Plan,
    private readonly nodes: readonly KdlNode[],
    private readonly items: readonly unknown[],
    private readonly name: string | undefined,
  ) {
    this.equal = new Uint8Array(items.length);
    this.matching = plan.item ? this.match(plan.item) : inOrder(nodes.length, items);
  }

  private get valueNamesNode(): boolean {
    return this.name === undefined;
  }

  private nameAt(at: number): string {
    return this.name ?? planAt(this.plan, at).names[0] ?? "-";
  }

  private oldDraft(index: number): NodeDraft | undefined {
    const { patcher, plan, nodes, valueNamesNode } = this;
    return patcher.oldDraft(
      planAt(plan, index),
      nodes[index]!,
      0,
      this.nameAt(index),
      valueNamesNode,
    );
  }

  private draft(at: number): NodeDraft {
    return this.patcher.draft(
      planAt(this.plan, at),
      this.items[at],
      this.nameAt(at),
      this.valueNamesNode,
    );
  }

  private isEqual(index: number, at: number): boolean {
    const old = this.oldDraft(index);
    if (old && sameDrafts(old, this.draft(at))) this.equal[at] = 1;
    return this.equal[at] === 1;
  }

  private match(item: Plan): Matching {
    const { patcher, plan, nodes, items } = this;
    const matcher = new Matcher(nodes.length, items.length);
    const known = patcher.origins?.pairs(nodes, items) ?? [];
    for (const [index, at] of known) matcher.pair(index, at);
    matcher.ends((index, at) => this.isEqual(index, at));
    const read = (index: number): unknown =>
      patcher.read(() => readNode(patcher.decoder, item, nodes[index]!, 0, this.valueNamesNode));
    const keyOf = (value: unknown): string | undefined =>
      value === FAILED ? undefined : equalityKey(patcher.encoder.hook(() => plan.keyOf!(value)));
    const whole = (value: unknown): unknown =>
      item.steps.some((step) => step.transform)
        ? value
        : completeParts(item, value, patcher.encoder);
    const clues: Clues = {
      nameIsValue: ({ name }) =>
        this.valueNamesNode &&
        item.selfNamed &&
        !(item.choosesByName && item.variants.byLabel.has(name)),
      hasUnknown: (index) => patcher.meetsUnknown(() => read(index)),
      keys: plan.keyOf && [(index) => keyOf(read(index)), (at) => keyOf(whole(items[at]))],
      keepsObjects: known.length > 0 || patcher.origins?.isLoadedValue === true,
    };
    const old = (index: number): NodeDraft => this.oldDraft(index) ?? plainDraft(nodes[index]!);
    return matchNodes(matcher, [old, (at) => this.draft(at)], clues);
  }

  /** Whether an item has an old node, which does not hold its value. */
  hasChanged(at: number): boolean {
    const index = this.matching[at]!;
    return index !== NEW && this.equal[at] === 0 && !this.isEqual(index, at);
  }

  /** Makes a node, which is the old one of an item by default, hold its value. */
  change(at: number, node = this.nodes[this.matching[at]!]!): void {
    const draft = this.draft(at);
    const plan = planAt(this.plan, at);
    // An alias stays, unless the value itself says what the node is called.
    if (!plan.selfNamed && draft.name === this.nameAt(at)) draft.name = node.name;
    changeNode(
      this.patcher,
      plan,
      { node, keyArgCount: 0, valueNamesNode: this.valueNamesNode },
      this.items[at],
      draft,
    );
  }

  /** The draft of an item's new node. Where the type keeps no name, it is named like the old ones. */
  newDraft(at: number): NodeDraft {
    const draft = this.draft(at);
    const takesAny = this.valueNamesNode && this.plan.item?.selfNamed === false;
    if (takesAny && draft.name === "-") draft.name = this.nodes[0]?.name ?? "-";
    return draft;
  }
}
