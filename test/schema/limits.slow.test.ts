import { describe, expect, test } from "vitest";
import { inferSchema, parseSchema, validate } from "../../ts/schema/index.js";
import { errorOf } from "../support/errors.js";
import { schema } from "./support.js";

const many = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");
const ref = (id: string | number) => `ref=#"[id="${id}"]"#`;
const codes = (rules: string, text: string) =>
  validate(text, schema(rules)).map(({ code }) => code);
const matching = (pattern: string) => `node n { value { pattern #"${pattern}"# } }`;
const nested = (depth: number, inmost: string) =>
  `${"a {".repeat(depth)}${inmost}${"}".repeat(depth)}`;

describe("what would take exponential time is answered", () => {
  test.each(["^(a+)+$", "^(a|a)*$", "(a*)*b", "^(?=(a+)+$)", "(?<=(a|aa)+b)", "^(.*a){20}$"])(
    "the pattern %s",
    (pattern) => {
      expect(codes(matching(pattern), `n ${"a".repeat(50_000)}!`)).toEqual(["kdl::wrong-format"]);
    },
  );

  test.each([
    ["alternatives", `node a { children ${ref("x")} }; node a { prop k; children ${ref("x")} }`],
    ["rules that both apply", `node a { children ${ref("x")} }; node { children ${ref("x")} }`],
    [
      "alternatives in two blocks",
      `node a { children ${ref("x")} }; node a { children { node a { children ${ref("x")} } } }`,
    ],
  ])("%s at every level", (_, nodes) => {
    const rules = `node a { children id=x { ${nodes} } }`;
    expect(codes(rules, nested(127, "a"))).toEqual([]);
    expect(codes(rules, nested(127, "a 1"))).toEqual(["kdl::unknown-argument"]);
  });

  test("runs of arguments", () => {
    expect(
      codes(`node n { ${many(50, () => "value { type string }")} }`, `n ${"a ".repeat(2000)}1`),
    ).toEqual(["kdl::wrong-type"]);
  });

  test("references that double at every level", () => {
    const level = (at: number) =>
      `children id="${at}" { node a { children ${ref(at + 1)} }; node b { children ${ref(at + 1)} } }`;
    const rules = `node a { children ${ref(0)} }; definitions { ${many(200, level)}; children id="200" { node end } }`;
    expect(validate("a { b { end } }", schema(rules))[0]!.help).toContain("belongs in");
  });
});

describe("a costly schema is refused", () => {
  test.each([
    ["its size", `// ${"x".repeat(4 << 20)}`],
    ["a long pattern", matching("a".repeat(10_001))],
    ["nested repeats", matching("((a{100}){100}){100}")],
    ["deep groups", matching(`${"(".repeat(101)}${")".repeat(101)}`)],
    ["many large patterns", many(60, (at) => matching(`a{${2000 + at}}`))],
    ["many Unicode properties", many(400, (at) => matching(`${at}${"[\\p{L}x]".repeat(100)}`))],
    [
      "a chain of references",
      `${many(5000, (at) => `node id="${at}" ${ref(at + 1)}`)}\nnode a id="5000"`,
    ],
    [
      "copies",
      `node a id=x { ${many(2000, (at) => `prop p${at}`)} }\n${many(2000, () => `node ${ref("x")} { prop own }`)}`,
    ],
    ["merged blocks", `node a { ${many(20_000, (at) => `children { node n${at} }`)} }`],
    ["queries", many(20_000, (at) => `node n${at} k${at}=1; node ref="[k${at}]"`)],
  ])("for %s", (_, rules) => {
    const { diagnostics } = errorOf(() => parseSchema(`document {\n${rules}\n}`));
    expect(diagnostics.map(({ code }) => code)).toContain("kdl::too-large");
  });
});

describe("costly validation is stopped", () => {
  test.each([
    ["a large pattern", matching("[ab]{4000}c"), `n ${"a".repeat(100_000)}`],
    [
      "alternatives for nodes",
      many(5000, (at) => `node n { value { enum ${at} } }`),
      many(5000, () => "n x"),
    ],
    [
      "alternatives for values",
      `node n { value { ${many(5000, (at) => `alternative { enum ${at} }`)} } }`,
      `n ${"4999 ".repeat(5000)}`,
    ],
    [
      "runs of arguments",
      `node n { ${many(5000, () => "value { type string }")} }`,
      `n ${"a ".repeat(50_000)}1`,
    ],
    [
      "required nodes",
      `node n { children { ${many(5000, (at) => `node n${at} { min 1 }`)} } }`,
      many(5000, () => "n"),
    ],
    [
      "long names",
      many(5000, () => "node n { children { node x } }"),
      `n { ${many(20, (at) => "y".repeat(16_000) + at)} }`,
    ],
  ])("for %s", (_, rules, text) => {
    expect(codes(rules, text).at(-1)).toBe("kdl::too-large");
  });
});

describe("large but plain input is checked", () => {
  test("half a million nodes, right or wrong", () => {
    const text = "a 1\n".repeat(500_000);
    expect(
      codes("node a { value { type string } }; node a { value { type integer } }", text),
    ).toEqual([]);
    expect(codes("node b", text)).toHaveLength(100);
    expect(inferSchema([text])).toContain("integer");
  });

  test("slips among many long names", () => {
    const name = (at: number) => String(at).padStart(60, "x");
    expect(
      codes(
        many(20_000, (at) => `node ${name(at)}`),
        many(200, (at) => `y${name(at)}`),
      ),
    ).toHaveLength(100);
  });

  test("each format, on a long string", () => {
    const formats =
      "date-time duration decimal email idn-hostname ipv6 url irl-reference url-template base64 regex uuid time";
    const texts = ["1", "a.", "{", "P1", "/@", "1,"].map(
      (unit) => `n "${unit.repeat(500_000)}\\u{1}("`,
    );
    for (const text of texts)
      expect(codes(`node n { value { format ${formats} } }`, text)).toEqual(["kdl::wrong-format"]);
  });
});
