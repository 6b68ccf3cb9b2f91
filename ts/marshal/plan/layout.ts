import { rename } from "../types/names.js";
import type { UnknownParts } from "../types/options.js";
import type { Core, Spec, StructCore } from "../types/spec.js";
import { invalidType, type Placement } from "../types/tag.js";
import { quote } from "../wording.js";
import { isAmong, nameTable } from "./name-table.js";
import { Plan } from "./plan.js";
import { asField, WRAPPED } from "./rewrite.js";
import type { Settings } from "./settings.js";

/** A field of a struct. A flattened struct is a field with fields of its own. */
export interface Field {
  key: string;
  /** Whether paths leave the key out. */
  isWrapper: boolean;
  /** Whether every object inherits something under the key, as with `constructor`. */
  inherited: boolean;
  plan: Plan;
  /** `"either"` is a property or a child. */
  place: Placement | "either";
  /** The name to write, then its aliases. */
  names: readonly string[];
  /** Whether the value, not the field, names its nodes. */
  valueNamesNode: boolean;
  /** Whether an `"either"` is written as a child. */
  asChild: boolean;
  /** Whether an `"either"` is a child only at the top, where there are no properties. */
  propOnly: boolean;
  /** Whether it takes any number of parts. */
  takesMany: boolean;
  omitempty: boolean;
  /** Its position in the layout's slots, unless it is flattened. */
  index: number;
  fields: readonly Field[] | undefined;
}

/** Which field takes which part of a node. */
export interface Layout {
  fields: readonly Field[];
  /** The fields that are not flattened, at any depth, in order. */
  slots: Field[];
  args: Field[];
  props: Map<string, Field>;
  nodes: Map<string, Field>;
  restArgs: Field | undefined;
  restProps: Field | undefined;
  restNodes: Field | undefined;
  /** Which unknown parts the struct itself allows. */
  allowed: UnknownParts | undefined;
  /** For a variant that a property chose: tells that property, which no field takes, by its key. */
  isChooser: ((key: string) => boolean) | undefined;
}

/** Lays out a struct. With `eagerOnly`, whatever would call a getter is left out. */
export function layoutOf(core: StructCore, settings: Settings, eagerOnly = false): Layout {
  const { allowed, chosenBy } = core;
  const layout: Layout = {
    fields: [],
    slots: [],
    args: [],
    props: nameTable(settings),
    nodes: nameTable(settings),
    restArgs: undefined,
    restProps: undefined,
    restNodes: undefined,
    allowed,
    isChooser: chosenBy === undefined ? undefined : (key) => isAmong(key, [chosenBy], settings),
  };
  const open = new Set<Core>();

  const fieldsOf = (struct: StructCore, forced?: "prop" | "child"): Field[] => {
    if (open.has(struct)) invalidType("A struct cannot be flattened into itself");
    open.add(struct);
    const members = eagerOnly ? struct.members.eager : struct.members.all();
    const fields = Array.from(members, ([key, spec]) => {
      const field = fieldOf(key, spec, struct, settings, forced);
      const inner = field.plan.spec.core;
      if (field.place === "flatten" && inner.kind === "struct") {
        const { place } = spec.tag;
        const within = place === "props" ? "prop" : place === "children" ? "child" : forced;
        field.fields = fieldsOf(inner, field.plan.spec.tag.place === "flatten" ? forced : within);
      } else field.index = layout.slots.push(field) - 1;
      return field;
    });
    open.delete(struct);
    return fields;
  };

  layout.fields = fieldsOf(core);
  for (const slot of layout.slots) if (!slot.valueNamesNode) claim(layout, slot);
  for (const slot of layout.slots) if (slot.valueNamesNode) claimByValue(layout, slot, eagerOnly);
  const rival = chosenBy === undefined ? undefined : layout.props.get(chosenBy);
  if (rival) {
    invalidType(`The field ${quote(rival.key)} takes the property that chooses its variant`);
  }
  return layout;
}

/** Whether a flattened struct has a value of its own for when none of its fields is given. */
export function hasOwnDefault({ plan, omitempty }: Field): boolean {
  return plan.optional || plan.spec.fallback !== undefined || omitempty;
}

