import { eachInput, type InputFile, type InputFlags } from "./inputs.js";
import { count, stderr, stdout } from "./output.js";
import { isUnchanged, preview, type NewContent, save } from "./save.js";
import { INVALID, raiseStatus } from "./status.js";

/** The options of the commands that rewrite many files. */
export interface RewriteFlags extends InputFlags {
  check?: boolean;
  diff?: boolean;
}

/** Saves, lists or previews what `change` makes of each file. `done` names the change, as "formatted". */
export async function rewrite(
  paths: string[],
  flags: RewriteFlags,
  done: string,
  change: (input: InputFile) => NewContent | Promise<NewContent>,
): Promise<void> {
  const dry = flags.check || flags.diff;
  let changed = 0;
  const total = await eachInput(paths, flags, async (input) => {
    const result = await change(input);
    if (!dry) await save(input, result);
    if (isUnchanged(input, result)) return;
    if (input.stats || dry) changed++;
    if (flags.check) raiseStatus(INVALID);
    if (flags.diff) await preview(input, result);
    else if (flags.check) stdout.print(`${input.name}\n`);
  });
  if (changed > 0) {
    stderr.write(`${changed} of ${count(total, "file")} ${dry ? "would be " : ""}${done}\n`);
  }
}
