import { type KdlDocument, KdlEntry, KdlError, type KdlNode, type Value } from "../../index.js";
import { NEWLINE } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import { edit, type EditFlags } from "../edit.js";
import { choose, type EntryFlags, follow, lacks, nodesAt, type Target } from "../node-path.js";
import { Trouble } from "../status.js";

/** Besides a string in quotes, the words that may be one KDL value. `nan` and `a=b` are strings. */
const LITERAL = /^(?:[+-]?\d|#|(?:true|false|null)$)/;
const PLAIN_INTEGER = /^-?(?:0|[1-9]\d*)$/;

interface SetFlags extends EditFlags, EntryFlags {
  string?: boolean;
  create?: boolean;
  /** All the new arguments. */
  args?: string[] | undefined;
}

/** `kdl set` */
export function setCommand(file: string, words: string[], flags: SetFlags): Promise<void> {
  const path = flags.args ? words : words.slice(0, -1);
  if (path.length === 0) {
    const example = "as in `kdl set app.kdl server port 81`";
    throw new Trouble("a path and a value are both needed", example);
  }
  const { args } = flags;
  const options = { ...flags, create: flags.create ?? false, unique: args !== undefined };
  return edit(file, flags, (document) =>
    args
      ? setArguments(choose(nodesAt(document, path, options), options) as KdlNode, args, flags)
      : setOne(document, follow(document, path, options), words.at(-1)!, flags),
  );
}

function setOne(document: KdlDocument, target: Target, word: string, flags: SetFlags): string[] {
  const { node, entry = 0 } = target;
  if (typeof entry === "number" && entry > node.args.length) {
    lacks(node, `argument at index ${entry - 1}`);
  }
  const old = node.entry(entry)?.value;
  const looksLikeAdding = target.entry === undefined && old === undefined && node.hasBlock;
  setEntry(node, entry, word, flags);
  const notes: string[] = [];
  if (typeof old === "string" && typeof node.entry(entry)!.value !== "string") {
    notes.push(`the value was a string, and ${word} is not; --string would keep it one`);
  }
  if (looksLikeAdding) {
    const line = document.toString().slice(node.nameSpan!.start).split(NEWLINE, 1)[0];
    notes.push(
      `the line now reads \`${line}\`; to put a node in the block instead, use \`kdl add\``,
    );
  }
  return notes;
}

function setArguments(node: KdlNode, words: string[], flags: SetFlags): string[] {
  const old = node.entries.filter(({ key }) => key === undefined);
  const oldKinds = old.map(({ value }) => kindOf(value));
  for (const [index, word] of words.entries()) {
    setEntry(node, index, word, flags);
    // An annotation such as `(px)` fits another number, but not a string.
    const entry = node.entry(index)!;
    if (entry.type !== undefined && kindOf(entry.value) !== oldKinds[index])
      entry.setType(undefined);
  }
  for (const surplus of old.slice(words.length)) surplus.remove();

  const wereStrings = old.length > 0 && oldKinds.every((kind) => kind === "string");
  const other = words.find((_, index) => typeof node.args[index] !== "string");
  if (!wereStrings || other === undefined) return [];
  return [`the arguments were strings, and ${other} is not; --string would keep them so`];
}

function kindOf(value: Value): string {
  return typeof value === "bigint" ? "number" : typeof value;
}

function setEntry(node: KdlNode, entry: number | string, word: string, flags: SetFlags): void {
  const literal = flags.string ? undefined : literalOf(word, flags);
  const value = literal ? literal.value : word;
  if (typeof entry === "string") node.setProp(entry, value);
  else node.setArg(entry, value);
  // A number such as `1.10` or `0xFF` goes in as it was typed, so that no digit is lost.
  const followsOldStyle = PLAIN_INTEGER.test(word) && !flags.args;
  if (literal && /^[+-]?\d/.test(word) && !followsOldStyle) {
    node.entry(entry)!.setSpelling(word);
  }
}

function literalOf(word: string, { relaxed }: SetFlags): KdlEntry | undefined {
  if (!LITERAL.test(word) && !openerAt(word)) return undefined;
  try {
    const entry = KdlEntry.parse(word, { relaxed: { suffixes: relaxed?.suffixes } });
    return entry.spelling === word ? entry : undefined;
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}
