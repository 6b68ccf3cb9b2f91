/** The deepest nesting of blocks. */
export const MAX_DEPTH = 128;

/** The most diagnostics for one text. */
export const MAX_DIAGNOSTICS = 100;

/** The most UTF-8 bytes in a text. */
export const MAX_TEXT = 256 << 20;

/** The most UTF-8 bytes in a text that is to become a document. */
export const MAX_DOCUMENT = 16 << 20;

/** The most spaces in one level of indentation. */
export const MAX_INDENT = 16;
