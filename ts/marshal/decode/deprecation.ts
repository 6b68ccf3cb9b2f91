import { quote } from "../../diagnostics/wording.js";
import { isAmong } from "../plan/name-table.js";
import type { Plan } from "../plan/plan.js";
import { isEntry, partName, type NodePart } from "../view/parts.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import type { Decoder } from "./decoder.js";

/** Whether any use of a type may earn a warning. */
export function mayBeDeprecated({ spec }: Plan): boolean {
  return (spec.deprecated ?? spec.tag.deprecatedAliases) !== undefined;
}

/**
 * Warns of a part whose type is deprecated, or whose name is a deprecated alias of `current`.
 * `label` is the value or annotation that chose the type, if the part's name did not.
 * With `isInPath`, the message leaves the name to the path, which is put before it.
 */
export function warnIfDeprecated(
  decoder: Decoder,
  plan: Plan,
  part: NodePart | undefined,
  current: string | undefined,
  { label, isInPath }: { label?: string | undefined; isInPath?: boolean } = {},
): void {
  if (!part || !mayBeDeprecated(plan)) return;
  const { spec, settings } = plan;
  const name = label ?? partName(part);
  const at = label !== undefined && isEntry(part) ? valueSpan(part) : nameSpan(part);
  const aliases = current === undefined ? [] : (spec.tag.deprecatedAliases ?? []);
  const isAlias = name !== undefined && isAmong(name, aliases, settings);
  const subject = name === undefined ? "this argument" : quote(name);
  if (spec.deprecated === undefined && !isAlias) return;
  decoder.warnings.push({
    code: "kdl::deprecated",
    severity: "warning",
    message: isInPath ? "is deprecated" : `${subject} is deprecated`,
    path: [...decoder.path],
    labels: at ? [at] : [],
    help: (spec.deprecated ?? `Use ${quote(current!)}.`) || undefined,
  });
}
