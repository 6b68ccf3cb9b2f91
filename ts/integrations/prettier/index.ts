// `kdl-wasm/prettier`: a plugin for .kdl files and for `kdl` fences in Markdown.
import type { Parser, Plugin, Printer, SupportLanguage, SupportOptions } from "prettier";
import { comparableData, type FormattedFile, formatFile } from "./format-file.js";
import { hasIgnorePragma, hasPragma, insertPragma } from "./pragma.js";

/** The options that the plugin adds to Prettier's. */
export interface KdlPrettierOptions {
  /** As `align` in `format`. The default is EditorConfig's `kdl_align`, or else `"keep"`. */
  kdlAlign?: "none" | "keep" | "always" | undefined;
  /** The version of a text that has no marker. The default is EditorConfig's `kdl_version`, or else detection. */
  kdlVersion?: 1 | 2 | undefined;
}

/** Tells Prettier which files and fences are KDL. */
export const languages: SupportLanguage[] = [
  {
    name: "KDL",
    parsers: ["kdl"],
    extensions: [".kdl", ".kdl-schema"],
    vscodeLanguageIds: ["kdl"],
  },
];

/** The parser `kdl`. It formats the text too, so its tree is only the result. */
export const parsers: { kdl: Parser<unknown> } = {
  kdl: {
    astFormat: "kdl",
    parse: formatFile,
    hasPragma,
    hasIgnorePragma,
    locStart: () => 0,
    locEnd: (file) => (file as FormattedFile).source.length,
  },
};

/** Hands Prettier what the parser wrote. */
export const printers: { kdl: Printer<unknown> } = {
  kdl: {
    // One string: Prettier would strip the spaces before each `hardline`, in strings too.
    print(path, printOptions) {
      const { text, hasOwnEndings } = path.node as FormattedFile;
      // Under any other value, Prettier replaces each line feed of the result.
      if (hasOwnEndings) printOptions.endOfLine = "lf";
      return text;
    },
    insertPragma,
    massageAstNode: (file) => comparableData(file as FormattedFile),
  },
};

/** Describes {@link KdlPrettierOptions} to Prettier. */
export const options: SupportOptions = {
  kdlAlign: {
    category: "KDL",
    type: "choice",
    description: "What becomes of columns in KDL.",
    choices: [
      { value: "keep", description: "Keep the padding that lines tokens up." },
      { value: "none", description: "Put one space between tokens." },
      { value: "always", description: "Line up the values and comments of one-line nodes." },
    ],
  },
  kdlVersion: {
    category: "KDL",
    type: "int",
    description: "The KDL version of files that have no marker.",
    range: { start: 1, end: 2, step: 1 },
  },
};

/** The whole plugin, for Prettier's `plugins` option. */
const plugin: Plugin<unknown> = { languages, parsers, printers, options };
export default plugin;
