// Joins kdl-rs's tree to the scanner's records, which have the spans and layout that it lacks.
import type { Value } from "../../syntax/value.js";
import type { KdlRsEntry, KdlRsNode } from "../../wasm/binding.js";
import * as R from "../../wasm/records.js";

/**
 * The value that kdl-rs gives each name, type, key and value, by the index of its record. Gives
 * `undefined` if the records have another structure. kdl-rs's tree has no slashdashed nodes.
 */
export function valuesByRecord(
  nodes: KdlRsNode[],
  records: R.Records,
): Map<number, Value> | undefined {
  const { words, length } = records;
  const values = new Map<number, Value>();
  let at = 0;

  /** Skips layout and slashdashed nodes, and gives the kind of the record after them. */
  const nextKind = (): number | undefined => {
    for (let disabledEnd = 0; at < length; at += R.RECORD) {
      if (words[at + 1]! < disabledEnd) continue;
      if (words[at]! & R.DISABLED) disabledEnd = words[at + 2]!;
      else if ((words[at]! & R.KIND) <= R.CLOSE) return words[at]! & R.KIND;
    }
    return undefined;
  };
  const take = (kind: number, value?: Value): boolean => {
    if (nextKind() !== kind) return false;
    if (value !== undefined) values.set(at, value);
    at += R.RECORD;
    return true;
  };
  const takeIfGiven = (kind: number, name: string | undefined): boolean =>
    name === undefined || take(kind, name);
  const takeEntry = (entry: KdlRsEntry): boolean =>
    takeIfGiven(R.KEY, entry.key) &&
    takeIfGiven(R.TYPE, entry.type) &&
    take(R.VALUE, valueOf(entry));
  const takeNode = ({ type, name, entries, children }: KdlRsNode): boolean =>
    take(R.NODE) &&
    takeIfGiven(R.TYPE, type) &&
    take(R.NAME, name) &&
    entries.every(takeEntry) &&
    (!children || (take(R.OPEN) && children.every(takeNode) && take(R.CLOSE)));

  return nodes.every(takeNode) && nextKind() === undefined ? values : undefined;
}

function valueOf({ value }: KdlRsEntry): Value {
  if (typeof value !== "object" || value === null) return value;
  return "digits" in value ? BigInt(value.digits) : NaN;
}
