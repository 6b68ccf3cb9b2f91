// The settings that we take from .editorconfig files.
import { MAX_INDENT } from "../syntax/limits.js";
import type { Version } from "../syntax/version.js";
import { propertiesOf } from "./editor-config-format.js";

export { forgetSettings } from "./editor-config-format.js";

/** What .editorconfig files say of one path. A value that is not supported counts as absent. */
export interface EditorSettings {
  indent?: number | "tab" | undefined;
  newline?: "lf" | "crlf" | "cr" | undefined;
  /** `"keep"` for `insert_final_newline = false`: a last line without an ending gets none. */
  finalNewline?: "keep" | undefined;
  /** `kdl_version`. A marker in the file wins over it. */
  version?: Version | undefined;
  /** `kdl_align` */
  align?: "none" | "keep" | "always" | undefined;
  /** `kdl_schema`: a built-in name, `none`, or a path from `folder`, which holds the .editorconfig. */
  schema?: { name: string; folder: string } | undefined;
  /** `kdl_ignore`: the file is left out when a folder is searched. */
  ignore?: boolean | undefined;
}

/** The settings of the file at `path`, which need not exist. Files are read once, and cached. */
export function settingsFor(path: string): EditorSettings {
  const properties = propertiesOf(path);
  const valueOf = (name: string): unknown => decode(properties.get(name)?.value);
  const choiceOf = <const T extends string>(name: string, choices: T[]): T | undefined =>
    choices.find((choice) => choice === String(valueOf(name)).toLowerCase());
  const style = choiceOf("indent_style", ["tab", "space"]);
  const size = choiceOf("indent_size", ["tab"])
    ? (valueOf("tab_width") ?? "tab")
    : valueOf("indent_size");
  const version = valueOf("kdl_version");
  const schema = valueOf("kdl_schema");
  return {
    indent: indentOf(style, size),
    newline: choiceOf("end_of_line", ["lf", "crlf", "cr"]),
    finalNewline: choiceOf("insert_final_newline", ["false"]) && "keep",
    version: version === 1 || version === 2 ? version : undefined,
    align: choiceOf("kdl_align", ["none", "keep", "always"]),
    schema:
      typeof schema === "string" && schema !== ""
        ? { name: schema, folder: properties.get("kdl_schema")!.folder }
        : undefined,
    ignore: choiceOf("kdl_ignore", ["true"]) && true,
  };
}

/** A value that is valid JSON is read as such, so a path may be in quotes. `unset` clears a value. */
function decode(text: string | undefined): unknown {
  if (text === undefined || text.toLowerCase() === "unset") return undefined;
  if (!/^["\d]|^(?:true|false)$/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function indentOf(style: string | undefined, size: unknown): EditorSettings["indent"] {
  if (style === "tab" || (size === "tab" && style !== "space")) return "tab";
  const isSupported = typeof size === "number" && Number.isInteger(size) && size <= MAX_INDENT;
  return isSupported && size > 0 ? size : undefined;
}
