/** A part of a node's line, with the spellings to try for it. */
export interface Slot {
  readonly candidates: readonly string[];
  /** The index of the one in use. */
  chosen: number;
  /** Set on an optional argument or property, which stays behind a `/-` when its line is uncommented. */
  readonly isOptional: boolean;
}

/** A node of a template, or its whole document. */
export interface Setting {
  /** The comments above it. */
  readonly notes: readonly string[];
  /** Whether its block needs it, or one of its alternatives. */
  isRequired: boolean;
  /** What it shares with its alternatives, such as the other variants of a union. */
  readonly group: object;
  /** Set on a shape of a JSON value that shows no setting of its own, so another can stand for it. */
  readonly isSpare?: boolean;
  /** Set if no example was found that loads. */
  isUnfit?: boolean;
  readonly annotation?: Slot | undefined;
  readonly name: Slot;
  /** Its arguments and properties, each with the space before it. */
  readonly entries: readonly Slot[];
  children: readonly Setting[];
}

/** Makes a slot. */
export function slotOf(candidates: readonly string[], isOptional = false): Slot {
  return { candidates, chosen: 0, isOptional };
}

/** The slots of a setting, in the order of its line. */
export function slotsOf({ annotation, name, entries }: Setting): Slot[] {
  return [...(annotation ? [annotation] : []), name, ...entries];
}

/** A setting's line, without its block. Optional slots are disabled, but for those in `enabled`. */
export function lineOf(setting: Setting, enabled: readonly Slot[] = []): string {
  const texts = slotsOf(setting).map((slot) => {
    const text = slot.candidates[slot.chosen]!;
    return slot.isOptional && !enabled.includes(slot) ? ` /-${text.slice(1)}` : text;
  });
  return texts.join("");
}

/** The note on a single value that may be absent. */
export const UNSET_NOTE = "Not set by default.";
