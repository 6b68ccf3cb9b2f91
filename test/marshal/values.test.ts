import { describe, expect, it } from "vitest";
import { parse } from "../../ts/document/index.js";
import { marshal, t, unmarshal } from "../../ts/marshal/index.js";
import { both, briefly, lines, problems, refusal } from "./support/helpers.js";

const when = new Date("2031-02-03T04:05:06Z");
const data = Uint8Array.of(1, 2);

describe("formats", () => {
  it.each([
    [t.time(), "", when, '"2031-02-03T04:05:06Z"'],
    [t.time(), ",format:unix", when, "1927857906"],
    [t.time(), ",format:unixnano", when, "1927857906000000000"],
    [t.time(), ",format:RFC1123Z", when, '"Mon, 03 Feb 2031 04:05:06 +0000"'],
    [t.time(), ",format:'Jan 2, 2006 15:04:05'", when, '"Feb 3, 2031 04:05:06"'],
    [t.duration(), "", 5_400_000, '"1h30m0s"'],
    [t.duration(), ",format:base60", 5_400_000, '"01:30:00.0"'],
    [t.duration(), ",format:sec", 1500, "1.5"],
    [t.bytes(), "", data, '"AQI="'],
    [t.bytes(), ",format:hex", data, '"0102"'],
    [t.bytes(), ",format:base32", data, '"AEBA===="'],
    [t.bytes(), ",format:string", Uint8Array.of(104, 105), '"hi"'],
    [t.float(), ",format:nonfinite", -Infinity, '"-Inf"'],
    [t.number(), ",format:nonfinite", NaN, '"NaN"'],
  ])("work in every position (%#)", (given, format, value, text) => {
    const type = given as unknown as ReturnType<typeof t.any>;
    const Node = t.struct({
      a: type.tag(`,arg${format}` as string),
      list: t.list(type).tag(`,args${format}` as string),
      p: type.tag(format as string),
      map: t.record(type).tag(`,props${format}` as string),
      c: type.tag(`,child${format}` as string),
    });
    const n = { a: value, list: [value], p: value, map: { k: value }, c: value } as never;
    both(
      t.struct({ n: Node }),
      { n },
      lines(`n ${text} ${text} p=${text} k=${text} {`, `    c ${text}`, "}"),
    );
  });

  it("write bytes as numbers with `array`, and read those with no format too", () => {
    both(t.struct({ n: t.bytes().tag(",format:array") }), { n: data }, lines("n 1 2"));
    both(
      t.struct({ n: t.struct({ b: t.bytes().tag(",arg,format:array") }) }),
      { n: { b: data } },
      lines("n 1 2"),
    );
    expect(unmarshal("n 1 2", t.struct({ n: t.bytes() }))).toEqual({ n: data });
    expect(briefly("n 1 256", t.struct({ n: t.bytes() }))).toEqual([
      "out-of-range <256> n[1]: must be from 0 to 255, but is 256",
    ]);
  });

  it("give way to a `(base64)` annotation", () => {
    expect(unmarshal('n (base64)"AQI="', t.struct({ n: t.bytes().tag(",format:string") }))).toEqual(
      { n: data },
    );
  });

  it("use the time zone of the field, or else of the call", () => {
    const Type = t.struct({
      a: t.time().tag(",format:DateTime"),
      b: t.time({ timeZone: "-01:00" }),
    });
    both(
      Type,
      { a: when, b: when },
      lines('a "2031-02-03 13:05:06"', 'b "2031-02-03T03:05:06-01:00"'),
      { timeZone: "Asia/Tokyo" },
    );
  });

  it("report a value that does not fit", () => {
    expect(briefly('n "soon"', t.struct({ n: t.duration() }))).toEqual([
      expect.stringMatching(/^wrong-format <"soon"> n: expected a duration/),
    ]);
  });
});

describe("numbers", () => {
  it("are never rounded", () => {
    for (const type of [t.number(), t.int()]) {
      expect(problems("id 9007199254740993", t.struct({ id: type }))).toMatchObject([
        {
          code: "kdl::out-of-range",
          at: ["9007199254740993"],
          help: expect.stringContaining("bigint"),
        },
      ]);
    }
    both(
      t.struct({ id: t.bigint(), one: t.bigint() }),
      { id: 9007199254740993n, one: 1n },
      lines("id 9007199254740993", "one 1"),
    );
    both(t.struct({ n: t.number() }), { n: 1e21 }, lines("n 1e+21"));
  });

  it("that are not finite are keywords in KDL 2 and an error in KDL 1", () => {
    const Type = t.struct({ n: t.number() });
    both(Type, { n: Infinity }, lines("n #inf"));
    expect(refusal(() => marshal({ n: Infinity }, Type, { version: 1 }))).toBe(
      "cannot-marshal n: KDL 1 cannot hold Infinity",
    );
    expect(briefly('n "+Inf"', Type)).toEqual([expect.stringMatching(/^wrong-type/)]);
  });
});

