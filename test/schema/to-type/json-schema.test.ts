import { describe, expect, it } from "vitest";
import { load, marshal, tryUnmarshal, unmarshal } from "../../../ts/index.js";
import { complete, diagnostics, hover } from "../../../ts/language/index.js";
import { fromJsonSchema, parseAnySchema, toSchema, validate } from "../../../ts/schema/index.js";
import { errorOf } from "../../support/errors.js";

const parser = "scanner";
const string = { type: "string" };
const list = (items: object) => ({ type: "array", items });
const object = (properties: object, more = {}) => ({ type: "object", properties, ...more });
const read = (schema: object, text: string) =>
  unmarshal(text, fromJsonSchema(object({ a: schema })), { parser });

/** Each problem as the text that it points at, and its message. */
function problems(schema: object, text: string) {
  const found = tryUnmarshal(text, fromJsonSchema(schema), { parser }).diagnostics ?? [];
  return found.map(
    ({ labels: [at], message, help }) =>
      `${text.slice(at!.start, at!.end)} | ${message}${help ? ` | ${help}` : ""}`,
  );
}

describe("reading", () => {
  const server = object({ port: { type: "integer" } });
  it.each([
    [list(string), "a x", ["x"]],
    [list(string), "a", []],
    [list(string), "a x; a y", ["x", "y"]],
    [list(server), "a port=1", [{ port: 1 }]],
    [list(server), "a port=1; a { port 2; }", [{ port: 1 }, { port: 2 }]],
    [list(server), "a { - port=1; }", [{ port: 1 }]],
    [list(list(string)), "a x y", [["x", "y"]]],
    [{ anyOf: [string, list(string)] }, "a x", "x"],
    [{ anyOf: [{ const: "all" }, list(string)] }, "a x", ["x"]],
    [{ type: ["array", "number"] }, "a 100000000000000000000", 1e20],
    [list({ type: ["object", "null"], properties: { b: string } }), "a #null #null", [null, null]],
    [{ type: ["array", "null"] }, "a #null", null],
    [{ additionalProperties: list(string), type: "object" }, "a { b x; }", { b: ["x"] }],
    [{ patternProperties: { "^l": list(string) } }, "a { l x; s x; }", { l: ["x"], s: "x" }],
    [
      { allOf: [object({ b: list(string) }), object({ c: list(string) })] },
      "a d=1 { b x; c y; }",
      { b: ["x"], c: ["y"], d: 1 },
    ],
    [
      { type: "array", items: [string, list(string)], minItems: 2, maxItems: 2 },
      "a { - x; - y; }",
      ["x", ["y"]],
    ],
    [
      { type: "array", items: [string, { type: "null" }], minItems: 2, maxItems: 2 },
      "a x #null",
      ["x", null],
    ],
    [
      { anyOf: [{ properties: { b: list(string) } }, { properties: { c: string } }] },
      "a { b x; }",
      { b: ["x"] },
    ],
    [list(object({ name: { ...string, kdl: ",arg" } })), "a x", [{ name: "x" }]],
  ])("%j reads %j", (schema, text, a) => {
    expect(read(schema, text)).toEqual({ a });
  });

  it("refuses to write a single value that would be read as a list", () => {
    const anyOf = [{ properties: { a: list(string) } }, { properties: { b: string } }];
    expect(() => marshal({ a: "x" }, fromJsonSchema({ anyOf }))).toThrow(/a: expected an array/);
  });

  it("leaves an absent list absent, and applies no default", () => {
    expect(read({ ...list(string), default: ["x"] }, "")).toEqual({});
  });

  it("names and places fields by `names` and `kdl`", () => {
    const route = object({ urlPath: { ...string, kdl: ",arg" }, maxAge: { type: "integer" } });
    const type = fromJsonSchema(object({ routes: { ...list(route), kdl: "route,multiple" } }), {
      names: "kebab",
    });
    const value = { routes: [{ urlPath: "/", maxAge: 1 }] };
    expect(marshal(value, type)).toBe('route "/" max-age=1\n');
    expect(unmarshal('route "/" max-age=1', type)).toEqual(value);
  });

  it("checks the merged value, in which a later list replaces an earlier one", () => {
    const type = fromJsonSchema(
      object({ s: object({ l: list(server) }, { required: ["l", "x", "y"] }) }),
    );
    const config = load(
      [
        { filename: "a", text: "s x=1 { l port=1; l port=2; }" },
        { filename: "b", text: "s y=2 { l port=3; }" },
      ],
      type,
    );
    expect(config.value).toEqual({ s: { x: 1, y: 2, l: [{ port: 3 }] } });
    expect(config.locate("s", "x")?.filename).toBe("a");
  });

  it.each([
    ["a port=1 // one\n", [{ port: 2 }], "a port=2 // one\n"],
    ["a port=1 // one\n", [{ port: 1 }, { port: 2 }], "a port=1 // one\na port=2\n"],
    ["a port=1 // one\na port=2 // two\n", [{ port: 2 }], "a port=2 // two\n"],
    ["a port=1\n", [], "a\n"],
  ])("edits the repeated nodes %j to hold %j", (base, a, expected) => {
    expect(marshal({ a }, fromJsonSchema(object({ a: list(server) })), { base })).toBe(expected);
  });
});

