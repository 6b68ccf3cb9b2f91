import type { FormatOptions } from "../../index.js";
import { formatBytes } from "../../text/format-bytes.js";
import { optionsToRewrite } from "../input-schema.js";
import { note } from "../output.js";
import { rewrite, type RewriteFlags } from "../rewrite.js";
import { UsageError } from "../status.js";

type FormatFlags = RewriteFlags & Pick<FormatOptions, "indent" | "newline" | "align" | "style">;

/** `kdl fmt`. A valid file is formatted as bytes, and the library is loaded only for an invalid one. */
export async function fmtCommand(paths: string[], flags: FormatFlags): Promise<void> {
  const isOwnStyle = flags.style !== "kdl-rs";
  if (!isOwnStyle && flags.align) throw new UsageError("--align does not go with --style kdl-rs");
  let collapsedIn: string | undefined;

  await rewrite(paths, flags, "formatted", async (input) => {
    const { settings } = input;
    const layout = {
      ...(await optionsToRewrite(input)),
      indent: flags.indent ?? settings.indent,
      newline: flags.newline ?? settings.newline,
      finalNewline: settings.finalNewline,
      align: isOwnStyle ? (flags.align ?? settings.align) : undefined,
    };
    const formatted = isOwnStyle && !input.mayBeUtf16 && formatBytes(input.bytes, layout);
    if (formatted) {
      // Most files are formatted already, and skip this second pass.
      if (formatted.changed && layout.align === undefined && collapsedIn === undefined) {
        const { collapsedColumns } = formatBytes(input.bytes, { ...layout, watchColumns: true })!;
        if (collapsedColumns) collapsedIn = input.name;
      }
      return formatted.changed ?? input.bytes;
    }
    const { format } = await import("../../index.js");
    return format(input.content, { ...layout, style: flags.style });
  });

  if (collapsedIn === undefined) return;
  note(
    `formatting collapses aligned columns, as in ${collapsedIn}; to keep them, ` +
      "pass --align keep or set `kdl_align = keep` in .editorconfig",
  );
}
