import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type as ark } from "arktype";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { load, marshal, t, tryUnmarshal, unmarshal } from "../../../ts/index.js";
import { fromStandardSchema, parseSchema, toSchema, validate } from "../../../ts/schema/index.js";
import { errorOf } from "../../support/errors.js";

const parser = "scanner";
const seconds = (text: string) => Number.parseInt(text) * 1000;

describe.each([
  [
    "zod",
    z.strictObject({
      ignore: z.array(z.string()),
      wait: z.string().transform(seconds).optional(),
      server: z.object({ host: z.string(), port: z.int().max(999).default(80) }),
    }),
  ],
  [
    "valibot",
    toStandardJsonSchema(
      v.strictObject({
        ignore: v.array(v.string()),
        wait: v.optional(v.pipe(v.string(), v.transform(seconds))),
        server: v.object({
          host: v.string(),
          port: v.optional(v.pipe(v.number(), v.maxValue(999)), 80),
        }),
      }),
    ),
  ],
  [
    "arktype",
    ark({
      "+": "reject",
      ignore: "string[]",
      "wait?": ark("string").pipe(seconds),
      server: { host: "string", port: "number <= 999 = 80" },
    }),
  ],
])("a schema of %s", (_, schema) => {
  const Config = fromStandardSchema(schema as never);
  const base = 'ignore a // one\nwait "5 s"\nserver host=h extra=1\n';

  it("reads a list of one, and gives the output with its defaults and transforms", () => {
    expect(unmarshal(base, Config)).toMatchObject({
      ignore: ["a"],
      wait: 5000,
      server: { host: "h", port: 80 },
    });
  });

  it("validates the merged value, and points into the right file", () => {
    const layers = (a: string, b: string) =>
      load(
        [
          { filename: "a", text: a },
          { filename: "b", text: b },
        ],
        Config,
        { parser },
      );
    expect(layers("ignore a\nserver port=1", "server host=h").value).toEqual({
      ignore: ["a"],
      server: { host: "h", port: 1 },
    });
    const wrong = layers("ignore a\nserver port=1000", 'server host=h\nwiat "1 s"');
    expect(wrong.diagnostics).toMatchObject([
      { filename: "a", line: 2, column: 13, path: ["server", "port"] },
      { filename: "b", line: 2, column: 1, help: "Did you mean `wait`?" },
    ]);
    expect(wrong.partial).toEqual({ ignore: ["a"], server: { host: "h", port: 80 } });
  });

  it("saves only what changed, beside a transformed value, a default and an unknown key", () => {
    const config = load({ filename: "a", text: base }, Config, { parser });
    const value = config.value as { server: object };
    expect(config.save!(value).size).toBe(0);
    const changed = { ...value, ignore: ["a", "b"], server: { ...value.server, host: "g" } };
    const expected = base.replace("ignore a", "ignore a b").replace("=h", "=g");
    expect(config.save!(changed).get("a")).toBe(expected);
    expect(marshal(changed, Config, { base })).toBe(expected);
  });

  it("refuses a changed value of a one-way transform, and an invalid one", () => {
    const value = unmarshal(base, Config) as object;
    expect(errorOf(() => marshal({ ...value, wait: 1 }, Config, { base })).message).toMatch(
      /wait: .*transform only reads/,
    );
    expect(errorOf(() => marshal(value, Config)).diagnostics[0]!.help).toMatch(/one-way transform/);
    const invalid = { ...value, server: { host: "h", port: 1000 } };
    expect(errorOf(() => marshal(invalid, Config, { base })).message).toMatch(/server\.port: /);
  });

  it("reports the schema's findings beside a node that cannot be read", () => {
    const text = "ignore { -; - 1; }\nserver port=1000 { host; }";
    const paths = tryUnmarshal(text, Config).diagnostics!.map(({ path }) => path!.join("."));
    expect(paths).toEqual(["ignore.0", "ignore.1", "server.port", "server.host"]);
  });

  it("writes over a wrong value in the base", () => {
    const value = unmarshal(base, Config) as object;
    const text = marshal(value, Config, { base: base.replace("extra=1", "extra=1 port=x") });
    expect(unmarshal(text, Config)).toEqual(value);
  });
});

