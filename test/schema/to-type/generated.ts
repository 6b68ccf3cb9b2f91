import fc from "fast-check";

/** A JSON Schema, and values that are valid under it. */
export interface Sampled {
  schema: object | boolean;
  values: fc.Arbitrary<unknown>;
}

// Few keys and strings, so that alternatives overlap. Some of them mean something in plain JSON.
const key = fc.constantFrom("a", "b", "-", "0", "1", "", "x-a", "__proto__", "constructor");
const string = fc.constantFrom("a", "b", "", "1", "true", "one\ntwo", ' \n"""\n\t');
const number = fc.constantFrom(0, 1, -2, 1.5, 1e20, 1e21, 5e-7);
const single = fc.oneof(string, number, fc.boolean(), fc.constant(null));
const objectOf = (values: fc.Arbitrary<unknown>, keys: fc.Arbitrary<string> = key) =>
  fc.array(fc.tuple(keys, values), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs));

/** Any JSON value. */
export const json: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    single,
    fc.array(tie("value"), { maxLength: 3 }),
    objectOf(tie("value")),
  ),
})).value;

const leaf: fc.Arbitrary<Sampled> = fc.oneof(
  fc.constantFrom<Sampled>(
    { schema: { type: "string" }, values: string },
    { schema: { type: "number" }, values: number },
    { schema: { type: "integer" }, values: number.filter(Number.isInteger) },
    { schema: { type: ["boolean", "null"] }, values: fc.constantFrom(true, false, null) },
    { schema: true, values: json },
  ),
  fc
    .array(json, { minLength: 1, maxLength: 2 })
    .map((all) => ({ schema: { enum: all }, values: fc.constantFrom(...all) })),
);

function objectSchema(
  members: [string, Sampled][],
  rest: Sampled | undefined,
  kind: number,
): Sampled {
  const named = [...new Map(members)];
  const properties = Object.fromEntries(named.map(([name, { schema }]) => [name, schema]));
  const others = key.filter((name) => !Object.hasOwn(properties, name));
  const own = fc
    .tuple(...named.map(([name, { values }]) => fc.option(values.map((value) => [name, value]))))
    .map((pairs) => Object.fromEntries(pairs.filter((pair) => pair !== null)));
  const extra = !rest
    ? fc.constant({})
    : kind === 0
      ? objectOf(rest.values, fc.constant("y-b"))
      : objectOf(rest.values, others);
  const keywords =
    kind === 0 && rest
      ? { patternProperties: { "^y-": rest.schema } }
      : { additionalProperties: rest?.schema ?? false };
  return {
    schema: { type: "object", properties, ...keywords },
    values: fc.tuple(own, extra).map(([a, b]) => ({ ...a, ...b })),
  };
}

/** Schemas of every structural keyword, each with its valid values. */
export const sampled: fc.Arbitrary<Sampled> = fc.letrec<{ any: Sampled }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie("any").map(({ schema, values }) => ({
      schema: { type: "array", items: schema },
      values: fc.array(values, { maxLength: 3 }),
    })),
    fc.tuple(tie("any"), tie("any"), fc.boolean()).map(([a, b, exact]) => ({
      schema: {
        type: "array",
        prefixItems: [a.schema, b.schema],
        ...(exact && { minItems: 2, items: false }),
      },
      values: fc.tuple(a.values, b.values),
    })),
    fc
      .tuple(
        fc.array(fc.tuple(key, tie("any")), { maxLength: 3 }),
        fc.option(tie("any"), { nil: undefined, freq: 2 }),
        fc.nat(2),
      )
      .map(([members, rest, kind]) => objectSchema(members, rest, kind)),
    fc.tuple(tie("any"), tie("any")).map(([a, b]) => ({
      schema: { anyOf: [a.schema, b.schema] },
      values: fc.oneof(a.values, b.values),
    })),
    fc.tuple(tie("any"), tie("any")).map(([a, b]) => ({
      schema: { allOf: [{ anyOf: [b.schema, a.schema] }, a.schema] },
      values: a.values,
    })),
  ),
})).any;
