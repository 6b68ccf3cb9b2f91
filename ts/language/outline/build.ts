import type { Span } from "../../diagnostics/diagnostic.js";
import { leadingBom } from "../../syntax/characters.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import type { Version } from "../../syntax/version.js";
import type { Token } from "../../wasm/tokens.js";
import { spelling, valueOf } from "./literals.js";
import type { Outline, OutlineBlock, OutlineEntry, OutlineNode } from "./model.js";

/** Arranges the tokens of any text as nodes. */
export function buildOutline(text: string, version: Version, tokens: readonly Token[]): Outline {
  let builder = new Builder(text, version, 0);
  const unclosed = builder.read(tokens);
  if (unclosed > 0) {
    builder = new Builder(text, version, unclosed);
    builder.read(tokens);
  }
  return {
    text,
    version,
    tokens,
    nodes: builder.top,
    balanced: unclosed === 0 && !builder.hasStrayBrace,
  };
}

/** The empty list shared by all nodes without entries or blocks. {@link appended} never mutates it. */
const NONE: never[] = [];

/** Saves memory: V8 allocates 17 slots on the first `push`, but only one for an array literal. */
function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

class Builder {
  readonly top: OutlineNode[] = [];
  /** Whether a `}` closed nothing. */
  hasStrayBrace = false;
  /** The open blocks, each with the indentation of the line that its node starts on. */
  private readonly open: { block: OutlineBlock; indent: number; line: number }[] = [];
  private node: OutlineNode | undefined;
  private nodeIndent = 0;
  /** A property whose value has not been read yet. */
  private property: OutlineEntry | undefined;
  /** A pending `/-` and annotation, which apply to the next node, entry or block. */
  private slashdash: Span | undefined;
  private annotation: Span | undefined;
  private continued = false;
  private lineStart: number;
  /** The width before the line's first token, or -1 until that is seen. */
  private indent = -1;
  /** How many blocks are open past the nesting limit. Their contents are skipped. */
  private tooDeep = 0;

  constructor(
    readonly text: string,
    readonly version: Version,
    /** How many blocks lack their `}`, and so may be ended by indentation. */
    private missingBraces: number,
  ) {
    this.lineStart = leadingBom(text).length;
  }

