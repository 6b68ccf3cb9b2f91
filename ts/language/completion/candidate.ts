import type { Value } from "../../syntax/value.js";

/** Something that could stand at a site, before it is spelt for the text. */
export type Candidate = {
  detail?: string | undefined;
  description?: string | undefined;
  deprecated?: boolean | undefined;
} & (
  | { kind: "value"; value: Value }
  | { kind: "property" | "type"; name: string }
  | { kind: "node"; name: string; goesOnWith?: "entries" | "block" | undefined }
);

/** The candidates in their order, but for the deprecated ones. */
export function deprecatedLast(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => Number(a.deprecated) - Number(b.deprecated));
}
