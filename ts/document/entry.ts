import { describe } from "../diagnostics/describe.js";
import type { Span } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { styleOf, type ValueStyle } from "../syntax/spelling/style.js";
import type { Value } from "../syntax/value.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import * as edit from "./edit/entries.js";
import type { EntryOptions } from "./edit/entries.js";
import { keepingColumns } from "./layout/columns.js";
import type { KdlName } from "./dialect/name.js";
import type { KdlNode } from "./node.js";
import { inspectAsJson } from "./inspect.js";
import { sameEntries } from "./tree/compare.js";
import { FRESH } from "./tree/context.js";
import { copyEntry } from "./tree/copy.js";
import { parseEntry } from "./tree/fragment.js";
import { EntryData } from "./tree/model.js";
import { printEntry } from "./tree/print.js";
import { type Origin, originOf, spansOf } from "./tree/spans.js";

/** What a new entry has besides its value. */
export interface EntryInit extends EntryOptions {
  /** Makes the entry a property. Without a key it is an argument. */
  key?: string | KdlName | undefined;
}

/** An argument or a property of a node. */
export class KdlEntry {
  /** @internal */
  declare readonly model: EntryData;

  /** Builds an entry that is in no node yet. */
  constructor(value: Value, init?: EntryInit);
  /** @internal */
  constructor(data: EntryData);
  constructor(value: Value | EntryData, init?: EntryInit) {
    this.model =
      value instanceof EntryData ? value : edit.createEntry(FRESH, init?.key, value, init);
    this.model.wrapper = this;
  }

  /** Parses one entry, such as `mode=0o755`. It keeps its spelling when it is added to a node. */
  static parse(input: TextInput, options: ReadOptions = {}): KdlEntry {
    return new KdlEntry(parseEntry(input, options));
  }

  /** The key of a property, or `undefined` for an argument. */
  get key(): string | undefined {
    return this.model.key;
  }

  /** The value. An integer outside the safe range is a `bigint`. */
  get value(): Value {
    return this.model.value;
  }

  /** The type annotation of the value. */
  get type(): string | undefined {
    return this.model.type;
  }

  /** The value as it is written, with every digit, quote and escape. */
  get spelling(): string {
    return this.model.valueText;
  }

  /** The style that the value is written in. */
  get style(): ValueStyle {
    return styleOf(this.model.valueText, this.model.value);
  }

  /** The node that the entry is in. */
  get node(): KdlNode | undefined {
    return this.model.owner?.wrapper as KdlNode | undefined;
  }

  /** Where the whole entry is in its node's `source`. A new part has no span. */
  get span(): Span | undefined {
    return spansOf(this.model)?.span;
  }

  /** @internal The text that this was parsed from, even after a move or in a clone. */
  get origin(): Origin | undefined {
    return originOf(this.model);
  }

  /** Where the key is. */
  get keySpan(): Span | undefined {
    return spansOf(this.model)?.nameSpan;
  }

  /** Where the name inside the type annotation is. */
  get typeSpan(): Span | undefined {
    return spansOf(this.model)?.typeSpan;
  }

  /** Where the value is, without its type annotation. */
  get valueSpan(): Span | undefined {
    return spansOf(this.model)?.valueSpan;
  }

  /** Changes the value. It keeps its quoting, radix and decimal point, unless options differ. */
  setValue(value: Value, options?: EntryOptions): this {
    return this.edited((entry) => edit.setValue(entry, value, options));
  }

  /** Changes the value to the one that KDL text such as `1.10` spells, and keeps that spelling. */
  setSpelling(text: string): this {
    return this.edited((entry) => edit.setSpelling(entry, text));
  }

  /** Renames a property. */
  setKey(key: string | KdlName): this {
    return this.edited((entry) => edit.setKey(entry, key));
  }

  /** Sets the type annotation, or with `undefined` removes it. */
  setType(type: string | KdlName | undefined): this {
    return this.edited((entry) => edit.setType(entry, type));
  }

  /** Puts an entry before this one. One that is in a node moves. */
  before(entry: KdlEntry): this {
    return this.putBeside(dataOfEntry(entry), this.model);
  }

  /** Puts an entry after this one. */
  after(entry: KdlEntry): this {
    return this.putBeside(dataOfEntry(entry), this.model.next);
  }

  private putBeside(data: EntryData, next: EntryData | undefined): this {
    const { owner } = this.model;
    if (!owner) fail("kdl::invalid-edit", "This entry is in no node, so nothing can go beside it");
    if (data === this.model) return this;
    return this.edited(() => edit.insertEntry(owner, data, next));
  }

  /** Makes an edit, and keeps the line in the columns of any table around it. */
  private edited(change: (entry: EntryData) => void): this {
    keepingColumns(this.model.owner, () => change(this.model));
    return this;
  }

  /** Takes the entry out of its node. It can be added to one again. */
  remove(): this {
    return this.edited(edit.removeEntry);
  }

  /** A copy that is in no node. */
  clone(): KdlEntry {
    const copy = copyEntry(this.model);
    if (this.model.owner) copy.leading = "";
    return new KdlEntry(copy);
  }

  /** Whether another entry has the same key, type and value, however they are spelt. */
  equals(other: KdlEntry): boolean {
    return other instanceof KdlEntry && sameEntries(this.model, other.model);
  }

  /** The entry as it is written. */
  toString(): string {
    return (this.model.owner ? "" : this.model.leading) + printEntry(this.model);
  }

  /** The entry as a plain object. */
  toJSON(): { key?: string; type?: string; value: Value } {
    const { key, type, value } = this.model;
    return { ...(key !== undefined && { key }), ...(type !== undefined && { type }), value };
  }

  /** @internal */
  static readonly inspectsAsJson = /* @__PURE__ */ inspectAsJson(this);
}

/** The data behind what a caller gave as an entry. */
export function dataOfEntry(entry: KdlEntry): EntryData {
  if (entry instanceof KdlEntry) return entry.model;
  return fail("kdl::invalid-edit", `Expected a KdlEntry, not ${describe(entry)}`);
}

/** The public object for an entry. */
export function wrapEntry(data: EntryData): KdlEntry {
  return (data.wrapper as KdlEntry | undefined) ?? new KdlEntry(data);
}
