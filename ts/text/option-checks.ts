import { fail } from "../diagnostics/error.js";
import { MAX_INDENT } from "../syntax/limits.js";
import type { Version } from "../syntax/version.js";
import { describe } from "../diagnostics/describe.js";
import type { Parser } from "./options.js";

/** The names of the line endings, in the order that the crate numbers them. */
export const NEWLINE_NAMES = ["lf", "crlf", "cr"] as const;
const NEWLINES = ["\n", "\r\n", "\r"];

/** Refuses an option's value. */
export function badOption(name: string, expected: string, value: unknown): never {
  let shown = typeof value === "number" ? value : describe(value);
  if (typeof value === "string") shown = JSON.stringify(value);
  return fail("kdl::invalid-option", `The option \`${name}\` must be ${expected}, not ${shown}`);
}

/** The value of the option `name`, if it is a version. */
export function checkVersion(version: unknown, name = "version"): Version {
  return version === 1 || version === 2 ? version : badOption(name, "1 or 2", version);
}

/** The text of one level of indentation. */
export function indentText(indent: number | "tab"): string {
  if (indent === "tab") return "\t";
  if (Number.isInteger(indent) && indent >= 0 && indent <= MAX_INDENT) return " ".repeat(indent);
  return badOption("indent", `"tab" or a whole number from 0 to ${MAX_INDENT}`, indent);
}

/** The text of a line ending. */
export function newlineText(newline: (typeof NEWLINE_NAMES)[number]): string {
  const text = NEWLINES[NEWLINE_NAMES.indexOf(newline)];
  return text ?? badOption("newline", '"lf", "crlf" or "cr"', newline);
}

/** What an entry without kdl-rs passes on for `parser: "kdl-rs"`, to be refused once a text is parsed. */
export const KDL_RS_UNAVAILABLE: unique symbol = /* @__PURE__ */ Symbol("kdl-rs");

/** Refuses the value `"kdl-rs"` of an option, in an entry that has no kdl-rs. */
export function refuseKdlRs(option: "parser" | "style"): never {
  return fail(
    "kdl::invalid-option",
    `The option \`${option}\` cannot be "kdl-rs" here, because kdl-rs is not loaded`,
    "Import from `kdl-wasm`, not `kdl-wasm/lite`. With `kdl-wasm/slim`, give `loadModules` the binding.",
  );
}

/** The value of the option `parser`, if it is absent or names one. */
export function checkParser(parser: unknown): Parser | undefined {
  if (parser === KDL_RS_UNAVAILABLE) refuseKdlRs("parser");
  if (parser === undefined || parser === "kdl-rs" || parser === "scanner") return parser;
  return badOption("parser", '"kdl-rs" or "scanner"', parser);
}
