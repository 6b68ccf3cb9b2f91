import type { Span } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { describe } from "../text/spelling/describe.js";
import { styleOf, type ValueStyle } from "../text/spelling/index.js";
import type { Value } from "../wasm/records.js";
import { sameSlots } from "./compare.js";
import { copySlot } from "./copy.js";
import {
  createSlot,
  type EntryOptions,
  insertSlot,
  removeSlot,
  setKey,
  setType,
  setValue,
} from "./edit-entries.js";
import { parseSlot } from "./fragment.js";
import { FRESH } from "./home.js";
import { Slot } from "./model.js";
import type { KdlName } from "./name.js";
import type { KdlNode } from "./node.js";
import { printSlot } from "./print.js";
import { releaseIndex } from "./slots.js";
import { spanOf } from "./spans.js";

/** What a new entry has besides its value. */
export interface EntryInit extends EntryOptions {
  /** Makes the entry a property. Without a key it is an argument. */
  key?: string | KdlName | undefined;
}

/** An argument or a property of a node. */
export class KdlEntry {
  /** @internal */
  readonly slot: Slot;

  /** Builds an entry that is in no node yet. */
  constructor(value: Value, init?: EntryInit);
  /** @internal */
  constructor(slot: Slot);
  constructor(value: Value | Slot, init?: EntryInit) {
    this.slot = value instanceof Slot ? value : createSlot(FRESH, init?.key, value, init);
    this.slot.entry = this;
  }

  /** Parses one entry, such as `mode=0o755`. It keeps its spelling when it is added to a node. */
  static parse(input: TextInput, options: ReadOptions = {}): KdlEntry {
    return new KdlEntry(parseSlot(input, options));
  }

  /** The key of a property, or `undefined` for an argument. */
  get key(): string | undefined {
    return this.slot.key;
  }

  /** The value. An integer outside the safe range is a `bigint`. */
  get value(): Value {
    return this.slot.value;
  }

  /** The type annotation of the value. */
  get type(): string | undefined {
    return this.slot.type;
  }

  /** The value as it is written, with every digit, quote and escape. */
  get spelling(): string {
    return this.slot.valueText;
  }

  /** The style that the value is written in. */
  get style(): ValueStyle {
    return styleOf(this.slot.valueText, this.slot.value);
  }

  /** The node that the entry is in. */
  get node(): KdlNode | undefined {
    return this.slot.owner?.node;
  }

  /** Where the whole entry is in its node's `source`. A new part has no span. */
  get span(): Span | undefined {
    return spanOf(this.slot.start, this.slot.end);
  }

  /** Where the key is. */
  get keySpan(): Span | undefined {
    return spanOf(this.slot.start, this.slot.keyEnd);
  }

  /** Where the name inside the type annotation is. */
  get typeSpan(): Span | undefined {
    return spanOf(this.slot.typeStart, this.slot.typeEnd);
  }

  /** Where the value is, without its type annotation. */
  get valueSpan(): Span | undefined {
    return spanOf(this.slot.valueStart, this.slot.end);
  }

  /** Changes the value. It keeps its quoting, radix and decimal point, unless options differ. */
  setValue(value: Value, options?: EntryOptions): this {
    setValue(this.slot, value, options);
    return this;
  }

  /** Renames a property. */
  setKey(key: string | KdlName): this {
    setKey(this.slot, key);
    return this;
  }

  /** Sets the type annotation, or with `undefined` removes it. */
  setType(type: string | KdlName | undefined): this {
    setType(this.slot, type);
    return this;
  }

  /** Puts an entry before this one. One that is in a node moves. */
  before(entry: KdlEntry): this {
    return this.putBeside(slotOf(entry), this.slot);
  }

  /** Puts an entry after this one. */
  after(entry: KdlEntry): this {
    return this.putBeside(slotOf(entry), this.slot.next);
  }

  private putBeside(slot: Slot, next: Slot | undefined): this {
    const { owner } = this.slot;
    if (!owner) fail("kdl::invalid-edit", "This entry is in no node, so nothing can go beside it");
    if (slot === this.slot) return this;
    releaseIndex(slot);
    if (slot.key === undefined) owner.index = undefined;
    insertSlot(owner, slot, next);
    return this;
  }

  /** Takes the entry out of its node. It can be added to one again. */
  remove(): this {
    releaseIndex(this.slot);
    removeSlot(this.slot);
    return this;
  }

  /** A copy that is in no node. */
  clone(): KdlEntry {
    const copy = copySlot(this.slot);
    if (this.slot.owner) copy.leading = "";
    return new KdlEntry(copy);
  }

  /** Whether another entry has the same key, type and value, however they are spelt. */
  equals(other: KdlEntry): boolean {
    return other instanceof KdlEntry && sameSlots(this.slot, other.slot);
  }

  /** The entry as it is written. */
  toString(): string {
    return (this.slot.owner ? "" : this.slot.leading) + printSlot(this.slot);
  }

  /** The entry as a plain object. */
  toJSON(): { key?: string; type?: string; value: Value } {
    const { key, type, value } = this.slot;
    return { ...(key !== undefined && { key }), ...(type !== undefined && { type }), value };
  }

  /** @internal Keeps `console.log` from showing the links of the tree. */
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    return this.toJSON();
  }
}

/** The slot behind what a caller gave as an entry. */
export function slotOf(entry: KdlEntry): Slot {
  if (entry instanceof KdlEntry) return entry.slot;
  return fail("kdl::invalid-edit", `Expected a KdlEntry, not ${describe(entry)}`);
}

/** The public face of a slot. */
export function entryOf(slot: Slot): KdlEntry {
  return slot.entry ?? new KdlEntry(slot);
}
