import { type as ark } from "arktype";
import { expect, it } from "vitest";
import { z } from "zod";
import { parse } from "../../ts/document/index.js";
import { marshalTemplate, t, type AnyType } from "../../ts/marshal/index.js";
import { fromJsonSchema, fromStandardSchema } from "../../ts/schema/index.js";
import { breaches } from "./support/templates.js";

function lawful(type: AnyType): string {
  const template = marshalTemplate(type);
  expect(parse(template).nodes).toEqual([]);
  expect(breaches(template, type)).toEqual([]);
  return template;
}

it("shows each setting with its doc, its default and whether it is required", () => {
  const Route = t.struct({
    path: t.string().tag(",arg").doc("Where it is served."),
    upstream: t.string().check((url) => url.startsWith("https:")),
    weight: t.int().default(5).tag(",prop"),
    maxAge: t.duration().optional(),
  });
  const Config = t.struct({
    name: t.string().doc("The site's name.\nIt is public."),
    threads: t.int({ min: 2 }).optional().deprecated("Use `jobs`."),
    token: t.string().default(() => "secret"),
    tags: t.list(t.string()).default(["a", "b"]),
    log: t
      .struct({ level: t.enum(["info", "debug"]), quiet: t.flag() })
      .default({ level: "debug" }),
    routes: t.list(Route).tag("route,multiple"),
    env: t.record(t.string()).default({ HOME: "/" }).tag(",childvalues"),
    skipped: t.int().tag("-"),
  });
  expect(lawful(Config.doc("My app."))).toMatchInlineSnapshot(`
    "/// My app.

    /// The site's name.
    /// It is public.
    /// Required.
    // name ""

    /// Deprecated. Use \`jobs\`.
    /// Not set by default.
    // threads 2

    /// The default is computed.
    // token ""

    // tags "a" "b"

    /// level: Takes "info" or "debug". Required.
    // log level="debug" {
        // quiet
    // }

    /// May be repeated.
    /// path: Where it is served. Required.
    /// upstream: Required.
    // route "" upstream="https://example.com" /-weight=5 {
        /// Not set by default.
        // max-age "1s"
    // }

    /// The default is:
    /// env {
    ///     HOME "/"
    /// }
    // env {
        // example ""
    // }
    "
  `);
});

it("shows each variant, and ends a recursive type", () => {
  const Expression = t.union({
    get not(): AnyType {
      return Expression;
    },
    is: t.boolean().doc("A constant."),
  });
  expect(lawful(t.struct({ when: Expression }))).toMatchInlineSnapshot(`
    "/// Required.
    // when {
        /// Its other settings are as shown above.
        /// Required, unless an alternative below is used.
        // not {
            /// A constant.
            /// Required.
            // is #false
        // }

        /// A constant.
        /// An alternative to the setting above.
        // is #false
    // }
    "
  `);
});

it("finds values that pass a schema's checks", () => {
  const zod = z.object({
    port: z.int().min(1024).default(8080).describe("Where to listen."),
    admin: z
      .object({ mail: z.email(), site: z.url().optional(), key: z.string().min(20) })
      .optional(),
    ratio: z.number().gt(0).lt(1).optional(),
    hosts: z.array(z.string().min(1)).min(2).optional(),
    users: z.array(z.object({ id: z.uuid() })).min(1),
    limits: z.record(z.string(), z.int().positive()).optional(),
  });
  expect(lawful(fromStandardSchema(zod))).toMatchInlineSnapshot(`
    "/// Where to listen.
    // port 8080

    /// mail: Required.
    /// key: Required.
    // admin mail="user@example.com" key="xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx" {
        /// Not set by default.
        // site "https://example.com"
    // }

    /// Not set by default.
    // ratio 0.5

    // hosts "example" "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"

    /// Required.
    // users {
        /// id: Required.
        /// Required.
        // - id="00000000-0000-4000-8000-000000000000"
    // }

    // limits {
        // example 1
    // }
    "
  `);
  expect(lawful(fromStandardSchema(ark({ "at?": "Date", n: "number > 5" })))).toContain("// n 10");
});

