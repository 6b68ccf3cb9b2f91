import { describe, expect, it } from "vitest";
import { marshal, t, unmarshal, type AnyType } from "../../ts/marshal/index.js";
import { both, briefly, lines, problems, refusal } from "./support/helpers.js";

describe("a union of shapes", () => {
  const Easing = t.struct({ ms: t.int().optional() });
  const Spring = t.struct({ spring: t.struct({ mass: t.int(), drag: t.int() }) });
  const Config = t.struct({ move: t.union([Easing, Spring]) });
  const spring = { mass: 1, drag: 2 };

  it("takes the first that fits, and drops no key to make one fit", () => {
    both(Config, { move: { ms: 5 } }, "move ms=5\n");
    both(Config, { move: { spring } }, lines("move {", "    spring mass=1 drag=2", "}"));
    const move = { spring, note: "not a field" };
    expect(marshal({ move }, Config)).toContain("spring");
    expect(refusal(() => marshal({ move }, Config, { strict: true }))).toContain(
      "unknown field `note`",
    );
  });

  it("does not let unknown nodes, where they are allowed, make an earlier shape fit", () => {
    const options = { allowUnknownNodes: true };
    expect(unmarshal("move { spring mass=1 drag=2; x }", Config, options)).toEqual({
      move: { spring },
    });
    expect(briefly("move { spring mass=1 }", Config, options)).toEqual([
      expect.stringContaining("`drag`"),
    ]);
  });

  it("gives the errors of the nearest, though it has more of them", () => {
    expect(problems("move { spring mass=a drag=b }", Config).map(({ at }) => at)).toEqual([
      ["a"],
      ["b"],
    ]);
    const move = { spring: { mass: 1.5, drag: 2 } };
    expect(refusal(() => marshal({ move }, Config))).toMatch(
      /move.spring.mass: expected an integer/,
    );
    expect(refusal(() => marshal({ move: 1 as never }, Config))).toMatch(/fits none/);
  });

  it("never writes what an earlier shape would read", () => {
    const Hosts = t.struct({ host: t.union([t.string(), t.list(t.string())]) });
    both(Hosts, { host: "a" }, 'host "a"\n');
    both(Hosts, { host: ["a", "b"] }, 'host "a" "b"\n');
    both(Hosts, { host: ["a"] }, lines("host {", '    - "a"', "}"));
    expect(unmarshal(marshal({ host: ["a"] }, Hosts, { base: "host a b" }), Hosts)).toEqual({
      host: ["a"],
    });
    const Twins = t.struct({
      n: t.union([t.tuple([t.int()]), t.struct({ x: t.int().tag(",arg") })]),
    });
    expect(refusal(() => marshal({ n: { x: 1 } }, Twins))).toMatch(/earlier shape/);
  });

  it("can be a whole document", () => {
    const Either = t.union([t.struct({ host: t.string() }), t.struct({ socket: t.string() })]);
    both(Either, { socket: "s" }, 'socket "s"\n');
    expect(marshal({ socket: "t" }, Either, { base: "socket s // mine" })).toBe("socket t // mine");
    expect(unmarshal(marshal({ host: "h" }, Either, { base: "socket s" }), Either)).toEqual({
      host: "h",
    });
  });

  it("tries each shape of a nested union a bounded number of times", () => {
    let checks = 0;
    const level = (mark: string): AnyType =>
      t.struct({
        get inner() {
          return Nested.optional();
        },
        mark: t.string().check((given) => (checks++, given === mark)),
      });
    const Nested = t.union([level("a"), level("b")]);
    const Deep = t.struct({ inner: Nested });
    const value = unmarshal("inner mark=b {".repeat(25) + "}".repeat(25), Deep);
    expect(checks).toBeLessThan(200);
    expect(unmarshal(marshal(value, Deep), Deep)).toEqual(value);
    expect(checks).toBeLessThan(10 * 25 ** 2);
    expect(problems("inner mark=c {".repeat(25) + "}".repeat(25), Deep)).toHaveLength(25);
  });
});

describe("a union chosen by an entry", () => {
  const variants = {
    file: t.struct({ path: t.string() }),
    tcp: t.struct({ port: t.int() }).tag(",alias:ip"),
  };
  const ByProp = t.struct({ log: t.union(variants, { by: { prop: "to" } }) });
  const ByArg = t.struct({
    log: t.union({ ...variants, 2: t.int() }, { by: "arg", other: t.list(t.int()) }),
  });

  it("is read and written", () => {
    both(ByProp, { log: { kind: "tcp", port: 1 } }, 'log to="tcp" port=1\n');
    both(ByArg, { log: { kind: "file", path: "p" } }, 'log "file" path="p"\n');
    both(ByArg, { log: { kind: "2", value: 3 } }, "log 2 3\n");
    both(ByArg, { log: { kind: "other", name: "udp", value: [4] } }, 'log "udp" 4\n');
  });

  it("is written back", () => {
    const base = "log port=1 to=ip // far";
    expect(marshal({ log: { kind: "tcp", port: 2 } }, ByProp, { base })).toBe(
      "log port=2 to=ip // far",
    );
    expect(marshal({ log: { kind: "file", path: "p" } }, ByProp, { base })).toMatch(
      /^log to=file path="?p"? \/\/ far$/,
    );
    const log = { kind: "other", name: "b", value: [1] } as const;
    expect(marshal({ log }, ByArg, { base: "log a 0x1" })).toBe("log b 0x1");
  });

  it("names a wrong or missing label", () => {
    expect(problems("log to=fil", ByProp)).toMatchObject([
      { at: ["fil"], help: 'Did you mean "file"?' },
    ]);
    expect(briefly("log port=1", ByProp)).toEqual([
      expect.stringContaining("missing the property `to`"),
    ]);
  });

  it("refuses variants that cannot leave the property to it", () => {
    const by = { prop: "port" };
    expect(refusal(() => t.union(variants, { by }))).toMatch(/^invalid-type The field `port`/);
    expect(refusal(() => t.union({ a: t.int() }, { by }))).toMatch(/must be a struct/);
  });

  it("refuses an endless chain of arguments", () => {
    const Chain: AnyType = t.union(
      {
        get a() {
          return Chain;
        },
      },
      { by: "arg" },
    );
    expect(briefly(`n${" a".repeat(20_000)}`, Chain)).toEqual([
      expect.stringMatching(/^out-of-range/),
    ]);
  });
});

