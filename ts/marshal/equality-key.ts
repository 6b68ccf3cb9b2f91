import { classOf, isMap, isPlain } from "./objects.js";

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

/** What shows nothing of its data equals only itself. */
function identityOf(value: object): string {
  if (!identities.has(value)) identities.set(value, identityCount++);
  return `object ${identities.get(value)}`;
}

/**
 * Text that is equal for two values that hold the same data, where no type says how to write them.
 * An instance may keep its data private, so what it says of itself counts too.
 */
export function equalityKey(value: unknown, around: readonly unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return identityOf(value);
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (around.includes(value)) return `cycle ${around.indexOf(value)}`;
  const print = (part: unknown): string => equalityKey(part, [...around, value]);
  const kind = classOf(value);
  if (kind === "Date") return `Date ${(value as Date).getTime()}`;
  if (Array.isArray(value) || isMap(value) || kind === "Set")
    return `${kind}[${Array.from(value as Iterable<unknown>, print).join()}]`;
  const fields = Object.entries(value).filter(([, held]) => held !== undefined);
  const { toString } = value as { toString?: unknown };
  const own = typeof toString === "function" ? String(toString.call(value)) : "[object Object]";
  if (fields.length === 0 && own.startsWith("[object ") && !isPlain(value))
    return identityOf(value);
  return `${JSON.stringify(own)}{${fields.map(print).toSorted().join()}}`;
}
