import { planOf } from "../../marshal/plan/plan.js";
import { checkChoice, prepared, settingsFor } from "../../marshal/plan/settings.js";
import type { ClassCodec } from "../../marshal/types/hooks.js";
import type { AnyType } from "../../marshal/types/infer.js";
import type { StructStyle } from "../../marshal/types/options.js";
import { specOf } from "../../marshal/types/spec.js";
import type { Version } from "../../syntax/version.js";
import { badOption, checkVersion } from "../../text/option-checks.js";
import type { JsonDocumentRule } from "../json-rules.js";
import type { SchemaInfo } from "../model.js";
import { partialRules } from "../partial.js";
import { printSchema } from "../print.js";
import { topLevelOf } from "./nodes.js";
import { lazyBlock } from "./rules.js";

/** How a type is read, as far as that decides what it accepts. Give what `unmarshal` is given. */
export interface TypeOptions extends StructStyle {
  codecs?: readonly ClassCodec[] | undefined;
  /** Makes a node or property that no field takes a warning, for an app that ignores those. */
  unknownNames?: "error" | "warning" | undefined;
  /** Requires no node or property, for a file that `load` merges with others. */
  partial?: boolean | undefined;
  /** Admits the includes of `load`, whose node is `include` by default. It implies `partial`. */
  include?: boolean | { node?: string | undefined } | undefined;
}

/** Options of `toSchema`. */
export interface ToSchemaOptions extends TypeOptions {
  /** The KDL version that the schema is written in. 2 by default. */
  version?: Version | undefined;
  /** What the schema says of itself. The description is the type's `.doc` by default. */
  info?: SchemaInfo | undefined;
}

/** Writes the KDL Schema of a type. It accepts every text that `unmarshal` does. */
export function toSchema(type: AnyType, options: ToSchemaOptions = {}): string {
  const { version = 2, info } = options;
  const rules = rulesOfType(type, options);
  if (info?.kdlVersion !== undefined) checkVersion(info.kdlVersion, "info.kdlVersion");
  return printSchema({ ...rules, info: { ...rules.info, ...info } }, checkVersion(version));
}

/** The same as a model, whose rules for a whole config are made once for each type and options. */
export function rulesOfType(type: AnyType, options: TypeOptions = {}): JsonDocumentRule {
  const { names, scalars, strictPlacement, codecs, unknownNames, partial, include } = options;
  checkChoice("unknownNames", unknownNames, ["error", "warning"]);
  const { doc, validateText } = specOf(type, "The first argument");
  const style = { names, scalars, strictPlacement, codecs };
  const settings = settingsFor(style);
  const plan = planOf(type, settings);
  const whole = prepared(settings, plan, () => {
    return { ...lazyBlock(() => topLevelOf(plan)), otherTagsAllowed: true };
  });
  const node = include === true ? undefined : (include || undefined)?.node;
  if (typeof (node ?? "") !== "string") badOption("include.node", "a string", node);
  const includeName = include ? (node ?? "include") : undefined;
  const children = partial || include ? partialRules(whole, includeName) : whole;
  const rules: JsonDocumentRule = { info: { description: doc }, children, unknownNames };
  if (validateText && children === whole && unknownNames !== "warning")
    rules.validateText = (text, reading) => validateText(type, text, { ...reading, ...style });
  return rules;
}
