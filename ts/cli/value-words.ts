// Turns a word of the command line into a KDL value.
import { unlessRefused } from "../diagnostics/error.js";
import { type KdlDocument, KdlEntry, type KdlNode, type Relaxed } from "../index.js";
import { openerAt } from "../syntax/quotes.js";
import type { EditSchema } from "./edit-schema.js";

/** Besides a string in quotes, the words that may be one KDL value. `nan` and `a=b` are strings. */
const LITERAL = /^(?:[+-]?\d|#|(?:true|false|null)$)/;
const NUMBER = /^[+-]?\d/;
const PLAIN_INTEGER = /^-?(?:0|[1-9]\d*)$/;

/** How a word is read and written. */
export interface WordOptions {
  relaxed?: Relaxed | undefined;
  /** Takes the word as a string, whatever it looks like. */
  string?: boolean | undefined;
  /** Writes a plain integer in the style of the value that it replaces, such as hexadecimal. */
  keepStyle?: boolean | undefined;
  schema?: EditSchema | undefined;
}

/** One way to write a word in a node. */
type Write = (node: KdlNode) => void;

/** Sets an argument or property to a word. If it can be read in several ways, the schema picks one. */
export function setEntry(
  node: KdlNode,
  at: number | string,
  word: string,
  options: WordOptions,
): void {
  const ways = waysToWrite(at, word, options);
  const best = options.schema && ways.length > 1 ? bestWay(ways, node, options.schema) : ways[0]!;
  best(node);
}

/** The number, keyword or quoted string that a word spells, if it spells one. */
export function literalOf(word: string, relaxed?: Relaxed): KdlEntry | undefined {
  if (!LITERAL.test(word) && !openerAt(word)) return undefined;
  const entry = unlessRefused(() =>
    KdlEntry.parse(word, { relaxed: { suffixes: relaxed?.suffixes } }),
  );
  return entry?.spelling === word ? entry : undefined;
}

/** The first way is the one to use without a schema. */
function waysToWrite(at: number | string, word: string, options: WordOptions): Write[] {
  const write =
    (value: KdlEntry["value"], spelling?: string): Write =>
    (node) => {
      if (typeof at === "string") node.setProp(at, value);
      else node.setArg(at, value);
      if (spelling !== undefined) node.entry(at)!.setSpelling(spelling);
    };
  const literal = options.string ? undefined : literalOf(word, options.relaxed);
  if (!literal) return [write(word)];
  const { value } = literal;
  if (typeof value === "string") return [write(value)];
  // A number such as `1.10` or `0xFF` goes in as it was typed, so that no digit is lost.
  const isVerbatim = NUMBER.test(word) && !(options.keepStyle && PLAIN_INTEGER.test(word));
  const digits = /^([+-]?\d+)(?:\.0+)?$/.exec(word)?.[1];
  return [
    write(value, isVerbatim ? word : undefined),
    ...(digits ? [write(value, digits), write(value, `${digits}.0`)] : []),
    write(word),
  ];
}

/** The first way that leaves the fewest findings. They are tried on a copy, so that layout is not disturbed. */
function bestWay(ways: Write[], node: KdlNode, schema: EditSchema): Write {
  const copy = node.document!.clone();
  const twin = twinOf(node, copy);
  let [best, fewest] = [ways[0]!, Infinity];
  for (const way of ways) {
    way(twin);
    const findings = schema.countFindings(copy.toString());
    if (findings < fewest) [best, fewest] = [way, findings];
    if (fewest === 0) break;
  }
  return best;
}

function twinOf(node: KdlNode, copy: KdlDocument): KdlNode {
  const index = (node.parent ?? node.document!).children.indexOf(node);
  return (node.parent ? twinOf(node.parent, copy) : copy).children[index]!;
}
