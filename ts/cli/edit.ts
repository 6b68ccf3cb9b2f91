import { check, detectVersion, type KdlDocument, parse } from "../index.js";
import { markerOf } from "../syntax/marker.js";
import { optionsToRewrite } from "./declared-version.js";
import { type Input, type InputFlags, withInput } from "./inputs.js";
import { note } from "./output.js";
import { preview, save } from "./save.js";
import { Trouble } from "./status.js";

/** The options of the commands that change one file. */
export interface EditFlags extends InputFlags {
  diff?: boolean;
}

/** Edits a document. It may give notes, which are shown once the text is saved. */
export type Change = (document: KdlDocument) => string[] | void;

/** Parses a file, lets `change` edit it, and then saves or previews the result. */
export function edit(file: string, flags: EditFlags, change: Change): Promise<void> {
  return withInput(file, flags, async (input) => {
    const options = await optionsToRewrite(input);
    const document = parse(input.content, options);
    const notes = change(document) ?? [];
    const text = document.toString();
    if (document.validInBoth && !detectVersion(text, options).validInBoth) {
      throw new Trouble(
        `${input.name} is valid as KDL 1 and as KDL 2, which do not write this change alike`,
        "add --kdl-version 1 or --kdl-version 2, or set kdl_version in .editorconfig",
      );
    }
    const isGuess = document.version === 2 && !options.version && !markerOf(text);
    if (isGuess && isNearlyKdl1(input.content, options) && !isNearlyKdl1(text, options)) {
      notes.push(
        `this was written as KDL 2, only because a block in ${input.name} lacks its last \`;\``,
        "if the file is KDL 1, `kdl convert --to 1` mends both",
      );
    }
    await (flags.diff ? preview : save)(input, text);
    notes.forEach(note);
  });
}

/** Whether a text is valid KDL 1 but for a slip that its authors often make, as in `{ Quit }`. */
function isNearlyKdl1(text: Input["content"], options: Input["options"]): boolean {
  return check(text, { ...options, version: 1 }).every(
    ({ severity, code }) => severity !== "error" || code === "kdl::missing-semicolon",
  );
}
