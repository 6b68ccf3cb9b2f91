import { dirname, join, resolve } from "node:path";
import type { ProcessedFileConfig, Props, Visited } from "editorconfig";
import { MAX_INDENT } from "../syntax/limits.js";
import type { Version } from "../syntax/version.js";
import { cannot } from "./file-error.js";
import { kindOf } from "./paths.js";

/** What .editorconfig files say of one path. A value that is not supported counts as absent. */
export interface Settings {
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
}

const NAME = ".editorconfig";

/** The library's cache, by the path of each .editorconfig. */
const parsed = new Map<string, ProcessedFileConfig>();
/** Whether a folder, or one above it, has an .editorconfig. */
const governed = new Map<string, boolean>();
let library: typeof import("editorconfig") | undefined;

/** The settings of the file at `path`, which need not exist. Files are read once, and remembered. */
export async function settingsFor(path: string): Promise<Settings> {
  const absolute = resolve(path);
  // The library takes longer to load than a small file takes to format.
  if (!isGoverned(dirname(absolute))) return {};
  library ??= await import("editorconfig");
  const sections: Visited[] = [];
  let props: Props & Record<string, unknown>;
  try {
    props = library.parseSync(absolute, { cache: parsed, unset: true, files: sections });
  } catch (error) {
    throw cannot(`read the ${NAME} for ${path}`, error);
  }
  const version = props["kdl_version"];
  return {
    indent: indentOf(props),
    newline: choiceOf(props.end_of_line, ["lf", "crlf", "cr"]),
    finalNewline: choiceOf(props.insert_final_newline, ["false"]) && "keep",
    version: version === 1 || version === 2 ? version : undefined,
    align: choiceOf(props["kdl_align"], ["none", "keep", "always"]),
    schema: schemaOf(props["kdl_schema"], sections),
  };
}

/** Has every .editorconfig read again when it is next needed. */
export function forgetSettings(): void {
  parsed.clear();
  governed.clear();
}

function choiceOf<const T extends string>(value: unknown, choices: T[]): T | undefined {
  return choices.find((choice) => choice === String(value).toLowerCase());
}

function indentOf({ indent_style: style, indent_size: size }: Props): Settings["indent"] {
  if (style === "tab" || (size === "tab" && style !== "space")) return "tab";
  const isSupported = typeof size === "number" && Number.isInteger(size) && size <= MAX_INDENT;
  return isSupported && size > 0 ? size : undefined;
}

function schemaOf(name: unknown, sections: Visited[]): Settings["schema"] {
  if (typeof name !== "string" || name === "") return undefined;
  const setter = sections.findLast(({ fileName, glob }) =>
    parsed.get(fileName)!.config.some(([title, props]) => title === glob && "kdl_schema" in props),
  );
  return { name, folder: dirname(setter!.fileName) };
}

function isGoverned(folder: string): boolean {
  let answer = governed.get(folder);
  if (answer === undefined) {
    const name = join(folder, NAME);
    const isHere = kindOf(name) === "file";
    // The library would wait for ever on a pipe of that name.
    if (!isHere) parsed.set(name, { name, root: false, notfound: true, config: [] });
    const parent = dirname(folder);
    answer = (parent !== folder && isGoverned(parent)) || isHere;
    governed.set(folder, answer);
  }
  return answer;
}
