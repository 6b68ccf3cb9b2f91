import { isNewline, NEWLINE_CLASS, SPACE_CLASS } from "../../syntax/characters.js";
import type { Version } from "../../syntax/version.js";

const WHITE_SPACE = /* @__PURE__ */ new RegExp(`[${SPACE_CLASS}${NEWLINE_CLASS}]`);

/** The end of a top-level node, comment or blank line. */
export interface Cut {
  /** The offset after it in the splitter's bytes. */
  end: number;
  /** The line of the stream that the next part starts on. */
  line: number;
}

const enum Byte {
  LineFeed = 0x0a,
  VerticalTab = 0x0b,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Star = 0x2a,
  Dash = 0x2d,
  Slash = 0x2f,
  Semicolon = 0x3b,
  Backslash = 0x5c,
  R = 0x72,
  Open = 0x7b,
  Close = 0x7d,
}

const enum Mode {
  Code,
  String,
  LineComment,
  BlockComment,
}

/** What a step returns when it needs bytes that have not come yet. */
const NEED_MORE = 0;

const INITIAL_SIZE = 1 << 18;

/** 1 for the bytes that can end a line or change the mode. C2 and E2 start NEL, LS and PS. */
const SIGNIFICANT_BYTES = /* @__PURE__ */ (() => {
  const table = new Uint8Array(256);
  for (const character of '"*/;\\{}\xc2\xe2') table[character.charCodeAt(0)] = 1;
  for (let byte = 0; byte < 0x80; byte++) if (isNewline(byte)) table[byte] = 1;
  return table;
})();

function nextSignificant(bytes: Uint8Array, at: number, end: number): number {
  const table = SIGNIFICANT_BYTES;
  for (; at + 4 <= end; at += 4) {
    if (table[bytes[at]!]) return at;
    if (table[bytes[at + 1]!]) return at + 1;
    if (table[bytes[at + 2]!]) return at + 2;
    if (table[bytes[at + 3]!]) return at + 3;
  }
  while (at < end && !table[bytes[at]!]) at++;
  return at;
}

/**
 * Finds where top-level nodes end in UTF-8 that comes in chunks, and looks at each byte once.
 * It follows strings, comments and blocks of both versions, and leaves validation to the scanner.
 */
export class Splitter {
  /** The stream's version, once it is known. Only KDL 2 ends a line at a vertical tab. */
  version: Version | undefined;
  private buffer = new Uint8Array(INITIAL_SIZE);
  private length = 0;
  private at = 0;
  private line = 1;
  private cuts: Cut[] = [];
  private mode = Mode.Code;
  private blockDepth = 0;
  private commentDepth = 0;
  private quotes = 1;
  private hashes = 0;
  private raw = false;
  /** A `\` was seen, so the next line ending does not end the node. */
  private continued = false;
  /** A `/-` was seen, and what it disables has not started. */
  private slashdash = false;
  /** Where a line feed would be the second half of a CRLF. */
  private afterReturn = -1;

  /** The bytes that were pushed and have not been dropped. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  /** Takes a copy of more bytes. */
  push(chunk: Uint8Array): void {
    const needed = this.length + chunk.length;
    if (needed > this.buffer.length) this.resize(Math.max(needed, this.buffer.length * 2));
    this.buffer.set(chunk, this.length);
    this.length = needed;
  }

  /** Discards the bytes before a cut. */
  drop(count: number): void {
    this.buffer.copyWithin(0, count, this.length);
    this.length -= count;
    this.at -= count;
    this.afterReturn -= count;
    if (this.buffer.length > INITIAL_SIZE && this.length < INITIAL_SIZE) this.resize(INITIAL_SIZE);
  }

  /** The next cuts in order. There are none when more bytes are needed. */
  scan(): Cut[] {
    const { buffer, length } = this;
    let at = this.at;
    this.cuts = [];
    while (at < length) {
      if (!this.slashdash) {
        at = nextSignificant(buffer, at, length);
        if (at === length) break;
      }
      const size = this.step(at);
      if (size === NEED_MORE) break;
      at += size;
    }
    this.at = at;
    return this.cuts;
  }

  private resize(size: number): void {
    const { bytes } = this;
    this.buffer = new Uint8Array(size);
    this.buffer.set(bytes);
  }