describe("zod", () => {
  it("validates once", () => {
    let count = 0;
    unmarshal("a 1", fromStandardSchema(z.object({ a: z.number() }).refine(() => ++count)));
    expect(count).toBe(1);
  });

  it("places a field by its meta, and names fields by `names`", () => {
    const server = z.object({ name: z.string().meta({ kdl: ",arg" }), maxAge: z.int().default(1) });
    const Config = fromStandardSchema(z.object({ server: z.array(server) }), { names: "kebab" });
    expect(unmarshal("server a; server b max-age=2", Config)).toEqual({
      server: [
        { name: "a", maxAge: 1 },
        { name: "b", maxAge: 2 },
      ],
    });
  });

  it("reads and writes dates, bigints and codecs", () => {
    const Config = fromStandardSchema(
      z.object({ at: z.date(), big: z.bigint(), on: z.stringbool() }),
    );
    const value = { at: new Date(0), big: 2n ** 70n, on: true };
    expect(unmarshal(marshal(value, Config), Config)).toEqual(value);
  });

  it("reads a date without a time, and a bigint literal", () => {
    const Config = fromStandardSchema(z.object({ at: z.date(), n: z.literal(5n) }));
    const base = 'at "1970-01-02"\nn 5\n';
    const value = { at: new Date(86_400_000), n: 5n } as const;
    expect(unmarshal(base, Config)).toEqual(value);
    expect(marshal(value, Config, { base })).toBe(base);
    expect(marshal({ ...value, at: new Date(1000) }, Config, { base })).toContain("00:00:01Z");
  });

  it("writes a codec's value beside a one-way transform", () => {
    const wait = z.string().transform(seconds);
    const item = z.union([z.object({ n: z.int(), wait }), z.object({ on: z.stringbool(), wait })]);
    const Config = fromStandardSchema(z.object({ a: z.array(item).optional() }));
    const base = 'a on=yes wait="1 s" // c\n';
    expect(marshal({ a: [{ on: false, wait: 1000 }] }, Config, { base })).toBe(
      'a on="false" wait="1 s" // c\n',
    );
  });

  it("reads a required field that has no node of its own as empty", () => {
    const list = z.array(z.string());
    const inner = z.object({
      rest: list.meta({ kdl: ",args" }),
      env: z.record(z.string(), z.int()).meta({ kdl: ",multiple" }),
      flat: z.object({ n: z.int().default(1) }).meta({ kdl: ",flatten" }),
      more: list.default(["x"]).meta({ kdl: ",multiple" }),
    });
    const Config = fromStandardSchema(z.object({ a: inner }));
    const a = { rest: [], env: {}, flat: { n: 1 }, more: ["x"] };
    expect(unmarshal("a", Config)).toEqual({ a });
    expect(validate("a", parseSchema(toSchema(Config)))).toEqual([]);
    expect(errorOf(() => marshal({ a: { ...a, more: [] } }, Config)).message).toMatch(
      /more: is empty, but would be read as its default/,
    );
  });

  it("exports a field with `catch` as optional", () => {
    const Config = fromStandardSchema(z.object({ n: z.int().catch(1) }));
    expect(validate("", parseSchema(toSchema(Config)))).toEqual([]);
  });

  it("never drops a field that is misplaced, or spelt as in the code", () => {
    const shape = { tags: z.array(z.string()), maxAge: z.int() };
    const names = "kebab";
    const Config = fromStandardSchema(z.object({ a: z.object(shape).partial() }), { names });
    expect(tryUnmarshal("a tags=x maxAge=1 other=1", Config).diagnostics).toMatchObject([
      { help: "Write `tags` as a child node." },
      { help: expect.stringContaining("`max-age`") },
    ]);
    const Loose = fromStandardSchema(z.looseObject(shape).partial(), { names });
    expect(errorOf(() => unmarshal("max-age 1; maxAge 2", Loose)).message).toMatch(
      /more than once/,
    );
  });

  it("reports an unreadable node although the schema throws at its gap", () => {
    const trimmed = z.preprocess(
      (all: string[]) => all.map((one) => one.trim()),
      z.array(z.string()),
    );
    const { diagnostics } = tryUnmarshal(
      "a { -; - x; }",
      fromStandardSchema(z.object({ a: trimmed })),
    );
    expect(diagnostics).toMatchObject([{ code: "kdl::missing-field", path: ["a", 0] }]);
  });

  it("gives no later check a value that lacks an unreadable part", () => {
    const seen: unknown[] = [];
    const item = fromStandardSchema(z.object({ n: z.int().optional() }));
    const Config = t.struct({ all: t.list(item.check((one) => void seen.push(one))) });
    const { diagnostics } = tryUnmarshal("all { - { n; }; - n=1; - n=x; }", Config);
    expect(diagnostics!.map(({ path }) => path![1])).toEqual([0, 2]);
    expect(seen).toEqual([{ n: 1 }]);
  });

  it("refuses a value that a transform would change again", () => {
    const Config = fromStandardSchema(z.object({ n: z.number().transform((n) => n * 2) }));
    expect(marshal({ n: 4 }, Config, { base: "n 2\n" })).toBe("n 2\n");
    expect(errorOf(() => marshal({ n: 4 }, Config)).message).toMatch(/n: .*transform only reads/);
  });

  it("keeps the inputs of items that move", () => {
    const item = z.object({ wait: z.string().transform(seconds), n: z.int().default(0) });
    const Config = fromStandardSchema(z.object({ a: z.array(item) }));
    const base = 'a wait="1 s" // one\na wait="2 s" // two\n';
    const [one, two] = unmarshal(base, Config).a;
    expect(marshal({ a: [two!, { ...one!, n: 5 }] }, Config, { base })).toBe(
      'a wait="2 s" // two\na wait="1 s" n=5 // one\n',
    );
  });

  it("leaves coercion, `catch` and preprocessing to the schema", () => {
    const renamed = z.preprocess(
      (old: { was?: string }) => ({ now: old.was }),
      z.object({ now: z.string() }),
    );
    const Config = fromStandardSchema(
      z.object({ a: z.coerce.number(), b: z.int().catch(7), c: renamed }),
    );
    expect(unmarshal('a "1"; b x; c was=y', Config)).toEqual({ a: 1, b: 7, c: { now: "y" } });
  });

  it("guides a member of a union by the variants that have it", () => {
    const variants = [
      z.strictObject({ kind: z.literal("a"), tags: z.array(z.string()) }),
      z.object({ kind: z.literal("b"), n: z.int() }),
    ] as const;
    const Config = fromStandardSchema(z.object({ x: z.discriminatedUnion("kind", variants) }));
    expect(unmarshal("x kind=a { tags y; }", Config)).toEqual({ x: { kind: "a", tags: ["y"] } });
    expect(tryUnmarshal("x kind=a n=1 { tags y; }", Config).diagnostics).toMatchObject([
      { column: 10 },
    ]);
  });

  it("can be a part of a `t` type", () => {
    const Config = t.struct({
      all: t.list(fromStandardSchema(z.object({ n: z.int().default(1) }))),
    });
    expect(unmarshal("all { -; - n=2; }", Config)).toEqual({ all: [{ n: 1 }, { n: 2 }] });
  });
});

it("says what to do about a schema that it cannot use", () => {
  const helpOf = (run: () => unknown) => errorOf(run).diagnostics[0]!.help;
  expect(helpOf(() => fromStandardSchema(v.object({}) as never))).toMatch(/toStandardJsonSchema/);
  expect(helpOf(() => fromStandardSchema(mini.object({}) as never))).toMatch(/zod\/mini/);
  expect(helpOf(() => fromStandardSchema({ type: "object" } as never))).toMatch(/fromJsonSchema/);
  const Later = fromStandardSchema(z.object({}).refine(async () => true));
  expect(helpOf(() => tryUnmarshal("", Later))).toMatch(/asynchronous parts/);
  expect(helpOf(() => marshal({}, Later))).toMatch(/asynchronous parts/);
});
