import { MAX_DOCUMENT } from "../syntax/limits.js";
import { Operation } from "../wasm/instance.js";
import { availableBinding, requiredBinding } from "./binding.js";
import { accepts, isRelaxed, type ScanOptions } from "./engine.js";
import { checkParser } from "./option-checks.js";
import type { NodeLimit, ParseOptions, TextInput } from "./options.js";
import { scannedTree, type Tree } from "./scanned-tree.js";
import { toText } from "./source.js";

export type { Tree } from "./scanned-tree.js";

/** The tree of a text, with records for its layout too. */
export function parseTree(input: TextInput, options: ScanOptions & ParseOptions = {}): Tree {
  const parser = checkParser(options.parser);
  const text = toText(input, options, MAX_DOCUMENT);
  if (parser === "kdl-rs") return requiredBinding("parser").parse(text, options);
  const tree = scannedTree(Operation.Parse, text, options);
  if (parser === "scanner" || isRelaxed(options) || options.continued) return tree;
  return availableBinding()?.prefer(tree, options) ?? tree;
}

/** The scanner's tree of a text, without layout, comments or slashdashed parts. */
export function readTree(input: TextInput, options: ScanOptions & NodeLimit = {}): Tree {
  return scannedTree(Operation.Read, toText(input, options), options);
}

/** Whether a text is valid: in the version that the options or its marker name, or else in either. */
export function isValid(input: TextInput, options: ScanOptions = {}): boolean {
  return accepts(toText(input, options), options);
}
