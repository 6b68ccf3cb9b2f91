// A schema may come with a stranger's repository. None of these may hang, or overflow the stack.
import { expect, it } from "vitest";
import { KdlError } from "../../../ts/index.js";
import { complete, diagnostics } from "../../../ts/language/index.js";
import { parseAnySchema, validate } from "../../../ts/schema/index.js";

const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));
const table = (count: number, make: (at: number) => unknown, name = (at: number) => `d${at}`) =>
  Object.fromEntries(times(count, (at) => [name(at), make(at)]));
const ref = (at: number) => ({ $ref: `#/$defs/d${at}` });
/** Definitions that each refer to the next. */
const chain = (
  count: number,
  link: (next: object, at: number) => object,
  last: object = { type: "string" },
) => ({
  ...ref(0),
  $defs: table(count + 1, (at) => (at < count ? link(ref(at + 1), at) : last)),
});
const nested = (depth: number) => `${"a {\n".repeat(depth)}${"}\n".repeat(depth)}`;
const a = (schema: object) => ({ properties: { a: schema } });

it.each<[string, object, string, string | undefined]>([
  ["a reference to itself", { $ref: "#" }, "a 1", "kdl::too-large"],
  ["a long chain of references", chain(20_000, (next) => next), "a 1", "kdl::too-large"],
  [
    "alternatives that double",
    chain(60, (next) => ({ anyOf: [next, { ...next }] })),
    "a 1",
    "kdl::wrong-type",
  ],
  [
    "conjunctions that double",
    chain(60, (next) => ({ allOf: [next, { ...next }] }), a({})),
    "a 1",
    "kdl::too-large",
  ],
  [
    "a product of alternatives",
    { allOf: times(200, (at) => ({ anyOf: times(8, (other) => a({ title: `${at} ${other}` })) })) },
    "a 1",
    undefined,
  ],
  [
    "recursive alternatives",
    { oneOf: times(4, (at) => ({ ...a({ $ref: "#" }), required: [`b${at}`] })) },
    nested(120),
    "kdl::missing-field",
  ],
  [
    "recursion as deep as a text can be",
    { anyOf: [{ allOf: [a({ $ref: "#" })] }] },
    nested(127),
    undefined,
  ],
  [
    "subsets of definitions",
    {
      ...chain(40, (next) => ({ properties: { a: next, b: next } })),
      $ref: undefined,
      properties: { a: { anyOf: [{ $ref: "#" }, ref(0)] }, b: { $ref: "#" } },
      $defs: {
        ...chain(40, (next) => ({ properties: { a: next, b: next } })).$defs,
        x: { kdl: "" },
      },
    },
    nested(30),
    undefined,
  ],
  [
    "lists of lists",
    chain(5000, (next) => ({ type: "array", items: next })),
    "- { - { -; }; }",
    undefined,
  ],
  [
    "a backtracking pattern",
    a({ pattern: "^(a+)+$" }),
    `a ${"a".repeat(50_000)}!`,
    "kdl::wrong-format",
  ],
  [
    "many patterns and many names",
    {
      patternProperties: table(
        2000,
        () => ({}),
        (at) => `(a*b?){${at % 90}}x${at}`,
      ),
    },
    times(2000, (at) => `${"a".repeat(40)}${at} 1`).join("\n"),
    "kdl::too-large",
  ],
  [
    "a large enum for many fields",
    { properties: table(4000, () => ref(0)), $defs: { d0: { enum: times(50_000, String) } } },
    "d1 x",
    "kdl::wrong-type",
  ],
  [
    "many alternatives for many items",
    a({ items: { anyOf: times(20_000, (at) => ({ const: at })) } }),
    `a ${times(5000, () => "x").join(" ")}`,
    "kdl::too-large",
  ],
  [
    "many distinct items",
    a({ uniqueItems: true }),
    `a ${times(50_000, String).join(" ")}`,
    undefined,
  ],
  [
    "many large patterns",
    {
      patternProperties: table(
        300,
        () => ({}),
        (at) => `^(a{90}){100}${at}`,
      ),
    },
    times(1000, (at) => `b${at} 1`).join("\n"),
    undefined,
  ],
  [
    "many patterns that cannot be used",
    {
      patternProperties: table(
        50_000,
        () => ({}),
        (at) => `(${at}`,
      ),
    },
    times(20_000, (at) => `b${at} 1`).join("\n"),
    undefined,
  ],
  [
    "many unknown keywords under a long name",
    { properties: { ["~".repeat(1e6)]: table(100_000, () => 1) } },
    "a 1",
    undefined,
  ],
  [
    "many references under a long identifier",
    {
      $id: `https://a.example/${"a/".repeat(5e5)}`,
      properties: table(50_000, () => ({ $ref: "#" })),
    },
    "a 1",
    undefined,
  ],
  [
    "a long description for many fields",
    { properties: table(4000, () => ref(0)), $defs: { d0: { description: "é\n".repeat(3e5) } } },
    "a 1",
    undefined,
  ],
  [
    "many required names for many objects",
    {
      properties: table(4000, (at) => ({ ...ref(0), ...a({ kdl: `b${at}` }) })),
      $defs: { d0: { required: times(200_000, String) } },
    },
    "a 1",
    undefined,
  ],
  [
    "many wide objects that a text visits",
    {
      properties: table(50, (at) => ({ ...ref(0), properties: { [`b${at}`]: {} } })),
      $defs: { d0: { properties: table(4000, () => ({ type: "string" })) } },
    },
    times(50, (at) => `d${at} d1=x`).join("\n"),
    undefined,
  ],
  [
    "many alternatives of which the last fits",
    a({ items: { anyOf: times(20_000, (at) => ({ const: at })) } }),
    `a ${times(5000, () => "19999").join(" ")}`,
    "kdl::too-large",
  ],
  [
    "deep nesting",
    JSON.parse(`${'{"not":'.repeat(2000)}{}${"}".repeat(2000)}`),
    "a 1",
    "kdl::too-deep",
  ],
])("answers for %s", (_, source, text, code) => {
  let found;
  try {
    const schema = parseAnySchema(JSON.stringify(source));
    found = validate(text, schema)[0]?.code;
    complete(text, text.length, { schema });
    diagnostics(`${text}\nb =`, { schema });
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    found = error.code;
  }
  expect(found).toBe(code);
});
