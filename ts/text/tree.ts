import { Operation } from "../wasm/instance.js";
import type { Records } from "../wasm/records.js";
import { accepts, perform, type ScanOptions } from "./engine.js";
import type { TextInput } from "./options.js";
import type { Version } from "../syntax/version.js";
import { toText } from "./source.js";
import { MAX_DOCUMENT } from "../syntax/limits.js";

/** A text's records, and the version that it was read as. */
export interface Tree extends Records {
  version: Version;
  /** Whether an option or a marker gave the version. */
  declared: boolean;
}

/** kdl-rs's tree of a text, with records for its layout too. */
export function parseTree(input: TextInput, options: ScanOptions = {}): Tree {
  return treeOf(Operation.Parse, toText(input, options, MAX_DOCUMENT), options);
}

/** The scanner's own reading of a text: records for live names, types, keys, values and braces only. */
export function readTree(input: TextInput, options: ScanOptions = {}): Tree {
  return treeOf(Operation.Read, toText(input, options), options);
}

/** Whether a text is valid: in the version that the options or its marker name, or else in either. */
export function isValid(input: TextInput, options: ScanOptions = {}): boolean {
  return accepts(toText(input, options), options);
}

function treeOf(operation: Operation, text: string, options: ScanOptions): Tree {
  const { words, text: decoded, version, declared } = perform(operation, text, options);
  return { text, words, length: words.at(-1)!, decoded, version, declared };
}
