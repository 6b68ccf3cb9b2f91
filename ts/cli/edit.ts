import { detectVersion, type KdlDocument, parse } from "../index.js";
import { type InputFlags, withInput } from "./inputs.js";
import { note } from "./output.js";
import { preview, save } from "./save.js";
import { Trouble } from "./status.js";

/** The options of the commands that change one file. */
export interface EditFlags extends InputFlags {
  diff?: boolean;
}

/** What a change has to tell, once the text is saved. */
export interface Outcome {
  notes?: string[];
}

/** Parses a file, lets `change` edit it, and then saves or previews the result. */
export function edit(
  file: string,
  flags: EditFlags,
  change: (document: KdlDocument) => Outcome | void,
): Promise<void> {
  return withInput(file, flags, async (input) => {
    const document = parse(input.content, input.options);
    const { notes = [] } = change(document) ?? {};
    const text = document.toString();
    if (document.validInBoth && !detectVersion(text, input.options).validInBoth) {
      throw new Trouble(
        `${input.name} is valid as KDL 1 and as KDL 2, which do not write this change alike`,
        "add --kdl-version 1 or --kdl-version 2, or set kdl_version in .editorconfig",
      );
    }
    await (flags.diff ? preview : save)(input, text);
    notes.forEach(note);
  });
}
