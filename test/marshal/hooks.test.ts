import { type as ark } from "arktype";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import type { KdlNode } from "../../ts/document/index.js";
import { marshal, t, unmarshal, type Annotated, type HookContext } from "../../ts/marshal/index.js";
import { both, briefly, lines, problems, refusal } from "./support/helpers.js";
import { errorOf } from "../support/errors.js";

class Colour {
  constructor(readonly rgb: number) {}
  static unmarshalText(text: string): Colour {
    if (!/^[\da-f]{6}$/.test(text)) throw new RangeError("not a colour");
    return new this(Number.parseInt(text, 16));
  }
  marshalText(): string {
    return this.rgb.toString(16).padStart(6, "0");
  }
}

class Length {
  constructor(readonly px: number) {}
  static unmarshalKDLValue(value: unknown, { type, context }: HookContext): Length {
    return new Length(Number(value) * (type === "em" ? (context as { em: number }).em : 1));
  }
  marshalKDLValue({ format }: HookContext): Annotated {
    return { value: this.px, type: format };
  }
}

class Range {
  constructor(
    readonly from: number,
    readonly to: number,
  ) {}
  static unmarshalKDL(node: KdlNode): Range {
    if (node.args.length !== 1) throw new Error("needs a start");
    return new Range(Number(node.args[0]), Number(node.props.get("to")));
  }
  marshalKDL(node: KdlNode): void {
    node.addArg(this.from).setProp("to", this.to);
  }
}

describe("a class's own methods", () => {
  it("handle its text, in any position, whatever kind of value is written", () => {
    const Type = t.struct({
      pen: t.struct({ fill: t.custom(Colour).tag(",arg"), line: t.custom(Colour) }),
      page: t.custom(Colour),
    });
    const [fill, line, page] = [1, 2, 0x112233].map((rgb) => new Colour(rgb)) as [
      Colour,
      Colour,
      Colour,
    ];
    both(Type, { pen: { fill, line }, page }, lines('pen "000001" line="000002"', 'page "112233"'));
    expect(unmarshal("page 112233", t.struct({ page: t.custom(Colour) }))).toStrictEqual({ page });
  });

  it("handle its value, and are told the annotation, the format and the caller's context", () => {
    const Type = t.struct({ gap: t.custom(Length).tag(",format:px") });
    const value = unmarshal("gap (em)2", Type, { context: { em: 16 } });
    expect(value).toStrictEqual({ gap: new Length(32) });
    expect(marshal(value, Type)).toBe(lines("gap (px)32"));
  });

  it("handle its whole node, without the arguments that are keys", () => {
    const Type = t.struct({
      n: t.struct({ ports: t.custom(Range) }),
      named: t.record(t.custom(Range)).tag(",multiple"),
    });
    const range = new Range(1, 9);
    both(
      Type,
      { n: { ports: range }, named: { low: range } },
      lines("n {", "    ports 1 to=9", "}", 'named "low" 1 to=9'),
    );
  });

  it("are found on values that have no type", () => {
    expect(marshal({ n: { fill: new Colour(255), span: new Range(1, 2) } })).toBe(
      lines('n fill="0000ff" {', "    span 1 to=2", "}"),
    );
  });

  it("throw into a located diagnostic with that cause", () => {
    const Type = t.struct({ page: t.custom(Colour), ports: t.custom(Range) });
    expect(problems("page red\nports", Type)).toMatchObject([
      {
        code: "kdl::hook-failed",
        at: ["red"],
        message: "page: not a colour",
        cause: { message: expect.stringContaining("not a colour") },
      },
      { at: ["ports"], message: "ports: needs a start" },
    ]);
    expect(errorOf(() => unmarshal("page red\nports 1", Type)).cause).toBeInstanceOf(RangeError);
  });

  it("are not called on something else", () => {
    expect(
      refusal(() => marshal({ c: { rgb: 1 } as Colour }, t.struct({ c: t.custom(Colour) }))),
    ).toMatch(/c: expected an instance of Colour/);
  });

  it("must suit the place", () => {
    expect(refusal(() => t.struct({ r: t.custom(Range).tag(",arg") }))).toMatch(
      /^invalid-type .* needs single values/,
    );
  });
});

describe("codecs", () => {
  const methods = {
    unmarshalText: (text: string) => new URL(text),
    marshalText: (url: URL) => url.href,
  };
  const home = new URL("file:///home");

  it("can be given on the field", () => {
    both(t.struct({ home: t.custom(methods) }), { home }, lines('home "file:///home"'));
  });

  it("can be given to a call, and leave other calls alone", () => {
    const Type = t.struct({ home: t.custom(URL) });
    const codecs = [t.codec(URL, methods)];
    both(Type, { home }, lines('home "file:///home"'), { codecs });
    expect(marshal({ all: [home, home] }, { codecs })).toBe(
      lines('all "file:///home" "file:///home"'),
    );
    expect(refusal(() => unmarshal("home x", Type))).toBe(
      "invalid-type The class `URL` has no method to unmarshal with here",
    );
  });

  it("of the call win over a class's methods, and can take a whole node", () => {
    const codecs = [
      t.codec(Colour, {
        unmarshalKDL: (node) => new Colour(Number(node.props.get("rgb"))),
        marshalKDL: (colour, node) => void node.setProp("rgb", colour.rgb, { radix: 16 }),
      }),
    ];
    both(
      t.struct({ n: t.struct({ c: t.custom(Colour) }) }),
      { n: { c: new Colour(255) } },
      lines("n {", "    c rgb=0xff", "}"),
      { codecs },
    );
  });

  it("that throw while writing name the path and keep the cause", () => {
    const cause = new Error("no");
    const Type = t.struct({
      all: t.list(
        t.custom({
          marshalText: (): string => {
            throw cause;
          },
        }),
      ),
    });
    const error = errorOf(() => marshal({ all: [1] }, Type));
    expect([error.code, error.diagnostics[0]!.message, error.cause]).toEqual([
      "kdl::hook-failed",
      "all[0]: no",
      cause,
    ]);
  });
});