function fieldOf(
  key: string,
  given: Spec,
  struct: StructCore,
  settings: Settings,
  forced: "prop" | "child" | undefined,
): Field {
  const name = given.tag.name ?? rename(key, struct.names ?? settings.names);
  const plan = new Plan(asField(given, name), settings);
  const { tag, doc } = plan.spec;
  const unnamed = tag.name === undefined && tag.aliases.length === 0;
  let place: Field["place"] = tag.place ?? (plan.isScalar ? "either" : "child");
  if (plan.kind === "span" && place !== "skip") place = "span";
  else if (plan.kind === "struct" && (place === "props" || place === "children")) place = "flatten";
  else if (tag.place === undefined && forced) place = forced;
  else if (place === "multiple" && unnamed && plan.kind === "list") {
    if (plan.item!.choosesByName || plan.item!.names.length > 0) place = "children";
  }
  const picks = plan.choosesByName && (place === "children" || (tag.place === "child" && unnamed));
  if (picks) place = "child";
  checkScalars(key, plan, place);
  const isChild = plan.codec?.marshalKDL || (struct.scalars ?? settings.scalars) === "child";
  // Whether untyped data fits in a property depends on the value.
  const strict = (struct.strictPlacement ?? settings.strictPlacement) && plan.kind !== "any";
  if (strict && isChild && place === "either") place = "child";
  const propOnly = strict && place === "either";
  return {
    key,
    isWrapper: key === WRAPPED,
    inherited: key in Object.prototype,
    plan,
    place,
    names: [name, ...tag.aliases],
    valueNamesNode: picks || place === "children",
    asChild:
      !propOnly && (Boolean(isChild) || (doc !== undefined && doc !== plan.json?.description)),
    propOnly,
    takesMany: ["args", "props", "children", "multiple"].includes(place),
    omitempty: tag.omitempty === true,
    index: -1,
    fields: undefined,
  };
}

/** Whether a class is a single value is known only once the call's codecs are. */
function checkScalars(key: string, plan: Plan, place: Field["place"]): void {
  const single = place === "arg" || place === "prop" || place === "name" || place === "type";
  const takesMany = place === "args" || place === "props";
  const held = single ? [plan] : takesMany ? (plan.item ? [plan.item] : plan.items) : [];
  if (held.every(({ isScalar }) => isScalar)) return;
  invalidType(`The field ${quote(key)} is placed by ${quote(place)}, so it needs single values`);
}

function claim(layout: Layout, slot: Field): void {
  const { place } = slot;
  if (place === "arg" || place === "args") {
    if (layout.restArgs) clash(layout.restArgs, slot, "the remaining arguments");
    if (place === "arg") layout.args.push(slot);
    else layout.restArgs = slot;
  }
  if (place === "props" || (place === "args" && slot.plan.spec.tag.pairs)) {
    if (layout.restProps) clash(layout.restProps, slot, "the remaining properties");
    layout.restProps = slot;
  }
  if (place === "prop" || place === "either") claimNames(layout.props, slot, slot.names);
  if (place === "child" || place === "either" || place === "multiple") {
    claimNames(layout.nodes, slot, slot.names);
  }
}

/** Fields that are named in the struct come first: these get only the nodes that remain. */
function claimByValue(layout: Layout, slot: Field, eagerOnly: boolean): void {
  const { plan } = slot;
  const item = plan.kind === "list" ? plan.item : plan.choosesByName ? plan : undefined;
  const core = item?.spec.core;
  if (eagerOnly && core?.kind === "union" && core.members.lazy) return;
  const names = item?.itemNames ?? [];
  const remaining = names.filter((name) => layout.nodes.get(name)?.valueNamesNode !== false);
  claimNames(layout.nodes, slot, remaining);
  if (names.length > 0 && !(item!.choosesByName && item!.variants.other)) return;
  if (layout.restNodes) clash(layout.restNodes, slot, "the remaining children");
  layout.restNodes = slot;
  // The other members of a JSON object may be properties as well as children.
  if (slot.isWrapper && plan.json) layout.restProps ??= slot;
}

function claimNames(table: Map<string, Field>, slot: Field, names: readonly string[]): void {
  for (const name of names) {
    const holder = table.get(name);
    if (holder && holder !== slot) clash(holder, slot, `the name ${quote(name)}`);
    table.set(name, slot);
  }
}

function clash(first: Field, second: Field, what: string): never {
  return invalidType(`The fields ${quote(first.key)} and ${quote(second.key)} both take ${what}`);
}
