import { describe, expect, it } from "vitest";
import { marshal, t, tryUnmarshal, type AnyType } from "../../../ts/marshal/index.js";
import { bytesFormatNames } from "../../../ts/marshal/formats/bytes.js";
import { DURATION_FORMATS } from "../../../ts/marshal/formats/duration.js";
import { timeFormatNames } from "../../../ts/marshal/formats/time.js";
import { toSchema } from "../../../ts/schema/from-type/index.js";
import { parseSchema, validate } from "../../../ts/schema/index.js";
import { Niri } from "../../marshal/real/niri.js";
import { Usage } from "../../marshal/real/usage.js";
import { ZellijLayout } from "../../marshal/real/zellij.js";
import { corpus, hasShared } from "../../support/shared.js";

/** Asserts that a type and its schema both accept the first texts, and both refuse the second. */
function agree(type: AnyType, good: string[], bad: string[]): void {
  const schema = parseSchema(toSchema(type));
  const texts = [...good, ...bad];
  expect(texts.filter((text) => tryUnmarshal(text, type).ok)).toEqual(good);
  const passes = (text: string): boolean =>
    validate(text, schema).every(({ severity }) => severity !== "error");
  expect(texts.filter(passes)).toEqual(good);
}

const inside = (type: AnyType): AnyType => t.struct({ n: type });