describe("the verdict", () => {
  it("reports everything at once, each at its place", () => {
    const schema = object(
      {
        port: { type: "integer", maximum: 9 },
        mode: { enum: ["fast"] },
        tags: { uniqueItems: true },
        name: string,
      },
      { required: ["name"], additionalProperties: false },
    );
    expect(problems(schema, "port 10\nmode fats\ntags a a\ntgas 1")).toEqual([
      " | name: missing `name`",
      "10 | port: must be at most 9, but is 10",
      'fats | mode: expected "fast", found the string "fats" | Did you mean "fast"?',
      "a | tags[1]: repeats an earlier item",
      "tgas | Unknown node `tgas` | Did you mean `tags`?",
    ]);
  });

  it.each(["a xy", "a x y", "a #null", "(array)a", "a { - 1; }"])(
    "refuses %j for an open object",
    (text) => {
      const open = object({ b: string });
      for (const schema of [object({ a: open }), { additionalProperties: open }])
        expect(problems(schema, text)).toEqual([
          expect.stringMatching(/a: expected an object, found/),
        ]);
    },
  );

  it("suggests a listed value where a pattern is allowed too", () => {
    const anyOf = [{ enum: ["fast"] }, { pattern: "^FAST$" }];
    expect(problems(object({ a: { anyOf } }), "a fats")[0]).toMatch(/Did you mean "fast"/);
  });

  it("reports the alternative that was meant", () => {
    const variant = (kind: string, own: object) =>
      object({ kind: { const: kind }, ...own }, { additionalProperties: false });
    const schema = object({
      a: {
        oneOf: [
          string,
          variant("tcp", { port: { type: "integer" } }),
          variant("unix", { path: string }),
        ],
      },
    });
    expect(problems(schema, "a kind=unix path=1")).toEqual([
      "1 | a.path: expected a string, found the number 1 | Put it in quotes.",
    ]);
    expect(problems(schema, "a kind=udp")[0]).toMatch(/^udp \| a.kind: expected "tcp" or "unix"/);
    expect(problems(schema, "a kind=tcp path=x")[0]).toMatch(/^path \| a.path: is not a name/);
    expect(problems(schema, "a 1")[0]).toMatch(
      /expected a string or an object, found the number 1/,
    );
  });

  it.each([
    // oxlint-disable-next-line unicorn/no-thenable -- a keyword of JSON Schema
    [{ if: { required: ["a"] }, then: { required: ["b"] }, else: false }, { a: 1, b: 1 }, { a: 1 }],
    [{ not: { required: ["a", "b"] } }, { a: 1 }, { a: 1, b: 1 }],
    [{ dependencies: { a: ["b"] } }, { b: 1 }, { a: 1 }],
    [{ dependentSchemas: { a: { maxProperties: 1 } } }, { a: 1 }, { a: 1, b: 1 }],
    [{ propertyNames: { pattern: "^a" } }, { ab: 1 }, { b: 1 }],
    [{ allOf: [object({ a: true })], unevaluatedProperties: false }, { a: 1 }, { b: 1 }],
    [{ prefixItems: [true], contains: string, unevaluatedItems: false }, [1, "a"], [1, 2, "a"]],
    [{ contains: string, maxContains: 1 }, ["a", 1], ["a", "b"]],
    [{ oneOf: [{ minimum: 1 }, { multipleOf: 0.1 }] }, 0.3, 2],
    [{ minimum: 1, exclusiveMinimum: true }, 2, 1],
    [{ const: { a: [1], b: 2 } }, { b: 2, a: [1] }, { a: 1, b: 2 }],
    [{ format: "uri", maxLength: 12 }, "https://a.b", "no uri"],
  ])("%j takes %j, and not %j", (schema, valid, invalid) => {
    const type = fromJsonSchema(schema);
    expect(unmarshal(marshal(valid, type), type, { parser })).toEqual(valid);
    expect(() => marshal(invalid, type)).toThrow();
  });

  it("lists the keywords that it does not check", () => {
    const schema = object({
      a: { format: "color", minimum: "1", typo: 1, pattern: "(a)\\1", title: "A" },
    });
    expect(fromJsonSchema(schema).unchecked.map(({ pointer }) => pointer)).toEqual(
      ["format", "minimum", "typo", "pattern"].map((keyword) => `#/properties/a/${keyword}`),
    );
    expect(unmarshal("a 0", fromJsonSchema(schema))).toEqual({ a: 0 });
  });
});

