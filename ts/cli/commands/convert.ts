import { convert, KdlError, type Version } from "../../index.js";
import { markerOf } from "../../syntax/marker.js";
import { optionsToRewrite } from "../input-schema.js";
import type { InputFile } from "../inputs.js";
import { note } from "../output.js";
import { rewrite, type RewriteFlags } from "../rewrite.js";

/** `kdl convert` */
export async function convertCommand(
  paths: string[],
  flags: RewriteFlags & { to: Version },
): Promise<void> {
  const { to } = flags;
  const notes = new Set<string>();
  await rewrite(paths, flags, "converted", async (input) => {
    const options = await optionsToRewrite(input);
    const declared = flags.kdlVersion ? input.settings.version : options.version;
    const text =
      declared === to && !flags.kdlVersion
        ? convertToDeclared(input, to)
        : convert(input.content, { ...options, to });
    if (input.stats && declared && declared !== to && !markerOf(text)) {
      notes.add(
        input.settings.version
          ? `.editorconfig says kdl_version = ${declared}; change that to ${to} too`
          : `the schema of a converted file says that its app reads KDL ${declared}`,
      );
    }
    return text;
  });
  notes.forEach(note);
}

/** Converts a file to its declared version. It is read as that version, or failing that as the other. */
function convertToDeclared({ content, options }: InputFile, to: Version): string {
  try {
    return convert(content, { ...options, version: to, to });
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    try {
      return convert(content, { ...options, version: to === 1 ? 2 : 1, to });
    } catch {
      throw error;
    }
  }
}
