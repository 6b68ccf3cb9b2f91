import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { check, type CheckOptions } from "./check.js";
import type { TextInput } from "./options.js";
import { toText } from "./source.js";

/** One check gives at most 100 diagnostics, and one fix can uncover another mistake. */
const MAX_ROUNDS = 100;

/** A text with all its certain fixes applied, and what is still wrong with it. */
export interface FixedText {
  text: string;
  diagnostics: Diagnostic[];
}

/** Checks a text and applies its fixes, again and again until none is left, as `kdl check --fix` does. */
export function fixAll(input: TextInput, options: CheckOptions = {}): FixedText {
  let text = toText(input, options);
  let diagnostics = check(text, options);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = applyFixes(text, diagnostics);
    if (next === text) break;
    text = next;
    diagnostics = check(text, options);
  }
  return { text, diagnostics };
}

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
