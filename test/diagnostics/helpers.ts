import type { Label } from "../../ts/diagnostics/index.js";

/** A label on the first `part` of `source`. */
export function on(source: string, part: string, text?: string): Label {
  const start = source.indexOf(part);
  if (start < 0) throw new Error(`${part} is not in the source`);
  return { start, end: start + part.length, ...(text === undefined ? {} : { text }) };
}

/** What a function throws. */
export function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