describe("references", () => {
  it("follows recursive ones, pointers and anchors", () => {
    const $defs = { "a/b": list({ $ref: "#word" }), word: { $anchor: "word", ...string } };
    const type = fromJsonSchema(
      object({ tags: { $ref: "#/$defs/a~1b" }, sub: list({ $ref: "#" }) }, { $defs }),
    );
    expect(unmarshal("sub { sub { tags x; }; }", type)).toEqual({
      sub: [{ sub: [{ tags: ["x"] }] }],
    });
  });

  it("takes another file only from `resolve`", () => {
    const schema = object(
      { a: { $ref: "../common.json#/tags" } },
      { $id: "https://a.example/x/main.json" },
    );
    expect(errorOf(() => fromJsonSchema(schema)).diagnostics[0]!.help).toMatch(/`resolve`/);
    const asked: unknown[] = [];
    const resolve = (...names: unknown[]) => (asked.push(names), { tags: list(string) });
    expect(unmarshal("a x", fromJsonSchema(schema, { resolve }))).toEqual({ a: ["x"] });
    expect(asked).toEqual([["https://a.example/common.json", "../common.json"]]);
    expect(fromJsonSchema(schema, { resolve: () => undefined }).unchecked).toMatchObject([
      { keyword: "$ref" },
    ]);
  });

  it.each([
    { oneOf: [{ $ref: "a.json" }, { $ref: "b.json" }] },
    { not: object({ a: { $ref: "a.json" } }) },
    { not: object({ a: { pattern: "(b)\\1" } }) },
    // oxlint-disable-next-line unicorn/no-thenable -- a keyword of JSON Schema
    { if: { $ref: "a.json" }, then: false },
    { $ref: "a.json", unevaluatedProperties: false },
  ])("holds nothing against a value for what is unchecked in %j", (schema) => {
    expect(unmarshal("a x", fromJsonSchema(schema, { resolve: () => undefined }))).toEqual({
      a: "x",
    });
  });

  it("refuses one that leads nowhere, and what is no schema", () => {
    expect(errorOf(() => fromJsonSchema({ $ref: "#/$defs/a" })).message).toMatch(
      /leads to no schema/,
    );
    expect(errorOf(() => fromJsonSchema("{}" as never)).code).toBe("kdl::invalid-schema");
  });
});