describe("the schema of a type", () => {
  it.each([
    [t.time(), 'a time such as "2006-01-02T15:04:05Z"'],
    [t.time().tag(",format:DateOnly").nullable(), 'a time such as "2006-01-02" or null'],
    [t.union([t.int(), t.time().tag(",format:Kitchen")]), 'an integer or a time such as "3:04PM"'],
    [t.duration(), 'a duration such as "1h30m" or "250ms", or a number of seconds'],
    [t.bytes().tag(",child"), "a base64 string"],
  ])("says in words what a format looks like: %#", (at, words) => {
    const schema = parseSchema(toSchema(t.struct({ at })));
    expect(validate('at "soon?"', schema)[0]!.message).toContain(`expected ${words}, found`);
  });

  it("has its descriptions, defaults, enums, bounds and recursion", () => {
    const Pane = t.struct({
      size: t.int({ min: 1, max: 100 }).default(50).doc("In percent."),
      split: t.union([t.literal("h").doc("Side by side."), t.literal("v")]).tag(",prop"),
      get panes() {
        return t.list(Pane).tag("pane,multiple");
      },
    });
    const text = toSchema(t.struct({ pane: Pane }).doc("A layout."), { info: { kdlVersion: 1 } });
    for (const part of [
      'description "A layout."',
      'description="In percent."',
      "default 50",
      'enum "h" "v"',
      'choice "h" description="Side by side."',
      "<=",
      "children ref=",
      "kdl-version 1",
    ]) {
      expect(text).toContain(part);
    }
    agree(
      t.struct({ pane: Pane }),
      ["pane split=h { pane split=v { size 3 } }"],
      ["pane split=h { pane split=v size=0 }"],
    );
  });

  it("follows the options that unmarshal is given", () => {
    const Config = t.struct({ maxSize: t.int() });
    const schema = parseSchema(
      toSchema(Config, { names: "snake", unknownNames: "warning", version: 1 }),
      { version: 1 },
    );
    expect(validate("max_size 1; other", schema).map(({ severity }) => severity)).toEqual([
      "warning",
    ]);
  });

  it("counts aliases and both places of a field as one", () => {
    agree(
      inside(t.struct({ a: t.int().tag(",alias:b") })),
      ["n a=1", "n { b 1 }", "n a=x a=1"],
      ["n", "n a=1 b=1", "n a=1 { b 1 }"],
    );
  });

  it("tells optional arguments by their place", () => {
    const args = {
      a: t.int().optional().tag(",arg"),
      b: t.string().optional().tag(",arg"),
      rest: t.list(t.boolean()).tag(",args"),
    };
    agree(inside(t.struct(args)), ["n", "n 1", "n #null x #true"], ["n x", "n 1 #true"]);
  });

  it("takes all or none of an optional flattened struct", () => {
    const login = t.struct({ user: t.string(), key: t.string() }).tag(",flatten").optional();
    agree(inside(t.struct({ login })), ["n", "n user=a { key b }"], ["n user=a"]);
  });

  it("checks the name and annotation that fields take", () => {
    const Item = t.struct({
      name: t.enum(["a", "b"]).tag(",name"),
      unit: t.enum(["px"]).tag(",type"),
    });
    agree(t.list(Item), ["(px)a; (px)b"], ["(px)c", "a", "(em)a"]);
  });

  it("takes one variant of a child union, a catch-all too", () => {
    const shape = t.union({ circle: t.int() }, { other: t.string() }).tag(",child");
    agree(
      inside(t.struct({ shape, id: t.int().optional() })),
      ["n { circle 1; id 1 }", "n { x y }"],
      ["n { id 1 }", "n { circle y }", "n { circle 1; x y }"],
    );
  });

  it("passes over what a struct does, and no more", () => {
    const options = { allowUnknownNodes: true, allowUnknownProps: true, allowUnknownArgs: true };
    agree(
      inside(t.struct({ a: t.int() }, options)),
      ["n 1 a=1 b=2 { c { d } }"],
      ["n b=1", "n { a x }", "n a=1; m"],
    );
  });

  it("is a document's only node where the type is", () => {
    agree(
      t.union({ a: t.int(), b: t.flag({ boolean: true }) }),
      ["a 1", "b", "b #false"],
      ["", "a 1; b", "c"],
    );
  });

  it("takes the nodes of each shape of a whole document", () => {
    agree(t.union([t.struct({ a: t.int() }), t.record(t.string())]), ["a 1", "a x; b y"], ["b 1"]);
  });

  it("ends, for a union that its arguments lead back to", () => {
    const Command: AnyType = t.union(
      {
        run: t.int(),
        get sudo() {
          return Command;
        },
      },
      { by: "arg" },
    );
    agree(inside(Command), ["n sudo sudo sudo run 1"], ["n walk", "n run x"]);
  });

  it("accepts anything where code decides", () => {
    const fields = {
      a: t.any(),
      b: t.node(),
      c: t.custom({ unmarshalText: String }),
      d: t.custom({ unmarshalKDL: String }),
    };
    agree(t.struct(fields), ["a 1 { x }; b x=1; c 1; d { e }"], ["a; b; c; d", "a; b; c 1"]);
  });

  const formats = [
    ...timeFormatNames().map((format) => [t.time(), format, new Date(1_700_000_000_120)] as const),
    ...DURATION_FORMATS.map((format) => [t.duration(), format, 90_500] as const),
    ...bytesFormatNames()
      .slice(0, -1)
      .map((format) => [t.bytes(), format, Uint8Array.of(251, 255)] as const),
    [t.float(), "nonfinite", -Infinity] as const,
  ];
  it.each(formats.map(([type, format, n]) => ({ type, format, n })))(
    "knows the format $format",
    ({ type, format, n }) => {
      const Config = inside((type as ReturnType<typeof t.time>).tag(`,format:${format}`));
      agree(Config, [marshal({ n }, Config)], ['n "?"', "n #true"]);
    },
  );
});

describe.skipIf(!hasShared)("the schemas of real types", () => {
  it.each([
    { names: /niri/, type: Niri },
    { names: /^zellij--(?:layout|session)|^zjstatus/, type: ZellijLayout },
    { names: /^usage--(?!config-types)|^hk--usage/, type: Usage },
  ])("accept the files $names", ({ names, type }) => {
    const schema = parseSchema(toSchema(type));
    const files = corpus().filter(({ name }) => names.test(name));
    expect(files.length).toBeGreaterThan(2);
    for (const { text, version } of files) expect(validate(text, schema, { version })).toEqual([]);
  });
});
