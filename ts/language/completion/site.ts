import type { Span } from "../../diagnostics/diagnostic.js";
import { PUNCTUATION_CLASS } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import type { Token } from "../../wasm/tokens.js";
import { argumentsOf, indexAt, surroundings, touches } from "../outline/find.js";
import type { Outline, OutlineBlock, OutlineEntry, OutlineNode } from "../outline/model.js";

/** What may be typed at a cursor. The span is the word that a completion replaces. */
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
  const sign = before?.kind === "punctuation" ? tree.text[before.start] : undefined;
  if (sign === "(") return site("type");
  if (!node || offset <= node.nameSpan.end) return site("node");
  if (offset > (node.blocks[0]?.start ?? offset)) return undefined;
  const previous = node.entries[indexAt(node.entries, offset)];
  if (touches(touched?.keySpan, offset)) return site("key");
  const awaitsValue = previous?.keySpan && (touched || sign === "=" || !previous.value);
  return awaitsValue ? site("value", previous) : site("entry");
}

const REST_OF_WORD = /* @__PURE__ */ new RegExp(`[^\\s${PUNCTUATION_CLASS}]*`, "y");

function wordAt({ text, tokens }: Outline, offset: number): Span | undefined {
  const index = indexAt(tokens, offset - 1);
  const [before, after] = [tokens[index], tokens[index + 1]];
  if (before?.kind === "comment" && offset <= before.end) {
    const isPast = offset === before.end && /^\/\*.*\*\/$/s.test(text.slice(before.start, offset));
    if (!isPast) return undefined;
  }
  const token = [before, after].find((one) => isWord(one) && touches(one, offset));
  if (!token) return { start: offset, end: offset };
  const opener = openerAt(text, token.start);
  if (token.kind !== "invalid") {
    const typed = text.slice(token.start, token.end);
    const isFinished = opener && (offset === token.end || /[\r\n]/.test(typed));
    return isFinished ? undefined : { start: token.start, end: token.end };
  }
  // A malformed token may run to the end of its line, over what was there before.
  const typed = text.slice(token.start, offset);
  if (/[\r\n]/.test(typed)) return undefined;
  const start = opener ? token.start : token.start + typed.lastIndexOf(" ") + 1;
  REST_OF_WORD.lastIndex = offset;
  REST_OF_WORD.test(text);
  return { start, end: Math.min(REST_OF_WORD.lastIndex, token.end) };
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
