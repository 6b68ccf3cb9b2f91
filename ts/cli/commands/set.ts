import { type KdlDocument, type KdlNode, type Value } from "../../index.js";
import { NEWLINE } from "../../syntax/characters.js";
import { edit, type EditFlags } from "../edit.js";
import {
  chooseOne,
  type EntryFlags,
  follow,
  failNotFound,
  nodesAt,
  type Target,
} from "../node-path.js";
import { UsageError } from "../status.js";
import { setEntry, type WordOptions } from "../value-words.js";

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
    throw new UsageError("a path and a value are both needed", example);
  }
  const { args } = flags;
  return edit(file, flags, (document, schema) => {
    const options = { ...flags, schema, create: flags.create ?? false, unique: args !== undefined };
    return args
      ? setArguments(chooseOne(nodesAt(document, path, options), options) as KdlNode, args, options)
      : setOne(document, follow(document, path, options), words.at(-1)!, options);
  });
}

function setOne(
  document: KdlDocument,
  target: Target,
  word: string,
  options: WordOptions,
): string[] {
  const { node, entry = 0 } = target;
  if (typeof entry === "number" && entry > node.args.length) {
    failNotFound(node, `argument at index ${entry - 1}`);
  }
  const old = node.entry(entry)?.value;
  const looksLikeAdding = target.entry === undefined && old === undefined && node.hasBlock;
  setEntry(node, entry, word, { ...options, keepStyle: true });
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

function setArguments(node: KdlNode, words: string[], options: WordOptions): string[] {
  const old = node.entries.filter(({ key }) => key === undefined);
  const oldKinds = old.map(({ value }) => kindOf(value));
  for (const [index, word] of words.entries()) {
    setEntry(node, index, word, options);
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
