import { unknownNameHelp } from "../../diagnostics/sentences.js";
import type { Layout } from "../plan/layout.js";
import type { UnmarshalOptions } from "../types/options.js";
import type { AllowedParts } from "../types/spec.js";
import { closest, quote } from "../wording.js";
import { isArg, isEntry, partName, type NodePart } from "../view/parts.js";

/** The names that would have meant something: a struct's, or those that a function lists. */
export type KnownNames = Layout | (() => readonly string[]);

/** How a part that nothing takes is reported, if at all. Its struct's choice wins over the call's. */
export function severityOfUnknown(
  part: NodePart,
  known: KnownNames,
  options: UnmarshalOptions,
): "error" | "warning" | undefined {
  const option = !isEntry(part)
    ? "allowUnknownNodes"
    : part.key === undefined
      ? "allowUnknownArgs"
      : "allowUnknownProps";
  const allowed: AllowedParts | undefined = typeof known === "function" ? undefined : known.allowed;
  const warns = options.unknownNames === "warning" && !isArg(part);
  const isOverruled = allowed?.isImplied && (warns || namesField(part, known as Layout));
  const own = isOverruled ? undefined : allowed?.[option];
  if (own ?? options[option]) return undefined;
  return warns && own === undefined ? "warning" : "error";
}

/** Whether a part is a field that is in the wrong place, or spelt as in the code. No schema drops that. */
function namesField(part: NodePart, { slots }: Layout): boolean {
  const name = partName(part);
  return slots.some(({ key, names }) => key === name || names[0] === name);
}

/** What to do about a name that nothing takes. */
export function helpForUnknown(
  what: "node" | "property",
  name: string,
  known: KnownNames,
): string | undefined {
  if (typeof known === "function") return unknownNameHelp(what, name, known());
  const [own, other] = what === "node" ? [known.nodes, known.props] : [known.props, known.nodes];
  const isCurrent = (one: string) => !own.get(one)!.plan.spec.tag.deprecatedAliases?.includes(one);
  const names = [...own.keys()].filter(isCurrent);
  const help = unknownNameHelp(what, name, names, other.has(name));
  const meant = own.get(closest(name, names) ?? name);
  // The text spells the field as the code does, so the type is as likely at fault as the text.
  if (other.has(name) || meant?.key !== name || meant.plan.names.length > 0 || meant.valueNamesNode)
    return help;
  return `${help} To read ${quote(name)} itself, give the struct \`names: "as-written"\`.`;
}
