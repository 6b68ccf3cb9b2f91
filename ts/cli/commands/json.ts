import { fromJson, fromPlainJson, jikToJson, jsonToJik, toJson, toPlainJson } from "../../index.js";
import { settingsFor } from "../../node/editor-config.js";
import { loadSchema, schemaSourceOf } from "../../node/schemas.js";
import type { Conversions } from "../../schema/json-rules.js";
import { loadSchemaOption } from "../input-schema.js";
import { type InputFlags, STDIN, withInput } from "../inputs.js";
import { count, note, stdout } from "../output.js";
import { UsageError } from "../status.js";

interface JsonFlags extends InputFlags {
  plain?: boolean;
  jik?: boolean;
  lines?: boolean;
  compact?: boolean;
  schema?: string;
  multiline?: boolean;
}

/** The conversions of the JSON Schema that `--schema` names. Undefined if that cannot be read. */
async function conversionsOf(flags: JsonFlags): Promise<Conversions | undefined> {
  if (!(await loadSchemaOption(flags))) return undefined;
  const schema = await loadSchema(schemaSourceOf("", undefined, {}, flags.schema)!);
  const { jsonRulesOf } = await import("../../schema/command-api.js");
  const conversions = schema && jsonRulesOf(schema).conversions;
  if (!conversions) {
    const help = "a KDL Schema does not say which JSON a document stands for; try `--plain`";
    throw new UsageError(`${flags.schema} is not a JSON Schema`, help);
  }
  const { length } = schema.warnings;
  if (length > 0)
    note(
      `left ${count(length, "keyword")} of the schema unchecked; \`kdl check --schema\` says which`,
    );
  return conversions;
}

/** `kdl to-json` */
export async function toJsonCommand(file: string, flags: JsonFlags): Promise<void> {
  const byForm = flags.plain ? toPlainJson : flags.jik || flags.lines ? jikToJson : toJson;
  const convert = flags.schema === undefined ? byForm : (await conversionsOf(flags))?.toJson;
  if (!convert) return;
  return withInput(file, flags, ({ content, options }) => {
    const indent = flags.compact ? 0 : undefined;
    const converting = { ...options, indent, stream: flags.lines };
    stdout.print(convert(content, converting));
  });
}

/** `kdl from-json` */
export async function fromJsonCommand(file: string, flags: JsonFlags): Promise<void> {
  const byForm = flags.plain ? fromPlainJson : flags.jik || flags.lines ? jsonToJik : fromJson;
  const convert = flags.schema === undefined ? byForm : (await conversionsOf(flags))?.fromJson;
  if (!convert) return;
  return withInput(file, flags, async ({ name, content }) => {
    // The result has the version that a KDL file of the same name in the same folder would have.
    const settings = settingsFor(`${name === STDIN ? "stdin" : name.replace(/\.\w+$/, "")}.kdl`);
    const version = flags.kdlVersion ?? settings.version;
    const options = { filename: name, version, stream: flags.lines, multiline: flags.multiline };
    stdout.print(convert(content, options));
  });
}