it("lets a variant that an annotation chooses name its node in a list", () => {
  const Step = t.union(
    { act: t.union({ run: t.string(), stop: t.struct({}) }), wait: t.struct({ secs: t.int() }) },
    { by: "type" },
  );
  const Job = t.struct({ steps: t.list(Step) });
  const run = { kind: "act", value: { kind: "run", value: "make" } } as const;
  const wait = { kind: "wait", secs: 2 } as const;
  const base = lines("steps {", '    (act)run "make"', "    (wait)- secs=2", "}");
  both(Job, { steps: [run, wait] }, base);
  const stop = { kind: "act", value: { kind: "stop" } } as const;
  for (const steps of [[wait, run], [stop], [wait, wait], [run, stop]]) {
    expect(unmarshal(marshal({ steps }, Job, { base }), Job)).toEqual({ steps });
  }
});

describe("a variant that is an annotated null", () => {
  const Size = t.union(
    { px: t.int().nullable(), em: t.int().optional() },
    { by: "type", other: t.int().nullable() },
  );
  const Optional = t.struct({ size: Size.optional() });

  it("is that variant in an optional field, where any other null is absent", () => {
    both(Optional, { size: { kind: "px", value: null } }, "size (px)#null\n");
    expect(unmarshal("size #null", Optional)).toEqual({});
    expect(unmarshal("size (em)#null", Optional)).toEqual({});
  });

  it("is refused where it would be read as the union's own null or absence", () => {
    const Nullable = t.struct({ size: Size.nullable() });
    expect([
      refusal(() => marshal({ size: { kind: "px", value: null } }, Nullable)),
      refusal(() => marshal({ size: { kind: "em", value: undefined } }, Optional)),
      refusal(() => marshal({ size: { kind: "other", value: null } }, Optional)),
    ]).toEqual(
      ["null", "absent", "absent"].map(
        (what) => `cannot-marshal size: would be written as a null, and so be read as ${what}`,
      ),
    );
  });
});

describe("a flag that takes a boolean", () => {
  const flag = t.flag({ boolean: true });
  const Config = t.struct({ a: flag, b: flag.default(true), c: flag.optional() });

  it("says false only where its absence would not", () => {
    both(Config, { a: true, b: true, c: true }, "a\nb\nc\n");
    both(Config, { a: false, b: false, c: false }, "b #false\nc #false\n");
    expect(unmarshal("a #true", Config)).toEqual({ a: true, b: true });
  });

  it("is turned over where it stands", () => {
    const value = { a: true, b: false, c: false };
    expect(marshal(value, Config, { base: "a #false\nc\n" })).toBe("a #true\nc #false\nb #false\n");
  });
});

describe("a struct's own rules", () => {
  it("for unknown parts win over the call's, and do not reach inside", () => {
    const Strict = t.struct({}, { allowUnknownNodes: false });
    const Config = t.struct({ strict: Strict }, { allowUnknownNodes: true });
    for (const allowUnknownNodes of [true, false]) {
      expect(problems("x; strict { y }", Config, { allowUnknownNodes })).toMatchObject([
        { at: ["y"] },
      ]);
    }
  });

  it("for placement tell a property from a child, except at the top", () => {
    const Inner = t.struct({ a: t.int().doc("An a.") }, { strictPlacement: true });
    const Config = t.struct({ top: t.int(), inner: Inner }, { strictPlacement: true });
    both(Config, { top: 1, inner: { a: 2 } }, lines("top 1", "// a: An a.", "inner a=2"));
    expect(problems("top 1; inner { a 2 }", Config)).toMatchObject([
      { help: "Write `a` as a property." },
    ]);
  });
});

describe("a transform that only reads", () => {
  const Config = t.struct({
    n: t.int(),
    match: t.string().transform({ read: (text) => new RegExp(text) }),
  });

  it("is refused in fresh text", () => {
    const config = unmarshal('n 1; match "^a"', Config);
    expect(config.match.test("ab")).toBe(true);
    expect(refusal(() => marshal(config, Config))).toMatch(/^cannot-marshal match: .*only reads/);
  });
});
