import type { ReadOptions, TextInput } from "../text/options.js";
import { parseTree } from "../text/tree.js";
import * as R from "../wasm/records.js";
import { Home, modesOf } from "./home.js";
import { markerOf } from "./marker.js";
import { Block, type Gap, Item, NO_GAP, NOWHERE, type Root, Slot } from "./model.js";
import { link } from "./siblings.js";
import { linkSlot } from "./slots.js";

/** The kind that follows the last record. */
const END = -1;
const SPACE = 0x20;
const TAB = 0x09;

/** Parses text into a tree. In a fragment, a version marker is a disabled node like any other. */
export function build(input: TextInput, options: ReadOptions, isFragment = false): Root {
  const records = parseTree(input, options);
  const { text, version, declared } = records;
  const relaxed = modesOf(options.relaxed) === 0 ? undefined : { ...options.relaxed };
  const home = new Home(version, declared, text, options.filename, relaxed);
  home.newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  home.isFragment = isFragment;
  const block = new Block(undefined);
  block.open = (isFragment ? undefined : markerOf(text)) ?? (text[0] === "\ufeff" ? "\ufeff" : "");
  new Builder(records, home, block.open.length).readNodes(block);
  return { home, block };
}

/** Deals a text out to the fields of a tree, in one pass over its records. */
class Builder {
  private readonly text: string;
  private readonly words: Uint32Array;
  /** The next record. */
  private at = 0;
  /** The first character that is in no field yet. */
  private cursor: number;
  /** The end of the latest slashdashed entry. */
  private skippedEnd = 0;

  constructor(
    private readonly records: R.Records,
    private readonly home: Home,
    start: number,
  ) {
    this.text = records.text;
    this.words = records.words;
    this.cursor = start;
    while (this.start() < start) this.at += R.RECORD;
  }

  private kind(at = this.at): number {
    return at < this.records.length ? this.words[at]! & R.KIND : END;
  }

  private start(at = this.at): number {
    return at < this.records.length ? this.words[at + 1]! : this.text.length;
  }

  private end(at = this.at): number {
    return this.words[at + 2]!;
  }

  private take(end: number): string {
    const start = this.cursor;
    if (end <= start) return "";
    this.cursor = end;
    return this.text.slice(start, end);
  }

  /** Reads up to the `}` of a block, or to the end of the text. */
  readNodes(block: Block): void {
    for (;;) {
      const item = this.readLinesAbove(block);
      if (!item) break;
      link(block, item);
      this.readNode(item);
      this.readTail(item);
    }
    block.close = this.take(this.start());
  }

  /** Reads the lines before the next node and starts it, or reads those that end the block. */
  private readLinesAbove(block: Block): Item | undefined {
    let lineStart = this.cursor;
    let hasComment = false;
    // The comments that a blank line has cut off, and the start of the run after them.
    let looseStart = NOWHERE;
    let looseEnd = NOWHERE;
    let runStart = NOWHERE;
    let kind = this.kind();
    for (; kind !== R.NODE && kind !== R.CLOSE && kind !== END; kind = this.kind()) {
      if (kind === R.NEWLINE) {
        if (hasComment && runStart === NOWHERE) runStart = lineStart;
        if (!hasComment && runStart !== NOWHERE) {
          if (looseStart === NOWHERE) looseStart = runStart;
          looseEnd = lineStart;
          runStart = NOWHERE;
        }
        lineStart = this.end();
      }
      hasComment = kind !== R.NEWLINE;
      this.at += R.RECORD;
    }
    if (kind === R.NODE) {
      const item = new Item(this.home);
      item.gap = this.takeGap(looseStart, looseEnd, runStart === NOWHERE ? lineStart : runStart);
      item.comments = this.take(lineStart);
      return item;
    }
    if (kind === END && hasComment) {
      if (runStart === NOWHERE) runStart = lineStart;
      lineStart = this.text.length;
    }
    if (runStart !== NOWHERE) {
      if (looseStart === NOWHERE) looseStart = runStart;
      looseEnd = lineStart;
    }
    block.gap = this.takeGap(looseStart, looseEnd, lineStart);
    return undefined;
  }

  private takeGap(textStart: number, textEnd: number, end: number): Gap {
    if (end === this.cursor) return NO_GAP;
    if (textStart === NOWHERE) return { before: this.take(end), text: "", after: "" };
    return { before: this.take(textStart), text: this.take(textEnd), after: this.take(end) };
  }

