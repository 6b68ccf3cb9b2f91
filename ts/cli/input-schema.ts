// Which schema an input has, and the KDL version that follows from it.
import {
  guessedSchemaSource,
  loadSchema,
  type SchemaSource,
  schemaSourceOf,
  versionOfSchema,
} from "../node/schemas.js";
import { unlessMarked } from "../syntax/marker.js";
import type { InputFile } from "./inputs.js";
import { raiseStatus, CANNOT_RUN } from "./status.js";

/** The options of the commands that validate. */
export interface SchemaFlags {
  /** `false` for `--no-schema`. */
  schema?: string | false;
  strict?: boolean;
}

/** The schema of an input: that of `--schema`, its directive or its settings, or else a guess from its path. */
export function schemaSourceFor(
  input: InputFile,
  { schema }: SchemaFlags,
): SchemaSource | undefined {
  if (schema === false) return undefined;
  return declaredSchemaSource(input, schema) ?? guessedSchemaSource(input.name);
}

function declaredSchemaSource(input: InputFile, option?: string): SchemaSource | undefined {
  const { bytes, name, settings } = input;
  // Most files have no directive, and need not be decoded.
  const text = bytes.includes("kdl-schema") ? bytes.toString() : "";
  return schemaSourceOf(text, name, settings, option);
}

/** Reads the schema of `--schema`, if there is one. Says whether that went well, and reports it if not. */
export async function loadSchemaOption({ schema }: SchemaFlags): Promise<boolean> {
  try {
    if (schema) await loadSchema(schemaSourceOf("", undefined, {}, schema)!);
    return true;
  } catch (error) {
    (await import("./report.js")).reportFailure(error);
    raiseStatus(CANNOT_RUN);
    return false;
  }
}

/**
 * The options to format or convert a file with. Where neither the call, a marker nor `kdl_version`
 * gives a version, a declared schema may, since its app reads no other.
 */
export async function optionsToRewrite(input: InputFile): Promise<InputFile["options"]> {
  const { options } = input;
  const source = options.version ? undefined : declaredSchemaSource(input);
  if (!source) return options;
  const version = unlessMarked(input.bytes.toString(), await versionOfSchema(source));
  return { ...options, version };
}
