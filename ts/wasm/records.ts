import type { Value } from "../syntax/value.js";

/**
 * A tree in flat form: records of {@link RECORD} words, `[tag, start, end, extra]`, in source
 * order. `start` and `end` are UTF-16 offsets into `text`.
 */
export interface Records {
  text: string;
  words: Uint32Array;
  /** Where the records end in `words`. The payloads of decoded values follow. */
  length: number;
  /** The strings that differ from their spelling, end to end. */
  decoded: string;
}

/** Words in a record. */
export const RECORD = 4;

/** Picks a record's kind out of its tag. */
export const KIND = 0xff;

/**
 * Starts a node. The span runs from its `/-`, type or name to the end of its last entry or block,
 * slashdashed ones too, without the terminator. `extra` is where its type or name starts.
 */
export const NODE = 0;
/** A node's name. */
export const NAME = 1;
/** A property's key. A {@link VALUE} follows, perhaps after a {@link TYPE}. */
export const KEY = 2;
/** The value of an argument or property. */
export const VALUE = 3;
/** The name inside the annotation of the next name or value. */
export const TYPE = 4;
/** The `{` of the current node's children. */
export const OPEN = 5;
/** The `}` of the innermost open block. Its node is current again. */
export const CLOSE = 6;
/** A whole annotation, from `(` to `)`. Its {@link TYPE} is the next record but for comments. */
export const ANNOTATION = 7;
/** A `;` that ends a node. */
export const SEMICOLON = 8;
/** A line ending between nodes or at the end of one; not one after a `\` or a `/-`. */
export const NEWLINE = 9;
/** A `//` comment, without its line ending. */
export const LINE_COMMENT = 10;
/** A block comment. */
export const BLOCK_COMMENT = 11;
/** A slashdashed entry or block, from its `/-` on. Nothing inside it has a record. */
export const SKIPPED = 12;
/** The `:` or `=` that relaxed syntax allows after a node's name. */
export const ASSIGN = 13;
/** A `\` that continues a line, alone: its comment has a record, its line ending has none. */
export const CONTINUATION = 14;

/** Set in the tag of a slashdashed {@link NODE}, whose parts have records as any node's do. */
export const DISABLED = 1 << 16;

const enum Encoding {
  Bare,
  Quoted,
  Raw,
  Decoded,
  Small,
  Double,
  Digits,
  True,
  False,
  Null,
  Decimal,
}

const scratch = /* @__PURE__ */ new ArrayBuffer(8);
const bits = /* @__PURE__ */ new Uint32Array(scratch);
const double = /* @__PURE__ */ new Float64Array(scratch);

/** The value of the {@link NAME}, {@link KEY}, {@link TYPE} or {@link VALUE} record at `at`. */
export function valueAt(records: Records, at: number): Value {
  const { words, text } = records;
  const start = words[at + 1]!;
  const end = words[at + 2]!;
  const extra = words[at + 3]!;
  const payload = records.length + extra;
  switch (((words[at]! >> 8) & 0xff) as Encoding) {
    case Encoding.Bare:
      return text.slice(start, end);
    case Encoding.Quoted:
      return text.slice(start + 1, end - 1);
    case Encoding.Raw:
      return text.slice(start + extra + (text[start] === "r" ? 1 : 0), end - extra);
    case Encoding.Decoded:
      return records.decoded.slice(words[payload], words[payload + 1]);
    case Encoding.Small:
      return extra | 0;
    case Encoding.Double:
      bits[0] = words[payload]!;
      bits[1] = words[payload + 1]!;
      return double[0]!;
    case Encoding.Digits:
      return bigIntegerOf(records.decoded.slice(words[payload], words[payload + 1]));
    case Encoding.True:
      return true;
    case Encoding.False:
      return false;
    case Encoding.Null:
      return null;
    case Encoding.Decimal:
      return productOf(records.decoded.slice(words[payload], words[payload + 1]));
  }
}

/** The value of a decimal, which in relaxed syntax may have `*` and a factor after it. */
function productOf(decimal: string): number {
  const star = decimal.indexOf("*");
  return star < 0
    ? Number(decimal)
    : Number(decimal.slice(0, star)) * Number(decimal.slice(star + 1));
}

/** `BigInt` takes a radix prefix or a sign, but not both. */
function bigIntegerOf(digits: string): bigint {
  return digits[0] === "-" ? -BigInt(digits.slice(1)) : BigInt(digits);
}

/** A copy of `records` with other values in some of them, by their index. */
export function withValues(records: Records, values: ReadonlyMap<number, Value>): Records {
  const { length, text } = records;
  const words = new Uint32Array(records.words.length + 2 * values.size);
  words.set(records.words);
  const strings = [records.decoded];
  let [used, decodedEnd] = [records.words.length, records.decoded.length];
  for (const [at, value] of values) {
    let encoding = value === null ? Encoding.Null : value ? Encoding.True : Encoding.False;
    if (typeof value === "number") {
      encoding = Encoding.Double;
      double[0] = value;
      words.set(bits, used);
    } else if (typeof value === "string" || typeof value === "bigint") {
      encoding = typeof value === "string" ? Encoding.Decoded : Encoding.Digits;
      const string = String(value);
      strings.push(string);
      words[used] = decodedEnd;
      words[used + 1] = decodedEnd += string.length;
    }
    words[at] = (words[at]! & KIND) | (encoding << 8);
    words[at + 3] = used - length;
    used += 2;
  }
  return { text, words, length, decoded: strings.join("") };
}
