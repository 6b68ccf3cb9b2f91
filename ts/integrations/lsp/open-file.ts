// An open text, with all that the requests about it need.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { locate } from "../../diagnostics/locate.js";
import { unlessRefused } from "../../language/formatting.js";
import { diagnostics, type DiagnosticsOptions, type OtherFile } from "../../language/index.js";
import type { Settings } from "../../node/editor-config.js";
import { includedPath } from "../../node/included-files.js";
import { kindOf, realPathOf } from "../../node/paths.js";
import type { SchemaSource } from "../../node/schemas.js";
import { builtinSchema } from "../../schema/builtin/index.js";
import { cached } from "../../schema/cache.js";
import type { Schema } from "../../schema/model.js";
import { parseSchema } from "../../schema/read/index.js";
import { unlessMarked } from "../../syntax/marker.js";
import type { Config, FileState, Snapshot } from "./snapshot.js";

/** An open text as it is now. */
export interface OpenFile {
  document: TextDocument;
  text: string;
  /** Absent for a text that is no file. */
  path: string | undefined;
  settings: Settings;
  options: DiagnosticsOptions;
  /** The path or built-in name of the schema in use. */
  schemaName: string | undefined;
  /** The file that the text's own schema is to come from, even if it could not be read. */
  schemaPath: string | undefined;
  /** Which schema is in use and why, as words that follow "with". */
  schemaNote: string;
  /** Equal for two open files, item by item, only if their diagnostics are the same. */
  inputs: unknown[];
  /** Its problems, and those of the files that it includes. They are computed on first use. */
  diagnostics: () => Diagnostic[];
}

/** All the open files, by URI. */
export type OpenFiles = ReadonlyMap<string, OpenFile>;

/** The open files by their real paths, so that one is found under any name that leads to it. */
export function byRealPath(files: OpenFiles): Map<string, OpenFile> {
  return new Map(
    [...files.values()].flatMap((one) => (one.path ? [[realPathOf(one.path), one]] : [])),
  );
}

/** `own` starts at the open text. `outer` is the largest other config that includes it, if any does. */
export function openFile(
  document: TextDocument,
  own: Config,
  outer: Config | undefined,
  snapshot: Snapshot,
  strict: boolean,
): OpenFile {
  const { text, path } = own.root;
  const { settings, failures, source } = own.choice;
  // An included file is read by the rules of its includer, unless it was given other rules.
  const inherits =
    outer && (!source || source.from === "path" || own.choice.schema === outer.choice.schema);
  const config = inherits ? outer : own;
  const schema = config.members.get(own.root);
  const { source: used, note } = config.choice;
  const hasIncludes = Boolean(own.root.includes?.found.length);
  const options: DiagnosticsOptions = {
    schema,
    version: unlessMarked(text, settings.version ?? config.choice.settings.version),
    strict,
    guessed: used?.from === "path",
    included: inherits,
    otherFiles: () =>
      [...config.members, ...companionsOf(path, used, snapshot)]
        .filter(([state]) => state !== own.root)
        .map(([state, rules]) => Object.assign(asOtherFile(state), { schema: rules })),
    listFolder: path === undefined ? undefined : (folder) => listFolder(includedPath(folder, path)),
  };
  const check = (): Diagnostic[] => {
    if (!source && path?.endsWith(".kdl-schema")) return checkAsSchema(text, options);
    const filename = hasIncludes ? unlessRefused(() => snapshot.files.add(path!)) : undefined;
    const include = filename ? snapshot.files : undefined;
    return [...locate(text, failures), ...diagnostics(text, { ...options, filename, include })];
  };
  let found: Diagnostic[] | undefined;
  return {
    document,
    text,
    path,
    settings,
    options,
    schemaName: schema && (used!.path ?? used!.name),
    schemaPath: source?.path,
    schemaNote: inherits ? `${note}, for ${outer.root.path}, which includes it` : note,
    inputs: [
      schema,
      used?.from,
      strict,
      options.version,
      ...failures.map(({ message }) => message),
      config.root.path,
      ...(hasIncludes ? config.members.keys() : [own.root]),
    ],
    diagnostics: () => (found ??= check()),
  };
}

/** Whether two lists have identical items. */
export function isSameList(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

/** One object for each state, by which the editor functions cache what they find in it. */
const asOtherFile = cached(({ path, text }: FileState): OtherFile => ({ filename: path!, text }));

/** zellij has no includes, but its config, themes and layouts share names. */
function companionsOf(
  path: string | undefined,
  source: SchemaSource | undefined,
  snapshot: Snapshot,
): Map<FileState, Schema> {
  const isZellij = source?.name === "zellij" || source?.name === "zellij-layout";
  const home = /^(.*)[\\/](?:config\.kdl|(?:themes|layouts)[\\/][^\\/]+)$/.exec(path ?? "")?.[1];
  if (!isZellij || home === undefined) return new Map();
  const inFolders = ["themes", "layouts"].flatMap((folder) =>
    listFolder(join(home, folder)).map((name) => join(folder, name)),
  );
  const states = ["config.kdl", ...inFolders]
    .filter((name) => name.endsWith(".kdl"))
    .flatMap((name) => snapshot.read(join(home, name)) ?? []);
  // A layout may hold any setting, so its schema serves for all three kinds of file.
  return new Map(states.map((state) => [state, builtinSchema("zellij-layout")]));
}

/** The names in a folder, sorted, with a `/` after those of folders. Empty if it cannot be read. */
function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .map((entry) => {
        const isLinked = entry.isSymbolicLink() && kindOf(join(folder, entry.name)) === "folder";
        return entry.isDirectory() || isLinked ? `${entry.name}/` : entry.name;
      })
      .toSorted();
  } catch {
    return [];
  }
}

/** The problems of a text that is itself a schema. */
function checkAsSchema(text: string, { version }: DiagnosticsOptions): Diagnostic[] {
  try {
    return [...parseSchema(text, { version }).warnings];
  } catch (error) {
    if (error instanceof KdlError) return error.diagnostics;
    throw error;
  }
}
