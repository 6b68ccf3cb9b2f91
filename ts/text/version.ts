import { Operation } from "../wasm/instance.js";
import { accepts, perform } from "./engine.js";
import type { ReadOptions, TextInput } from "./options.js";
import type { Version } from "../syntax/version.js";
import { toText } from "./source.js";

/** What {@link detectVersion} finds. */
export interface DetectedVersion {
  version: Version;
  /** Whether the text is valid in both versions and no option or marker names one. It is then read as 2. */
  validInBoth: boolean;
}

/** The version that every other function reads this text as. Throws a `KdlError` if it is not valid. */
export function detectVersion(input: TextInput, options: ReadOptions = {}): DetectedVersion {
  const text = toText(input, options);
  const { version, declared } = perform(Operation.Check, text, options);
  return {
    version,
    validInBoth: !declared && version === 2 && accepts(text, { ...options, version: 1 }),
  };
}
