import { convert, format, type FormatOptions, type Version } from "../../index.js";
import { type Settings, settingsFor } from "../../node/editor-config.js";
import { eachInput, type Input, type InputFlags, STDIN } from "../inputs.js";
import { count, stderr, stdout } from "../output.js";
import { save } from "../save.js";
import { INVALID, raiseStatus } from "../status.js";

interface RewriteFlags extends InputFlags {
  check?: boolean;
  diff?: boolean;
}

/** `kdl fmt` */
export function fmtCommand(
  paths: string[],
  flags: RewriteFlags & Settings & Pick<FormatOptions, "style">,
): Promise<void> {
  return rewrite(paths, flags, "formatted", async ({ name, content, options }) => {
    const layout = await settingsFor(name === STDIN ? "stdin.kdl" : name);
    return format(content, {
      ...options,
      indent: flags.indent ?? layout.indent,
      newline: flags.newline ?? layout.newline,
      style: flags.style,
    });
  });
}

/** `kdl convert` */
export function convertCommand(
  paths: string[],
  flags: RewriteFlags & { to: Version },
): Promise<void> {
  return rewrite(paths, flags, "converted", ({ content, options }) =>
    convert(content, { ...options, to: flags.to }),
  );
}

async function rewrite(
  paths: string[],
  flags: RewriteFlags,
  done: string,
  change: (input: Input) => string | Promise<string>,
): Promise<void> {
  const dry = flags.check || flags.diff;
  let changed = 0;
  const total = await eachInput(paths, flags, async (input) => {
    const text = await change(input);
    if (!dry) save(input, text);
    if (text === input.content) return;
    if (input.stats || dry) changed++;
    if (flags.check) raiseStatus(INVALID);
    if (flags.diff) {
      const { printDiff } = await import("../diff.js");
      printDiff(input.name, String(input.content), text);
    } else if (flags.check) stdout.print(`${input.name}\n`);
  });
  if (changed > 0) {
    stderr.write(`${changed} of ${count(total, "file")} ${dry ? "would be " : ""}${done}\n`);
  }
}