describe("coercion", () => {
  const Type = t.struct({ year: t.string(), version: t.string(), port: t.int(), on: t.boolean() });
  const text = 'year 2022; version 1.10; port "80"; on "true"';

  it("needs the option", () => {
    expect(problems(text, Type).map(({ help }) => help)).toEqual([
      "Put it in quotes.",
      "Put it in quotes.",
      "Write it without quotes.",
      "Write it without quotes.",
    ]);
  });

  it("keeps every digit", () => {
    expect(unmarshal(text, Type, { coerce: true })).toEqual({
      year: "2022",
      version: "1.10",
      port: 80,
      on: true,
    });
    expect(briefly('n "1.5"', t.struct({ n: t.int() }), { coerce: true })).toHaveLength(1);
  });
});

describe("relaxed syntax", () => {
  const relaxed = { suffixes: true };

  it("reads suffixes by the field's type", () => {
    const Type = t.struct({
      ints: t.list(t.int()),
      real: t.number(),
      big: t.bigint(),
      waits: t.list(t.duration()),
      counted: t.duration().tag(",format:sec"),
      words: t.list(t.string()),
    });
    const text =
      'ints 2K 5m "1.5M" 4Mb 0.1g; real 0.3kb; big 9000pb; waits 5m 1h30m 15s; counted 2m; words 2.5k "3k" 5m';
    const value = {
      ints: [2000, 5e6, 1.5e6, 4 * 2 ** 20, 1e8],
      real: 307.2,
      big: 9000n * 2n ** 50n,
      waits: [300_000, 5_400_000, 15_000],
      counted: 120_000,
      words: ["2.5k", "3k", "5m"],
    };
    expect(unmarshal(text, Type, { relaxed })).toEqual(value);
    expect(unmarshal(parse(text, { relaxed }), Type)).toEqual(value);
    expect(marshal({ ...value, real: 1 }, Type, { base: parse(text, { relaxed }) })).toMatch(
      /^ints 2K 5m .* real 1\.0; big 9000pb;/,
    );
  });

  it("is off unless asked for, and still checks the result", () => {
    const Type = t.struct({ n: t.int({ max: 10 }) });
    expect(briefly('n "2k"', Type)).toEqual([expect.stringMatching(/^wrong-type/)]);
    expect(briefly("n 5m", Type, { relaxed })).toEqual([
      "out-of-range <5m> n: must be at most 10, but is 5000000",
    ]);
    expect(briefly("n 15s", Type, { relaxed })).toEqual([
      expect.stringMatching(/^wrong-type <15s>/),
    ]);
  });

  it("reads nginx's syntax, with errors in the original text", () => {
    const Type = t.struct({
      location: t
        .record(t.struct({ root: t.string(), expires: t.int().optional() }))
        .tag(",multiple"),
    });
    const options = { relaxed: { nginx: true } };
    const text =
      "# static\nlocation /img {\n  root /srv/img;\n}\nlocation /cdn { root https://example.test/a; }";
    expect(unmarshal(text, Type, options)).toEqual({
      location: { "/img": { root: "/srv/img" }, "/cdn": { root: "https://example.test/a" } },
    });
    expect(problems("# é\nlocation / { root 'a b'; expires /x; }", Type, options)).toMatchObject([
      { at: ["/x"], line: 2 },
    ]);
  });

  it("reads assignments", () => {
    const Type = t.struct({ host: t.string(), port: t.int() });
    expect(unmarshal('host: "a"\nport = 1', Type, { relaxed: { assignments: true } })).toEqual({
      host: "a",
      port: 1,
    });
  });
});

describe("with no type", () => {
  it("one argument is a value, several are an array, and anything else is an object", () => {
    const text = "a 1\nb 1 2\nc x k=#true { d #null }\ne\nf { - 1; - { g 2 } }";
    expect(unmarshal(text)).toEqual({
      a: 1,
      b: [1, 2],
      c: { 0: "x", k: true, d: null },
      e: {},
      f: [1, { g: 2 }],
    });
  });

  it("repeated names are gathered, not lost", () => {
    expect(unmarshal("a x=1; b 0; a x=2")).toEqual({ a: [{ x: 1 }, { x: 2 }], b: 0 });
  });

  it("objects are written as kdl-go writes maps", () => {
    const value = {
      tags: ["a", "b"],
      host: { 0: "h", port: 1, tls: { on: true }, gone: undefined },
      user: [{ id: 1 }, { id: 2 }],
    };
    expect(marshal(value)).toBe(
      lines('tags "a" "b"', 'host "h" port=1 {', "    tls on=#true", "}", "user id=1", "user id=2"),
    );
  });

  it("dates, bytes and maps are written as their types would", () => {
    expect(
      marshal(
        {
          n: new Map<unknown, unknown>([
            ["at", when],
            [7, data],
          ]),
        },
        { version: 1 },
      ),
    ).toBe(lines('n at="2031-02-03T04:05:06Z" "7"="AQI="'));
  });

  it("what has no spelling is refused", () => {
    expect(refusal(() => marshal({ a: { b: new Set() } }))).toMatch(
      /a\.b: expected .* found an instance of Set/,
    );
    expect(refusal(() => marshal({ a: [1, () => {}] }))).toMatch(
      /a\[1\]: expected .* found a function/,
    );
  });

  it("`t.any()` is a property or a child by its value", () => {
    const Type = t.struct({
      n: t.struct({ a: t.any(), b: t.any(), rest: t.any().tag(",children") }),
    });
    both(
      Type,
      { n: { a: 1, b: [1, 2], rest: { c: 3 } } },
      lines("n a=1 {", "    b 1 2", "    c 3", "}"),
    );
  });
});
