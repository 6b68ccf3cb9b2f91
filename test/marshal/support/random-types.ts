import fc from "fast-check";
import { t, type AnyType, type KdlType, type Values } from "../../../ts/marshal/index.js";

type Loose = KdlType<Values<unknown>, "open">;

function loose(type: AnyType): Loose {
  return type as Loose;
}

/** A random type, and random values of it. */
export interface Sample {
  type: Loose;
  /** The definition, for reading a counterexample. */
  code: string;
  values: fc.Arbitrary<unknown>;
  shape: "scalar" | "list" | "tuple" | "map" | "struct" | "union" | "flag";
  item?: Sample;
  nullable?: boolean;
}

function sample(
  shape: Sample["shape"],
  type: AnyType,
  code: string,
  values: fc.Arbitrary<unknown>,
  item?: Sample,
): Sample {
  return { shape, type: loose(type), code, values, item };
}

const text = fc.oneof(
  fc.constantFrom(
    "",
    "a",
    "b",
    "0",
    "1",
    "-",
    "true",
    "a=b",
    "__proto__",
    "two words",
    "\n",
    '"',
    "名前",
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const key = fc.constantFrom("0", "1", "2", "k", "-", "__proto__", "constructor", "two words", "");
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
const bytes = fc.uint8Array({ maxLength: 4 });
const date = fc.date({
  min: new Date("0001-01-01"),
  max: new Date("9999-01-01"),
  noInvalidDate: true,
});

const scalars = fc.constantFrom(
  sample("scalar", t.string(), "string", text),
  sample("scalar", t.string(), "string", text),
  sample("scalar", t.int(), "int", fc.oneof(fc.nat(2), fc.maxSafeInteger())),
  sample("scalar", t.int({ min: 1, max: 9 }), "digit", fc.integer({ min: 1, max: 9 })),
  sample("scalar", t.number(), "number", double),
  sample("scalar", t.float(), "float", fc.oneof(fc.nat(2), double)),
  sample("scalar", t.bigint(), "bigint", fc.oneof(fc.bigInt(0n, 2n), fc.bigInt())),
  sample("scalar", t.boolean(), "boolean", fc.boolean()),
  sample("scalar", t.time(), "time", date),
  sample("scalar", t.duration(), "duration", fc.integer()),
  sample("scalar", t.bytes(), "bytes", bytes),
  sample("scalar", t.enum(["up", "down", 3]), "enum", fc.constantFrom("up", "down", 3)),
  sample("scalar", t.union([t.int(), t.string()]), "choice", fc.oneof(fc.integer(), text)),
  sample(
    "scalar",
    t.union({ px: t.int(), name: t.string() }, { by: "type" }),
    "annotated",
    fc.oneof(
      fc.nat().map((value) => ({ kind: "px", value })),
      text.map((value) => ({ kind: "name", value })),
    ),
  ),
  sample(
    "scalar",
    t.int().transform({ read: (size) => ({ size }), write: ({ size }) => size }),
    "transformed",
    fc.nat(2).map((size) => ({ size })),
  ),
);

function nullable(inner: Sample): Sample {
  const values = fc.option(inner.values, { freq: 3 });
  return {
    ...inner,
    type: loose(inner.type.nullable()),
    code: `${inner.code}.nullable`,
    values,
    nullable: true,
  };
}

function list(item: Sample): Sample {
  return sample(
    "list",
    t.list(item.type),
    `list(${item.code})`,
    fc.array(item.values, { maxLength: 4 }),
    item,
  );
}

function tuple(items: Sample[]): Sample {
  const isMixed = items.some((item) => item.code !== items[0]!.code);
  const code = `tuple${isMixed ? "/mixed" : ""}(${items.map((item) => item.code)})`;
  return sample(
    "tuple",
    t.tuple(items.map(({ type }) => type)),
    code,
    fc.tuple(...items.map(({ values }) => values)),
  );
}

function keyed(item: Sample, kind: "record" | "map" | "intMap"): Sample {
  const keys: fc.Arbitrary<string | number> = kind === "intMap" ? fc.nat(3) : key;
  const pairs = fc.uniqueArray(fc.tuple(keys, item.values), {
    maxLength: 3,
    selector: ([name]) => name,
  });
  const type =
    kind === "record"
      ? t.record(item.type)
      : t.map(kind === "map" ? t.string() : t.int(), item.type);
  const values = pairs.map((entries) =>
    kind === "record" ? Object.fromEntries(entries) : new Map(entries),
  );
  return sample("map", type, `${kind}(${item.code})`, values, item);
}

type By = "name" | "type" | "arg" | "prop";

function union(given: Sample[], by: By): Sample {
  const isStruct = (one: Sample): boolean => one.shape === "struct" && !one.nullable;
  const variants = given.filter((one) =>
    by === "prop"
      ? isStruct(one)
      : by !== "type" || !/annotated|^union\/type|^shapes/.test(one.code),
  );
  if (variants.length === 0) return union(given, "name");
  const values = variants.map((variant, at) =>
    variant.values.map((value) =>
      variant.shape === "struct" && !variant.nullable
        ? { kind: `v${at}`, ...(value as object) }
        : { kind: `v${at}`, value },
    ),
  );
  const members = Object.fromEntries(variants.map((variant, at) => [`v${at}`, variant.type]));
  const type = t.union(members, { by: by === "prop" ? { prop: "is" } : by });
  const isSingle = by === "type" && variants.every(({ shape }) => shape === "scalar");
  const code = `union/${by}(${variants.map((variant) => variant.code)})`;
  return sample(isSingle ? "scalar" : "union", type, code, fc.oneof(...values));
}

/** A union of shapes that no text has two of: a string, two integers, or a struct around a type. */
function shapes(inner: Sample, turn: number): Sample {
  const all = [
    sample("scalar", t.string(), "string", text),
    sample("tuple", t.tuple([t.int(), t.int()]), "pair", fc.tuple(fc.nat(2), fc.nat(2))),
    ...["left", "right"].map((name) => {
      const type = t.struct({ [name]: t.int(), held: inner.type.tag("held") });
      const values = fc.record(
        { [name]: fc.nat(2), held: inner.values },
        { noNullPrototype: true },
      );
      return sample("struct", type, `${name}{${inner.code}}`, values);
    }),
  ];
  const some = [...all.slice(turn), ...all.slice(0, turn)].slice(0, 3);
  const code = `shapes(${some.map((one) => one.code)})`;
  return sample(
    "union",
    t.union(some.map(({ type }) => type)),
    code,
    fc.oneof(...some.map(({ values }) => values)),
  );
}

/** The tags that suit a type. A document has no arguments or properties. */
function placesFor({ shape, item, nullable: isNullable }: Sample, isRoot: boolean): string[] {
  const entries = (...tags: string[]): string[] => (isRoot ? [] : tags);
  if (shape === "scalar")
    return ["", ",child", ",unwrap:inner,prop", ...entries("", ",arg", ",arg", ",prop")];
  if (isNullable || !item) return [""];
  const single = item.shape === "scalar" ? entries(shape === "list" ? ",args" : ",props") : [];
  return [
    "",
    ",multiple",
    ",multiple",
    ",children",
    ",unwrap,children",
    ",unwrap:inner,multiple",
    ...(shape === "map" ? [",childvalues"] : []),
    ...single,
  ];
}

interface FieldChoice {
  inner: Sample;
  place: number;
  presence: "required" | "optional" | "default" | "omitempty";
  seed: number;
}

function struct(choices: FieldChoice[], style: number, isRoot: boolean): Sample {
  const fields: Record<string, AnyType> = {};
  const values: Record<string, fc.Arbitrary<unknown>> = {};
  const required: string[] = [];
  const code: string[] = [];
  const used = new Set<string>();
  choices.forEach(({ inner, place, presence, seed }, at) => {
    const places = placesFor(inner, isRoot);
    let tag = places[place % places.length]!;
    const once = [",args", ",props", ",children"].includes(tag);
    if ((once && used.has(tag)) || (tag === ",arg" && used.has(",args"))) tag = "";
    used.add(tag);
    // With no name, two lists of unions would both claim the names of their variants.
    if (tag === ",multiple") tag = `each${at}${tag}`;
    // Nothing is written for an empty `multiple`, so it cannot be told from an absent one.
    const spread =
      (once || tag.includes("multiple") || tag.includes("children")) && presence !== "omitempty";
    const fixed = spread || inner.shape === "flag" || (tag === ",arg" && inner.nullable);
    const hasZero = /^(?:string|int|float|bigint|boolean|list|record|map)\b/.test(inner.code);
    const mode = fixed || (presence === "omitempty" && !hasZero) ? "required" : presence;
    let type: Loose = inner.type;
    if (mode === "optional") type = loose(type.optional());
    const [fallback] = mode === "default" ? fc.sample(inner.values, { seed, numRuns: 1 }) : [];
    if (mode === "default") type = loose(type.default(fallback));
    if (mode === "omitempty" || (mode === "default" && seed % 2 === 0)) tag += ",omitempty";
    const name = `field${at}`;
    fields[name] = type.tag(tag);
    values[name] =
      mode === "default" ? fc.oneof(inner.values, fc.constant(fallback)) : inner.values;
    if (mode !== "optional") required.push(name);
    code.push(
      `${name}: ${inner.code} ${mode} ${mode === "default" ? fc.stringify(fallback) : ""}"${tag}"`,
    );
  });
  const [asChildren, strictPlacement, open] = [style % 2 === 1, style % 3 === 2, style >= 5];
  const allowed = { allowUnknownNodes: open, allowUnknownProps: open, allowUnknownArgs: open };
  const type = t.struct(fields, {
    scalars: asChildren ? "child" : "prop",
    strictPlacement,
    ...allowed,
  });
  const records = fc.record(values, { requiredKeys: required, noNullPrototype: true });
  return sample(
    "struct",
    type,
    `struct${asChildren ? "/child" : ""}${strictPlacement ? "/strict" : ""}${open ? "/open" : ""}{${code.join("; ")}}`,
    records,
  );
}

function structs(depth: number, isRoot: boolean): fc.Arbitrary<Sample> {
  const field = fc.record({
    inner: fc.oneof(
      { weight: 12, arbitrary: types(depth - 1) },
      fc.constantFrom(
        sample("flag", t.flag(), "flag", fc.boolean()),
        sample("flag", t.flag({ boolean: true }), "flag/boolean", fc.boolean()),
      ),
    ),
    place: fc.nat(20),
    presence: fc.constantFrom("required", "required", "optional", "default", "omitempty"),
    seed: fc.nat(1000),
  });
  return fc
    .tuple(fc.array(field, { minLength: isRoot ? 1 : 0, maxLength: 4 }), fc.nat(6))
    .map(([fields, style]) => struct(fields, style, isRoot));
}

function types(depth: number): fc.Arbitrary<Sample> {
  const single = fc.oneof({ weight: 5, arbitrary: scalars }, scalars.map(nullable));
  if (depth <= 0) return single;
  const inner = types(depth - 1);
  const some = fc.array(inner, { minLength: 1, maxLength: 3 });
  const collections = fc.oneof(
    inner.map(list),
    fc
      .tuple(inner, fc.constantFrom("record", "map", "intMap"))
      .map(([item, kind]) => keyed(item, kind)),
  );
  return fc.oneof(
    { weight: 4, arbitrary: single },
    { weight: 6, arbitrary: collections },
    { weight: 4, arbitrary: structs(depth, false) },
    collections.map(nullable),
    some.map(tuple),
    fc
      .tuple(some, fc.constantFrom("name", "name", "type", "arg"))
      .map(([all, by]) => union(all, by)),
    fc
      .array(structs(depth, false), { minLength: 1, maxLength: 2 })
      .map((all) => union(all, "prop")),
    fc.tuple(inner, fc.nat(3)).map(([one, turn]) => shapes(one, turn)),
  );
}

/** A random type for a whole document, with two values of it. */
export const typedValues = structs(4, true).chain(({ type, code, values }) =>
  fc.tuple(values, values).map(([value, other]) => ({
    type,
    code,
    value,
    other,
    [fc.toStringMethod]: () => `${code}\n${fc.stringify(value)}\n${fc.stringify(other)}`,
  })),
);
