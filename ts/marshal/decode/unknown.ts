import { unknownNameHelp } from "../../diagnostics/sentences.js";
import type { Layout } from "../plan/layout.js";
import type { UnknownParts } from "../types/options.js";
import { closest, quote } from "../wording.js";
import { isEntry, type NodePart } from "../view/parts.js";

/** The names that would have meant something: a struct's, or those that a function lists. */
export type KnownNames = Layout | (() => readonly string[]);

/** Whether a part that nothing takes is passed over, by its struct's choice or else the call's. */
export function isIgnored(part: NodePart, known: KnownNames, options: UnknownParts): boolean {
  const option = !isEntry(part)
    ? "allowUnknownNodes"
    : part.key === undefined
      ? "allowUnknownArgs"
      : "allowUnknownProps";
  const own = typeof known === "function" ? undefined : known.allowed?.[option];
  return Boolean(own ?? options[option]);
}

/** What to do about a name that nothing takes. */
export function helpForUnknown(
  what: "node" | "property",
  name: string,
  known: KnownNames,
): string | undefined {
  if (typeof known === "function") return unknownNameHelp(what, name, known());
  const [own, other] = what === "node" ? [known.nodes, known.props] : [known.props, known.nodes];
  const names = [...own.keys()];
  const help = unknownNameHelp(what, name, names, other.has(name));
  const meant = own.get(closest(name, names) ?? name);
  // The text spells the field as the code does, so the type is as likely at fault as the text.
  if (other.has(name) || meant?.key !== name || meant.plan.names.length > 0 || meant.valueNamesNode)
    return help;
  return `${help} To read ${quote(name)} itself, give the struct \`names: "as-written"\`.`;
}
