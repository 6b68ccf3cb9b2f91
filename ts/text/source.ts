import type { Draft } from "../diagnostics/diagnostic.js";
import { fail, KdlError } from "../diagnostics/error.js";
import { locate } from "../diagnostics/locate.js";
import { MAX_DOCUMENT, MAX_TEXT } from "../syntax/limits.js";
import { decodeUtf8, utf8Length } from "../wasm/utf8.js";
import { badByte, wideEncodingError } from "./encoding.js";
import type { TextInput, TextOptions } from "./options.js";
import { describe } from "../diagnostics/describe.js";

/** The error for drafts whose labels index `text`. */
export function errorIn(text: string, drafts: readonly Draft[], options: TextOptions): KdlError {
  return new KdlError(locate(text, drafts, options.filename), { source: text });
}

/** `input` as a string, with its byte-order mark, if it is UTF-8 of at most `limit` bytes. */
export function toText(input: TextInput, options: TextOptions, limit = MAX_TEXT): string {
  if (typeof input === "string") {
    const over = input.length > limit || (input.length * 3 > limit && utf8Length(input) > limit);
    if (over) throw errorIn("", [tooLarge(limit)], options);
    return input;
  }
  const bytes = bytesOf(input);
  if (bytes.length > limit) throw errorIn("", [tooLarge(limit)], options);
  const wide = wideEncodingError(String.fromCharCode(...bytes.subarray(0, 4)));
  if (wide) throw errorIn("", [wide], options);
  const text = decodeUtf8(bytes);
  const bad = badByte(bytes, text);
  if (bad) throw errorIn(text, [bad], options);
  return text;
}

/** Checks the `toString` tag, since `instanceof` fails on bytes from another realm, as in Jest. */
function bytesOf(input: unknown): Uint8Array {
  const tag = Object.prototype.toString.call(input);
  if (tag === "[object Uint8Array]") return input as Uint8Array;
  if (tag === "[object ArrayBuffer]") return new Uint8Array(input as ArrayBuffer);
  return fail(
    "kdl::invalid-input",
    `Expected KDL text as a string or a Uint8Array, but got ${describe(input)}`,
  );
}

function tooLarge(limit: number): Draft {
  const help =
    limit === MAX_DOCUMENT
      ? "Use `read` for plain data of up to 256 MiB, or decode the text as a stream."
      : "Decode the text as a stream, one top-level node at a time.";
  return {
    code: "kdl::too-large",
    message: `The text is larger than the limit of ${limit >> 20} MiB`,
    help,
  };
}
