import type { Version } from "../../syntax/version.js";
import { dialectOf, guarded } from "../../text/engine.js";
import { toText } from "../../text/source.js";
import { scanTokens } from "../../wasm/tokens.js";
import { askedVersion, type LanguageOptions } from "../options.js";
import { buildOutline } from "./build.js";
import type { Outline } from "./model.js";

/** An editor asks several things of each text. The last outline is kept until memory is collected. */
let last: { asked: Version | undefined; outline: WeakRef<Outline> } | undefined;

/** The nodes, entries and blocks of any text, with their places. Do not change the result. */
export function outline(text: string, options: LanguageOptions = {}): Outline {
  const source = toText(text, options);
  const asked = askedVersion(source, options);
  const kept = last?.outline.deref();
  if (kept?.text === source && last!.asked === asked) return kept;
  const dialect = dialectOf({ version: asked });
  const { version, tokens } = guarded(options, () => scanTokens(source, dialect));
  const built = buildOutline(source, version, tokens);
  last = { asked, outline: new WeakRef(built) };
  return built;
}
