import type { Value } from "../syntax/value.js";

/** A node as plain data, as `read` and `toJSON` give it and `stringify` takes it. */
export interface PlainNode {
  name: string;
  /** The node's type annotation. */
  type?: string;
  args: Value[];
  /** Of repeated properties, the last. */
  props: Record<string, Value>;
  children: PlainNode[];
  /** The annotations of the arguments, by index. Present only if one has any. */
  argTypes?: (string | undefined)[];
  /** The annotations of the properties, by key. Present only if one has any. */
  propTypes?: Record<string, string>;
}

/** Assigns, but as an ordinary key even for `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__") {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else {
    object[key] = value;
  }
}
