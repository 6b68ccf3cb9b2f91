import { plainCause } from "./causes.js";
import type { Diagnostic, Draft, Label } from "./diagnostic.js";
import { hasHiddenSource, hideSource } from "./hidden-source.js";
import { placesOf } from "./lines.js";

/** Turns drafts into diagnostics by finding their lines and columns, in one pass over `text`. */
export function locate(text: string, drafts: readonly Draft[], filename?: string): Diagnostic[] {
  const bySource = new Map<string, Diagnostic[]>();
  // The drafts being completed, to break a cycle of `related`.
  const open = new Set<Draft>();

  const complete = (draft: Draft, outerText: string, outerName?: string): Diagnostic => {
    const source = draft.source ?? outerText;
    const name = draft.filename ?? (source === outerText ? outerName : undefined);
    const diagnostic = withoutLocation(draft, name);
    if (draft.related?.length) {
      open.add(draft);
      const others = draft.related.filter((other) => !open.has(other));
      if (others.length > 0) diagnostic.related = others.map((one) => complete(one, source, name));
      open.delete(draft);
    }
    if (diagnostic.labels.length > 0) {
      if (!bySource.has(source)) bySource.set(source, []);
      bySource.get(source)!.push(diagnostic);
    }
    return diagnostic;
  };

  const diagnostics = drafts.map((draft) => complete(draft, text, filename));
  for (const [source, group] of bySource) {
    const places = placesOf(source, group.map(primaryStart));
    for (const diagnostic of group) Object.assign(diagnostic, places.get(primaryStart(diagnostic)));
  }
  return diagnostics;
}

function primaryStart(diagnostic: Diagnostic): number {
  return diagnostic.labels[0]!.start;
}

/** Leaves absent fields out, so that the result equals its copy through JSON. */
function withoutLocation(draft: Draft, filename: string | undefined): Diagnostic {
  const diagnostic: Diagnostic = {
    code: draft.code,
    severity: draft.severity ?? "error",
    message: draft.message,
    line: 1,
    column: 1,
    labels: (draft.labels ?? []).map(({ start, end, text }): Label =>
      text === undefined ? { start, end } : { start, end, text },
    ),
  };
  if (draft.help !== undefined) diagnostic.help = draft.help;
  if (draft.url !== undefined) diagnostic.url = draft.url;
  if (filename !== undefined) diagnostic.filename = filename;
  if (draft.source !== undefined) {
    if (hasHiddenSource(draft)) hideSource(diagnostic, draft.source);
    else diagnostic.source = draft.source;
  }
  if (draft.path !== undefined) diagnostic.path = [...draft.path];
  if (draft.fix !== undefined) diagnostic.fix = draft.fix;
  if (draft.suggestions?.length) diagnostic.suggestions = [...draft.suggestions];
  const cause = plainCause(draft.cause);
  if (cause) diagnostic.cause = cause;
  return diagnostic;
}
