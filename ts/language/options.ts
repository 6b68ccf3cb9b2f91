import type { AnyType } from "../marshal/types/infer.js";
import { isType } from "../marshal/types/spec.js";
import { rulesOfType } from "../schema/from-type/index.js";
import { type Schema, schemaOf } from "../schema/model.js";
import { markerOf } from "../syntax/marker.js";
import type { Version } from "../syntax/version.js";
import { badOption } from "../text/option-checks.js";
import type { TextOptions } from "../text/options.js";

/** What every editor function accepts. */
export interface LanguageOptions extends TextOptions {
  /** The rules for the text: a schema, or a `t` type. `version` and the text's marker win over its KDL version. */
  schema?: Schema | AnyType | undefined;
  /** Gives the config's other files, whose names count for completion, definition, references and rename. */
  otherFiles?: (() => readonly OtherFile[]) | undefined;
  /** Lists a folder, as the text names it, for completing paths. The name of a folder ends in `/`. */
  listFolder?: ((folder: string) => readonly string[]) | undefined;
}

/** Another file of the same config. */
export interface OtherFile {
  filename: string;
  text: string;
  /** The default is the schema of the text being edited. */
  schema?: Schema | undefined;
  /** Whether it also shares the names under `declared-by`, which otherwise belong to one text. */
  sameScope?: boolean | undefined;
}

/** The schema that the options give. */
export function schemaIn({ schema }: LanguageOptions): Schema | undefined {
  if (isType(schema)) return schemaOf(rulesOfType(schema));
  const isSchema = schema === undefined || "~rules" in Object(schema);
  return isSchema ? schema : badOption("schema", "a schema, or a type made with `t`", schema);
}

/** The `version` option; or else, unless the text has a version marker, the schema's version. */
export function requestedVersion(text: string, options: LanguageOptions): Version | undefined {
  return options.version ?? (markerOf(text) ? undefined : schemaIn(options)?.info.kdlVersion);
}
