import { classOf, isMap, isPlain } from "./objects.js";

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

/** Opaque objects and functions compare by identity. */
function identityOf(value: object): string {
  if (!identities.has(value)) identities.set(value, identityCount++);
  return `object ${identities.get(value)}`;
}

/**
 * Text that is equal for two values that hold the same data, where no type says how to write them.
 * An instance may keep its data private, so its `toString` counts too.
 */
export function equalityKey(value: unknown, ancestors: readonly unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return identityOf(value);
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (ancestors.includes(value)) return `cycle ${ancestors.indexOf(value)}`;
  const keyOf = (part: unknown): string => equalityKey(part, [...ancestors, value]);
  const kind = classOf(value);
  if (kind === "Date") return `Date ${(value as Date).getTime()}`;
  if (Array.isArray(value) || isMap(value) || kind === "Set")
    return `${kind}[${Array.from(value as Iterable<unknown>, keyOf).join()}]`;
  const fields = Object.entries(value).filter(([, held]) => held !== undefined);
  const { toString } = value as { toString?: unknown };
  const own = typeof toString === "function" ? String(toString.call(value)) : "[object Object]";
  if (fields.length === 0 && own.startsWith("[object ") && !isPlain(value))
    return identityOf(value);
  return `${JSON.stringify(own)}{${fields.map(keyOf).toSorted().join()}}`;
}
