/** The most UTF-8 bytes in a schema. */
export const MAX_SCHEMA = 4 << 20;

/** The longest chain of references. */
export const MAX_REF_CHAIN = 64;

/** The most rules that references and merged blocks may copy, or queries look at, in one schema. */
export const MAX_COPIED_RULES = 1_000_000;

/** The most characters in a pattern, and the most states once its repeats are written out. */
export const MAX_PATTERN = 10_000;

/** How many patterns of the largest size all those of a schema may add up to. */
export const MAX_FULL_PATTERNS = 10;

/** The deepest nesting of groups in a pattern. */
export const MAX_PATTERN_DEPTH = 100;

/** The steps that validating any text may take. A step is about one comparison. */
const BASE_STEPS = 2_000_000;

/** The further steps for each character of the text. */
const STEPS_PER_CHARACTER = 64;

/** The most distances that are cached while alternatives are tried. */
export const MAX_CACHED_DISTANCES = 2_000_000;

/** The deepest nesting of keys in a JSON Schema, and of schemas that apply to one value and its parts. */
export const MAX_SCHEMA_DEPTH = 1000;

/** The most other files that a JSON Schema may refer to. */
export const MAX_SCHEMA_FILES = 256;

/** The most characters in the URL of a JSON Schema. */
export const MAX_SCHEMA_URL = 2048;

/** The most alternatives in a JSON Schema that guide the reading of one value. */
export const MAX_BRANCHES = 512;

/** The most fields of all the structs that are made from one JSON Schema. */
export const MAX_SCHEMA_FIELDS = 10_000;

/** The steps that turning one JSON Schema into a type may take in all. */
export const MAX_GUIDE_STEPS = 2_000_000;

/** The same for one with the keyword `kdl`, all of which is prepared at once to check its tags. */
export const MAX_TAGGED_GUIDE_STEPS = 250_000;

/** Thrown when a {@link Budget} is used up. */
export class OverBudget extends Error {}

/** Gives `fallback` where `work` uses up a budget. */
export function withinBudget<T>(fallback: T, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return fallback;
    throw error;
  }
}

/** Counts work, so that a costly schema fails quickly. */
export class Budget {
  constructor(private left: number) {}

  /** The budget for validating a text of this length. */
  static forText(length: number): Budget {
    return new Budget(BASE_STEPS + STEPS_PER_CHARACTER * length);
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) throw new OverBudget();
  }
}
