import type { Version } from "../../syntax/version.js";
import { dialectOf, guarded } from "../../text/engine.js";
import { toText } from "../../text/source.js";
import { scanTokens } from "../../wasm/tokens.js";
import { requestedVersion, type LanguageOptions } from "../options.js";
import { buildOutline } from "./build.js";
import type { Outline } from "./model.js";

/** A cache of one, since an editor makes several requests about each text. */
let last: { asked: Version | undefined; outline: Outline } | undefined;

/** The nodes, entries and blocks of any text, with their places. Do not change the result. */
export function outline(text: string, options: LanguageOptions = {}): Outline {
  const source = toText(text, options);
  const asked = requestedVersion(source, options);
  if (last?.outline.text === source && last.asked === asked) return last.outline;
  // The old one may be large, and can go while the new one is built.
  last = undefined;
  const { version, tokens } = guarded(options, () =>
    scanTokens(source, dialectOf({ version: asked })),
  );
  last = { asked, outline: buildOutline(source, version, tokens) };
  return last.outline;
}
