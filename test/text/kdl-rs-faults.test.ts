// Each test shows a fault of kdl-rs that ts/text/kdl-rs/faults.ts works around, and fails once it is mended.
import { afterEach, describe, expect, test, vi } from "vitest";
import { check, format, parse } from "../../ts/index.js";
import { budgetFor, budgetForInvalid } from "../../ts/text/kdl-rs/cost.js";
import { autoformatWithKdlRs, parseWithKdlRs } from "../../ts/wasm/binding.js";

/** kdl-rs with no guard before it. */
const unguarded = (text: string, version: 1 | 2 = 2) =>
  parseWithKdlRs(text, version, budgetFor(text.length));
const nested = (opener: string, depth: number) => opener.repeat(depth) + "}\n".repeat(depth);
const firstError = (text: string, version: 1 | 2 = 2) =>
  check(text, { version, parser: "kdl-rs" })[0];

describe("the scanner stands in, since kdl-rs refuses", () => {
  test.each<[string, 1 | 2, string]>([
    ["a long integer", 2, `n ${"9".repeat(45)}`],
    ["a long decimal", 2, `n 0.${"1".repeat(45)}`],
    ["an integer above 2^63", 1, "n 18446744073709551615"],
    ["a raw string of one quote", 2, 'n #"""\n"\n"""#'],
    ["a slashdash with no space before it", 2, 'n "a"/-1'],
    ["a slashdashed node that ends in a semicolon", 2, "/-n;"],
    ["a continuation after a node's slashdash", 1, "/-\\\nn"],
  ])("%s", (_, version, text) => {
    expect(unguarded(text, version)).toHaveProperty("errors");
    const doc = parse(text, { version });
    expect([doc.parser, doc.toString()]).toEqual(["scanner", text]);
  });
});

test.each([
  ["a delete character", "n a\x7f"],
  ["a raw multi-line string on one line", 'n #"""a"""#'],
])("the scanner's verdict wins, since kdl-rs accepts %s", (_, text) => {
  expect(unguarded(text)).toHaveProperty("nodes");
  expect(() => parse(text, { version: 2 })).toThrow();
  expect(parse(text, { version: 2, parser: "kdl-rs" }).toString()).toBe(text);
});

describe("a text is refused first, at its place, where kdl-rs", () => {
  test.each<[string, string, string, string, number]>([
    ["overflows on nesting", nested("a {\n", 2000), "stack", "kdl-rs::would-crash", 129],
    ["overflows on a comment", `a\n/*${"*".repeat(9000)}/`, "stack", "kdl-rs::would-crash", 2],
    ["takes exponential time", nested("a /-{\n", 30), "budget", "kdl-rs::would-hang", 7],
  ])("%s", (_, text, stop, code, line) => {
    for (const version of [1, 2] as const) {
      expect(unguarded(text, version)).toEqual({ stop });
      expect(firstError(text, version)).toMatchObject({ code, line });
    }
  });

  test("but the worst that the guard lets through is parsed", () => {
    const comment = `/*${"*x".repeat(595)}*/`;
    const deep = "a {\n".repeat(128) + comment + "}\n".repeat(128);
    for (const version of [1, 2] as const) {
      expect(parse(deep, { version, parser: "kdl-rs" }).parser).toBe("kdl-rs");
      expect(parse(nested("a /-{\n", 6), { version, parser: "kdl-rs" }).parser).toBe("kdl-rs");
    }
  });

  test("and by default the scanner stands in", () => {
    expect(parse(nested("a /-{\n", 30)).parser).toBe("scanner");
    expect(parse(`/*${"*".repeat(9000)}/`).parser).toBe("scanner");
  });
});

test.each<[string, 1 | 2, string, string]>([
  ["overflows its stack", 2, "}".repeat(20_000), "kdl-rs::would-crash"],
  ["panics", 1, "(true)", "kdl-rs::would-crash"],
  ["runs away", 2, `"""\n${"a /-{\n".repeat(40)}`, "kdl-rs::would-hang"],
])(
  "kdl-rs is stopped where it %s on invalid text, and works afterwards",
  (what, version, text, code) => {
    expect(firstError(text, version)).toMatchObject({
      code,
      message: expect.stringContaining(what),
    });
    expect(parse("a").parser).toBe("kdl-rs");
  },
);

test.each(["1e999", '"a\\u{1}"', '"a\\u{2028}"', '"-.5x"'])(
  "its formatter is not given %s, which it would change",
  (spelling) => {
    const text = `n ${spelling}\n`;
    expect(autoformatWithKdlRs(text, "    ")).not.toBe(text);
    expect(format(text, { version: 2, style: "kdl-rs" })).toBe(text);
  },
);

describe.each([1, 2] as const)("by default, in KDL %i,", (version) => {
  const inside = (opener: string, depth: number, text: string) =>
    `${opener.repeat(depth)}${text}\n${"}\n".repeat(depth)}`;

  test.each([
    ["comments in slashdashed blocks", inside("a /-{\n", 6, "/**/".repeat(16_000))],
    ["spaces in slashdashed nodes", inside("/-a {\n", 4, " ".repeat(9000))],
    ["nodes in a slashdashed block", inside("a /-{\n", 1, "b 1\n".repeat(500))],
    ["slashdashed arguments", `a${" /-1".repeat(500)}`],
  ])("the scanner stands in for a text that kdl-rs is slow on: %s", (_, text) => {
    const doc = parse(text, { version });
    expect([doc.parser, doc.toString()]).toEqual(["scanner", text]);
  });

  test("kdl-rs parses a config with a few slashdashed blocks", () => {
    const text = 'output "DP-1" {\n    scale 2\n}\n'.repeat(50) + inside("/-rule {\n", 2, "off");
    expect(parse(text, { version }).parser).toBe("kdl-rs");
  });
});

describe("a verdict depends on the text alone", () => {
  afterEach(() => vi.restoreAllMocks());

  test("so kdl-rs never reads the clock", () => {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 3_600_000));
    const errors = check("a 1\n".repeat(300), { parser: "kdl-rs" });
    expect([errors, clock.mock.calls]).toEqual([[], []]);
  });

  test.each([" ".repeat(20_000), `/*/**/${"x".repeat(20_000)}*/`, `#"\n${"x".repeat(20_000)}"`])(
    "and a long stretch that allocates nothing shrinks the budget where it may be read again (%#)",
    (stretch) => {
      const hidden = `"""\n${"a /-{\n".repeat(40)}`;
      expect(budgetForInvalid(hidden + stretch, 0)).toBeLessThan(budgetFor(0) / 9);
      expect(budgetForInvalid(stretch, 0)).toBe(budgetFor(0));
      expect(budgetForInvalid(hidden, 0)).toBe(budgetFor(0));
    },
  );
});
