import { leadingBom, usualNewline } from "../../syntax/characters.js";
import { markerOf } from "../../syntax/marker.js";
import type { Value } from "../../syntax/value.js";
import { isRelaxed } from "../../text/engine.js";
import type { ParseOptions, TextInput } from "../../text/options.js";
import { parseTree } from "../../text/tree.js";
import * as R from "../../wasm/records.js";
import { SourceContext } from "./context.js";
import { startsLine } from "./lines.js";
import { link, linkEntry } from "./links.js";
import { BlockData, EntryData, type Gap, NO_GAP, NodeData, Root } from "./model.js";

/** The kind that follows the last record. */
const END = -1;
const NO_OFFSET = -1;
const SPACE = 0x20;
const TAB = 0x09;

/** Parses text into a tree. In a fragment, a version marker is a disabled node like any other. */
export function build(input: TextInput, options: ParseOptions, isFragment = false): Root {
  const records = parseTree(input, isFragment ? { ...options, parser: "scanner" } : options);
  const { text, version, declared } = records;
  const relaxed = isRelaxed(options) ? { ...options.relaxed } : undefined;
  const context = new SourceContext(version, declared, text, options.filename, relaxed);
  context.newline = usualNewline(text);
  context.records = records.words;
  context.isFragment = isFragment;
  const root = new Root(context, records.parser);
  const { block } = root;
  block.open = (isFragment ? undefined : markerOf(text)) ?? leadingBom(text);
  new TreeBuilder(records, root, block.open.length).readNodes(block);
  return root;
}

/** Divides a text among the fields of a tree, in one pass over its records. */
class TreeBuilder {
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
    private readonly root: Root,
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

  private value(): Value {
    return R.valueAt(this.records, this.at);
  }

  private take(end: number): string {
    const start = this.cursor;
    if (end <= start) return "";
    this.cursor = end;
    return this.text.slice(start, end);
  }

  /** Takes the text of the record that has this value. A bare word is one string for both. */
  private takeSpelling(value: Value): string {
    const end = this.end();
    if (typeof value !== "string" || value.length !== end - this.cursor) return this.take(end);
    this.cursor = end;
    return value;
  }

  /** Reads up to the `}` of a block, or to the end of the text. */
  readNodes(block: BlockData): void {
    for (let node; (node = this.readLinesAbove(block));) {
      link(block, node);
      this.readNode(node);
      this.readTail(node);
    }
    block.close = this.take(this.start());
  }

  /** Reads the lines before the next node and starts it, or reads those that end the block. */
  private readLinesAbove(block: BlockData): NodeData | undefined {
    let lineStart = this.cursor;
    let hasComment = false;
    // "Loose" comments have a blank line after them. The "run" is the comment lines since the last blank one.
    let looseStart = NO_OFFSET;
    let looseEnd = NO_OFFSET;
    let runStart = NO_OFFSET;
    let kind = this.kind();
    for (; kind !== R.NODE && kind !== R.CLOSE && kind !== END; kind = this.kind()) {
      if (kind === R.NEWLINE) {
        if (hasComment && runStart === NO_OFFSET) runStart = lineStart;
        if (!hasComment && runStart !== NO_OFFSET) {
          if (looseStart === NO_OFFSET) looseStart = runStart;
          looseEnd = lineStart;
          runStart = NO_OFFSET;
        }
        lineStart = this.end();
      }
      hasComment = kind !== R.NEWLINE;
      this.at += R.RECORD;
    }
    if (kind === R.NODE) {
      const node = new NodeData(this.root.context);
      node.gap = this.takeGap(looseStart, looseEnd, runStart === NO_OFFSET ? lineStart : runStart);
      node.comments = this.take(lineStart);
      return node;
    }
    if (kind === END && hasComment) {
      if (runStart === NO_OFFSET) runStart = lineStart;
      lineStart = this.text.length;
    }
    if (runStart !== NO_OFFSET) {
      if (looseStart === NO_OFFSET) looseStart = runStart;
      looseEnd = lineStart;
    }
    block.gap = this.takeGap(looseStart, looseEnd, lineStart);
    return undefined;
  }

  private takeGap(textStart: number, textEnd: number, end: number): Gap {
    if (end === this.cursor) return NO_GAP;
    if (textStart === NO_OFFSET) return { before: this.take(end), text: "", after: "" };
    return { before: this.take(textStart), text: this.take(textEnd), after: this.take(end) };
  }