describe("checks and transforms", () => {
  const Even = t.int().check((n) => n % 2 === 0, "must be even");

  it("check in both directions", () => {
    const Type = t.struct({ n: t.list(Even).check((all) => all.length > 0 || "needs one") });
    expect(briefly("n 2 3", Type)).toEqual(["check-failed <3> n[1]: must be even"]);
    expect(briefly("", Type)).toEqual(["check-failed <> n: needs one"]);
    expect(refusal(() => marshal({ n: [1] }, Type))).toBe("check-failed n[0]: must be even");
  });

  it("see defaults filled in, also when writing", () => {
    const Type = t
      .struct({ min: t.int().default(5), max: t.int() })
      .check(({ min, max }) => min <= max);
    expect(marshal({ max: 6 }, Type)).toBe(lines("min 5", "max 6"));
    expect(errorOf(() => marshal({ max: 4 }, Type)).code).toBe("kdl::check-failed");
  });

  it("transform both ways, defaults too, and run once for each value", () => {
    let reads = 0;
    const Tags = t
      .list(t.string())
      .default(["x"])
      .transform({ read: (all) => (reads++, new Set(all)), write: (set) => [...set] });
    const Type = t.struct({ tags: Tags.check((set) => !set.has("bad")) });
    both(Type, { tags: new Set(["a", "b"]) }, lines('tags "a" "b"'));
    expect(unmarshal("", Type)).toEqual({ tags: new Set(["x"]) });
    expect(briefly("tags bad", Type)).toEqual(["check-failed <tags> tags: fails its check"]);
    expect(reads).toBe(3);
  });

  it("locate what a transform throws", () => {
    const Pattern = t
      .string()
      .transform({ read: (source) => new RegExp(source), write: ({ source }) => source });
    expect(briefly('n a "("', t.struct({ n: t.list(Pattern) }))).toEqual([
      expect.stringMatching(/^hook-failed <"\("> n\[1\]: Invalid/),
    ]);
  });
});

describe.each([
  {
    library: "zod",
    port: z.number().max(99),
    whole: z.object({
      sites: z.record(
        z.string(),
        z.object({ ports: z.array(z.number().max(99)), owner: z.string() }),
      ),
    }),
  },
  {
    library: "valibot",
    port: v.pipe(v.number(), v.maxValue(99)),
    whole: v.object({
      sites: v.record(
        v.string(),
        v.object({ ports: v.array(v.pipe(v.number(), v.maxValue(99))), owner: v.string() }),
      ),
    }),
  },
  {
    library: "arktype",
    port: ark("number <= 99"),
    whole: ark({ sites: { "[string]": { ports: "(number <= 99)[]", owner: "string" } } }),
  },
])("a validator from $library", ({ port, whole }) => {
  const Site = t.struct({ ports: t.list(t.int()), owner: t.string().optional() });
  const Type = t.struct({ sites: t.record(Site).tag("site,multiple") }).check(whole);

  it("checks a field", () => {
    const Field = t.struct({ n: t.struct({ port: t.int().check(port) }) });
    expect(unmarshal("n port=1", Field)).toEqual({ n: { port: 1 } });
    expect(briefly("n port=100", Field)).toEqual([
      expect.stringMatching(/^check-failed <100> n\.port: .*99/),
    ]);
  });

  it("checks the whole value, and points into the text or at the nearest ancestor", () => {
    expect(problems("site a owner=me { ports 1 100 }\nsite b", Type)).toMatchObject([
      { at: ["100"], message: expect.stringMatching(/^site\.a\.ports\[1\]: /) },
      { at: ["site"], line: 2, message: expect.stringMatching(/^site\.b\.owner: /) },
    ]);
  });

  it("checks untyped values, and values being written", () => {
    expect(problems("sites { a owner=me { ports 1 100 } }", t.any().check(whole))).toMatchObject([
      { at: ["100"] },
    ]);
    expect(refusal(() => marshal({ sites: { a: { ports: [100], owner: "" } } }, Type))).toMatch(
      /^check-failed sites\.a\.ports\[0\]/,
    );
  });
});

it("refuses a validator that is asynchronous, or given in the place of a type", () => {
  const slow = z.number().refine(async () => true);
  expect(refusal(() => unmarshal("n 1", t.struct({ n: t.int().check(slow) })))).toMatch(
    /^invalid-type .*promise/,
  );
  expect(refusal(() => unmarshal("n 1", z.object({}) as never))).toMatch(/^invalid-type/);
});
