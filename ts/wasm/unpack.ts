import { inflate } from "./inflate.js";
import { nativeBuffer } from "./utf8.js";

/**
 * The `size` bytes of a module that the build inlined as base64 of raw DEFLATE. That is half as long
 * as the bytes themselves, and no longer than they are once a bundle has been gzipped.
 */
export function unpack(text: string, size: number): Uint8Array<ArrayBuffer> {
  const compressed = nativeBuffer()?.from(text, "base64") ?? bytesOf(atob(text));
  // Bundlers do not see this as an import, and it is several times as fast as cold JavaScript.
  const zlib = nativeBuffer() && globalThis.process?.getBuiltinModule?.("zlib");
  return zlib?.inflateRawSync(compressed, { chunkSize: size + 64 }) ?? inflate(compressed, size);
}

function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
