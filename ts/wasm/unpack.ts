/** The first of the characters that start a symbol of two. */
const FIRST_PREFIX = 125;

/**
 * The bytes of a module that scripts/build/pack.mjs wrote as text. Each byte is one symbol, and the
 * text starts with the symbols of the bytes 0 to 255. Base64 would be longer, and since it does not
 * keep bytes apart, a third larger once gzipped.
 */
export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const byteOf = new Uint8Array(128 * 128);
  const bytes = new Uint8Array(text.length);
  let length = -256;
  for (let at = 0; at < text.length; length++) {
    let symbol = text.charCodeAt(at++);
    if (symbol >= FIRST_PREFIX) symbol = symbol * 128 + text.charCodeAt(at++);
    if (length < 0) byteOf[symbol] = length + 256;
    else bytes[length] = byteOf[symbol]!;
  }
  return bytes.subarray(0, length);
}
