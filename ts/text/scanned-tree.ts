import type { Version } from "../syntax/version.js";
import type { Operation } from "../wasm/instance.js";
import type { Records } from "../wasm/records.js";
import { perform, type ScanOptions } from "./engine.js";
import { badOption } from "./option-checks.js";
import type { NodeLimit, Parser } from "./options.js";
import { errorIn } from "./source.js";

/** A parsed text as flat records (see wasm/records.ts), and the version that it was read as. */
export interface Tree extends Records {
  version: Version;
  /** Whether an option or a marker gave the version. */
  declared: boolean;
  /** Where the names, values and structure come from. */
  parser: Parser;
}

/** The records that an operation of the scanner gives. Throws for mistakes, and for too many nodes. */
export function scannedTree(
  operation: Operation,
  text: string,
  options: ScanOptions & NodeLimit,
): Tree {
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
