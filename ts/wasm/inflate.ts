// Decompresses raw DEFLATE (RFC 1951), for runtimes that have no synchronous zlib. The input is
// always a module that the build compressed, so nothing here checks it.

/** The longest Huffman code, in bits. */
const MAX_CODE_BITS = 15;
const END_OF_BLOCK = 256;
const LONGEST_MATCH = 285;

/** The order in which a block lists the lengths of its code-length code. */
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A table from the next bits of input to `symbol << 4 | bits`, for a canonical Huffman code. */
function huffmanTable(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
    for (let symbol = -1; (symbol = lengths.indexOf(length, symbol + 1)) >= 0; code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length)
        table[at] = (symbol << 4) | length;
    }
  }
  return table;
}

class BitReader {
  /** Counts bits. */
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** At least the next 17 bits, lowest first. */
  peek(): number {
    const { bytes, position } = this;
    const at = position >> 3;
    return (bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16)) >> (position & 7);
  }

  bits(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  symbol(table: Uint16Array): number {
    const entry = table[this.peek() & (table.length - 1)]!;
    this.position += entry & MAX_CODE_BITS;
    return entry >> 4;
  }

  /** A length or distance. Each `2 ** groupBits` symbols are followed by one more bit than the last. */
  ranged(symbol: number, groupBits: number): number {
    const extra = (symbol >> groupBits) - 1;
    return extra < 0 ? symbol : ((symbol - (extra << groupBits)) << extra) + this.bits(extra);
  }
}

/** The code lengths of a block's literals and match lengths, and of its distances. */
function codeLengths(input: BitReader, isFixed: boolean): Uint8Array[] {
  if (isFixed) {
    const literals = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
    return [literals, new Uint8Array(30).fill(5)];
  }
  const literalCount = input.bits(5) + 257;
  const lengths = new Uint8Array(literalCount + input.bits(5) + 1);
  const header = new Uint8Array(CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, input.bits(4) + 4))
    header[symbol] = input.bits(3);
  const table = huffmanTable(header);
  for (let at = 0; at < lengths.length;) {
    const symbol = input.symbol(table);
    if (symbol < 16) lengths[at++] = symbol;
    else if (symbol === 16) lengths.fill(lengths[at - 1]!, at, (at += 3 + input.bits(2)));
    else at += symbol === 17 ? 3 + input.bits(3) : 11 + input.bits(7);
  }
  return [lengths.subarray(0, literalCount), lengths.subarray(literalCount)];
}

/** Decodes one compressed block into `output` from `at` on, and gives where it ends. */
function inflateBlock(input: BitReader, isFixed: boolean, output: Uint8Array, at: number): number {
  const [literals, distances] = codeLengths(input, isFixed).map(huffmanTable);
  for (let symbol; (symbol = input.symbol(literals!)) !== END_OF_BLOCK;) {
    if (symbol < END_OF_BLOCK) {
      output[at++] = symbol;
      continue;
    }
    const end = at + (symbol === LONGEST_MATCH ? 258 : 3 + input.ranged(symbol - 257, 2));
    const distance = 1 + input.ranged(input.symbol(distances!), 1);
    for (; at < end; at++) output[at] = output[at - distance]!;
  }
  return at;
}

/** The `size` bytes that `compressed` holds. */
export function inflate(compressed: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const input = new BitReader(compressed);
  const output = new Uint8Array(size);
  for (let at = 0, isLast = 0; !isLast;) {
    isLast = input.bits(1);
    const kind = input.bits(2);
    if (kind !== 0) {
      at = inflateBlock(input, kind === 1, output, at);
      continue;
    }
    // A stored block: from the next whole byte, its length, that length's complement and the bytes.
    input.bits(-input.position & 7);
    const length = input.bits(16);
    const start = (input.position >> 3) + 2;
    output.set(compressed.subarray(start, start + length), at);
    input.position = (start + length) << 3;
    at += length;
  }
  return output;
}
