import { Operation } from "../wasm/instance.js";
import { perform, strict } from "./engine.js";
import { checkVersion } from "./option-checks.js";
import type { TextInput, TextOptions } from "./options.js";
import type { Version } from "../syntax/version.js";
import { toText } from "./source.js";

/** The options of {@link convert}. Its `version` is the one that the text is in. */
export interface ConvertOptions extends TextOptions {
  /** The version to write. */
  to: Version;
}

/**
 * Rewrites KDL text for the other version. Data, comments and layout stay; only what that version
 * forbids is respelt. Throws a `KdlError` for invalid text, and for an infinity or NaN in KDL 1.
 */
export function convert(input: TextInput, options: ConvertOptions): string {
  const to = checkVersion((options as ConvertOptions | undefined)?.to, "to");
  return perform(Operation.Convert, toText(input, options), strict(options), to).text;
}
