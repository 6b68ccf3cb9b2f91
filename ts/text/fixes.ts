import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { TextInput } from "./options.js";
import { toText } from "./source.js";

/**
 * Applies the `fix` of each diagnostic that has one. A fix that overlaps an earlier one is left
 * out: check the result again to get it anew.
 */
export function applyFixes(input: TextInput, diagnostics: readonly Diagnostic[]): string {
  const text = toText(input, {});
  const fixes = diagnostics.flatMap(({ fix }) => fix ?? []).toSorted((a, b) => a.start - b.start);
  let fixed = "";
  let copied = 0;
  for (const fix of fixes) {
    if (fix.start < copied) continue;
    fixed += text.slice(copied, fix.start) + fix.text;
    copied = fix.end;
  }
  return fixed + text.slice(copied);
}
