import type { Value } from "../../syntax/value.js";
import { rename } from "../types/names.js";
import { spreads, type Spec, type StructCore, type UnionCore } from "../types/spec.js";
import { invalidType } from "../types/tag.js";
import { quote } from "../wording.js";
import { layoutOf } from "./layout.js";
import { nameTable } from "./name-table.js";
import { Plan } from "./plan.js";
import { asField } from "./rewrite.js";
import type { Settings } from "./settings.js";

/** One alternative of a union. */
export interface Variant {
  /** What the value's `kind` holds. */
  kind: string;
  /** The name, annotation or value to write, then its aliases. The catch-all has none. */
  labels: readonly string[];
  plan: Plan;
  /** Whether its fields sit beside `kind`, rather than under `value`. */
  spreads: boolean;
  /** For the catch-all: the key under which the value keeps its label. */
  labelKey: "name" | "type" | undefined;
}

/** The alternatives of a union, for both directions. */
export interface Variants {
  /** The key of the value that holds the variant's kind. */
  key: string;
  /** What in a node holds the label. */
  by: UnionCore["by"];
  /** The key of that, if it is a property. */
  prop: string | undefined;
  byKind: ReadonlyMap<string, Variant>;
  byLabel: ReadonlyMap<string, Variant>;
  other: Variant | undefined;
}

/** Prepares a union's variants. With `eagerOnly`, those behind a getter are left out. */
export function variantsOf(core: UnionCore, settings: Settings, eagerOnly = false): Variants {
  const byKind = new Map<string, Variant>();
  const byLabel = nameTable<Variant>(settings);
  for (const [kind, spec] of eagerOnly ? core.members.eager : core.members.all()) {
    if (spec.tag.place === "skip") continue;
    const labels = [spec.tag.name ?? rename(kind, core.names), ...spec.tag.aliases];
    const variant = variantOf(core, kind, labels, spec, settings, eagerOnly);
    byKind.set(kind, variant);
    for (const label of labels) {
      const holder = byLabel.get(label)?.kind;
      if (holder !== undefined) {
        invalidType(`The variants ${quote(holder)} and ${quote(kind)} both take ${quote(label)}`);
      }
      byLabel.set(label, variant);
    }
  }
  const other = core.other && variantOf(core, "other", [], core.other, settings, eagerOnly);
  if (other) {
    if (byKind.has("other")) {
      const help = 'Give the variant another key, and the tag "other".';
      invalidType("The kind `other` belongs to the union's catch-all", help);
    }
    byKind.set("other", other);
  }
  return { key: core.key, by: core.by, prop: core.prop, byKind, byLabel, other };
}

function variantOf(
  union: UnionCore,
  kind: string,
  labels: readonly string[],
  spec: Spec,
  settings: Settings,
  eagerOnly: boolean,
): Variant {
  const { core } = spec;
  const flat = spreads(spec);
  const holdsLabel = core.kind === "node" && (union.by === "name" || union.by === "type");
  const labelKey =
    labels.length > 0 || holdsLabel ? undefined : union.by === "type" ? "type" : "name";
  const taken = flat && core.kind === "struct" ? core.members.keys : ["value"];
  if (taken.includes(union.key) || union.key === labelKey) {
    invalidType(
      `The variant ${quote(kind)} has a field ${quote(union.key)}, which the union needs for itself`,
      "Choose another with the union's `key` option.",
    );
  }
  if (
    union.by === "type" &&
    ((core.kind === "union" && core.by === "type") || offers(spec, union))
  ) {
    invalidType(`The variant ${quote(kind)} cannot be chosen by the annotation that chose it`);
  }
  let field = asField(spec, labels[0] ?? kind);
  if (union.by === "prop") {
    if (field.core.kind !== "struct") {
      const help = 'Use `t.struct`, or the tag ",unwrap".';
      invalidType(
        `The variant ${quote(kind)} is chosen by a property, so it must be a struct`,
        help,
      );
    }
    field = { ...field, core: { ...field.core, chosenBy: union.prop } };
  }
  const plan = new Plan(field, settings);
  if (eagerOnly && union.by === "prop") layoutOf(field.core as StructCore, settings, true);
  return { kind, labels, plan, spreads: flat, labelKey };
}

/** Whether a union is one of the shapes of a type, which would read the same node for ever. */
function offers({ core }: Spec, union: UnionCore): boolean {
  return (
    core === union || (core.kind === "choice" && core.items.some((item) => offers(item, union)))
  );
}

/** The variant that a label, or the lack of one, chooses. The value `1` has the label "1". */
export function variantFor({ byLabel, other }: Variants, value?: Value): Variant | undefined {
  if (value === undefined) return other;
  if (typeof value === "string") return byLabel.get(value) ?? other;
  return labelValue(String(value)) === value ? byLabel.get(String(value)) : undefined;
}

/** The value that stands for a label in an argument or property. */
export function labelValue(label: string): Value {
  if (label === "true" || label === "false") return label === "true";
  return /^(?:0|-?[1-9]\d{0,14})$/.test(label) ? Number(label) : label;
}
