import { base64 as bindingBase64 } from "./built/bytes.js";
import { base64 as scannerBase64 } from "./built/scanner-bytes.js";
import { nativeBuffer } from "./utf8.js";

let compiled: WebAssembly.Module | undefined;

/** The inlined module, compiled on first use. */
export function compiledModule(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(decode(bindingBase64)));
}

let scanner: WebAssembly.Module | undefined;

/** The scanner's module, compiled on first use. */
export function compiledScanner(): WebAssembly.Module {
  return (scanner ??= new WebAssembly.Module(decode(scannerBase64)));
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const buffer = nativeBuffer();
  if (buffer) return buffer.from(base64, "base64");
  // An indexed loop is twenty times as fast as `Uint8Array.from` with a callback.
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
