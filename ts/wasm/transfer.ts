import type { Exports } from "./built/glue.js";
import { decodeUtf8, loneSurrogate, nativeBuffer, utf8Length } from "./utf8.js";

/**
 * Makes `text` the instance's input, unless it holds a lone surrogate.
 *
 * `Buffer` copies UTF-16 in and out as it is, and the module transcodes it with vectors. That is
 * several times as fast as `TextEncoder` and `TextDecoder` on Node 20.
 */
export function putText(wasm: Exports, text: string): boolean {
  const buffer = nativeBuffer();
  if (buffer) {
    const address = wasm.input_units(text.length);
    buffer.from(wasm.memory.buffer, address, text.length * 2).write(text, "utf16le");
    return wasm.narrow_input() >= 0;
  }
  if (loneSurrogate(text) >= 0) return false;
  const room = text.length > 1 << 24 ? utf8Length(text) : text.length * 3;
  const address = wasm.input_bytes(room);
  const target = new Uint8Array(wasm.memory.buffer, address, room);
  wasm.input_bytes(new TextEncoder().encodeInto(text, target).written);
  return true;
}

/** What the instance answered, copied out of its memory. */
export interface Answer {
  status: number;
  words: Uint32Array;
  text: string;
}

/** Reads the reply at `address`, which `Boundary::reply` in the crate lays out. */
export function takeAnswer(wasm: Exports, address: number): Answer {
  const header = new Uint32Array(wasm.memory.buffer, address, 5);
  const status = header[0]!;
  const words = new Uint32Array(wasm.memory.buffer, header[1], header[2]).slice();
  return { status, words, text: takeText(wasm, header[3]!, header[4]!) };
}

function takeText(wasm: Exports, address: number, length: number): string {
  if (length === 0) return "";
  const buffer = nativeBuffer();
  if (!buffer) return decodeUtf8(new Uint8Array(wasm.memory.buffer, address, length));
  const widened = wasm.widen_text();
  if (widened === 0) return buffer.from(wasm.memory.buffer, address, length).toString("latin1");
  const header = new Uint32Array(wasm.memory.buffer, widened, 5);
  return buffer.from(wasm.memory.buffer, header[3], header[4]! * 2).toString("utf16le");
}
