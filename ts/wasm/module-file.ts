// For the entries that only Node itself loads. Reading a module's file spares a process from parsing
// the inlined copy, loading zlib and inflating.
import { unpack } from "./unpack.js";

/**
 * Reads a module of `size` bytes at once, since the app may later mock or leave the file system, and
 * gives a function for its bytes. If a deployment has left the file out, that takes the inlined copy.
 */
export function readModuleFile(url: URL, name: string, size: number): () => BufferSource {
  try {
    const bytes = process.getBuiltinModule("fs").readFileSync(url);
    if (bytes.length === size) return () => bytes;
  } catch {
    // The fallback follows.
  }
  return () => {
    const load = process.getBuiltinModule("module").createRequire(url);
    return unpack(load(`./lib/${name}-text.js`)[`${name}Text`][0], size);
  };
}
