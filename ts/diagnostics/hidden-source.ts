import type { Cause } from "./diagnostic.js";

/** The diagnostics from `check`. For these, the `source` option of `render` overrides their own. */
const withReplaceableSource = /* @__PURE__ */ new WeakSet<object>();

/** Sets a non-enumerable `source`, which `JSON.stringify`, a spread and loggers skip. */
export function hideSource<T extends object>(owner: T, source: string): T & { source: string } {
  const hidden = { value: source, enumerable: false, configurable: true, writable: true };
  return Object.defineProperty(owner, "source", hidden) as T & { source: string };
}

/** Whether the `source` of `owner` was set by {@link hideSource}. */
export function hasHiddenSource(owner: object): boolean {
  return Object.getOwnPropertyDescriptor(owner, "source")?.enumerable === false;
}

/**
 * Attaches `text` to the diagnostics that have no `source`, and makes every `source` in them
 * non-enumerable. It changes them in place.
 */
export function withSource<T extends readonly Cause[]>(diagnostics: T, text?: string): T {
  for (const diagnostic of diagnostics) {
    const { source = text, related, cause } = diagnostic;
    if (source !== undefined) hideSource(diagnostic, source);
    if (related) withSource(related);
    if (cause) withSource([cause]);
  }
  return diagnostics;
}

/** As {@link withSource}, but `render` may override the text, as when the KDL is embedded in another file. */
export function withDefaultSource<T extends readonly Cause[]>(diagnostics: T, text: string): T {
  for (const diagnostic of diagnostics) withReplaceableSource.add(diagnostic);
  return withSource(diagnostics, text);
}

/** Whether the `source` of a diagnostic came from {@link withDefaultSource}. */
export function hasDefaultSource(diagnostic: object): boolean {
  return withReplaceableSource.has(diagnostic);
}

/** A copy of a diagnostic with some fields changed. Unlike a spread, it keeps a hidden source. */
export function amended<T extends Cause>(diagnostic: T, changes: Partial<T> = {}): T {
  const copy = { ...diagnostic, ...changes };
  return hasHiddenSource(diagnostic) ? hideSource(copy, copy.source ?? diagnostic.source!) : copy;
}

/** A deep copy of a diagnostic, without the related ones and causes that lead back to themselves. */
export function withoutCycles<T extends Cause>(diagnostic: T, ancestors: readonly Cause[] = []): T {
  const lineage = [...ancestors, diagnostic];
  const isNew = (other: Cause): boolean => !lineage.includes(other);
  const copy = amended(diagnostic);
  const { related, cause } = diagnostic;
  if (related) copy.related = related.filter(isNew).map((other) => withoutCycles(other, lineage));
  if (cause && !isNew(cause)) delete copy.cause;
  else if (cause && Object.getPrototypeOf(cause) === Object.prototype)
    copy.cause = withoutCycles(cause, lineage);
  return copy;
}
