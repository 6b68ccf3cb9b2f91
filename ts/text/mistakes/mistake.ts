import type { Fix, Label, Span, Suggestion } from "../../diagnostics/diagnostic.js";
import type { TextCode } from "./codes.js";
import type { Reading } from "./values.js";

/** A mistake as the scanner reports it. The crate's mistake.rs says what each code means. */
export interface Mistake extends Span, Reading {
  /** The whole text. */
  source: string;
  /** The text of the span. */
  word: string;
  /** What that text stands as. */
  role: "Name" | "Key" | "Value" | "Type" | "Invalid";
  /** A second place, whose meaning depends on the code; otherwise the span again. */
  other: Span & { word: string };
}

/** A mistake, with the name of its code in the crate. */
export type NamedMistake = Mistake & { name: string };

/** What a person is told about a mistake. */
export interface Wording {
  code: TextCode;
  message: string;
  /** The words beside the primary label. */
  label: string;
  /** The primary label's place, if it is not the mistake's span. */
  at?: Span;
  also?: Label | undefined;
  help: string;
  /** The corrections, likeliest first. Each text that the help says to write is among them. */
  edits?: Edit[];
  /** Whether the first is the only plausible reading, so that it may be applied unasked. */
  certain?: boolean;
}

/** A correction. A string replaces the mistake's span. */
export type Edit = string | Fix | Suggestion;

/** Words one kind of mistake. */
export type Worder = (mistake: Mistake) => Wording;

const MAX_SHOWN = 72;

/** Text in backticks, for a message: on one line, and without its middle if it is long. */
export function shown(text: string): string {
  const clipped = text.length > MAX_SHOWN ? `${text.slice(0, 48)}…${text.slice(-20)}` : text;
  return `\`${clipped.replace(/\p{Surrogate}/gu, "").replace(/[\r\n]+[ \t]*/g, " ")}\``;
}

/** What a correction does, in a few words. */
export function titleOf(source: string, { start, end, text }: Fix): string {
  if (text.trim() !== "") return `${start === end ? "Insert" : "Write"} ${shown(text.trim())}`;
  const old = source.slice(start, end).trim();
  return old !== "" ? `Remove ${shown(old)}` : start === end ? "Insert a space" : "Remove the gap";
}

/** A character's number, as in `U+200B`. */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A label at `span`. */
export function labelled({ start, end }: Span, text: string): Label {
  return { start, end, text };
}

/** A fix that replaces `span`. */
export function replacing({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}