  private readNode(item: Item): void {
    const { text, records } = this;
    item.start = this.start();
    item.end = this.end();
    let indentEnd = this.cursor;
    while (text.charCodeAt(indentEnd) === SPACE || text.charCodeAt(indentEnd) === TAB) indentEnd++;
    item.indent = this.take(indentEnd);
    item.prefix = this.take(item.start);
    item.dash = this.take(this.words[this.at + 3]!);
    for (; this.kind() !== R.NAME; this.at += R.RECORD) {
      if (this.kind() === R.TYPE) this.readType(item);
    }
    item.name = R.valueAt(records, this.at) as string;
    item.typeText = this.take((item.nameStart = this.start()));
    item.nameText = this.take((item.nameEnd = this.end()));
    for (this.at += R.RECORD; this.start() < item.end; this.at += R.RECORD) this.readPart(item);
    if (item.block) item.afterBlock = this.take(item.end);
    else if (this.cursor < item.end) this.takeSkipped(item, item.end);
  }

  private readPart(item: Item): void {
    switch (this.kind()) {
      case R.KEY:
      case R.ANNOTATION:
      case R.VALUE:
        linkSlot(item, this.readEntry());
        break;
      case R.OPEN:
        this.takeSkipped(item, this.start());
        this.readBlock(item);
        break;
      case R.SKIPPED:
        if (this.text[this.end() - 1] !== "}") this.skippedEnd = this.end();
        break;
      case R.ASSIGN:
        item.assign = this.take(this.end());
    }
  }

  private takeSkipped(item: Item, end: number): void {
    item.rest = this.take(this.skippedEnd);
    item.beforeBlock = this.take(end);
  }

  private readType(part: Item | Slot): void {
    part.type = R.valueAt(this.records, this.at) as string;
    part.typeStart = this.start();
    part.typeEnd = this.end();
  }

  /** Stops at the record of the value. */
  private readEntry(): Slot {
    const slot = new Slot(this.home);
    slot.leading = this.take((slot.start = this.start()));
    for (let kind = this.kind(); kind !== R.VALUE; kind = this.kind()) {
      if (kind === R.KEY) {
        slot.key = R.valueAt(this.records, this.at) as string;
        slot.keyText = this.take((slot.keyEnd = this.end()));
      } else if (kind === R.ANNOTATION) slot.equals = this.take(this.start());
      else if (kind === R.TYPE) this.readType(slot);
      this.at += R.RECORD;
    }
    slot.valueStart = this.start();
    if (slot.type === undefined) slot.equals = this.take(slot.valueStart);
    else slot.typeText = this.take(slot.valueStart);
    slot.value = R.valueAt(this.records, this.at);
    slot.valueText = this.take((slot.end = this.end()));
    return slot;
  }

  /** Stops at the record of the `}`. */
  private readBlock(item: Item): void {
    const block = (item.block = new Block(item));
    this.cursor = this.end();
    this.at += R.RECORD;
    const stop = this.skipTrivia();
    if (this.kind(stop) === R.NEWLINE) {
      block.open = this.take(this.start(stop));
      block.openEol = this.take(this.end(stop));
      this.at = stop + R.RECORD;
    }
    this.readNodes(block);
    this.cursor = this.end();
    if (this.home.unit === undefined) this.learnUnit(item, block);
  }

  private learnUnit(item: Item, block: Block): void {
    if (block.openEol === "" || !block.first) return;
    if (item.previous ? item.previous.eol === "" : item.list!.owner && !item.list!.openEol) return;
    const { indent } = block.first;
    if (indent.length > item.indent.length && indent.startsWith(item.indent)) {
      this.home.unit = indent.slice(item.indent.length);
    }
  }

  /** The first record from here that is a node, a line ending, a `}` or the end. */
  private skipTrivia(): number {
    for (let at = this.at; ; at += R.RECORD) {
      const kind = this.kind(at);
      if (kind === R.NEWLINE || kind === R.NODE || kind === R.CLOSE || kind === END) return at;
    }
  }

  private readTail(item: Item): void {
    const stop = this.skipTrivia();
    const kind = this.kind(stop);
    if (kind === R.NEWLINE) {
      item.tail = this.take(this.start(stop));
      item.eol = this.take(this.end(stop));
      this.at = stop + R.RECORD;
    } else if (kind === R.NODE) {
      while (this.kind() !== R.SEMICOLON) this.at += R.RECORD;
      item.tail = this.take(this.end());
      this.at += R.RECORD;
    } else {
      // The line ending of a continuation has no record, and must stay with its `\`.
      let end = this.start(stop);
      while (kind === R.CLOSE && (this.text[end - 1] === " " || this.text[end - 1] === "\t")) end--;
      item.tail = this.take(end);
      this.at = stop;
    }
  }
}
