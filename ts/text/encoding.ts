import type { Draft } from "../diagnostics/diagnostic.js";
import { utf8Length } from "../wasm/utf8.js";

const CODE = "kdl::encoding";

/**
 * Recognises UTF-16 and UTF-32 by the start of a text: its bytes as characters, or a string that
 * was decoded from them as UTF-8, where the two bytes of the mark became U+FFFD.
 */
export function wideEncodingError(head: string): Draft | undefined {
  // oxlint-disable-next-line no-control-regex
  const utf32 = /^(?:(?:\xff\xfe|\ufffd{2})\0\0|\0\0\xfe\xff)/.test(head);
  // oxlint-disable-next-line no-control-regex
  const utf16 = /^(?:\xff\xfe|\xfe\xff|\ufffd{2}[^]?\0|(?:[^\0]\0){2}|(?:\0[^\0]){2})/.test(head);
  if (!utf32 && !utf16) return undefined;
  return {
    code: CODE,
    message: `The text is encoded as ${utf32 ? "UTF-32" : "UTF-16"}, but KDL must be UTF-8`,
    help: "Save the file as UTF-8. In PowerShell, write it with `-Encoding utf8`.",
  };
}

/** The error for the first byte that is not UTF-8. `text` is `bytes` decoded with replacement characters. */
export function badByte(bytes: Uint8Array, text: string): Draft | undefined {
  let counted = 0;
  let offset = 0;
  for (let at = text.indexOf("\ufffd"); at >= 0; at = text.indexOf("\ufffd", at + 1)) {
    offset += utf8Length(text.slice(counted, at));
    counted = at;
    if (bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd)
      continue;
    const cut = at === text.length - 1 && bytes.length - offset > 1;
    return {
      code: CODE,
      message: cut
        ? "The text ends in the middle of a UTF-8 character"
        : "The text is not UTF-8: its encoding may be Latin-1 or Windows-1252",
      labels: [
        { start: at, end: at + 1, text: `byte 0x${bytes[offset]!.toString(16).toUpperCase()}` },
      ],
      help: cut ? "The file may have been cut short." : "Save the file as UTF-8.",
    };
  }
  return undefined;
}

/** The error for a lone surrogate at offset `at`, which UTF-8 cannot encode. */
export function loneSurrogateError(at: number): Draft {
  return {
    code: CODE,
    message: "The text holds a lone surrogate, which UTF-8 cannot encode",
    labels: [{ start: at, end: at + 1, text: "half of a surrogate pair" }],
    help: "The string was probably cut in the middle of a character.",
  };
}
