// The settings and the schema that the command would give a text.
import { dirname, join } from "node:path";
import type { Draft } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { type EditorSettings, settingsFor } from "../../node/editor-config.js";
import { FileError } from "../../node/file-error.js";
import { ancestorsOf } from "../../node/paths.js";
import {
  guessedSchemaSource,
  loadSchema,
  schemaNotRead,
  type SchemaSource,
  schemaSourceOf,
} from "../../node/schemas.js";
import type { Schema } from "../../schema/model.js";
import type { ServerSettings } from "./settings.js";

/** What applies to a text by itself, whatever includes it. */
export interface SchemaChoice {
  settings: EditorSettings;
  /** Present even if the schema could not be read. */
  source: SchemaSource | undefined;
  schema: Schema | undefined;
  /** Which schema is in use and why, as words that follow "with". */
  note: string;
  /** Why the settings or the schema could not be read. */
  failures: Draft[];
  /** The files that the choice was read from, or would be if they existed. */
  dependencies: string[];
}

const ORIGINS: Record<SchemaSource["from"], string> = {
  directive: "as the file's directive says",
  editorconfig: "as .editorconfig says",
  option: "as the call says",
  path: "going by the file's path",
};

/** Looks up the settings and the schema of a text. `unsavedText` gives that of an open file. */
export async function chooseSchema(
  { text, path }: { text: string; path: string | undefined },
  { knownFiles }: ServerSettings,
  unsavedText: (path: string) => string | undefined,
): Promise<SchemaChoice> {
  const failures: Draft[] = [];
  let settings: EditorSettings = {};
  try {
    if (path) settings = settingsFor(path);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const message = `The settings are left out: ${error.message}`;
    failures.push({ code: "kdl::invalid-option", severity: "warning", message, help: error.help });
  }

  const source =
    schemaSourceOf(text, path, settings) ?? (knownFiles ? guessedSchemaSource(path) : undefined);
  let schema: Schema | undefined;
  let note = "no schema";
  if (source) {
    try {
      schema = await loadSchema(source, source.path && unsavedText(source.path));
      note = `${schema ? `the schema ${source.path ?? source.name}` : note}, ${ORIGINS[source.from]}`;
    } catch (error) {
      failures.push(schemaFailure(source, error));
      note = `no schema, since ${source.name} could not be read`;
    }
  }
  const folders = path ? ancestorsOf(dirname(path)) : [];
  const dependencies = folders.map((folder) => join(folder, ".editorconfig"));
  if (source?.path) dependencies.push(source.path);
  return { settings, source, schema, note, failures, dependencies };
}

function schemaFailure(source: SchemaSource, error: unknown): Draft {
  if (error instanceof FileError) return schemaNotRead(source, error);
  if (!(error instanceof KdlError)) throw error;
  const { message, line } = error.diagnostics[0]!;
  return {
    code: "kdl::invalid-schema",
    labels: source.span && [source.span],
    message: `The schema ${source.name} has an error on line ${line}: ${message}`,
    help: "Until that is mended, only this file's syntax is checked.",
  };
}
