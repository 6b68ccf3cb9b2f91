import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type as ark } from "arktype";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { load, marshal, t, tryUnmarshal, unmarshal } from "../../../ts/index.js";
import { fromStandardSchema } from "../../../ts/schema/index.js";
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
