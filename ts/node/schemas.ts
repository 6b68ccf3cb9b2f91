// Which schema a file has, and reading it. Nothing is ever fetched.
import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Draft, Span } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { builtinSchemaNames, isBuiltinSchemaName } from "../schema/builtin/names.js";
import { findSchemaDirective } from "../schema/directive.js";
import type { Schema } from "../schema/index.js";
import type { Version } from "../syntax/version.js";
import type { EditorSettings } from "./editor-config.js";
import { cannot, FileError } from "./file-error.js";
import { knownSchemaOf } from "./known-files.js";
import { expandHome, tryReadFile } from "./paths.js";

/** The schema of a file, and what chose it. */
export interface SchemaSource {
  /** As it was written. */
  name: string;
  /** Absolute. Absent for a built-in schema, for `none` and for a URL. */
  path?: string | undefined;
  /** `"path"` is a guess from where the file lies. */
  from: "option" | "directive" | "editorconfig" | "path";
  /** Where the directive names it. */
  span?: Span | undefined;
}

const NONE = "none";

/** By path or built-in name. A schema that failed stays failed, until {@link forgetSchemas}. */
const loaded = new Map<string, Promise<Schema>>();

/** The schema of a text at `path`: that of `option`, or else of its directive, or else of its settings. */
export function schemaSourceOf(
  text: string,
  path: string | undefined,
  settings: EditorSettings,
  option?: string,
): SchemaSource | undefined {
  if (option !== undefined) return sourceNamed(option, ".", "option");
  const directive = findSchemaDirective(text);
  if (directive) {
    const { value, span } = directive;
    return { ...sourceNamed(value, dirname(path ?? "."), "directive"), span };
  }
  const { schema } = settings;
  return schema && sourceNamed(schema.name, schema.folder, "editorconfig");
}

/** The built-in schema that a file's path suggests. It applies where {@link schemaSourceOf} finds none. */
export function guessedSchemaSource(path: string | undefined): SchemaSource | undefined {
  const name = path && knownSchemaOf(resolve(path));
  return name ? { name, from: "path" } : undefined;
}

/** Whether a schema is named by a URL, such as `https://…`, that is not one of a local file. */
function isRemote({ name }: Pick<SchemaSource, "name">): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(name) && pathOfUrl(name) === undefined;
}

/**
 * Reads a schema, once. Gives nothing for `none`, and throws a `FileError` or a `KdlError`.
 * `unsavedText` is what an editor holds for the schema's file, and counts in place of that.
 */
export async function loadSchema(
  source: SchemaSource,
  unsavedText?: string,
): Promise<Schema | undefined> {
  if (source.name === NONE) return undefined;
  const key = source.path ?? source.name;
  if (!loaded.has(key)) loaded.set(key, readSchema(source, unsavedText));
  return loaded.get(key);
}

/** The finding for a text whose schema {@link loadSchema} could not read. */
export function schemaNotRead(source: SchemaSource, { message, help }: FileError): Draft {
  return {
    code: "kdl::schema-not-read",
    severity: isRemote(source) ? "warning" : "error",
    message: `${source.span ? "The directive" : "kdl_schema in .editorconfig"} cannot be followed: ${message}`,
    help,
    labels: source.span && [source.span],
  };
}

/** The KDL version that a schema declares. One that cannot be read declares none. */
export async function versionOfSchema(source: SchemaSource): Promise<Version | undefined> {
  // Building a built-in schema takes longer than formatting a file, and their apps all read KDL 1.
  if (isBuiltinSchemaName(source.name)) return 1;
  return (await loadSchema(source).catch(() => undefined))?.info.kdlVersion;
}

/** Has every schema read again when it is next needed. */
export function forgetSchemas(): void {
  loaded.clear();
}

function sourceNamed(name: string, folder: string, from: SchemaSource["from"]): SchemaSource {
  const isPath = name !== NONE && !isBuiltinSchemaName(name) && !isRemote({ name });
  const path = isPath ? resolve(folder, pathOfUrl(name) ?? expandHome(name)) : undefined;
  return { name, from, path };
}

function pathOfUrl(name: string): string | undefined {
  try {
    return /^file:/i.test(name) ? fileURLToPath(name) : undefined;
  } catch {
    return undefined;
  }
}

async function readSchema(source: SchemaSource, unsavedText?: string): Promise<Schema> {
  const { name, path = name } = source;
  if (isRemote({ name })) {
    throw new FileError(`the schema ${name} is not fetched`, "save a copy, and give its path");
  }
  const { builtinSchema, parseAnySchema } = await import("../schema/command-api.js");
  if (isBuiltinSchemaName(name)) return builtinSchema(name);
  const filename = isAbsolute(name) || /^(?:~|file:)/i.test(name) ? path : relative(".", path);
  let input: Uint8Array | string;
  try {
    // A stranger's file may name a pipe or a device, which would never end.
    if (unsavedText === undefined && !statSync(path).isFile()) throw new Error("it is not a file");
    input = unsavedText ?? readFileSync(path);
  } catch (error) {
    const builtins = `the built-in schemas are ${builtinSchemaNames.join(", ")}`;
    const help = didYouMean(name, builtinSchemaNames) ?? builtins;
    throw cannot(`read the schema ${filename}`, error, help);
  }
  // A file that a JSON Schema refers to, and that cannot be read, is listed among its warnings.
  const read = (other: string) => tryReadFile(resolve(dirname(path), other));
  return parseAnySchema(input, { filename, read });
}
