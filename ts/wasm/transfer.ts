import { decodeUtf8, loneSurrogate, nativeBuffer, utf8Length } from "./utf8.js";

/** The exports of the scanner's module, from exports.rs in the crate. An address may come as a negative number. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  input_bytes(length: number): number;
  input_units(length: number): number;
  input_is_utf8(): number;
  narrow_input(): number;
  push_argument(argument: number): void;
  run(operation: number, dialect: number): number;
  widen_text(): number;
}

/**
 * Makes `text` the instance's input, unless it holds a lone surrogate.
 *
 * `Buffer` copies UTF-16 in and out as it is, and the module transcodes it with vectors. That is
 * several times as fast as `TextEncoder` and `TextDecoder` on Node 20.
 */
export function putText(wasm: ScannerExports, text: string): boolean {
  const buffer = nativeBuffer();
  if (buffer) {
    const address = wasm.input_units(text.length) >>> 0;
    buffer.from(wasm.memory.buffer, address, text.length * 2).write(text, "utf16le");
    return wasm.narrow_input() >= 0;
  }
  if (loneSurrogate(text) >= 0) return false;
  const room = text.length > 1 << 24 ? utf8Length(text) : text.length * 3;
  const address = wasm.input_bytes(room) >>> 0;
  const target = new Uint8Array(wasm.memory.buffer, address, room);
  wasm.input_bytes(new TextEncoder().encodeInto(text, target).written);
  return true;
}

/** Makes `bytes` the instance's input, and says whether they are UTF-8. */
export function putBytes(wasm: ScannerExports, bytes: Uint8Array): boolean {
  const address = wasm.input_bytes(bytes.length) >>> 0;
  new Uint8Array(wasm.memory.buffer, address, bytes.length).set(bytes);
  return wasm.input_is_utf8() !== 0;
}

/** A copy of the reply's words. */
export function takeWords(wasm: ScannerExports, address: number, length: number): Uint32Array {
  return new Uint32Array(wasm.memory.buffer, address, length).slice();
}

/** A copy of the reply's text, as UTF-8. */
export function takeBytes(wasm: ScannerExports, address: number, length: number): Uint8Array {
  return new Uint8Array(wasm.memory.buffer, address, length).slice();
}

/** The reply's text. */
export function takeText(wasm: ScannerExports, address: number, length: number): string {
  if (length === 0) return "";
  const buffer = nativeBuffer();
  if (!buffer) return decodeUtf8(new Uint8Array(wasm.memory.buffer, address, length));
  const widened = wasm.widen_text() >>> 0;
  if (widened === 0) return buffer.from(wasm.memory.buffer, address, length).toString("latin1");
  const header = new Uint32Array(wasm.memory.buffer, widened, 5);
  return buffer.from(wasm.memory.buffer, header[3], header[4]! * 2).toString("utf16le");
}
