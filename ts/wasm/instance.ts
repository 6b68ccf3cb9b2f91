import { type Exports, instantiate } from "./built/glue.js";
import { type Dialect, dialectBits } from "./dialect.js";
import type { Version } from "../syntax/version.js";
import { compiledModule } from "./module.js";
import { type Answer, putText, takeAnswer } from "./transfer.js";
import { wellFormed } from "./utf8.js";

/** What the module can do to a text, in the order of `Boundary::run` in the crate. */
export const enum Operation {
  /** Gives the warnings. */
  Check,
  /** Gives the verdict alone. */
  Validate,
  /** Takes the number of spaces, or -1 for a tab, and an index into LF, CRLF and CR, or -1 for the text's own. */
  Format,
  /** As `Format`, in kdl-rs's style. */
  Autoformat,
  /** Takes the version to write. */
  Convert,
  Parse,
  Read,
  Tokenize,
}

/** The result of an operation. */
export interface Reply {
  /** If so, `words` and `text` hold the mistakes. */
  refused: boolean;
  version: Version;
  /** Whether an option or a marker gave the version. */
  declared: boolean;
  words: Uint32Array;
  text: string;
}

/** The module could not be started, or it trapped or ran out of memory. The next call starts afresh. */
export class EngineFailure extends Error {
  constructor(
    readonly stage: "start" | "run",
    cause: unknown,
  ) {
    super(cause instanceof Object && "message" in cause ? String(cause.message) : String(cause), {
      cause,
    });
  }
}

/** wasm memory never shrinks, so an instance that has grown past this is dropped. */
const MAX_KEPT_MEMORY = 96 << 20;

let kept: Exports | undefined;

function withInstance<T>(work: (wasm: Exports) => T): T {
  let wasm = kept;
  kept = undefined;
  try {
    wasm ??= instantiate(compiledModule());
    const result = work(wasm);
    if (wasm.memory.buffer.byteLength <= MAX_KEPT_MEMORY) kept = wasm;
    return result;
  } catch (cause) {
    throw new EngineFailure(wasm ? "run" : "start", cause);
  }
}

/** Runs an operation on `text`. Gives `undefined` if that holds a lone surrogate. */
export function run(
  operation: Operation,
  text: string,
  dialect: Dialect,
  first = 0,
  second = 0,
): Reply | undefined {
  const answer = withInstance((wasm): Answer | undefined =>
    putText(wasm, text)
      ? takeAnswer(wasm, wasm.run(operation, dialectBits(dialect), first, second))
      : undefined,
  );
  return (
    answer && {
      refused: (answer.status & 4) !== 0,
      version: (answer.status & 3) as Version,
      declared: (answer.status & 8) !== 0,
      words: answer.words,
      text: answer.text,
    }
  );
}

/** Has miette draw the report that `words` and `text` describe. */
export function draw(words: Uint32Array, text: string): string {
  return withInstance((wasm) => {
    putText(wasm, wellFormed(text));
    const address = wasm.input_words(words.length);
    new Uint32Array(wasm.memory.buffer, address, words.length).set(words);
    return takeAnswer(wasm, wasm.draw()).text;
  });
}
