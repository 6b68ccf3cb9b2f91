// V8 makes a slice of a string as a view of the whole. So a short string that is kept from a part of a
// stream would keep all of that part in memory.

/** V8 copies slices that are shorter than this. */
const SHORTEST_VIEW = 13;

/** `value`, or if it is a string, a copy that holds on to no other text. */
export function detachedString<T>(value: T): T {
  if (typeof value !== "string" || value.length < SHORTEST_VIEW) return value;
  // Slicing makes the joined string flat, which copies its characters.
  return ` ${value}`.slice(1) as T;
}

/** Puts copies in place of the strings in a value, at any depth of its objects, arrays, maps and sets. */
export function detachedStrings<T>(value: T, seen = new Set<object>()): T {
  if (typeof value !== "object" || value === null) return detachedString(value);
  if (seen.has(value) || ArrayBuffer.isView(value)) return value;
  seen.add(value);
  if (value instanceof Map) {
    const members = [...value];
    value.clear();
    for (const [key, member] of members)
      value.set(detachedString(key), detachedStrings(member, seen));
  } else if (value instanceof Set) {
    const items = [...value];
    value.clear();
    for (const item of items) value.add(detachedStrings(item, seen));
  } else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
    for (const [key, member] of Object.entries(value)) {
      const copy = detachedStrings(member, seen);
      if (typeof copy === "string") Reflect.set(value, key, copy);
    }
  }
  return value;
}
