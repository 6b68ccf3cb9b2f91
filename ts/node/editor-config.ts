import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ProcessedFileConfig, Props } from "editorconfig";
import type { FormatOptions } from "../index.js";
import { cannot } from "../cli/status.js";

/** The formatter's options that EditorConfig has a say in. */
export type Layout = Pick<FormatOptions, "indent" | "newline">;

const parsed = new Map<string, ProcessedFileConfig>();
const governed = new Map<string, boolean>();

/** The layout that .editorconfig files ask for at `path`. */
export async function layoutFor(path: string): Promise<Layout> {
  const absolute = resolve(path);
  // The library takes longer to load than a small file takes to format.
  if (!isGoverned(dirname(absolute))) return {};
  const { parseSync } = await import("editorconfig");
  try {
    const props = parseSync(absolute, { cache: parsed, unset: true });
    const newline = (["lf", "crlf", "cr"] as const).find((name) => name === props.end_of_line);
    return { indent: indentOf(props), newline };
  } catch (error) {
    throw cannot(`read the .editorconfig for ${path}`, error);
  }
}

function indentOf({ indent_style: style, indent_size: size }: Props): Layout["indent"] {
  if (style === "tab" || (size === "tab" && style !== "space")) return "tab";
  return typeof size === "number" && Number.isInteger(size) && size > 0 ? size : undefined;
}

function isGoverned(folder: string): boolean {
  let answer = governed.get(folder);
  if (answer === undefined) {
    const parent = dirname(folder);
    answer = existsSync(join(folder, ".editorconfig")) || (parent !== folder && isGoverned(parent));
    governed.set(folder, answer);
  }
  return answer;
}
