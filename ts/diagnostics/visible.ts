/**
 * Characters that would act on a terminal, reorder the text around them, or show as nothing:
 * controls but the tab, bidirectional marks, line separators, zero-width spaces, lone surrogates.
 */
const HIDDEN = /(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\u2060\ufeff]/gu;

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
