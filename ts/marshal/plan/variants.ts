import { rename } from "../types/names.js";
import { spreads, type Spec, type UnionCore } from "../types/spec.js";
import { invalidType } from "../types/tag.js";
import { quote } from "../wording.js";
import { Plan } from "./plan.js";
import { asField } from "./rewrite.js";
import type { Settings } from "./settings.js";

/** One alternative of a union. */
export interface Variant {
  /** What the value's `kind` holds. */
  kind: string;
  /** The name or annotation to write, then its aliases. The catch-all has none. */
  labels: readonly string[];
  plan: Plan;
  /** Whether its fields sit beside `kind`, rather than under `value`. */
  spreads: boolean;
  /** For the catch-all: the key under which the value keeps the name or annotation. */
  labelKey: "name" | "type" | undefined;
}

/** The alternatives of a union, for both directions. */
export interface Variants {
  /** The key of the value that holds the variant's kind. */
  key: string;
  byKind: ReadonlyMap<string, Variant>;
  byLabel: ReadonlyMap<string, Variant>;
  other: Variant | undefined;
}

/** Prepares a union's variants. With `early`, those behind a getter are left out. */
export function variantsOf(core: UnionCore, settings: Settings, early = false): Variants {
  const byKind = new Map<string, Variant>();
  const byLabel = new Map<string, Variant>();
  for (const [kind, spec] of early ? core.members.eager : core.members.all()) {
    if (spec.tag.place === "skip") continue;
    const labels = [spec.tag.name ?? rename(kind, core.names), ...spec.tag.aliases];
    const variant = variantOf(core, kind, labels, spec, settings);
    byKind.set(kind, variant);
    for (const label of labels) {
      const holder = byLabel.get(label)?.kind;
      if (holder !== undefined) {
        invalidType(`The variants ${quote(holder)} and ${quote(kind)} both take ${quote(label)}`);
      }
      byLabel.set(label, variant);
    }
  }
  const other = core.other && variantOf(core, "other", [], core.other, settings);
  if (other) {
    if (byKind.has("other")) {
      const help = 'Give the variant another key, and the tag "other".';
      invalidType("The kind `other` belongs to the union's catch-all", help);
    }
    byKind.set("other", other);
  }
  return { key: core.key, byKind, byLabel, other };
}

function variantOf(
  union: UnionCore,
  kind: string,
  labels: readonly string[],
  spec: Spec,
  settings: Settings,
): Variant {
  const { core } = spec;
  const flat = spreads(spec);
  const labelKey = labels.length > 0 || core.kind === "node" ? undefined : union.by;
  const taken = flat && core.kind === "struct" ? core.members.keys : ["value"];
  if (taken.includes(union.key) || union.key === labelKey) {
    invalidType(
      `The variant ${quote(kind)} has a field ${quote(union.key)}, which the union needs for itself`,
      "Choose another with the union's `key` option.",
    );
  }
  if (union.by === "type" && core.kind === "union" && core.by === "type") {
    invalidType(`The variant ${quote(kind)} cannot be chosen by the annotation that chose it`);
  }
  const plan = new Plan(asField(spec, labels[0] ?? kind), settings);
  return { kind, labels, plan, spreads: flat, labelKey };
}
