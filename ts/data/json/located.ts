import type { Span } from "../../diagnostics/diagnostic.js";
import {
  CLOSE,
  KEY,
  KIND,
  NAME,
  OPEN,
  RECORD,
  TYPE,
  VALUE,
  valueAt,
  type Records,
} from "../../wasm/records.js";
import { Numeral } from "../numeral.js";
import { refuse, type Literal, type Origin } from "./tree.js";

/** A name, key or type, and where it is. */
export interface Word extends Span {
  name: string;
}

/** An argument or property. Its span is that of its value. */
export interface LocatedEntry extends Span {
  key: Word | undefined;
  type: Word | undefined;
  /** Undefined for a number that JSON cannot hold. */
  value: Literal | undefined;
}

/** A node whose parts know their places, so that an error about JSON can point at them. */
export interface LocatedNode extends Word {
  type: Word | undefined;
  entries: LocatedEntry[];
  children: LocatedNode[];
}

/** The top-level nodes in the scanner's records, one at a time. */
export function* locatedNodes(records: Records): Generator<LocatedNode, void> {
  const { words } = records;
  const parents: LocatedNode[] = [];
  let node: LocatedNode | undefined;
  let key: Word | undefined;
  let type: Word | undefined;
  for (let at = 0; at < records.length; at += RECORD) {
    const kind = words[at]! & KIND;
    const start = words[at + 1]!;
    const end = words[at + 2]!;
    if (kind === OPEN) parents.push(node!);
    else if (kind === CLOSE) node = parents.pop();
    else if (kind === KEY) key = { name: valueAt(records, at) as string, start, end };
    else if (kind === TYPE) type = { name: valueAt(records, at) as string, start, end };
    else if (kind === VALUE) {
      node!.entries.push({ key, type, value: literalAt(records, at), start, end });
      key = type = undefined;
    } else if (kind === NAME) {
      if (node && parents.length === 0) yield node;
      node = { name: valueAt(records, at) as string, start, end, type, entries: [], children: [] };
      parents.at(-1)?.children.push(node);
      type = undefined;
    }
  }
  if (node) yield node;
}

/** The value of an entry, if JSON can hold it. */
export function literalOf(entry: LocatedEntry, origin: Origin): Literal {
  if (entry.value !== undefined) return entry.value;
  const message = `JSON cannot hold ${origin.text.slice(entry.start, entry.end)}`;
  refuse(
    origin,
    "kdl::not-json",
    message,
    [entry],
    "JSON has only finite numbers. Write a string or null instead.",
  );
}

function literalAt(records: Records, at: number): Literal | undefined {
  const value = valueAt(records, at);
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  const spelling = records.text.slice(records.words[at + 1], records.words[at + 2]);
  if (!/^[+-]?\d[\d_.]*(?:[eE][+-]?[\d_]+)?$/.test(spelling)) {
    // A keyword, another radix, or a number with a multiplier.
    return typeof value === "bigint" || Number.isFinite(value)
      ? new Numeral(String(value))
      : undefined;
  }
  return new Numeral(spelling.replaceAll("_", "").replace(/^(?:\+|(-))?0*(?=\d)/, "$1"));
}
