import { describe, expect, it } from "vitest";
import { parse } from "../../ts/document/index.js";
import {
  marshal,
  marshalDocument,
  marshalNode,
  t,
  unmarshal,
  type AnyType,
} from "../../ts/marshal/index.js";
import { both, briefly, lines, problems, refusal } from "./support/helpers.js";

describe("what kdl-go does", () => {
  it("matches names in any case, and write-back keeps their case", () => {
    const Config = t.struct({
      net: t.struct({ maxSize: t.int() }),
      steps: t.list(t.union({ Quit: t.struct({}) })).tag(",children"),
    });
    const options = { names: "lowercase", ignoreCase: true } as const;
    const config = unmarshal("NET MaxSize=1; quit", Config, options);
    expect(config).toEqual({ net: { maxSize: 1 }, steps: [{ kind: "Quit" }] });
    config.net.maxSize = 2;
    expect(marshal(config, Config, { ...options, base: "NET MaxSize=1; quit" })).toBe(
      "NET MaxSize=2; quit",
    );
    expect(briefly("net maxsize=1; Net", Config, options)).toEqual([
      expect.stringMatching(/^repeated/),
    ]);
    expect(problems("NET maxsize=1", Config, { names: "lowercase" })).toHaveLength(1);
  });

  it("writes a map's values as children with childvalues", () => {
    const Config = t.struct({ env: t.record(t.string()).tag(",childvalues") });
    both(Config, { env: { a: "x" } }, lines("env {", '    a "x"', "}"));
    expect(unmarshal("env a=x", Config)).toEqual({ env: { a: "x" } });
    expect(marshal({ env: { a: "x" } }, Config, { base: "env\n" })).toMatch(/^env \{/);
  });

  it("writes the value of a typed pair bare, where it reads back the same", () => {
    const Config = t.struct({ ceo: t.list(t.string()).tag(",pairs:typed") });
    both(
      Config,
      { ceo: ["Bob", "age=22", "on=true", "zip=007"] },
      'ceo "Bob" age=22 on=#true zip="007"\n',
    );
    expect(marshal({ ceo: ["age=23"] }, Config, { base: "ceo age=22" })).toBe("ceo age=23");
  });

  it("reads words and digits as booleans on request, and coerces a quoted Unix time", () => {
    const Config = t.struct({
      on: t.list(t.boolean()),
      at: t.time().tag(",format:unix"),
      either: t.union([t.boolean(), t.string()]),
    });
    const text = 'on yes 1 T "no" 0; at "60"; either 1';
    const options = { coerce: true, looseBooleans: true };
    expect(unmarshal(text, Config, options)).toEqual({
      on: [true, true, true, false, false],
      at: new Date(60_000),
      either: "1",
    });
    expect(problems(text, Config)).toHaveLength(7);
    expect(problems("on 2 maybe; at 1; either a", Config, options)).toHaveLength(2);
    expect(problems(text, Config, { coerce: true })).toHaveLength(5);
    expect(problems(text, Config, { looseBooleans: true })).toHaveLength(1);
    const Count = t.union([t.boolean(), t.int()]);
    expect(unmarshal('- "1"; - yes', t.list(Count), options)).toEqual([1, true]);
  });

  it("gives a hook the spelling", () => {
    const Config = t.struct({
      perms: t.custom({ unmarshalText: (text, { spelling }) => [text, spelling] }),
    });
    expect(unmarshal("perms 0o660", Config).perms).toEqual(["432", "0o660"]);
  });
});

it("writes an abbreviation that only the tz database has on request, and always reads it", () => {
  const at = new Date("2021-07-01T10:00Z");
  const typeWith = (tzAbbreviations?: boolean) =>
    t.struct({ at: t.time({ timeZone: "Asia/Shanghai", tzAbbreviations }).tag(",format:RFC822") });
  both(typeWith(), { at }, 'at "01 Jul 21 18:00 +08"\n');
  both(typeWith(true), { at }, 'at "01 Jul 21 18:00 CST"\n');
  expect(unmarshal('at "01 Jul 21 18:00 CST"', typeWith())).toEqual({ at });
});

it("checks a value against its annotation, with a type or without", () => {
  const good = "n (u8)255 (i8)-128 (u64)18446744073709551615 (f32)1.5 (f64)#inf (px)300";
  const bad = "n (u8)300 (i8)128 (usize)-1 (u8)1.5 (f32)1e39 (i32)a";
  for (const type of [t.struct({ n: t.list(t.any()) }), t.any()]) {
    expect(problems(good, type, { checkAnnotations: true })).toEqual([]);
    expect(problems(bad, type)).toEqual([]);
    const found = problems(bad, type, { checkAnnotations: true });
    expect(found.flatMap(({ at }) => at)).toEqual(["300", "128", "-1", "1.5", "1e39", "a"]);
    expect(found[0]!.message).toContain("(u8) must be from 0 to 255");
  }
});

describe("errors", () => {
  it("mention `names` when the text spells a field as the code does", () => {
    const Config = t.struct({ MoveLeft: t.int() });
    expect(problems("MoveLeft 2", Config)).toMatchObject([
      { help: expect.stringMatching(/`move-left`.*names: "as-written"/) },
    ]);
    expect(problems("move-lft 2", Config)).toMatchObject([{ help: "Did you mean `move-left`?" }]);
  });

  it("come once for an unknown variant of a child union", () => {
    const Config = t.struct({ shape: t.union({ circle: t.int() }).tag(",child") });
    expect(problems("triangle 2", Config)).toMatchObject([
      { at: ["triangle"], help: "Expected `circle`." },
    ]);
  });

  it("come from a check that gives an Error, or a validator with no issues to show", () => {
    const empty = { "~standard": { validate: () => ({ issues: [] }) } };
    for (const a of [t.int().check(() => new Error("x")), t.int().check(empty)]) {
      expect(briefly("a 1", t.struct({ a }))).toEqual([expect.stringMatching(/^check-failed <1>/)]);
      expect(refusal(() => marshal({ a: 1 }, t.struct({ a })))).toMatch(/^check-failed a: /);
    }
  });

  it("come from a check with their own places, codes and help, while its warnings fail nothing", () => {
    const keys = t.list(t.string()).check((all) =>
      all.flatMap((key, at) => {
        const severity = key === "a" ? "error" : "warning";
        return all.indexOf(key) < at
          ? { message: "is repeated", path: [at], code: "app::twice", help: "Drop it.", severity }
          : [];
      }),
    );
    const Config = t.struct({ keys });
    const errors = problems("keys a a a", Config);
    expect(errors).toMatchObject(
      [8, 10].map((column) => ({ column, code: "app::twice", help: "Drop it." })),
    );
    both(Config, { keys: ["b", "b"] }, 'keys "b" "b"\n');
  });

  it("refuse a default or an empty value that has no end", () => {
    const cyclic: Record<string, unknown> = {};
    cyclic.self = cyclic;
    const selfHolding = (modify: (self: ReturnType<typeof t.any>) => AnyType): AnyType => {
      const Self: AnyType = t.struct({
        get self() {
          return modify(Self as never);
        },
      });
      return Self;
    };
    for (const type of [
      t.struct({ self: t.any().default(cyclic) }),
      selfHolding((self) => self.tag(",omitempty")),
      selfHolding((self) => self.default({})),
      selfHolding((self) => self.default(() => cyclic)),
    ]) {
      expect(refusal(() => unmarshal("", type))).toMatch(/^invalid-type .*has no end/);
      expect(refusal(() => marshal({}, type))).toMatch(/^invalid-type .*has no end/);
    }
  });
});

describe("strict", () => {
  const Config = t.struct({
    gaps: t.int().optional(),
    more: t.struct({ a: t.int().optional() }).tag(",flatten").optional(),
    local: t.int().tag("-"),
    steps: t.list(
      t.union({ go: t.struct({ n: t.int() }), say: t.string() }, { other: t.struct({}) }),
    ),
  });

  it.each([undefined, "gaps 4 // mine"])(
    "names a key that is no field, with the base %j",
    (base) => {
      const run = (value: object) => () => marshal(value, Config, { base, strict: true });
      expect(run({ gapz: 8 })).toThrow(
        expect.objectContaining({
          diagnostics: [
            expect.objectContaining({
              message: "Unknown field `gapz`",
              help: "Did you mean `gaps`?",
            }),
          ],
        }),
      );
      expect(refusal(run({ more: { b: 1 } }))).toContain("more: unknown field `b`");
      expect(refusal(run({ steps: [{ kind: "go", n: 1, m: 2 }] }))).toContain(
        "steps[0]: unknown field `m`",
      );
      expect(refusal(run({ steps: [{ kind: "say", value: "", m: 2 }] }))).toContain(
        "unknown field `m`",
      );
      const steps = [
        { kind: "go", n: 1 },
        { kind: "other", name: "x" },
      ];
      expect(run({ local: 1, gone: undefined, steps })()).toContain("go n=1");
    },
  );
});

describe("indent and newline", () => {
  const options = { indent: "tab", newline: "crlf" } as const;
  const Config = t.struct({
    a: t.struct({ b: t.int().doc("One.\nTwo."), raw: t.node().optional() }),
  });
  const text = "a {\r\n\t// One.\r\n\t// Two.\r\n\tb 1\r\n}\r\n";

  it("lay out fresh text and documents", () => {
    expect(marshal({ a: { b: 1 } }, Config, options)).toBe(text);
    expect(marshalDocument({ a: { b: 1 } }, Config, options).toString()).toBe(text);
    const raw = parse("raw {\n  c\n}").nodes[0]!;
    expect(marshal({ a: { b: 1, raw } }, Config, options)).toContain("\traw {\r\n\t\tc\r\n\t}\r\n");
    expect(marshalNode({ a: { b: [1, 2] } }, { indent: 2 }).toString()).toContain("\n    b 1 2\n");
  });

  it("are refused when wrong", () => {
    for (const write of [marshal, marshalDocument]) {
      expect(refusal(() => write({}, { indent: -1 }))).toMatch(/^invalid-option/);
      expect(refusal(() => write({}, { newline: "x" as never }))).toMatch(/^invalid-option/);
    }
  });
});

it("passes the parser's options on", () => {
  expect(refusal(() => unmarshal("a; b; c", { maxNodes: 2 }))).toMatch(/^too-large/);
  expect(refusal(() => unmarshal("a", { parser: "other" as never }))).toMatch(/^invalid-option/);
});

it("refuses a merge rule or a key that does not suit the type", () => {
  expect(refusal(() => t.int().merge("join"))).toMatch(/^invalid-type/);
  expect(refusal(() => t.list(t.int()).merge("by-key"))).toMatch(/^invalid-type/);
  expect(refusal(() => t.list(t.struct({ id: t.int() }), { key: "di" as never }))).toMatch(
    /^invalid-type/,
  );
});
