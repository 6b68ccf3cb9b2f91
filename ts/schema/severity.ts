// Some findings are certain to stop the app, and others only likely to. Those are errors only with `strict`.
import type { Diagnostic, Draft } from "../diagnostics/diagnostic.js";
import { withSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";

/** What decides how serious a schema's findings are. */
export interface Strictness {
  /** Makes an error of all that the app would refuse: an unknown name too, and a missing or wrong included file. */
  strict?: boolean | undefined;
}

/** As {@link Strictness}, for the command and the editors. */
export interface SeverityOptions extends Strictness {
  /** The schema was only guessed from the file's path, so without `strict` it gives no errors. */
  guessed?: boolean | undefined;
}

/** What a schema finds. */
export interface Finding extends Draft {
  /** Set on a warning that `strict` makes an error. */
  strictError?: boolean | undefined;
}

const softened = /* @__PURE__ */ new WeakSet<Diagnostic>();

/** Whether a diagnostic is a warning that `strict` would have made an error. */
export function isSoftened(diagnostic: Diagnostic): boolean {
  return softened.has(diagnostic);
}

/** Makes warnings of the errors among some diagnostics, in place. A fix becomes a suggestion. */
export function soften(diagnostics: Diagnostic[]): Diagnostic[] {
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity !== "error") continue;
    const { fix, suggestions = [] } = diagnostic;
    softened.add(diagnostic);
    diagnostic.severity = "warning";
    if (fix) diagnostic.suggestions = [{ title: "Apply the correction", ...fix }, ...suggestions];
    delete diagnostic.fix;
  }
  return diagnostics;
}

/** The findings in a text as diagnostics, each with the severity that the options give it. */
export function locateFindings(
  text: string,
  findings: readonly Finding[],
  { filename, strict, guessed }: SeverityOptions & { filename?: string | undefined },
): Diagnostic[] {
  const diagnostics = withSource(locate(text, findings, filename), text);
  const likely = diagnostics.filter((_, index) => findings[index]!.strictError);
  for (const diagnostic of likely) diagnostic.severity = "error";
  if (!strict) soften(guessed ? diagnostics : likely);
  return diagnostics;
}
