// One state of an open text, with the settings and the schema that the command would give it.
import { dirname, join } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, Draft } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { locate } from "../../diagnostics/locate.js";
import { diagnostics, type LanguageOptions } from "../../language/index.js";
import { type Settings, settingsFor } from "../../node/editor-config.js";
import { FileError } from "../../node/file-error.js";
import { ancestorsOf } from "../../node/paths.js";
import {
  guessedSchemaSource,
  isRemote,
  loadSchema,
  type SchemaSource,
  schemaSourceOf,
} from "../../node/schemas.js";
import { parseSchema } from "../../schema/index.js";
import type { Schema } from "../../schema/model.js";
import { unlessMarked } from "../../syntax/marker.js";

/** An open text as it is now, and all that the requests about it need. */
export interface OpenFile {
  document: TextDocument;
  text: string;
  /** Absent for a text that is no file. */
  path: string | undefined;
  settings: Settings;
  options: LanguageOptions;
  /** The path or built-in name of the schema in use. */
  schemaName: string | undefined;
  /** The file that the schema is to come from, even if it could not be read. */
  schemaPath: string | undefined;
  /** Which schema is in use and why, as words that follow "with". */
  schemaNote: string;
  /** The files that a change to would change this. */
  dependencies: string[];
  /** Worked out once. */
  diagnostics(): Diagnostic[];
}

const ORIGINS: Record<SchemaSource["from"], string> = {
  directive: "as the file's directive says",
  editorconfig: "as .editorconfig says",
  option: "as the call says",
  path: "going by the file's path",
};

/** Looks up the settings and the schema of a text. What cannot be read becomes a diagnostic. */
export async function openFile(
  document: TextDocument,
  path: string | undefined,
  knownFiles: boolean,
): Promise<OpenFile> {
  const text = document.getText();
  const failures: Draft[] = [];
  let settings: Settings = {};
  try {
    if (path) settings = settingsFor(path);
  } catch (error) {
    failures.push({ code: "kdl::invalid-option", severity: "warning", ...wordsOf(error) });
  }

  const source =
    schemaSourceOf(text, path, settings) ?? (knownFiles ? guessedSchemaSource(path) : undefined);
  let schema: Schema | undefined;
  let schemaNote = "no schema";
  if (source) {
    try {
      schema = await loadSchema(source);
      schemaNote = `${schema ? `the schema ${source.path ?? source.name}` : schemaNote}, ${ORIGINS[source.from]}`;
    } catch (error) {
      failures.push(schemaFailure(source, error));
      schemaNote = `no schema, since ${source.name} could not be read`;
    }
  }

  const options = { schema, version: unlessMarked(text, settings.version) };
  const configs = path
    ? ancestorsOf(dirname(path)).map((folder) => join(folder, ".editorconfig"))
    : [];
  let found: Diagnostic[] | undefined;
  const own = (): Diagnostic[] =>
    !source && path?.endsWith(".kdl-schema") ? asSchema(text, options) : diagnostics(text, options);
  return {
    document,
    text,
    path,
    settings,
    options,
    schemaName: schema && (source!.path ?? source!.name),
    schemaPath: source?.path,
    schemaNote,
    dependencies: source?.path ? [...configs, source.path] : configs,
    diagnostics: () => (found ??= [...locate(text, failures), ...own()]),
  };
}

function schemaFailure(source: SchemaSource, error: unknown): Draft {
  const labels = source.span && [source.span];
  if (!(error instanceof KdlError)) {
    const severity = isRemote(source) ? "warning" : "error";
    return { code: "kdl::schema-not-read", severity, labels, ...wordsOf(error) };
  }
  const { message, line } = error.diagnostics[0]!;
  return {
    code: "kdl::invalid-schema",
    labels,
    message: `The schema ${source.name} has an error on line ${line}: ${message}`,
    help: "Until that is mended, only this file's syntax is checked.",
  };
}

function wordsOf(error: unknown): Pick<Draft, "message" | "help"> {
  if (!(error instanceof FileError)) throw error;
  return { message: sentence(error.message), help: error.help && sentence(error.help) };
}

function sentence(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The problems of a text that is itself a schema. */
function asSchema(text: string, options: LanguageOptions): Diagnostic[] {
  try {
    return [...parseSchema(text, { version: options.version }).warnings];
  } catch (error) {
    if (error instanceof KdlError) return error.diagnostics;
    throw error;
  }
}
