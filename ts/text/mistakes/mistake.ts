import type { Fix, Label, Span } from "../../diagnostics/diagnostic.js";
import { wellFormed } from "../../wasm/utf8.js";
import type { Version } from "../../syntax/version.js";
import { spellValue } from "../spell.js";
import { hashesFor } from "../../syntax/spelling/strings.js";
import type { TextCode } from "./codes.js";

/** A mistake as the scanner reports it. The crate's mistake.rs says what each code means. */
export interface Mistake extends Span {
  /** The whole text. */
  source: string;
  version: Version;
  /** The text of the span. */
  word: string;
  /** What that text stands as. */
  role: "Name" | "Key" | "Value" | "Type" | "Invalid";
  /** A second place, whose meaning depends on the code; otherwise the span again. */
  other: Span & { word: string };
}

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
  /** A string replaces the mistake's span. */
  fix?: string | Fix | undefined;
}

/** Words one kind of mistake. */
export type Worder = (mistake: Mistake) => Wording;

const MAX_SHOWN = 72;

/** Text in backticks, for a message: on one line, and without its middle if it is long. */
export function shown(text: string): string {
  const clipped = text.length > MAX_SHOWN ? `${text.slice(0, 48)}…${text.slice(-20)}` : text;
  return `\`${clipped.replace(/\p{Surrogate}/gu, "").replace(/[\r\n]+[ \t]*/g, " ")}\``;
}

/** `value` as a quoted string of `version`. */
export function quoted(value: string, version: Version): string {
  return spellValue(wellFormed(value), version);
}

/** `value` as a raw string of `version`. */
export function raw(value: string, version: Version): string {
  const fence = hashesFor(value, version);
  return `${version === 1 ? "r" : ""}${fence}"${value}"${fence}`;
}

/** What stands on the line after `at`, or as much of it as a message can show. */
export function restOfLine(source: string, at: number): string {
  return source.slice(at, at + MAX_SHOWN).split(/[\r\n]/, 1)[0]!;
}

/** A label at `span`. */
export function labelled({ start, end }: Span, text: string): Label {
  return { start, end, text };
}

/** A fix that replaces `span`. */
export function replacing({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}
