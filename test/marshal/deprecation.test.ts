import { describe, expect, it } from "vitest";
import { z } from "zod";
import { complete, hover } from "../../ts/language/index.js";
import { load } from "../../ts/config/index.js";
import {
  marshal,
  t,
  tryUnmarshal,
  type AnyType,
  type UnmarshalOptions,
} from "../../ts/marshal/index.js";
import {
  fromJsonSchema,
  fromStandardSchema,
  parseSchema,
  toSchema,
  validate,
} from "../../ts/schema/index.js";
import type { Diagnostic } from "../../ts/text/index.js";

/** Each diagnostic as its severity, the text under its label, and its help. */
function summary(text: string, diagnostics: readonly Diagnostic[] = []): string[] {
  return diagnostics.map(({ severity = "error", labels, help = "" }) =>
    `${severity} ${text.slice(labels![0]!.start, labels![0]!.end)}: ${help}`.trim(),
  );
}

const read = (text: string, type: AnyType, options?: UnmarshalOptions): string[] =>
  summary(text, tryUnmarshal(text, type, options).diagnostics);

describe("deprecation", () => {
  const old = t.int().optional().deprecated("No.");
  const variants = {
    a: t.struct({}),
    b: t.struct({}).deprecated("No."),
    c: t.struct({}).tag("c,deprecated-alias:d"),
  };
  const inner = (field: AnyType): AnyType => t.struct({ n: t.struct({ f: field }) });
  const top = (field: AnyType): AnyType => t.struct({ f: field });

  it.each<[string, AnyType, string, string]>([
    ["a node", top(old), "f 1", "f: No."],
    ["a property", inner(old), "n f=1", "f: No."],
    ["an argument", inner(old.tag(",arg")), "n 1", "1: No."],
    ["a block", top(t.struct({ x: t.int() }).deprecated()), "f x=1", "f:"],
    ["a repeated node", top(t.list(t.int()).tag(",multiple").deprecated("No.")), "f 1", "f: No."],
    ["a node's alias", top(t.int().tag(",alias:e,deprecated-alias:g")), "g 1", "g: Use `f`."],
    ["a property's alias", inner(t.int().tag(",deprecated-alias:g")), "n g=1", "g: Use `f`."],
    ["a list's item", top(t.list(t.int().deprecated("No."))), "f 1", "1: No."],
    ["a repeated item", top(t.list(t.int().deprecated("No.")).tag(",multiple")), "f 1", "f: No."],
    ["a record's value", top(t.record(t.int().deprecated("No."))), "f { k 1; }", "k: No."],
    ["a variant", top(t.union(variants)), "f { b; }", "b: No."],
    ["a variant's alias", top(t.union(variants)), "f { d; }", "d: Use `c`."],
    ["a flag", top(t.flag().deprecated("No.")), "f", "f: No."],
    ["a variant by annotation", top(t.union(variants, { by: "type" })), "(b)f", "f: No."],
    ["a variant by argument", top(t.union(variants, { by: "arg" })), "f b", "b: No."],
    [
      "a literal",
      top(t.union([t.literal("a"), t.literal("b").deprecated("No.")])),
      "f b",
      "b: No.",
    ],
  ])("warns of %s, on reading and under the printed schema", (_, type, text, warning) => {
    expect(read(text, type)).toEqual([`warning ${warning}`]);
    const schema = parseSchema(String(toSchema(type)));
    expect(summary(text, validate(text, schema))).toEqual([`warning ${warning}`]);
  });

  it("names a field once", () => {
    const type = t.struct({ old, jobs: t.int().tag(",deprecated-alias:threads") });
    const { diagnostics } = tryUnmarshal("old 1\nthreads 2", type);
    const messages = diagnostics?.map(({ message }) => message);
    expect(messages).toEqual(["old: is deprecated", "threads: is deprecated"]);
  });

  it.each([
    ["a type", t.struct({ old, port: t.int().optional() })],
    [
      "a JSON Schema",
      fromJsonSchema({
        type: "object",
        properties: {
          old: { type: "integer", deprecated: true, deprecationMessage: "No." },
          port: { type: "integer" },
        },
      }),
    ],
    [
      "zod",
      fromStandardSchema(
        z.object({
          old: z.int().optional().meta({ deprecated: true, deprecationMessage: "No." }),
          port: z.int().optional(),
        }),
      ),
    ],
  ])("goes from %s to reading, the schema and the editor", (_, type) => {
    expect(read("old 1", type)).toEqual(["warning old: No."]);
    for (const schema of [type, parseSchema(toSchema(type))]) {
      expect(summary("old 1", validate("old 1", schema))).toEqual(["warning old: No."]);
      expect(hover("old 1", 1, { schema })?.markdown).toContain("Deprecated. No.");
      const { items } = complete("", 0, { schema });
      expect(items.map(({ label, deprecated }) => [label, Boolean(deprecated)])).toEqual([
        ["port", false],
        ["old", true],
      ]);
    }
  });

  it("is silent about what is absent or current, and keeps an old name when writing back", () => {
    const type = t.struct({ old, f: t.int().tag(",alias:e,deprecated-alias:g") });
    expect(tryUnmarshal("e 1", type)).toEqual({ ok: true, value: { f: 1 } });
    expect(marshal({ f: 2 }, type, { base: "g 1\n" })).toBe("g 2\n");
    expect(marshal({ f: 2 }, type)).toBe("f 2\n");
    expect(read("f 1; unheard-of", type)[0]).toBe("error unheard-of: Expected `old`, `f` or `e`.");
  });

  it("reads a variable under a deprecated alias, unless the current one is set", () => {
    const type = t.struct({ maxJobs: t.int().tag(",deprecated-alias:threads") });
    const { value, diagnostics } = load({ env: { A_THREADS: "1" }, prefix: "A_" }, type);
    expect(value).toEqual({ maxJobs: 1 });
    expect(diagnostics).toMatchObject([
      { filename: "A_THREADS", help: "Write `MAX_JOBS` in place of `THREADS`." },
    ]);
    expect(load({ env: { MAX_JOBS: "2", THREADS: "1" } }, type).value).toEqual({ maxJobs: 2 });
  });

  it("names the file or variable in a config", () => {
    const { diagnostics } = load([{ filename: "a.kdl", text: "f 1" }], top(old));
    expect(diagnostics).toMatchObject([{ code: "kdl::deprecated", filename: "a.kdl" }]);
    const fromEnv = load([{ env: { A_F: "1" }, prefix: "A_" }], top(old));
    expect(fromEnv.diagnostics).toMatchObject([{ code: "kdl::deprecated", filename: "A_F" }]);
  });
});

