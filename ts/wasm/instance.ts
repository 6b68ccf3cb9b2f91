// Calls into the scanner's module.
import type { Version } from "../syntax/version.js";
import { type Dialect, dialectBits } from "./dialect.js";
import { engineOf } from "./engine.js";
import { compiledModule } from "./modules.js";
import {
  type ScannerExports,
  putBytes,
  putText,
  takeBytes,
  takeText,
  takeWords,
} from "./transfer.js";

export { EngineFailure } from "./engine.js";

/** What the scanner can do to a text. */
export const enum Operation {
  /** Gives the warnings. */
  Check,
  /** Gives the verdict alone. */
  Validate,
  /** Takes the arguments that boundary/format.rs in the crate unpacks. */
  Format,
  /** Takes the version to write. */
  Convert,
  /** Gives the records of a document. Takes the most nodes, or -1. */
  Parse,
  /** As `Parse`, for any text, valid or not. */
  ParseAnything,
  /** Gives the records of plain data. Takes the most nodes, or -1. */
  Read,
  Tokenize,
}

const VERSION = 3;
const REFUSED = 4;
const DECLARED = 8;
const OVER_LIMIT = 16;

/** The result of an operation. */
export interface Reply<Text = string> {
  /** If so, `words` and `text` hold the mistakes. */
  refused: boolean;
  /** If so, the text has too many nodes, and `words` is the span of the first extra one's name. */
  overLimit: boolean;
  version: Version;
  /** Whether an option or a marker gave the version. */
  declared: boolean;
  words: Uint32Array;
  text: Text;
}

const withScanner = /* @__PURE__ */ engineOf(
  () => new WebAssembly.Instance(compiledModule("scanner")).exports as unknown as ScannerExports,
);

/** Runs an operation on `text`. Gives `undefined` if that holds a lone surrogate. */
export function run(
  operation: Operation,
  text: string,
  dialect: Dialect,
  ...args: number[]
): Reply | undefined {
  return withScanner((wasm) =>
    putText(wasm, text) ? replyAt(wasm, call(wasm, operation, dialect, args), takeText) : undefined,
  );
}

/** As {@link run}, from bytes to bytes. Gives `undefined` if they are not UTF-8. */
export function runOnBytes(
  operation: Operation,
  bytes: Uint8Array,
  dialect: Dialect,
  ...args: number[]
): Reply<Uint8Array> | undefined {
  return withScanner((wasm) =>
    putBytes(wasm, bytes)
      ? replyAt(wasm, call(wasm, operation, dialect, args), takeBytes)
      : undefined,
  );
}

function call(
  wasm: ScannerExports,
  operation: Operation,
  dialect: Dialect,
  args: number[],
): number {
  for (const argument of args) wasm.push_argument(argument);
  return wasm.run(operation, dialectBits(dialect));
}

/** Copies out the reply that `Boundary::reply` in the crate lays out at `address`. */
function replyAt<Text>(
  wasm: ScannerExports,
  address: number,
  take: (wasm: ScannerExports, address: number, length: number) => Text,
): Reply<Text> {
  const header = new Uint32Array(wasm.memory.buffer, address >>> 0, 5);
  const status = header[0]!;
  return {
    refused: (status & REFUSED) !== 0,
    overLimit: (status & OVER_LIMIT) !== 0,
    version: (status & VERSION) as Version,
    declared: (status & DECLARED) !== 0,
    words: takeWords(wasm, header[1]!, header[2]!),
    text: take(wasm, header[3]!, header[4]!),
  };
}
