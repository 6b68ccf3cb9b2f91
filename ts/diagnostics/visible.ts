/**
 * Characters that would act on a terminal, reorder the text around them, or show as nothing:
 * controls but the tab, bidirectional marks, line separators, zero-width spaces, lone surrogates.
 */
const HIDDEN =
  // oxlint-disable-next-line no-control-regex
  /[\0-\x08\n-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufeff]/gu;

/** `text` on one line, with each character that is unsafe to print spelt as `\u{1b}`. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (hidden) => `\\u{${hidden.charCodeAt(0).toString(16)}}`);
}

/** As {@link visible}, but line feeds still break lines. */
export function visibleLines(text: string): string {
  return text.split(/\r?\n/).map(visible).join("\n");
}

/** JSON that is safe to print, as `JSON.stringify` escapes only some of what {@link visible} does. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    HIDDEN,
    (hidden) => `\\u${hidden.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
