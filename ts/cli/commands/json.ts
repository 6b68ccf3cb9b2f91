import { fromJson, fromPlainJson, jikToJson, jsonToJik, toJson, toPlainJson } from "../../index.js";
import { settingsFor } from "../../node/editor-config.js";
import { type InputFlags, STDIN, withInput } from "../inputs.js";
import { stdout } from "../output.js";

interface JsonFlags extends InputFlags {
  plain?: boolean;
  jik?: boolean;
  lines?: boolean;
  compact?: boolean;
}

/** `kdl to-json` */
export function toJsonCommand(file: string, flags: JsonFlags): Promise<void> {
  const convert = flags.plain ? toPlainJson : flags.jik ? jikToJson : toJson;
  return withInput(file, flags, ({ content, options }) => {
    const indent = flags.compact ? 0 : undefined;
    stdout.print(convert(content, { ...options, indent, stream: flags.lines }));
  });
}

/** `kdl from-json` */
export function fromJsonCommand(file: string, flags: JsonFlags): Promise<void> {
  const convert = flags.plain ? fromPlainJson : flags.jik ? jsonToJik : fromJson;
  return withInput(file, flags, async ({ name, content }) => {
    // The result has the version that a KDL file of the same name in the same folder would have.
    const settings = settingsFor(`${name === STDIN ? "stdin" : name.replace(/\.\w+$/, "")}.kdl`);
    const version = flags.kdlVersion ?? settings.version;
    stdout.print(convert(content, { filename: name, version, stream: flags.lines }));
  });
}
