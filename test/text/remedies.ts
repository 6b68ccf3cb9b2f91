import { check } from "../../ts/text/index.js";

/** A text that a help says to write, as opposed to an example after "as in" or "as". */
const TOLD = /(?:[Ww]rite|:) `((?:[^`]|`(?![\s.,]|$))+)`/g;

/** What stands for a whole kind of text, rather than for something to put at the mistake. */
const GENERAL = ["\\n", "\\\\", "\\u{…}", "port 80"];

const squeezed = (text: string) => text.replace(/\s+/g, "");

/**
 * Tries the remedies of a text that has one error, or only warnings. Each fix and suggestion must leave
 * no error, and each text that a help says to write must be in what one of them leaves.
 */
export function brokenRemedies(text: string, options = {}): { tried: number; broken: string[] } {
  const errorsOf = (one: string) =>
    check(one, options).filter(({ severity }) => severity === "error");
  const errors = errorsOf(text);
  const result = { tried: 0, broken: [] as string[] };
  if (errors.length > 1) return result;
  for (const { code, help, fix, suggestions = [] } of errors.length > 0
    ? errors
    : check(text, options)) {
    const edits = [fix ?? [], suggestions.filter(({ title }) => !title.startsWith("Mark"))].flat();
    const results = edits.map(
      (edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    );
    results.forEach((edited, index) => {
      const [error] = errorsOf(edited);
      if (error)
        result.broken.push(`${code}: ${JSON.stringify(edits[index]!.text)} leads to ${error.code}`);
    });
    result.tried += edits.length;
    for (const [, told] of help!.matchAll(TOLD)) {
      const parts = told!.split("…").map(squeezed);
      const isOffered = results.some((edited) =>
        parts.every((part) => squeezed(edited).includes(part)),
      );
      if (!isOffered && !GENERAL.includes(told!))
        result.broken.push(`${code}: nothing writes ${told}`);
    }
  }
  return result;
}
