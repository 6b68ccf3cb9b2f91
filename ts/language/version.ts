import type { Version } from "../syntax/version.js";
import { attempt } from "../text/engine.js";
import { toText } from "../text/source.js";
import { Operation } from "../wasm/instance.js";
import { wellFormed } from "../wasm/utf8.js";
import { requestedVersion, type LanguageOptions } from "./options.js";

/** The version that every editor function reads a text as. Unlike `detectVersion`, it takes any text. */
export function versionOf(text: string, options: LanguageOptions = {}): Version {
  const source = toText(text, options);
  return (
    requestedVersion(source, options) ?? attempt(Operation.Check, wellFormed(source), {})!.version
  );
}
