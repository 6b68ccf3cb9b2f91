import { describe, expect, test } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { parseSchema, validate } from "../../ts/schema/index.js";
import { rulesOf } from "../../ts/schema/model.js";
import { printSchema } from "../../ts/schema/print.js";
import { accepted, messages, passing, schema } from "./support.js";

/** The findings under some rules, which must be the same once the rules are printed and read again. */
function findings(rules: string, text: string): string[] {
  const [found, again] = [schema(rules), parseSchema(printSchema(rulesOf(schema(rules))))].map(
    (one) =>
      validate(text, one, { strict: true }).map(({ severity, message, help }) =>
        [`${severity}: ${message}`, help].filter(Boolean).join(". "),
      ),
  );
  expect(again).toEqual(found);
  return found!;
}

test("`notation` goes by how a number is spelt", () => {
  const values = ["1", "0xe", "1_0", "1.0", "1e3", "-1.5", "#inf", "a"];
  expect(passing("notation decimal", values)).toEqual(values.slice(3));
  expect(passing("notation integer", values)).toEqual(["1", "0xe", "1_0", "a"]);
  expect(findings("node n { value { type number; notation decimal; }; }", 'n 2 "3"')).toEqual([
    "error: n: expected a decimal, found the integer 2. Write `2.0`.",
    'error: n: expected a decimal, found the string "3". Write it without quotes.',
  ]);
});

describe("`requires` and `excludes`", () => {
  const rules = `node n {
    prop a { requires b c; requires d; }
    prop b { or-child; alias bee; }
    children { node c { excludes b; }; node d; }
  }`;

  test("look among the properties and children of the same node", () => {
    const good = ["n", "n a=1 b=1 { d }", "n a=1 { bee 1; d }", "n a=1 { d; c }"];
    expect(accepted(rules, [...good, "n a=1 b=1", "n a=1 { d }", "n bee=1 { c }"])).toEqual(good);
    expect(findings(rules, "n a=1 { d }; n b=1 { c }")).toEqual([
      "error: n[0]: `a` needs `b` or `c`",
      "error: n[1]: `c` cannot be used with `b`",
    ]);
  });

  test("report two that exclude each other once", () => {
    expect(messages("node a { excludes b; }; node b { excludes a; }", "a; b")).toEqual([
      "`a` cannot be used with `b`",
    ]);
  });
});

test("`block-required` takes an empty block", () => {
  expect(accepted("node n { block-required; }", ["n", "n {}", "n /-{}"])).toEqual(["n {}"]);
  expect(findings("node n { block-required; }", "n")).toEqual([
    "error: n: missing the block of `n`",
  ]);
});

test("what the app ignores is a warning, even with `strict`", () => {
  const rules = `app "App 2"; unknown-names strict; ignored-names { pattern "^x-"; }
    node n { max 1; ignores props arguments repeats; value { type integer; max 1; ">=" 0; tolerated { type integer; }; }; }`;
  expect(findings(rules, "x-a; other; n -1 2 p=1 { c }; n text")).toEqual([
    "warning: Unknown node `x-a`. Expected `n`. App 2 ignores it.",
    "error: Unknown node `other`. Expected `n`. App 2 refuses it.",
    "warning: n[0]: must be at least 0, but is -1. App 2 accepts it, but does not use it as written.",
    "warning: n[0]: unexpected argument: the number 2. App 2 ignores it.",
    "warning: n[0]: unknown property `p`. App 2 ignores it.",
    "error: n[0]: unknown node `c`. App 2 refuses it.",
    "warning: `n` is given more than once. App 2 reads only the first, and ignores the rest.",
  ]);
  expect(findings(rules, "n text")).toEqual([expect.stringMatching(/^error/)]);
});

test("a message has the index of a node whose name repeats, and its path has only names", () => {
  const rules = schema("node a { children { node b; node c; }; }; node z");
  expect(validate("a { c 1; }; z; a { b; c; b 2; }", rules)).toMatchObject([
    { message: "a[0].c: unexpected argument: the number 1", path: ["a", "c"] },
    { message: "a[1].b[1]: unexpected argument: the number 2", path: ["a", "b"] },
  ]);
});

describe("a union of 150 variants over 2,000 nodes", () => {
  const names = Array.from({ length: 150 }, (_, at) => `v${at}`);
  const variants = Object.fromEntries(names.map((name) => [name, t.struct({ size: t.int() })]));
  const list = (item: Parameters<typeof t.list>[0]) =>
    t.struct({ s: t.list(item).tag("s,multiple") });

  test.each([
    ["argument", list(t.union(variants, { by: "arg" })), "s NAME size=1"],
    ["annotation", list(t.union(variants, { by: "type" })), "(NAME)s size=1"],
    ["property", list(t.union(variants, { by: { prop: "kind" } })), "s kind=NAME size=1"],
    [
      "required part",
      schema(
        names
          .map(
            (name) =>
              `node s { prop size { type integer; required; }; prop ${name} { required; }; }`,
          )
          .join("\n"),
      ),
      "s NAME=0 size=1",
    ],
  ])("is chosen by its %s", (_, union, line) => {
    const lines = Array.from({ length: 2000 }, (__, at) => line.replace("NAME", names[at % 150]!));
    lines.push(line.replace("NAME", "v149").replace("=1", "=big"), line.replace("NAME", "other"));
    expect(validate(lines.join("\n"), union).map(({ message }) => message)).toEqual([
      's[2000].size: expected an integer, found the string "big"',
      expect.stringMatching(/^s\[2001\].*v0.*one of 138 more/),
    ]);
  });

  test("still tries the rules that take any value", () => {
    const rules = names.map((name) => `node s { value { enum ${name}; min 1; max 1; }; }`);
    const open = "node s { value { type integer; min 1; max 1; }; }";
    expect(accepted([...rules, open].join("\n"), ["s v7", "s 7", "s x", "s"])).toEqual([
      "s v7",
      "s 7",
    ]);
  });
});
