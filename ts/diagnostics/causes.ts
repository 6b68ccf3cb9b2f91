import type { Cause, Diagnostic } from "./diagnostic.js";
import { amended, withoutCycles } from "./hidden-source.js";

/** How many links of a chain of causes are followed. */
const MAX_CAUSES = 32;

/** The fields of `value`, for looking at something whose type is not known. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

/** The message of anything that can be thrown. An object without one is shown as JSON. */
export function reportMessageOf(value: unknown): string {
  const { message, name } = fieldsOf(value);
  if (typeof message === "string") return message || (typeof name === "string" ? name : "");
  if (typeof value !== "object" || value === null) return String(value);
  try {
    return JSON.stringify(value) ?? "";
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** `first`, its `cause`, that one's `cause` and so on, up to the end or a cycle. */
export function chainOf(first: unknown): unknown[] {
  const chain = new Set<unknown>();
  let link = first;
  while (link !== undefined && link !== null && !chain.has(link) && chain.size < MAX_CAUSES) {
    chain.add(link);
    link = fieldsOf(link).cause;
  }
  return [...chain];
}

/** A chain of causes as plain objects, since `JSON.stringify` makes `{}` of an `Error`. */
export function plainCause(first: unknown): Cause | undefined {
  let cause: Cause | undefined;
  for (const link of chainOf(first).toReversed()) {
    const plain = plainLink(link);
    if (cause) plain.cause = cause;
    cause = plain;
  }
  return cause;
}

function plainLink(link: unknown): Cause {
  const { diagnostics, labels, source, firstLine } = fieldsOf(link);
  if (Array.isArray(diagnostics) && diagnostics.length > 0 && firstLine === undefined) {
    const [first, ...rest] = diagnostics as [Diagnostic, ...Diagnostic[]];
    const plain: Cause = withoutCycles(first);
    if (typeof source === "string") plain.source ??= source;
    if (rest.length > 0)
      plain.related = [...(plain.related ?? []), ...rest.map((one) => withoutCycles(one))];
    return plain;
  }
  if (!Array.isArray(labels)) return { message: reportMessageOf(link) };
  const own = amended(withoutCycles(link as Cause), { message: reportMessageOf(link) });
  delete own.cause;
  return own;
}
