import type { ParserOptions } from "prettier";
import { read } from "../../data/read.js";
import { KdlError } from "../../diagnostics/error.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { unlessMarked } from "../../syntax/marker.js";
import type { Version } from "../../syntax/version.js";
import { formatUnlessIgnored } from "./ignore-comments.js";
import type { KdlPrettierOptions } from "./index.js";
import { withStringsAsSaved } from "./line-endings.js";
import { syntaxErrorOf } from "./syntax-error.js";

/** What the parser gives the printer. */
export interface FormattedFile {
  text: string;
  /** Whether `text` has its final line endings, rather than line feeds for Prettier to replace. */
  hasOwnEndings: boolean;
  source: string;
  version: Version | undefined;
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
    text = formatUnlessIgnored(source, {
      version,
      // A width that `format` cannot write is ignored, as the command ignores it in EditorConfig.
      indent: useTabs ? "tab" : tabWidth <= MAX_INDENT ? tabWidth : undefined,
      newline: "lf",
      finalNewline: settings?.finalNewline,
      align: options.kdlAlign ?? settings?.align ?? "keep",
    });
  } catch (error) {
    throw error instanceof KdlError ? syntaxErrorOf(error, source) : error;
  }
  // The line endings of a fence are those of the page around it.
  const saved = parentParser ? undefined : files?.savedText(filepath);
  const exact = saved ? withStringsAsSaved(text, { source, saved, version, endOfLine }) : undefined;
  return { text: exact ?? text, hasOwnEndings: exact !== undefined, source, version };
}

/** The data of the source, in values that JSON can hold. `--debug-check` compares it before and after. */
export function comparableData({ source, version }: FormattedFile): unknown {
  const json = JSON.stringify(read(source, { version }), (_, value: unknown) =>
    typeof value === "bigint" || typeof value === "number" ? { number: String(value) } : value,
  );
  return JSON.parse(json);
}
