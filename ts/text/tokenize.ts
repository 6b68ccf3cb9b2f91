import { scanTokens, type Token } from "../wasm/tokens.js";
import { dialectOf, guarded } from "./engine.js";
import type { ReadOptions, TextInput } from "./options.js";
import { toText } from "./source.js";

/** The tokens of a text, in order, for highlighting. Invalid text has tokens too. */
export function tokenize(input: TextInput, options: ReadOptions = {}): Token[] {
  const text = toText(input, options);
  const dialect = dialectOf(options);
  return guarded(options, () => scanTokens(text, dialect).tokens);
}
