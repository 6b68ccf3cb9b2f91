import type { Span } from "../../diagnostics/diagnostic.js";
import type { Schema } from "../../schema/model.js";
import {
  BOM,
  NEWLINE,
  NEWLINE_CLASS,
  PUNCTUATION_CLASS,
  SPACE_CLASS,
} from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import type { Token } from "../../wasm/tokens.js";
import type { LanguageOptions } from "../options.js";
import { argumentsOf, indexAt, surroundings, touches } from "../outline/find.js";
import type { Outline, OutlineBlock, OutlineEntry, OutlineNode } from "../outline/model.js";

/** The syntactic position of a cursor. The span is the word that a completion replaces. */
export interface Site extends Span {
  /** An `"entry"` may yet become an argument or a property. A `"key"` has its `=` already. */
  role: "node" | "entry" | "key" | "value" | "type";
  block: OutlineBlock | undefined;
  /** Absent where a new node would start. */
  node: OutlineNode | undefined;
  /** Absent where a new entry would start. */
  entry: OutlineEntry | undefined;
  /** How many of the node's arguments come before. */
  position: number;
}

/** A site, with all else that one call of `complete` works from. */
export interface Request extends Site {
  tree: Outline;
  options: LanguageOptions;
  /** The word up to the cursor, without its opening quote. */
  typed: string;
  /** Set once the candidates depend on `typed`, so that the editor asks again as it grows. */
  incomplete: boolean;
}

/** A request about a text that has a schema. */
export interface SchemaRequest extends Request {
  schema: Schema;
}

/** The site at an offset, or `undefined` where nothing can be completed, as in a comment. */
export function siteAt(tree: Outline, offset: number): Site | undefined {
  const word = wordAt(tree, offset);
  if (!word) return undefined;
  const { block, node, entry: touched } = surroundings(tree, offset);
  const position = node ? argumentsOf(node).filter(({ end }) => end < word.start).length : 0;
  const site = (role: Site["role"], entry = touched): Site => {
    return { ...word, role, block, node, entry, position };
  };

  const before = tree.tokens[indexAt(tree.tokens, word.start - 1)];
  const punctuation = before?.kind === "punctuation" ? tree.text[before.start] : undefined;
  if (punctuation === "(") return site("type");
  if (!node || offset <= node.nameSpan.end) return site("node");
  if (offset > (node.blocks[0]?.start ?? offset)) return undefined;
  const previous = node.entries[indexAt(node.entries, offset)];
  if (touches(touched?.keySpan, offset)) return site("key");
  const awaitsValue = previous?.keySpan && (touched || punctuation === "=" || !previous.value);
  return awaitsValue ? site("value", previous) : site("entry");
}

const IN_WORD = /* @__PURE__ */ new RegExp(
  `[^${BOM}${SPACE_CLASS}${NEWLINE_CLASS}${PUNCTUATION_CLASS}]`,
);

function wordAt({ text, tokens }: Outline, offset: number): Span | undefined {
  const index = indexAt(tokens, offset - 1);
  const [before, after] = [tokens[index], tokens[index + 1]];
  if (before?.kind === "comment" && offset <= before.end) {
    const isPast = offset === before.end && /^\/\*.*\*\/$/s.test(text.slice(before.start, offset));
    if (!isPast) return undefined;
  }
  const token = [before, after].find((one) => isWord(one) && touches(one, offset));
  if (!token) return { start: offset, end: offset };
  if (NEWLINE.test(text.slice(token.start, offset))) return undefined;
  const opener = openerAt(text, token.start);
  if (token.kind !== "invalid" && !opener) return { start: token.start, end: token.end };

  // A malformed token or a new quote may swallow the text after it, which must not be replaced.
  let [start, end] = [opener ? token.start : offset, offset];
  while (start > token.start && IN_WORD.test(text[start - 1]!)) start--;
  if (opener) end = Math.max(end, Math.min(token.end, start + opener.text.length));
  while (end < token.end && IN_WORD.test(text[end]!)) end++;
  if (opener && text[end] === "=") end = offset;
  if (!opener || token.kind === "invalid" || endsAtNextOpeningQuote(text, token))
    return { start, end };
  // A finished string is replaced only if no more than a word of it lies past the cursor.
  const isLastWord = offset < token.end && end >= token.end - opener.closer.length;
  return isLastWord ? { start, end: token.end } : undefined;
}

/** Whether a string seems to end at a quote that was meant to start the next one. */
function endsAtNextOpeningQuote(text: string, { end }: Token): boolean {
  return text[end] === '"' || IN_WORD.test(text[end] ?? "");
}

function isWord(token: Token | undefined): token is Token {
  return token !== undefined && WORDS.includes(token.kind);
}

const WORDS: readonly Token["kind"][] = [
  "node",
  "key",
  "type",
  "string",
  "number",
  "keyword",
  "invalid",
];
