import type { Fix, Label, Span, Suggestion } from "../../diagnostics/diagnostic.js";
import type { TextCode } from "./codes.js";
import type { VersionGuess } from "./values.js";

/** A mistake as the scanner reports it. The crate's mistake.rs says what each code means. */
export interface Mistake extends Span, VersionGuess {
  /** The whole text. */
  source: string;
  /** The text of the span. */
  word: string;
  /** The part of a node that the text is in. */
  role: "Name" | "Key" | "Value" | "Type" | "Invalid";
  /** A second span, whose meaning depends on the code. Without one, the first span again. */
  other: Span & { word: string };
  /** Where each of the text's mistakes starts, this one included. */
  allStarts: readonly number[];
}

/** A mistake, with the name of its code in the crate. */
export type NamedMistake = Mistake & { name: string };

/** What a person is told about a mistake. */
export interface Explanation {
  code: TextCode;
  message: string;
  /** The text of the primary label. */
  label: string;
  /** The primary label's span, if it is not the mistake's span. */
  at?: Span;
  /** A second label. */
  also?: Label | undefined;
  help: string;
  /** The corrections, likeliest first. Each text that the help says to write is among them. */
  edits?: Edit[];
  /** Whether the first is the only plausible reading, so that it may be applied automatically. */
  certain?: boolean;
}

/** A correction. A string replaces the mistake's span. */
export type Edit = string | Fix | Suggestion;

/** Explains one kind of mistake. */
export type Explainer = (mistake: Mistake) => Explanation;

const MAX_SHOWN = 72;

/** Text in backticks, for a message: on one line, and without its middle if it is long. */
export function inBackticks(text: string): string {
  const clipped = text.length > MAX_SHOWN ? `${text.slice(0, 48)}…${text.slice(-20)}` : text;
  return `\`${clipped.replace(/\p{Surrogate}/gu, "").replace(/[\r\n]+[ \t]*/g, " ")}\``;
}

/** The help and the edit for a mistake with one correction. `more` continues the help. */
export function writeInstead(right: string, more = ""): { help: string; edits: Edit[] } {
  return { help: `Write ${inBackticks(right)}.${more}`, edits: [right] };
}

/** What a correction does, in a few words. */
export function titleOf(source: string, { start, end, text }: Fix): string {
  if (text.trim() !== "")
    return `${start === end ? "Insert" : "Write"} ${inBackticks(text.trim())}`;
  const old = source.slice(start, end).trim();
  if (old !== "") return `Remove ${inBackticks(old)}`;
  return start === end ? "Insert a space" : "Remove the gap";
}

/** A character's code point, as in `U+200B`. */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A label at `span`. */
export function labelAt({ start, end }: Span, text: string): Label {
  return { start, end, text };
}

/** A fix that replaces `span`. */
export function replacement({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}
