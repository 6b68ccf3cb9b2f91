import { characterTest } from "./match.js";
import { parsePattern, type Term } from "./parse.js";

/** The most characters in a sample. */
export const MAX_SAMPLE = 256;

/** The characters to try for a class, plainest first. */
const CHARACTERS =
  "abcdefghijklmnopqrstuvwxyz1023456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_-./:@#!$%&*+,;<=>?^`|~()[]{}\"'\\ ";

/**
 * Texts that are likely to match a pattern, from the shortest to one of `length` characters or more.
 * Lookarounds are ignored, so the caller must check them.
 */
export function samplesOf(pattern: string, length: number): string[] {
  const { term } = parsePattern(pattern);
  return [0, 1, length].map((repeats) => sampleOf(term, repeats));
}

/** A text for a term, with each repeat as near to `repeats` times as it allows. */
function sampleOf(term: Term, repeats: number): string {
  switch (term.kind) {
    case "character": {
      const accepts = characterTest(term.source, term.flags);
      // A character that is not in the list may be written in the pattern itself.
      return [...CHARACTERS, ...term.source].find((one) => accepts(one.codePointAt(0)!)) ?? "";
    }
    case "repeat": {
      const count = Math.min(Math.max(term.min, repeats), term.max, MAX_SAMPLE);
      return sampleOf(term.term, repeats).repeat(count).slice(0, MAX_SAMPLE);
    }
    case "sequence":
      return term.terms.map((inner) => sampleOf(inner, repeats)).join("");
    case "alternation":
      return sampleOf(term.terms[0]!, repeats);
    default:
      return "";
  }
}
