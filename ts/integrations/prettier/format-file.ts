import type { ParserOptions } from "prettier";
import { KdlError } from "../../diagnostics/error.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { unlessMarked } from "../../syntax/marker.js";
import { format } from "../../text/format.js";
import type { KdlPrettierOptions } from "./index.js";
import { withStringsAsSaved } from "./line-endings.js";
import { syntaxErrorOf } from "./syntax-error.js";

/** What the parser gives the printer. */
export interface FormattedFile {
  text: string;
  /** Whether `text` has its final line endings, rather than line feeds for Prettier to replace. */
  hasOwnEndings: boolean;
  sourceLength: number;
}

/** Formats a file or a fence. Prettier has already made all of its line endings line feeds. */
export async function formatFile(
  source: string,
  options: ParserOptions & KdlPrettierOptions,
): Promise<FormattedFile> {
  const { filepath, useTabs, tabWidth, endOfLine, parentParser } = options;
  const files =
    filepath && globalThis.process?.versions?.node ? await import("./files.js") : undefined;
  const settings = files?.settingsFor(filepath);
  const version = unlessMarked(source, options.kdlVersion ?? settings?.version);
  let text: string;
  try {
    text = format(source, {
      version,
      // A width that `format` cannot write is ignored, as the command ignores it in EditorConfig.
      indent: useTabs ? "tab" : tabWidth <= MAX_INDENT ? tabWidth : undefined,
      newline: "lf",
      align: options.kdlAlign ?? settings?.align ?? "keep",
    });
  } catch (error) {
    throw error instanceof KdlError ? syntaxErrorOf(error, source) : error;
  }
  // The line endings of a fence are those of the page around it.
  const saved = parentParser ? undefined : files?.savedText(filepath);
  const exact = saved ? withStringsAsSaved(text, { source, saved, version, endOfLine }) : undefined;
  return { text: exact ?? text, hasOwnEndings: exact !== undefined, sourceLength: source.length };
}
