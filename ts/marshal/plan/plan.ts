import type { Codec } from "../types/hooks.js";
import type { JsonRules } from "../types/json.js";
import {
  hasValueHooks,
  mayBeScalar,
  specOf,
  type Spec,
  type ValueStep,
  type StructCore,
  type UnionCore,
} from "../types/spec.js";
import { bareSpec } from "../types/type.js";
import { codecOfClass } from "./custom.js";
import { layoutOf, type Layout } from "./layout.js";
import { isAmong } from "./name-table.js";
import { asByteList } from "./rewrite.js";
import { scalarOf, type Scalar } from "./scalars.js";
import { prepared, settingsFor, type Settings } from "./settings.js";
import { variantsOf, type Variants } from "./variants.js";

/** What a plan does. Records are maps here, and every built-in single value is a scalar. */
export type Kind =
  | "scalar"
  | "choice"
  | "flag"
  | "list"
  | "tuple"
  | "map"
  | "struct"
  | "union"
  | "any"
  | "node"
  | "span"
  | "custom";

/**
 * A type, prepared for the settings of a call. Decoding, encoding and write-back all follow it.
 * Every plan has every property, so that the engine sees one shape of object.
 */
export class Plan {
  readonly kind: Kind;
  readonly spec: Spec;
  readonly settings: Settings;
  /** Its own `format:`, or that of the list or map that holds it. */
  readonly format: string | undefined;
  readonly steps: readonly ValueStep[];
  readonly optional: boolean;
  readonly nullable: boolean;
  /** Whether it can be the value of an argument or property. */
  readonly isScalar: boolean;
  /** The name and aliases in its own tag. */
  readonly names: readonly string[];
  readonly scalar: Scalar | undefined;
  readonly codec: Codec<unknown> | undefined;
  /** For a JSON value: the rules that say which shape a node has. */
  readonly json: JsonRules | undefined;
  readonly key: Plan | undefined;
  readonly item: Plan | undefined;
  readonly items: readonly Plan[];
  /** For a list with a `key`: gives that of an item, as `unmarshal` has it. */
  readonly keyOf: ((item: unknown) => unknown) | undefined;
  /** For bytes with no format: the plan that reads them as a list of numbers. */
  readonly byteList: Plan | undefined;
  private cachedLayout: Layout | undefined = undefined;
  private cachedVariants: Variants | undefined = undefined;

  constructor(given: Spec, settings: Settings, outerFormat?: string) {
    const isBytes = given.core.kind === "bytes";
    const wanted = given.tag.format ?? outerFormat;
    const listed = isBytes && (wanted === "array" || given.tag.place === "args");
    const spec = listed ? asByteList(given) : given;
    const format = listed ? undefined : wanted;
    const { core, tag } = spec;
    this.spec = spec;
    this.settings = settings;
    this.format = format;
    this.steps = spec.steps;
    this.json = spec.json;
    this.optional = spec.optional;
    this.nullable = spec.nullable;
    this.names = tag.name === undefined ? [] : [tag.name, ...tag.aliases];
    this.scalar = scalarOf(core, format, settings.timeZone);
    this.kind = this.scalar ? "scalar" : core.kind === "record" ? "map" : (core.kind as Kind);
    this.key = "key" in core && core.kind !== "union" ? new Plan(core.key, settings) : undefined;
    this.item = "item" in core ? new Plan(core.item, settings, format) : undefined;
    this.items = "items" in core ? core.items.map((item) => new Plan(item, settings, format)) : [];
    this.keyOf = core.kind === "list" ? core.keyOf : undefined;
    this.byteList =
      isBytes && !listed && !format ? new Plan(asByteList(spec), settings) : undefined;
    const source = core.kind === "custom" ? core.source : undefined;
    const codec = typeof source === "function" ? codecOfClass(source, settings) : source;
    this.codec = codec;
    const nodeOnly = codec && !hasValueHooks(codec) && (codec.unmarshalKDL ?? codec.marshalKDL);
    const hasShapes = core.kind === "choice" && !this.items.every(({ isScalar }) => isScalar);
    this.isScalar = mayBeScalar(spec) && !nodeOnly && !hasShapes;
  }

  /** A struct's fields. They are prepared on first use, as they may lead back to the struct. */
  get layout(): Layout {
    const core = this.spec.core as StructCore;
    return (this.cachedLayout ??= prepared(this.settings, core, () =>
      layoutOf(core, this.settings),
    ));
  }