  /** Returns the number of blocks that were still open at the end. */
  read(tokens: readonly Token[]): number {
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      if (this.tooDeep > 0) this.skip(token);
      else if (token.kind === "newline") this.newline(token);
      else if (token.kind !== "comment") this.content(token, tokens[index + 1]);
    }
    const unclosed = this.open.length;
    this.endNode(this.text.length);
    while (this.open.length > 0) this.endUnclosedBlock(this.text.length);
    return unclosed;
  }

  private skip({ kind, start }: Token): void {
    if (kind !== "punctuation") return;
    if (this.text[start] === "{") this.tooDeep++;
    else if (this.text[start] === "}") this.tooDeep--;
  }

  private newline(token: Token): void {
    const continues = this.continued || (this.slashdash && this.version === 2);
    if (!continues) this.terminate(token.start);
    this.continued = false;
    this.lineStart = token.end;
    this.indent = -1;
  }

  private content(token: Token, next: Token | undefined): void {
    if (this.indent < 0) this.startLine(token);
    this.continued = token.kind === "continuation";
    switch (token.kind) {
      case "continuation":
        return;
      case "slashdash":
        this.slashdash = token;
        return;
      case "punctuation":
        return this.punctuation(token);
      case "type":
        if (this.annotation) this.annotation.end = token.end;
        return;
      case "node":
        this.endNode(token.start);
        return this.startNode(token);
      case "key":
        return this.key(token);
      case "invalid":
        return this.malformed(token, next);
      default:
        return this.value(token);
    }
  }

  private startLine({ start }: Token): void {
    this.indent = start - this.lineStart;
    if (this.missingBraces === 0 || (this.node ?? this.slashdash ?? this.annotation)) return;
    // A `}` with the same indentation as a block's node closes that block.
    const deepest = this.text[start] === "}" ? this.indent : this.indent - 1;
    while (this.missingBraces > 0 && (this.open.at(-1)?.indent ?? -1) > deepest) {
      this.missingBraces--;
      const lineEnding = this.text.startsWith("\r\n", this.lineStart - 2) ? 2 : 1;
      this.endUnclosedBlock(this.lineStart - lineEnding);
    }
  }

  private punctuation({ start, end }: Token): void {
    switch (this.text[start]) {
      case "{":
        return this.openBlock(start);
      case "}":
        return this.closeBlock(start);
      case ";":
        return this.terminate(start);
      case "(":
        this.annotation = { start, end };
        return;
      case ")":
        if (this.annotation) this.annotation.end = end;
        return;
      default:
        if (this.property) this.property.end = end;
        if (this.node) this.node.end = end;
    }
  }

  /** The scanner makes one token of the rest of a bad line, so take any braces off its end. */
  private malformed(token: Token, next: Token | undefined): void {
    const braces: number[] = [];
    let { end } = token;
    for (; end > token.start && "{}; \t".includes(this.text[end - 1]!); end--) {
      if ("{}".includes(this.text[end - 1]!)) braces.push(end - 1);
    }
    if (end > token.start) {
      const word = braces.length > 0 ? { ...token, end } : token;
      const isKey = next?.kind === "punctuation" && this.text[next.start] === "=";
      if (this.node && isKey) this.key(word);
      else this.value(word);
    }
    for (const at of braces.toReversed()) {
      if (this.text[at] === "{") this.openBlock(at);
      else if (this.open.at(-1)?.line === this.lineStart) this.closeBlock(at);
    }
  }

  private nameOf(token: Token): string {
    return String(valueOf(this, token) ?? spelling(this, token));
  }

  private startNode(name: Token): void {
    const container = this.open.at(-1)?.block;
    const { slashdash, annotation } = this;
    this.node = {
      start: (slashdash ?? annotation ?? name).start,
      end: name.end,
      disabled: slashdash !== undefined || (container?.disabled ?? false),
      slashdashed: slashdash !== undefined,
      name: this.nameOf(name),
      nameSpan: name,
      annotation,
      entries: NONE,
      blocks: NONE,
      container,
      limit: name.end,
    };
    (container?.nodes ?? this.top).push(this.node);
    this.nodeIndent = this.indent;
    this.slashdash = this.annotation = undefined;
  }

  private endNode(limit: number): void {
    if (!this.node) return;
    this.node.limit = limit;
    this.node = this.property = this.slashdash = this.annotation = undefined;
  }

  /** Ends the node, and drops a `/-` or an annotation that nothing followed. */
  private terminate(limit: number): void {
    this.endNode(limit);
    this.slashdash = this.annotation = undefined;
  }

  private addEntry(node: OutlineNode, token: Token): OutlineEntry {
    const { slashdash, annotation } = this;
    const entry: OutlineEntry = {
      start: (slashdash ?? annotation ?? token).start,
      end: token.end,
      disabled: slashdash !== undefined || node.disabled,
      slashdashed: slashdash !== undefined,
      key: undefined,
      keySpan: undefined,
      annotation,
      value: undefined,
    };
    node.entries = appended(node.entries, entry);
    node.end = token.end;
    this.slashdash = this.annotation = undefined;
    return entry;
  }

  private key(token: Token): void {
    if (!this.node) return this.startNode(token);
    this.property = this.addEntry(this.node, token);
    this.property.key = this.nameOf(token);
    this.property.keySpan = token;
  }

  private value(token: Token): void {
    if (!this.node) return this.startNode(token);
    const entry = (!this.slashdash && this.property) || this.addEntry(this.node, token);
    entry.annotation ??= this.annotation;
    entry.value = token;
    entry.end = this.node.end = token.end;
    this.property = this.annotation = undefined;
  }

  private openBlock(at: number): void {
    if (this.open.length === MAX_DEPTH) {
      this.tooDeep++;
      return;
    }
    if (!this.node) this.startNode({ kind: "invalid", start: at, end: at, disabled: false });
    const owner = this.node!;
    const block: OutlineBlock = {
      start: this.slashdash?.start ?? at,
      end: at + 1,
      disabled: this.slashdash !== undefined || owner.disabled,
      slashdashed: this.slashdash !== undefined,
      owner,
      open: at,
      closed: false,
      nodes: [],
    };
    owner.blocks = appended(owner.blocks, block);
    this.open.push({ block, indent: this.nodeIndent, line: this.lineStart });
    this.endNode(at);
  }

  private closeBlock(at: number): void {
    this.terminate(at);
    const last = this.open.pop();
    if (!last) {
      this.hasStrayBrace = true;
      return;
    }
    last.block.closed = true;
    this.node = last.block.owner;
    this.nodeIndent = last.indent;
    last.block.end = this.node.end = at + 1;
  }

  private endUnclosedBlock(end: number): void {
    const { block } = this.open.pop()!;
    block.end = block.owner.end = block.owner.limit = end;
  }
}