describe("unknown names as warnings", () => {
  const options = { unknownNames: "warning" } as const;
  const Config = t.struct({ port: t.int(), log: t.struct({ level: t.int() }).optional() });

  it("gives the value, with a suggestion for each", () => {
    const text = "port 1\nlgo\nlog level=1 levl=2";
    const { value, diagnostics } = tryUnmarshal(text, Config, options);
    expect(value).toEqual({ port: 1, log: { level: 1 } });
    expect(summary(text, diagnostics)).toEqual([
      "warning lgo: Did you mean `log`?",
      "warning levl: Did you mean `level`?",
    ]);
  });

  it("still refuses an extra argument, and a required field that is misspelt", () => {
    expect(read("port 1 2", Config, options)).toEqual(["error 2:"]);
    const { diagnostics } = tryUnmarshal("prot 1", Config, options);
    expect(diagnostics!.map(({ code }) => code)).toContain("kdl::missing-field");
  });

  it("warns of what zod would strip or refuse", () => {
    const fields = { port: z.int().default(80) };
    const [stripping, strict] = [z.object(fields), z.strictObject(fields)].map((one) =>
      fromStandardSchema(one),
    );
    expect(read("prot 1", stripping!)).toEqual([]);
    expect(read("prot 1", stripping!, options)).toEqual(["warning prot: Did you mean `port`?"]);
    expect(read("prot 1", strict!, options)).toEqual(["warning prot: Did you mean `port`?"]);
  });

  it("refuses a misspelt choice", () => {
    expect(() => tryUnmarshal("", Config, { unknownNames: "warn" as never })).toThrow(
      "`unknownNames`",
    );
  });

  it("keeps them when saving", () => {
    const config = load([{ filename: "a.kdl", text: "newer 1\nport 1\n" }], Config, options);
    expect([...config.set(["port"], 2)]).toEqual([["a.kdl", "newer 1\nport 2\n"]]);
  });
});
