let found: typeof Buffer | null | undefined;

/**
 * Node's `Buffer`, where the runtime has it natively, or has no `TextEncoder` (as in Jest's jsdom).
 * It is read from `globalThis` so that no bundler adds a polyfill.
 */
export function nativeBuffer(): typeof Buffer | null {
  if (found === undefined) {
    const scope = globalThis as Partial<typeof globalThis>;
    found = scope.process?.versions?.node || !scope.TextEncoder ? (scope.Buffer ?? null) : null;
  }
  return found;
}

/** `text` as UTF-8. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  return nativeBuffer()?.from(text, "utf8") ?? new TextEncoder().encode(text);
}

/** The text in `bytes`, with its byte-order mark. Whatever is not UTF-8 becomes U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  const view = nativeBuffer()?.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return view?.toString("utf8") ?? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/** How many bytes `text` takes as UTF-8. */
export function utf8Length(text: string): number {
  const buffer = nativeBuffer();
  if (buffer) return buffer.byteLength(text);
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/** The index of the first half of a surrogate pair that lacks the other, or -1. */
export function loneSurrogate(text: string): number {
  if ((text as { isWellFormed?(): boolean }).isWellFormed?.()) return -1;
  return text.search(/[\ud800-\udfff]/u);
}

/** `text` with U+FFFD for each lone surrogate, so that every offset stays as it was. */
export function wellFormed(text: string): string {
  return loneSurrogate(text) < 0 ? text : text.replace(/[\ud800-\udfff]/gu, "\ufffd");
}