  private readNode(node: NodeData): void {
    const { text } = this;
    const end = this.end();
    node.record = this.at;
    this.root.addParsed(node);
    let indentEnd = this.cursor;
    while (text.charCodeAt(indentEnd) === SPACE || text.charCodeAt(indentEnd) === TAB) indentEnd++;
    node.indent = this.take(indentEnd);
    node.prefix = this.take(this.start());
    node.slashdash = this.take(this.words[this.at + 3]!);
    for (; this.kind() !== R.NAME; this.at += R.RECORD) {
      if (this.kind() === R.TYPE) node.type = this.value() as string;
    }
    node.name = this.value() as string;
    node.typeText = this.take(this.start());
    node.nameText = this.takeSpelling(node.name);
    for (this.at += R.RECORD; this.start() < end; this.at += R.RECORD) this.readPart(node);
    if (node.block) node.afterBlock = this.take(end);
    else if (this.cursor < end) this.takeSkipped(node, end);
  }

  private readPart(node: NodeData): void {
    switch (this.kind()) {
      case R.KEY:
      case R.ANNOTATION:
      case R.VALUE:
        linkEntry(node, this.readEntry());
        break;
      case R.OPEN:
        this.takeSkipped(node, this.start());
        this.readBlock(node);
        break;
      case R.SKIPPED:
        if (this.text[this.end() - 1] !== "}") this.skippedEnd = this.end();
        break;
      case R.ASSIGN:
        node.assign = this.take(this.end());
    }
  }

  private takeSkipped(node: NodeData, end: number): void {
    node.rest = this.take(this.skippedEnd);
    node.beforeBlock = this.take(end);
  }

  /** Stops at the record of the value. */
  private readEntry(): EntryData {
    const entry = new EntryData(this.root.context);
    entry.record = this.at;
    this.root.addParsed(entry);
    entry.leading = this.take(this.start());
    for (let kind = this.kind(); kind !== R.VALUE; kind = this.kind()) {
      if (kind === R.KEY) {
        entry.key = this.value() as string;
        entry.keyText = this.takeSpelling(entry.key);
      } else if (kind === R.ANNOTATION) entry.equals = this.take(this.start());
      else if (kind === R.TYPE) entry.type = this.value() as string;
      this.at += R.RECORD;
    }
    if (entry.type === undefined) entry.equals = this.take(this.start());
    else entry.typeText = this.take(this.start());
    entry.value = this.value();
    entry.valueText = this.takeSpelling(entry.value);
    return entry;
  }

  /** Stops at the record of the `}`. */
  private readBlock(node: NodeData): void {
    const block = (node.block = new BlockData(node));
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
    if (this.root.context.unit === undefined) this.detectUnit(node, block);
  }

  private detectUnit(node: NodeData, block: BlockData): void {
    if (block.openEol === "" || !block.first || !startsLine(node)) return;
    const { indent } = block.first;
    if (indent.length > node.indent.length && indent.startsWith(node.indent)) {
      this.root.context.unit = indent.slice(node.indent.length);
    }
  }

  /** The first record from here that is a node, a line ending, a `}` or the end. */
  private skipTrivia(): number {
    for (let at = this.at; ; at += R.RECORD) {
      const kind = this.kind(at);
      if (kind === R.NEWLINE || kind === R.NODE || kind === R.CLOSE || kind === END) return at;
    }
  }

  private readTail(node: NodeData): void {
    const stop = this.skipTrivia();
    const kind = this.kind(stop);
    if (kind === R.NEWLINE) {
      node.tail = this.take(this.start(stop));
      node.eol = this.take(this.end(stop));
      this.at = stop + R.RECORD;
    } else if (kind === R.NODE) {
      while (this.kind() !== R.SEMICOLON) this.at += R.RECORD;
      node.tail = this.take(this.end());
      this.at += R.RECORD;
    } else {
      // The line ending of a continuation has no record, and must stay with its `\`.
      let end = this.start(stop);
      while (kind === R.CLOSE && (this.text[end - 1] === " " || this.text[end - 1] === "\t")) end--;
      node.tail = this.take(end);
      this.at = stop;
    }
  }
}
