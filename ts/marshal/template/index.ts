import { NEWLINE } from "../../syntax/characters.js";
import { checkVersion, indentText, newlineText } from "../../text/option-checks.js";
import { Encoder } from "../encode/encoder.js";
import { planOfSpec } from "../plan/plan.js";
import { settingsFor } from "../plan/settings.js";
import type { AnyType } from "../types/infer.js";
import type { MarshallingOptions, MarshalOptions } from "../types/options.js";
import { specOf } from "../types/spec.js";
import { fitValues } from "./fit.js";
import { Outliner } from "./outline.js";
import { lineOf, UNSET_NOTE, type Setting } from "./setting.js";

/** Options of `marshalTemplate`. */
export interface TemplateOptions
  extends MarshallingOptions, Pick<MarshalOptions, "version" | "indent" | "newline"> {}

/**
 * Writes a first config file for a type, with each setting documented and commented out. A setting
 * shows its default, or else an example, which the type's checks and transforms are run on.
 */
export function marshalTemplate(type: AnyType, options: TemplateOptions = {}): string {
  const plan = planOfSpec(specOf(type, "The first argument"), settingsFor(options));
  const version = checkVersion(options.version ?? 2);
  const root = new Outliner(new Encoder({ ...options, multiline: false }, version)).document(plan);
  fitValues(root, plan, { ...options, version });
  const indent = indentText(options.indent ?? 4);

  const linesOf = ({ children }: Setting, margin: string): string[] => {
    let required: object | undefined;
    const paragraphs = children.map((setting, at) => {
      const notes = setting.notes.filter((note) => note !== UNSET_NOTE || !setting.isRequired);
      if (setting.group === required) notes.push("An alternative to the setting above.");
      else if (setting.isRequired) {
        required = setting.group;
        const hasMore = children[at + 1]?.group === required;
        notes.push(hasMore ? "Required, unless an alternative below is used." : "Required.");
      }
      if (setting.isUnfit) notes.push("This example does not pass as it is.");
      const block = linesOf(setting, margin + indent);
      const line = `${margin}// ${lineOf(setting)}`;
      const own = block.length > 0 ? [`${line} {`, ...block, `${margin}// }`] : [line];
      return [...commentOf(notes, margin), ...own];
    });
    // A blank line sets apart whatever takes several.
    return paragraphs.flatMap((lines, at) =>
      at > 0 && lines.length + paragraphs[at - 1]!.length > 2 ? ["", ...lines] : lines,
    );
  };
  const about = plan.fillsDocument && plan.spec.doc !== undefined ? [plan.spec.doc] : [];
  if (root.isUnfit) about.push("The examples of the required settings do not pass as they are.");
  const heading = about.length > 0 ? [...commentOf(about, ""), ""] : [];
  const newline = newlineText(options.newline ?? "lf");
  return [...heading, ...linesOf(root, "")].map((line) => line + newline).join("");
}

/** Prose has three slashes, which tells it from a setting. */
function commentOf(notes: readonly string[], margin: string): string[] {
  return notes
    .flatMap((note) => note.split(NEWLINE))
    .map((line) => `${margin}/// ${line}`.trimEnd());
}
