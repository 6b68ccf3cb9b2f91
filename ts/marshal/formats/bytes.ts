import { badByte } from "../../text/encoding.js";
import type { Value } from "../../syntax/value.js";
import { decodeUtf8, encodeUtf8 } from "../../wasm/utf8.js";
import { expected, FormatError, unknownFormat, type ValueFormat } from "./value-format.js";
import { show } from "../../diagnostics/wording.js";

/** The alphabet of each encoding of RFC 4648, and the number of characters that its text is padded to a multiple of. */
const ENCODINGS: Readonly<Record<string, readonly [alphabet: string, group: number]>> = {
  base64: ["ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 4],
  base64url: ["ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_", 4],
  base32: ["ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 8],
  base32hex: ["0123456789ABCDEFGHIJKLMNOPQRSTUV", 8],
  base16: ["0123456789abcdef", 2],
  hex: ["0123456789abcdef", 2],
};

/** The names that {@link bytesFormat} takes. */
export const bytesFormatNames = (): string[] => [...Object.keys(ENCODINGS), "string"];

/** The format of bytes that has this name. Base64 is the default. */
export function bytesFormat(name: string = "base64"): ValueFormat<Uint8Array> {
  if (name === "string") return { read: readText, write: writeText };
  if (Object.hasOwn(ENCODINGS, name)) return encoding(name, ...ENCODINGS[name]!);
  throw unknownFormat("bytes", name, [...bytesFormatNames(), "array"]);
}

const INVALID = -1;
const SPACE = -2;
const PADDING = -3;

function encoding(name: string, alphabet: string, group: number): ValueFormat<Uint8Array> {
  const width = Math.log2(alphabet.length);
  const digits = new Int8Array(128).fill(INVALID);
  for (const space of " \t\r\n") digits[space.charCodeAt(0)] = SPACE;
  digits["=".charCodeAt(0)] = PADDING;
  for (const cased of width < 6 ? [alphabet.toLowerCase(), alphabet.toUpperCase()] : [alphabet]) {
    for (let digit = 0; digit < cased.length; digit++) digits[cased.charCodeAt(digit)] = digit;
  }
  const what = `a ${name} string`;
  const paddingAfter = (count: number): number => (group - (count % group)) % group;

  return {
    read(value) {
      if (typeof value !== "string") throw expected(what, value);
      const bytes = new Uint8Array(Math.floor((value.length * width) / 8));
      let [length, count, padding, buffer, bits] = [0, 0, 0, 0, 0];
      for (let at = 0; at < value.length; at++) {
        const digit = digits[value.charCodeAt(at)] ?? INVALID;
        if (digit === SPACE) continue;
        if (digit === PADDING) {
          padding++;
          continue;
        }
        if (digit === INVALID || padding) {
          const character = show(String.fromCodePoint(value.codePointAt(at)!));
          const fault = digit === INVALID ? "is not in its alphabet" : "comes after the padding";
          throw expected(what, value, `${character} at position ${at + 1} ${fault}`);
        }
        count++;
        buffer = (buffer << width) | digit;
        bits += width;
        if (bits >= 8) bytes[length++] = buffer >> (bits -= 8);
      }
      if (bits >= width || (buffer & ((1 << bits) - 1)) !== 0) {
        throw expected(what, value, "it ends in the middle of a byte");
      }
      if (padding && padding !== paddingAfter(count)) {
        const reason = `it should end with ${paddingAfter(count)} "=", not ${padding}`;
        throw expected(what, value, reason);
      }
      return length === bytes.length ? bytes : bytes.slice(0, length);
    },

    write(bytes) {
      const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width));
      const mask = alphabet.length - 1;
      let [count, buffer, bits] = [0, 0, 0];
      for (const byte of bytes) {
        buffer = (buffer << 8) | byte;
        bits += 8;
        while (bits >= width)
          codes[count++] = alphabet.charCodeAt((buffer >> (bits -= width)) & mask);
      }
      if (bits) codes[count++] = alphabet.charCodeAt((buffer << (width - bits)) & mask);
      return decodeUtf8(codes) + "=".repeat(paddingAfter(count));
    },
  };
}

function readText(value: Value): Uint8Array {
  if (typeof value !== "string") throw expected("a string", value);
  return new Uint8Array(encodeUtf8(value));
}

function writeText(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  if (!badByte(bytes, text)) return text;
  throw new FormatError("expected bytes that are UTF-8 text: use base64 for others");
}
