import type { Version } from "../../syntax/version.js";
import { dialectOf, guarded } from "../../text/engine.js";
import { toText } from "../../text/source.js";
import { scanTokens } from "../../wasm/tokens.js";
import { askedVersion, type LanguageOptions } from "../options.js";
import { buildOutline } from "./build.js";
import type { Outline } from "./model.js";

/** An editor asks several things of each text. So the last outline is kept. */
let last: { asked: Version | undefined; outline: Outline } | undefined;

/** The nodes, entries and blocks of any text, with their places. Do not change the result. */
export function outline(text: string, options: LanguageOptions = {}): Outline {
  const source = toText(text, options);
  const asked = askedVersion(source, options);
  if (last?.outline.text === source && last.asked === asked) return last.outline;
  // The old one may be large, and can go while the new one is built.
  last = undefined;
  const dialect = dialectOf({ version: asked });
  const { version, tokens } = guarded(options, () => scanTokens(source, dialect));
  last = { asked, outline: buildOutline(source, version, tokens) };
  return last.outline;
}
