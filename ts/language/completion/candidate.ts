import type { Described, NodeRule } from "../../schema/model.js";
import type { Value } from "../../syntax/value.js";

/** Something that could be typed at a site, before it is spelt for the text. */
export type Candidate = Pick<Described, "description" | "deprecated"> & {
  detail?: string | undefined;
  /** Whether it is only the start of a word, as a folder or a modifier key is. */
  partial?: boolean | undefined;
} & (
    | { kind: "value"; value: Value; decimal?: boolean | undefined }
    | { kind: "property" | "type"; name: string }
    | { kind: "node"; name: string; annotation?: string | undefined; rule?: NodeRule | undefined }
  );

/** The name or value, without quotes. */
export function wordOf(candidate: Candidate): string {
  return candidate.kind === "value" ? String(candidate.value) : candidate.name;
}

/** Moves the deprecated candidates to the end. */
export function deprecatedLast(candidates: readonly Candidate[]): Candidate[] {
  const rank = ({ deprecated }: Candidate): number => Number(deprecated !== undefined);
  return candidates.toSorted((a, b) => rank(a) - rank(b));
}
