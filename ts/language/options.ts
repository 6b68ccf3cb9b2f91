import type { Schema } from "../schema/model.js";
import { markerOf } from "../syntax/marker.js";
import type { Version } from "../syntax/version.js";
import type { TextOptions } from "../text/options.js";

/** What every editor function accepts. */
export interface LanguageOptions extends TextOptions {
  /** The rules for the text. Its KDL version holds unless `version` or the text's marker names one. */
  schema?: Schema | undefined;
}

/** The schema that the options give. */
export function schemaIn({ schema }: LanguageOptions): Schema | undefined {
  return schema;
}

/** The version that the caller or the schema asks for, where the text's marker does not decide. */
export function askedVersion(text: string, options: LanguageOptions): Version | undefined {
  return options.version ?? (markerOf(text) ? undefined : schemaIn(options)?.info.kdlVersion);
}
