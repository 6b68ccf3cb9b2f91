import { fail } from "../diagnostics/error.js";

/** The longest text that is written as one string, in UTF-16 units. V8 holds none of 512 Mi. */
export const MAX_OUTPUT: number = 500 << 20;

/** Refuses to go on with a text that has grown to `length`, if that is past the limit. */
export function checkOutputLength(length: number, language: "JSON" | "KDL"): void {
  if (length <= MAX_OUTPUT) return;
  fail(
    "kdl::too-large",
    `The ${language} would be longer than the limit of ${MAX_OUTPUT >> 20} Mi characters`,
    "Indentation can be most of it: try an `indent` of 0. Or take the nodes one at a time, as a stream.",
  );
}
