import { KdlEntry, KdlNode, type KdlDocument, type PlainNode } from "../../ts/document/index.js";
import type { Value } from "../../ts/syntax/value.js";

/** A plain node, which the edits below change by means of arrays alone. */
export interface Model {
  name: string;
  type: string | undefined;
  entries: { key: string | undefined; type: string | undefined; value: Value }[];
  children: Model[];
  disabled: boolean;
  /** The real node that this one stands for. */
  node: KdlNode;
  /** The text that the node had, for as long as no edit has touched it. */
  text: string | undefined;
}

/** A document with its model. */
export interface World {
  doc: KdlDocument;
  children: Model[];
}

/** Gives a number below its argument. */
export type Dice = (sides: number) => number;

/** Dice that always roll the same for one seed. */
export function diceOf(seed: number): Dice {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

const TEXTS = ["a", "b", "two words", "", "true", "1a", "a<b", "c#", 'q"#', "l1\n l2", "\\", "é😀"];
const VALUES: Value[] = [...TEXTS, 0, -7, 255, 1.5, 1e21, 2n ** 70n];
const KEYWORDS: Value[] = [true, false, null];
const FRAGMENTS = [
  "f",
  "f 0xF;",
  "f \\",
  "f { g } // c",
  "\n// loose\n\n  /* c */ f x \\ // d\n    2\n// below",
  'f r"x" /-{ g; }\r\n\r\n',
  "/- kdl-version 1\n",
];
const ENTRIES = ["1", 'k = #"x"#', "/* c */ 0x1", "\\\n  2", "/-x 2", 'r"x\ny"'];
const QUOTES = [undefined, undefined, "bare", "raw", "multiline"] as const;

function modelOf(node: KdlNode): Model {
  const { name, type, disabled, span } = node;
  const entries = node.entries.map(({ key, type, value }) => ({ key, type, value }));
  const text = span && node.source!.slice(span.start, span.end);
  return { name, type, entries, children: node.children.map(modelOf), disabled, node, text };
}

/** Starts the model of a document. */
export function worldOf(doc: KdlDocument): World {
  return { doc, children: doc.nodes.map(modelOf) };
}

/** The data that a model stands for. */
export function dataOf(models: Model[]): PlainNode[] {
  return models
    .filter((model) => !model.disabled)
    .map(({ name, type, entries, children }) => {
      const args = entries.filter((entry) => entry.key === undefined);
      const props = [...new Map(entries.flatMap((e) => (e.key === undefined ? [] : [[e.key, e]])))];
      const typed = props.filter(([, entry]) => entry.type !== undefined);
      return {
        name,
        type,
        args: args.map((entry) => entry.value),
        props: Object.fromEntries(props.map(([key, entry]) => [key, entry.value])),
        children: dataOf(children),
        argTypes: args.some((e) => e.type !== undefined) ? args.map((e) => e.type) : undefined,
        propTypes: typed[0] && Object.fromEntries(typed.map(([key, e]) => [key, e.type!])),
      };
    });
}

/** A model node, with the list that it is in and its ancestors. */
interface Spot {
  model: Model;
  list: Model[];
  above: Model[];
}

/** Every node of a model. */
export function spotsOf(list: Model[], above: Model[] = []): Spot[] {
  return list.flatMap((model) => [
    { model, list, above },
    ...spotsOf(model.children, [...above, model]),
  ]);
}

/** Makes random edits to a document and to its model alike. */
export class Editor {
  /** Whether an edit has taken comments away on purpose. */
  droppedComments = false;

  constructor(
    private readonly world: World,
    private readonly donor: World,
    private readonly dice: Dice,
    /** Whether to leave out what only one version can write. */
    private readonly commonOnly = false,
    /** Whether the syntax has type annotations. */
    private readonly typed = true,
  ) {}

  private pick<T>(choices: readonly T[]): T {
    return choices[this.dice(choices.length)]!;
  }

  private value(): Value {
    return this.pick(this.commonOnly ? VALUES : [...VALUES, ...KEYWORDS]);
  }

  private type(): string | undefined {
    return this.typed && this.dice(2) ? this.pick(TEXTS) : undefined;
  }

  private style() {
    const quote = this.commonOnly ? undefined : this.pick(QUOTES);
    return { quote, radix: this.pick([undefined, 2, 16] as const) };
  }

  private fresh(depth = 0): KdlNode {
    const children = Array.from({ length: depth < 2 ? this.dice(3) : 0 }, () =>
      this.fresh(depth + 1),
    );
    const comment = this.pick([undefined, undefined, "note"]);
    const node = new KdlNode(this.pick(TEXTS), { children, comment });
    for (let count = this.dice(5); count > 0; count--) {
      this.pick([
        () => node.addArg(this.value(), this.style()),
        () => node.addArg(this.value(), this.style()),
        () => node.addEntry(KdlEntry.parse(this.pick(ENTRIES))),
        () => node.append(KdlNode.parse(this.pick(FRAGMENTS))),
        () => node.reorderEntries(node.entries.toReversed()),
        () => node.removeArg(0),
        () => node.format(),
      ])();
    }
    return node;
  }

  /** Makes one edit. */
  edit(): void {
    const spots = spotsOf(this.world.children);
    if (spots.length === 0) return this.put(modelOf(this.fresh()));
    const spot = this.pick(spots);
    for (const model of [spot.model, ...spot.above]) model.text = undefined;
    this.pick([this.editEntries, this.editNode, this.editTree, this.editTree]).call(this, spot);
  }

  private editEntries({ model }: Spot): void {
    const { node, entries } = model;
    const args = entries.filter((entry) => entry.key === undefined);
    const [key, value, at] = [this.pick(TEXTS), this.value(), this.dice(entries.length + 1)];
    const index = this.dice(args.length + 1);
    const [entry, real] = [entries[at], node.entries[at]];
    this.pick([
      () => {
        node.insertArg(index, value, this.style());
        const afterLast = index > 0 ? entries.indexOf(args[index - 1]!) + 1 : 0;
        const place = args[index] ? entries.indexOf(args[index]) : afterLast;
        entries.splice(place, 0, { key: undefined, type: undefined, value });
      },
      () => {
        node.setProp(key, value, this.style());
        const last = entries.findLast((each) => each.key === key);
        if (last) last.value = value;
        else entries.push({ key, type: undefined, value });
      },
      () => {
        const type = this.type();
        node.insertEntry(at, new KdlEntry(value, { key, type, ...this.style() }));
        entries.splice(at, 0, { key, type, value });
      },
      () => {
        const parsed = KdlEntry.parse(this.pick(ENTRIES));
        node.insertEntry(at, parsed);
        entries.splice(at, 0, { key: parsed.key, type: parsed.type, value: parsed.value });
      },
      () => real && node.addEntry(real) && entries.push(...entries.splice(at, 1)),
      () => real?.setValue((entry!.value = value), this.style()),
      () => real?.setType((entry!.type = this.type())),
      () => {
        this.droppedComments ||= /\/[*/]/.test(real?.toString() ?? "");
        real?.remove();
        entries.splice(at, 1);
      },
      () => node.reorderEntries(node.entries.toReversed()) && entries.reverse(),
    ])();
  }

  private editNode({ model }: Spot): void {
    const { node } = model;
    const touchAll = () => spotsOf([model]).forEach((spot) => (spot.model.text = undefined));
    const dropping = () => (this.droppedComments = true);
    this.pick([
      () => node.setName((model.name = this.pick(TEXTS))),
      () => node.setType((model.type = this.type())),
      () =>
        (node.comment === undefined || dropping()) &&
        node.setComment(this.pick([...TEXTS, undefined])),
      () =>
        (node.trailingComment === undefined || dropping()) &&
        node.setTrailingComment(this.pick([...TEXTS, undefined])),
      () => (model.disabled = (model.disabled ? node.enable() : node.disable()).disabled),
      () => node.format() && touchAll(),
      () => node.addBlock(),
      () => node.removeBlock() && dropping() && (model.children = []),
      () => {
        node.clearFormat();
        dropping();
        touchAll();
        for (const { model: each } of spotsOf([model])) {
          each.children = each.children.filter((child) => !child.disabled);
        }
      },
    ])();
  }

  private editTree(spot: Spot): void {
    const { model, list, above } = spot;
    const take = ({ model: taken, list: from }: Spot) => from.splice(from.indexOf(taken), 1)[0]!;
    const donors = spotsOf(this.donor.children);
    this.pick([
      () => this.put(modelOf(this.fresh())),
      () => this.put(modelOf(KdlNode.parse(this.pick(FRAGMENTS)))),
      () => this.put(modelOf(model.node.clone())),
      () => this.put(take(spot)),
      () => this.put(take(spot)),
      () => donors.length > 0 && this.put(take(this.pick(donors))),
      () => {
        model.node.remove();
        take(spot);
        this.droppedComments = true;
      },
      () => {
        const inside = model.node.clone().setComment(undefined).setTrailingComment(undefined);
        this.droppedComments = /\/[*/]|#/.test(inside.toString());
        model.node.remove({ comments: "keep" });
        take(spot);
      },
      () => {
        const other = modelOf(this.fresh());
        model.node.replaceWith(other.node);
        list[list.indexOf(model)] = other;
        this.droppedComments = true;
      },
      () => {
        list.reverse();
        (above.at(-1)?.node ?? this.world.doc).reorder(list.map((each) => each.node));
        for (const each of spotsOf(list)) each.model.text = undefined;
      },
    ])();
  }

  /** Puts a node, which is in no list of the model, anywhere in the document. */
  private put(model: Model): void {
    for (const spot of spotsOf([model])) spot.model.text = undefined;
    const { doc, children } = this.world;
    const spot = this.pick([undefined, ...spotsOf(children)]);
    for (const each of spot ? [spot.model, ...spot.above] : []) each.text = undefined;
    const [parent, inside] = spot ? [spot.model.node, spot.model.children] : [doc, children];
    const way = this.dice(spot ? 4 : 2);
    if (way === 0) parent.append(model.node);
    else if (way === 1) parent.prepend(model.node);
    else spot!.model.node[way === 2 ? "before" : "after"](model.node);
    if (way < 2) inside.splice(way === 0 ? inside.length : 0, 0, model);
    else spot!.list.splice(spot!.list.indexOf(spot!.model) + way - 2, 0, model);
  }
}