  /** A union's variants, likewise prepared on first use. */
  get variants(): Variants {
    const core = this.spec.core as UnionCore;
    const { settings } = this;
    return (this.cachedVariants ??= prepared(settings, core, () => variantsOf(core, settings)));
  }

  /** Whether it is a union that the name of a node chooses in. */
  get choosesByName(): boolean {
    const { core } = this.spec;
    return core.kind === "union" && core.by === "name";
  }

  /** Whether its parts are a document's nodes. Any other type is the document's only node. */
  get fillsDocument(): boolean {
    if (this.kind === "choice")
      return this.items.every((item) => item.fillsDocument) && !this.isScalar;
    return ["struct", "list", "tuple", "map", "any"].includes(this.kind);
  }

  /** For a map: whether `multiple` takes a further key for its items. */
  get nestsKeys(): boolean {
    return this.item!.kind === "map" && !this.item!.nullable;
  }

  /** Whether it is a flag whose node may hold a boolean. */
  get takesBoolean(): boolean {
    const { core } = this.spec;
    return core.kind === "flag" && core.takesBoolean;
  }

  /** Whether its values say what their nodes are called. */
  get selfNamed(): boolean {
    if (this.kind === "struct") return this.layout.slots.some(({ place }) => place === "name");
    if (this.kind === "choice")
      return this.items.every((item) => item.kind === "struct" && item.selfNamed);
    return this.kind === "node" || this.choosesByName;
  }

  /** Whether some of its values do, as a variant that an annotation chooses may. */
  get mayNameItself(): boolean {
    if (this.kind !== "union" || this.variants.by !== "type") return this.selfNamed;
    return [...this.variants.byKind.values()].some(({ plan }) => plan.selfNamed);
  }

  /** Whether it takes a node of this name as an item of a list. With `anyName`, an unnamed type takes any. */
  takes(name: string, anyName: boolean): boolean {
    if (this.choosesByName)
      return this.variants.other !== undefined || this.variants.byLabel.has(name);
    if (this.names.length > 0) return isAmong(name, this.names, this.settings);
    return anyName || name === "-" || this.mayNameItself;
  }

  /** The names that it asks of the nodes of a list. */
  get itemNames(): readonly string[] {
    return this.choosesByName ? [...this.variants.byLabel.keys()] : this.names;
  }
}

/** The plan of the item at an index of a list or tuple. */
export function planAt(plan: Plan, at: number): Plan {
  return plan.item ?? plan.items[at]!;
}

/** Whether its values are `Map`s, which keep their order. A record's order is partly JavaScript's. */
export function isOrdered(plan: Plan): boolean {
  return plan.spec.core.kind === "map";
}

/** Whether a transform makes its values something other than what was read. */
export function isTransformed({ steps }: Plan): boolean {
  return steps.some(({ transform }) => transform);
}

/** Whether a transform makes paths into a value mean something else than paths into its type. */
export function hidesPaths({ steps }: Plan): boolean {
  return steps.some(({ transform }) => transform && !transform.keepsPaths);
}

/** The plan of a type that a caller gave, or of untyped values. */
export function planOf(type: unknown, settings: Settings): Plan {
  if (type === undefined) return untyped(settings).value;
  return planOfSpec(specOf(type, "The second argument"), settings);
}

/** The plan of a definition, which is made once for each settings. */
export function planOfSpec(spec: Spec, settings: Settings): Plan {
  return prepared(settings, spec, () => new Plan(spec, settings));
}

/** The plans by which untyped values, arrays and objects are handled. */
export function untyped(
  settings: Settings,
): Record<"value" | "list" | "map" | "time" | "bytes" | "boolean", Plan> {
  return prepared(settings, settings, () => {
    const item = bareSpec({ kind: "any" });
    const key = bareSpec({ kind: "string" });
    return {
      value: new Plan(item, settings),
      list: new Plan(bareSpec({ kind: "list", item }), settings),
      map: new Plan(bareSpec({ kind: "record", key, item }), settings),
      time: new Plan(bareSpec({ kind: "time" }), settings),
      boolean: new Plan(bareSpec({ kind: "boolean" }), settings),
      bytes: new Plan(bareSpec({ kind: "bytes" }), settings),
    };
  });
}

/** Refuses members that contradict each other, as far as that shows without calling a getter. */
export function checkMembers(core: StructCore | UnionCore): void {
  const settings = { ...settingsFor({}), prepared: new WeakMap() };
  if (core.kind === "struct") layoutOf(core, settings, true);
  else variantsOf(core, settings, true);
}
