import { type PlainNode, setOwn } from "./plain-node.js";
import { detachedString } from "./stream/detach.js";
import type { ScanOptions } from "../text/engine.js";
import type { NodeLimit, ReadOptions, TextInput } from "../text/options.js";
import { readTree } from "../text/tree.js";
import {
  CLOSE,
  KEY,
  KIND,
  NAME,
  OPEN,
  RECORD,
  type Records,
  TYPE,
  valueAt,
} from "../wasm/records.js";
import type { Value } from "../syntax/value.js";

/** The options of {@link read}. */
export interface ReadDataOptions extends ReadOptions, NodeLimit {}

/** The data of a KDL text, without its comments and layout. Throws a `KdlError` if it is not valid. */
export function read(input: TextInput, options: ReadDataOptions = {}): PlainNode[] {
  return nodesOf(recordsOf(input, options), valueAt);
}

/** Scans a whole text into the scanner's records. */
export function recordsOf(input: TextInput, options: ReadDataOptions): Records {
  const { version, filename, relaxed, maxNodes } = options;
  return readTree(input, { version, filename, relaxed, maxNodes });
}

/** As {@link read}, for a part of a stream. None of its strings keeps the part in memory. */
export function readPart(text: string, options: ScanOptions): PlainNode[] {
  return nodesOf(readTree(text, options), detachedValueAt);
}

function detachedValueAt(records: Records, at: number): Value {
  return detachedString(valueAt(records, at));
}

function nodesOf(records: Records, valueOf: typeof valueAt): PlainNode[] {
  const { words, length } = records;
  const roots: PlainNode[] = [];
  const outer: PlainNode[][] = [];
  let siblings = roots;
  let node!: PlainNode;
  let key: string | undefined;
  let type: string | undefined;
  for (let at = 0; at < length; at += RECORD) {
    switch (words[at]! & KIND) {
      case NAME: {
        const name = valueOf(records, at) as string;
        node =
          type === undefined
            ? { name, args: [], props: {}, children: [] }
            : { name, type, args: [], props: {}, children: [] };
        siblings.push(node);
        type = undefined;
        break;
      }
      case KEY:
        key = valueOf(records, at) as string;
        break;
      case TYPE:
        type = valueOf(records, at) as string;
        break;
      case OPEN:
        outer.push(siblings);
        siblings = node.children;
        break;
      case CLOSE:
        siblings = outer.pop()!;
        break;
      default:
        if (key === undefined) addArgument(node, valueOf(records, at), type);
        else addProperty(node, key, valueOf(records, at), type);
        key = type = undefined;
    }
  }
  return roots;
}

function addArgument(node: PlainNode, value: Value, type: string | undefined): void {
  if (type !== undefined) node.argTypes ??= node.args.map(() => undefined);
  node.argTypes?.push(type);
  // An array literal allocates one slot, where V8 allocates 17 for the first `push`.
  if (node.args.length === 0) node.args = [value];
  else node.args.push(value);
}

function addProperty(node: PlainNode, key: string, value: Value, type: string | undefined): void {
  setOwn(node.props, key, value);
  if (type !== undefined) setOwn((node.propTypes ??= {}), key, type);
  else if (node.propTypes && Object.hasOwn(node.propTypes, key))
    dropType(node, node.propTypes, key);
}

function dropType(node: PlainNode, types: Record<string, string>, key: string): void {
  delete types[key];
  for (const _ in types) return;
  delete node.propTypes;
}
