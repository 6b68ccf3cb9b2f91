import { fail } from "../diagnostics/error.js";
import { MAX_DEPTH } from "../syntax/limits.js";

/** An object whose keys are not known in advance. */
export type Fields = Record<string, unknown>;

/** Reads a field or a getter, but not what every object inherits, such as `constructor`. */
export function get(source: Fields, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : source[key];
}

/** The built-in class of a value. Unlike `instanceof`, this holds across realms, as under Jest. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is an object of fields: not an array, a `Map`, a `Date` or the like. */
export function isFields(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype || classOf(value) === "Object";
}

/** Whether a value is an object literal, or an object with no prototype. */
export function isPlain(value: unknown): value is Fields {
  if (!isFields(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value is a `Map`. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return classOf(value) === "Map";
}

/** Refuses a default or empty value that has more levels than any text could, as a cycle has. */
export function checkNesting(levels: number): void {
  if (levels <= 4 * MAX_DEPTH) return;
  fail(
    "kdl::invalid-type",
    "The value of an absent field has no end: a default or an `omitempty` struct holds itself",
    "Make the field that leads back `.optional()`.",
  );
}

/** Copies plain data deeply, so that no two results share a default. Other instances are shared. */
export function copy(value: unknown, level = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  checkNesting(level);
  const inner = (item: unknown): unknown => copy(item, level + 1);
  if (Array.isArray(value)) return value.map(inner);
  if (isMap(value)) return new Map(Array.from(value, ([key, item]) => [key, inner(item)]));
  if (isPlain(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  }
  if (classOf(value) === "Date") return new Date(value as Date);
  return classOf(value) === "Uint8Array" ? new Uint8Array(value as Uint8Array) : value;
}

/** Adds an item to the list that a map holds for `key`. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
