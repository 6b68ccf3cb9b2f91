import { format, type FormatOptions } from "../../index.js";
import { rewrite, type RewriteFlags } from "../rewrite.js";

/** `kdl fmt` */
export function fmtCommand(paths: string[], flags: RewriteFlags & FormatOptions): Promise<void> {
  return rewrite(paths, flags, "formatted", ({ content, options, settings }) =>
    format(content, {
      ...options,
      indent: flags.indent ?? settings.indent,
      newline: flags.newline ?? settings.newline,
      style: flags.style,
    }),
  );
}
