import { didYouMean } from "../diagnostics/suggest.js";
import { KdlNode } from "../document/index.js";
import { FAILED, type Decoder, type Problem } from "../marshal/decode/decoder.js";
import { readPart } from "../marshal/decode/nodes.js";
import { isAmong } from "../marshal/plan/name-table.js";
import { planOf, type Plan } from "../marshal/plan/plan.js";
import { settingsFor } from "../marshal/plan/settings.js";
import { variantFor } from "../marshal/plan/variants.js";
import * as t from "../marshal/types/builders.js";
import type { Included, IncludeOptions } from "./options.js";

/** What an include node says. */
interface Directive {
  path: string;
  optional: boolean;
}

let directiveType: unknown;

/** Reads an include node, or tells `decoder` what is wrong with it. */
export function readDirective(decoder: Decoder, node: KdlNode): Directive | undefined {
  directiveType ??= t.struct({
    path: t.string().tag(",arg"),
    optional: t.boolean().default(false).tag(",prop"),
  });
  const read = readPart(decoder, planOf(directiveType, settingsFor({})), node, 0, false);
  return read === FAILED ? undefined : (read as Directive);
}

/** The name of the node that includes a file. */
export function includeName({ node = "include" }: Pick<IncludeOptions, "node">): string {
  return node;
}

/** Gives a misspelt include its help. The type cannot, as it does not know that name. */
export function withIncludeHelp(
  problem: Problem,
  include: IncludeOptions<Included> | undefined,
): Problem {
  const part = problem.labels?.[0]?.part;
  if (!include || problem.code !== "kdl::unknown-node" || !(part instanceof KdlNode))
    return problem;
  const name = includeName(include);
  const help = part.name === name ? undefined : didYouMean(part.name, [name]);
  return help ? { ...problem, help } : problem;
}

/** The type of a node's contents, given that of its parent's, as far as its name tells. */
export function planOfChild(parent: Plan | undefined, node: KdlNode): Plan | undefined {
  if (parent?.choosesByName) return variantPlan(parent, node);
  if (parent?.kind !== "struct") return parent?.item && asItem(parent, parent.item, node);
  const field = parent.layout.nodes.get(node.name) ?? parent.layout.restNodes;
  if (field?.takesMany)
    return field.plan.item && asItem(field.plan, field.plan.item, node, field.valueNamesNode);
  return field?.valueNamesNode ? variantPlan(field.plan, node) : field?.plan;
}

function asItem({ kind }: Plan, item: Plan, node: KdlNode, valueNamesNode = true) {
  return valueNamesNode && kind === "list" && item.choosesByName ? variantPlan(item, node) : item;
}

/** The type of the variant that a node's name chooses. */
function variantPlan({ variants }: Plan, node: KdlNode): Plan | undefined {
  return variantFor(variants, node.name)?.plan;
}

/** Whether a type hands its node to the app as it is, so that nothing in it is an include. */
export function isOpaque(plan: Plan | undefined): boolean {
  return plan?.kind === "node" || plan?.kind === "custom";
}

/** Whether a type has a meaning of its own for children of a name. */
export function reservesName(plan: Plan | undefined, name: string): boolean {
  if (plan?.kind === "choice") return plan.items.some((shape) => reservesName(shape, name));
  if (plan?.kind === "union" && !plan.choosesByName)
    return [...plan.variants.byKind.values()].some((variant) => reservesName(variant.plan, name));
  if (plan?.kind === "struct") return plan.layout.nodes.has(name);
  const named = plan?.kind === "list" ? plan.item : plan?.choosesByName ? plan : undefined;
  return named !== undefined && isAmong(name, named.itemNames, named.settings);
}
