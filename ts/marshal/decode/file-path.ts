import type { Path } from "../../diagnostics/wording.js";
import { KdlEntry, KdlNode } from "../../document/index.js";
import type { Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { Trace } from "./trace.js";

// Whoever reads a message has the file before them, and not the app's code. So a message names a
// value as the file does: `window-rule[0].match[0]` for `windowRules[0].matches[0]`.

/** Translates a path into a value to the names that the file has for it. */
export function filePath(root: Trace, path: Path): Path {
  const words: (string | number)[] = [];
  /** The nodes that `words` has a name for. */
  const named = new Set(nodesOf(root));
  let trace: Trace | undefined = root;
  let plans: readonly Plan[] = root.plans;
  for (const [at, key] of path.entries()) {
    const field = fieldAt(plans, key);
    const isVariant = !field && key === "value" && plans.some(({ kind }) => kind === "union");
    trace = trace?.step(key);
    const nodes = nodesOf(trace);
    const [first] = nodes;
    const item = nodesOf(trace?.step(path[at + 1] ?? ""))[0];
    if (field) {
      if (hasName(field)) words.push(nameOf(field, (field.takesMany && item) || first, trace));
    } else if (typeof key === "number" && first) {
      const isRepeat =
        named.has(first) || plans.some(({ spec }) => spec.json ?? spec.tag.place === "multiple");
      words.push(...itemWords(first, isRepeat && words.at(-1) === first.name));
    } else if (!isVariant) words.push(key);
    // What is left to name are the nodes of variants, and those that `unwrap` looks into.
    const skipped = field?.takesMany ? nodes.length : isVariant || field?.valueNamesNode ? 0 : 1;
    nodes.forEach((node, depth) => {
      if (depth >= skipped && !named.has(node)) words.push(node.name);
      if (!field?.takesMany) named.add(node);
    });
    plans = [...(trace?.plans ?? []), ...(field ? [field.plan] : itemPlans(plans))];
  }
  return words;
}

/** The nodes that a value is read from, from the outside in. */
function nodesOf(trace: Trace | undefined): KdlNode[] {
  return (trace?.places ?? []).map(({ part }) => part).filter((part) => part instanceof KdlNode);
}

function fieldAt(plans: readonly Plan[], key: string | number): Field | undefined {
  const fields = plans.flatMap((plan) => (plan.kind === "struct" ? plan.layout.fields : []));
  return fields.find((field) => field.key === key);
}

function itemPlans(plans: readonly Plan[]): Plan[] {
  return plans.flatMap(({ item }) => item ?? []);
}

/** A field that gathers the remaining nodes or properties, or is flattened, is not in the file. */
function hasName({ valueNamesNode, place }: Field): boolean {
  return !valueNamesNode && place !== "flatten" && place !== "props" && place !== "name";
}

/** The name or alias that a field is written with. */
function nameOf({ names }: Field, node: KdlNode | undefined, trace: Trace | undefined): string {
  const part = trace?.places[0]?.part;
  const written = part instanceof KdlEntry ? part.key : node?.name;
  return written !== undefined && names.includes(written) ? written : names[0]!;
}

/** An item is counted among its namesakes in its own file, which may not hold the whole list. */
function itemWords(node: KdlNode, isNamed: boolean): Path {
  const namesakes = (node.parent ?? node.document)?.getAll(node.name) ?? [node];
  const index = namesakes.indexOf(node);
  if (isNamed || node.name === "-") return [index];
  return namesakes.length > 1 ? [node.name, index] : [node.name];
}
