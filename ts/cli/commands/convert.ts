import { convert, type Version } from "../../index.js";
import { markerOf } from "../../syntax/marker.js";
import { note } from "../output.js";
import { rewrite, type RewriteFlags } from "../rewrite.js";

/** `kdl convert` */
export async function convertCommand(
  paths: string[],
  flags: RewriteFlags & { to: Version },
): Promise<void> {
  let outdated: Version | undefined;
  await rewrite(paths, flags, "converted", ({ content, options, settings, stats }) => {
    const text = convert(content, { ...options, to: flags.to });
    if (stats && settings.version !== flags.to && !markerOf(text)) outdated ??= settings.version;
    return text;
  });
  if (outdated)
    note(`.editorconfig says kdl_version = ${outdated}; change that to ${flags.to} too`);
}
