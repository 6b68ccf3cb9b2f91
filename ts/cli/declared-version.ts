import { schemaSourceOf, versionOfSchema } from "../node/schemas.js";
import { unlessMarked } from "../syntax/marker.js";
import type { Input } from "./inputs.js";

/** Whether it is worth looking for a file's schema, which takes its text as a string. */
export function mayNameSchema({ bytes, settings }: Input): boolean {
  return settings.schema !== undefined || bytes.includes("kdl-schema");
}

/**
 * The options to rewrite a file with. Where neither the call, a marker nor `kdl_version` gives a
 * version, the file's schema may: its app reads no other.
 */
export async function optionsToRewrite(input: Input): Promise<Input["options"]> {
  const { options } = input;
  if (options.version || !mayNameSchema(input)) return options;
  const text = input.bytes.toString();
  const source = schemaSourceOf(text, input.name, input.settings);
  const version = source && (await versionOfSchema(source));
  return { ...options, version: unlessMarked(text, version) };
}