it.each([
  [z.string().regex(/^Q-\d{2}(?:\.é+|x)$/u), '"Q-11.é"'],
  [z.string().startsWith("sk-").min(12), '"sk-aaaaaaaaaaaa"'],
  [z.string().length(6), '"xxxxxx"'],
  [z.string().meta({ examples: ["Ada"] }), '"Ada"'],
  [z.email().meta({ examples: [1, "Ada", "ada@example.org"] }), '"ada@example.org"'],
])("takes a string from a schema's examples, pattern or length: %#", (id, text) => {
  expect(lawful(fromStandardSchema(z.object({ id })))).toBe(`/// Required.\n// id ${text}\n`);
});

it("finds a name that a schema's patterns allow", () => {
  const item = { type: "integer" };
  const propertyNames = { pattern: "^h[1-6]$" };
  for (const rules of [
    { patternProperties: { [propertyNames.pattern]: item }, additionalProperties: false },
    { propertyNames, additionalProperties: item },
  ])
    expect(lawful(fromJsonSchema({ type: "object", ...rules }))).toBe("// h1 0\n");
});

it("says so where it finds no value that passes", () => {
  const type = fromJsonSchema({
    type: "object",
    properties: { id: { type: "string", pattern: "^(?=Q-1).{3}$" } },
  });
  expect(marshalTemplate(type)).toContain('/// This example does not pass as it is.\n// id ""');
  const required = t.struct({ id: t.string().check((id) => id === "Q-1") });
  expect(marshalTemplate(required)).toMatch(
    /^\/\/\/ The examples of the required settings do not pass/,
  );
});

it("leaves out the shapes of a JSON value that its schema refuses", () => {
  const port = { properties: { number: { type: "integer" } }, required: ["number"] };
  const type = fromJsonSchema({
    type: "object",
    properties: { port },
    required: ["port"],
    not: { properties: { port: { not: { type: "object" } } } },
  });
  expect(lawful(type)).toMatchInlineSnapshot(`
    "/// number: Required.
    /// Required.
    // port number=0 {
        // example ""
    // }

    // example ""
    "
  `);
});

it("does not call a setting unset that a check requires", () => {
  const log = z.object({ path: z.string().optional() }).refine(({ path }) => path !== undefined);
  const template = lawful(fromStandardSchema(z.object({ log })));
  expect(template).toContain('{\n    /// Required.\n    // path ""');
});

it("follows the options, and keeps any text inside its comment", () => {
  const type = t.struct({
    aB: t.struct({ c: t.string().default("x\n\u2028\u0085y"), on: t.boolean().default(true) }),
  });
  const text = marshalTemplate(type, {
    version: 1,
    names: "snake",
    indent: "tab",
    newline: "crlf",
  });
  expect(text).toMatch(/\n\/\/ a_b \{\r\n\t\/\/ c ".*"\r\n\t\/\/ on true\r\n\/\/ \}\r\n$/);
  expect(parse(text, { version: 1 }).nodes).toEqual([]);
});

it("shows each variant of a schema's union as a block of its own", () => {
  const Store = z.discriminatedUnion("type", [
    z.object({ type: z.literal("s3"), bucket: z.string(), region: z.string().optional() }),
    z.strictObject({ type: z.literal("disk"), path: z.string(), sync: z.boolean().default(true) }),
  ]);
  const others = { list: z.array(Store).optional(), either: Store.or(z.string()).optional() };
  lawful(fromStandardSchema(z.object({ ...others, map: z.record(z.string(), Store).optional() })));
  const lines = lawful(fromStandardSchema(z.object({ store: Store }))).split("\n");
  expect(lines.filter((line) => /^ *\/\/ /.test(line))).toEqual([
    '// store type="s3" bucket="" {',
    '    // region ""',
    "// }",
    '// store type="disk" path="" {',
    "    // sync #true",
    "// }",
  ]);
});

it("gives each variant its own doc, and notes the union's default", () => {
  const variant = (kind: string) => z.object({ kind: z.literal(kind) }).describe(`The ${kind}.`);
  const sink = z.discriminatedUnion("kind", [variant("a"), variant("b")]).default({ kind: "b" });
  const [a, b] = lawful(fromStandardSchema(z.object({ sink }))).split("\n\n");
  expect(a).toMatch(/The a\.[^]*default is:[^]*"b"[^]*\n\/\/ sink kind="a"$/);
  expect(b).toMatch(/The b\.[^]*\n\/\/ sink kind="b"\n$/);
});

it("puts a required value that may also be a list on its block's line", () => {
  const copy = z.object({ to: z.string().or(z.array(z.string())) }).optional();
  expect(lawful(fromStandardSchema(z.object({ copy })))).toContain('// copy to=""\n');
});