  /** Handles what starts at `at`, and returns its size. */
  private step(at: number): number {
    const byte = this.buffer[at]!;
    if (byte >= Byte.LineFeed && byte <= Byte.Return) return this.control(at, byte);
    if (byte >= 0x80) return this.nonAscii(at, byte);
    const next = at + 1 < this.length ? this.buffer[at + 1]! : -1;
    switch (this.mode) {
      case Mode.Code:
        return this.inCode(at, byte, next);
      case Mode.String:
        if (byte === Byte.Quote) return this.closeString(at);
        if (byte !== Byte.Backslash || this.raw) return 1;
        return next < 0 ? NEED_MORE : next === Byte.Quote || next === Byte.Backslash ? 2 : 1;
      case Mode.BlockComment:
        if (next < 0) return NEED_MORE;
        if (byte === Byte.Slash && next === Byte.Star) this.commentDepth++;
        else if (byte === Byte.Star && next === Byte.Slash) this.commentDepth--;
        else return 1;
        if (this.commentDepth === 0) this.mode = Mode.Code;
        return 2;
      case Mode.LineComment:
        return 1;
    }
  }

  private inCode(at: number, byte: number, next: number): number {
    if (byte === Byte.Slash) {
      if (next === Byte.Slash) this.mode = Mode.LineComment;
      else if (next === Byte.Dash) this.slashdash = true;
      else if (next === Byte.Star) {
        this.mode = Mode.BlockComment;
        this.commentDepth = 1;
      } else return next < 0 ? NEED_MORE : 1;
      return 2;
    }
    if (byte === Byte.Backslash) this.continued = true;
    else if (byte > Byte.Space) this.slashdash = false;

    if (byte === Byte.Quote) return this.openString(at);
    if (byte === Byte.Open) this.blockDepth++;
    else if (byte === Byte.Close && this.blockDepth > 0) this.blockDepth--;
    else if (byte === Byte.Semicolon && this.blockDepth === 0) this.cut(at + 1);
    return 1;
  }

  private openString(at: number): number {
    const { buffer } = this;
    if (at + 3 > this.length) return NEED_MORE;
    // In valid text of either version, `#` or `r` touches a quote only to start a raw string.
    let start = at;
    while (start > 0 && buffer[start - 1] === Byte.Hash) start--;
    const rawInKdl1 = start > 0 && buffer[start - 1] === Byte.R;
    this.mode = Mode.String;
    this.hashes = at - start;
    this.raw = rawInKdl1 || start < at;
    this.quotes =
      !rawInKdl1 && buffer[at + 1] === Byte.Quote && buffer[at + 2] === Byte.Quote ? 3 : 1;
    return this.quotes;
  }

  private closeString(at: number): number {
    const size = this.quotes + this.hashes;
    if (at + size > this.length) return NEED_MORE;
    for (let index = 1; index < size; index++) {
      if (this.buffer[at + index] !== (index < this.quotes ? Byte.Quote : Byte.Hash)) return 1;
    }
    this.mode = Mode.Code;
    return size;
  }

  private control(at: number, byte: number): number {
    if (byte === Byte.LineFeed && at === this.afterReturn) {
      // Its carriage return has ended the line. If that made a cut, no part may start with this.
      if (at === (this.cuts.at(-1)?.end ?? 0)) this.cut(at + 1);
      return 1;
    }
    if (byte === Byte.VerticalTab) {
      // The nodes before it may decide the version.
      if (this.version === undefined && this.cuts.length > 0) return NEED_MORE;
      if (this.version === 1) {
        this.line++;
        return 1;
      }
    }
    if (byte === Byte.Return) this.afterReturn = at + 1;
    this.endLine(at + 1);
    return 1;
  }

  private nonAscii(at: number, lead: number): number {
    const size = lead === 0xc2 ? 2 : lead >= 0xe1 && lead <= 0xe3 ? 3 : 1;
    if (at + size > this.length) return NEED_MORE;
    let point = size === 2 ? lead & 0x1f : lead & 0x0f;
    for (let index = 1; index < size; index++) {
      const byte = this.buffer[at + index]!;
      if ((byte & 0xc0) !== 0x80) return 1;
      point = (point << 6) | (byte & 0x3f);
    }
    if (point > 0x7f && isNewline(point)) this.endLine(at + size);
    else if (this.slashdash && this.mode === Mode.Code) {
      this.slashdash = size > 1 && WHITE_SPACE.test(String.fromCharCode(point));
    }
    return size;
  }

  private endLine(end: number): void {
    this.line++;
    if (this.mode === Mode.String || this.mode === Mode.BlockComment) return;
    this.mode = Mode.Code;
    if (this.continued) this.continued = false;
    else if (this.blockDepth === 0 && !this.slashdash) this.cut(end);
  }

  private cut(end: number): void {
    this.cuts.push({ end, line: this.line });
  }
}
