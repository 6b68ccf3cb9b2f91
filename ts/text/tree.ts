import { MAX_DOCUMENT } from "../syntax/limits.js";
import type { Version } from "../syntax/version.js";
import { Operation } from "../wasm/instance.js";
import type { Records } from "../wasm/records.js";
import { accepts, perform, type ScanOptions } from "./engine.js";
import { badOption, checkParser } from "./option-checks.js";
import type { NodeLimit, ParseOptions, Parser, TextInput } from "./options.js";
import { errorIn, toText } from "./source.js";

/** A text's records, and the version that it was read as. */
export interface Tree extends Records {
  version: Version;
  /** Whether an option or a marker gave the version. */
  declared: boolean;
  /** Where the names, values and structure come from. */
  parser: Parser;
}

/** The tree of a text, with records for its layout too. */
export function parseTree(input: TextInput, options: ScanOptions & ParseOptions = {}): Tree {
  checkParser(options.parser);
  return scannedTree(Operation.Parse, toText(input, options, MAX_DOCUMENT), options);
}

/** The scanner's own reading of a text: records for live names, types, keys, values and braces only. */
export function readTree(input: TextInput, options: ScanOptions & NodeLimit = {}): Tree {
  return scannedTree(Operation.Read, toText(input, options), options);
}

/** Whether a text is valid: in the version that the options or its marker name, or else in either. */
export function isValid(input: TextInput, options: ScanOptions = {}): boolean {
  return accepts(toText(input, options), options);
}

function scannedTree(operation: Operation, text: string, options: ScanOptions & NodeLimit): Tree {
  const reply = perform(operation, text, options, nodeLimit(options));
  const { words, text: decoded, version, declared } = reply;
  if (reply.overLimit) {
    const draft = {
      code: "kdl::too-large",
      message: `The text has more nodes than the limit of ${options.maxNodes}`,
      labels: [{ start: words[0]!, end: words[1]!, text: "the first node over the limit" }],
      help: "Raise `maxNodes`, or decode the text as a stream.",
    };
    throw errorIn(text, [draft], options);
  }
  return { text, words, length: words.at(-1)!, decoded, version, declared, parser: "scanner" };
}

/** `maxNodes` as the scanner takes it, where -1 is no limit. */
function nodeLimit({ maxNodes = Infinity }: NodeLimit): number {
  if (maxNodes !== Infinity && !(Number.isInteger(maxNodes) && maxNodes >= 0)) {
    badOption("maxNodes", "a whole number of 0 or more", maxNodes);
  }
  return maxNodes < 2 ** 31 ? maxNodes : -1;
}