describe("in tools", () => {
  const source = object(
    {
      mode: { description: "How to run.", enum: ["fast", "safe"], default: "safe" },
      old: { type: "boolean", deprecated: true },
      jobs: {
        type: "object",
        additionalProperties: object({ steps: list(object({ run: string })) }),
      },
    },
    { dependencies: { old: ["mode"] }, colour: 1 },
  );
  const text = JSON.stringify(source);
  const schema = parseAnySchema(text, { filename: "a.json" });
  const labels = (kdl: string) =>
    complete(kdl.replace("|", ""), kdl.indexOf("|"), { schema }).items.map(({ label }) => label);

  it("validates by the whole schema, and heeds ignore comments", () => {
    for (const one of [schema, fromJsonSchema(source)]) {
      expect(validate("old #true", one).map(({ code }) => code)).toContain("kdl::missing-field");
      expect(diagnostics("mode 1", { schema: one })).toMatchObject([{ column: 6 }]);
    }
    expect(validate("// kdl-check: ignore\nmode 1", schema)).toEqual([]);
  });

  it("completes and hovers", () => {
    expect(labels("|")).toEqual(expect.arrayContaining(["mode", "jobs"]));
    expect(labels("mode |").join()).toMatch(/fast.*safe|safe.*fast/);
    expect(labels("jobs { build { steps { - { | } } } }")).toContain("run");
    expect(labels("jobs { build { steps { | } } }")).toContain("run");
    expect(JSON.stringify(hover("mode fast", 1, { schema }))).toMatch(/How to run[^]*safe/);
  });

  it("hovers a member of an open object by its own rule, also as a child", () => {
    const open = fromJsonSchema(object({ a: object({ strict: { type: "boolean" } }) }));
    expect(hover("a { strict 1; }", 5, { schema: open })?.text).toMatch(
      /^`strict` takes a boolean\./,
    );
  });

  it("exports descriptions, defaults, deprecations and enums", () => {
    const exported = toSchema(fromJsonSchema(source));
    for (const word of [/How to run/, /default "?safe/, /deprecated/, /enum "?fast/])
      expect(exported).toMatch(word);
  });

  it("puts warnings and mistakes in the schema's own text", () => {
    expect(schema.warnings).toMatchObject([
      {
        filename: "a.json",
        column: text.length - 1,
        message: expect.stringMatching(/`colour` is not checked/),
      },
    ]);
    expect(errorOf(() => parseAnySchema('{\n"a": 1,\n}')).diagnostics).toMatchObject([
      { code: "kdl::invalid-json", line: 2 },
    ]);
    const mistagged = JSON.stringify(object({ a: { kdl: ",agr" } }));
    expect(errorOf(() => parseAnySchema(mistagged)).code).toBe("kdl::invalid-schema");
  });
});

it("reports an unreadable node once, beside the schema's other findings", () => {
  const either = { anyOf: [{ required: ["b"] }, { required: ["c"] }] };
  const schema = object({ a: object({ b: string }, either), d: string }, { required: ["e"] });
  const paths = validate("a { b; }\nd 1", fromJsonSchema(schema)).map(({ path }) => path);
  expect(paths).toEqual([["e"], ["a", "b"], ["d"]]);
});

it.each(["// why\r\n{}", '{ /* why */ "type": "object" }'])("names the comment in %j", (text) => {
  expect(errorOf(() => parseAnySchema(text)).message).toMatch(/This JSON has a comment/);
});
