import { fromJson, jikToJson, jsonToJik, toJson } from "../../index.js";
import { type InputFlags, withInput } from "../inputs.js";
import { stdout } from "../output.js";

interface JsonFlags extends InputFlags {
  jik?: boolean;
  lines?: boolean;
}

/** `kdl to-json` */
export function toJsonCommand(
  file: string,
  flags: JsonFlags & { compact?: boolean },
): Promise<void> {
  return withInput(file, flags, ({ content, options }) => {
    const settings = { ...options, indent: flags.compact ? 0 : undefined };
    const stream = flags.lines;
    stdout.print(
      flags.jik ? jikToJson(content, { ...settings, stream }) : toJson(content, settings),
    );
  });
}

/** `kdl from-json` */
export function fromJsonCommand(file: string, flags: JsonFlags): Promise<void> {
  return withInput(file, flags, ({ content, options }) => {
    const stream = flags.lines;
    stdout.print(
      flags.jik ? jsonToJik(content, { ...options, stream }) : fromJson(content, options),
    );
  });
}
