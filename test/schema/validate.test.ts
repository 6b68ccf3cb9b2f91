import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { validate } from "../../ts/schema/index.js";
import { errorOf } from "../support/errors.js";
import { accepted, passing, schema } from "./support.js";

/** A title, rules, the texts that they accept, and those that they refuse. */
type Case = [string, string, string[], string[]];

function holds(_title: string, rules: string, good: string[], bad: string[]) {
  expect(accepted(rules, [...good, ...bad])).toEqual(good);
}

describe("KDL Schema 1.0", () => {
  test.each<Case>([
    [
      "a bare rule takes no parts",
      "node a",
      ["", "a; a", "a {}", "a /-1", "/-b"],
      ["a 1", "a k=1", "a { b }", "b"],
    ],
    ["counts", "node a { min 2; max 3 }", ["a;a", "a;a;a"], ["", "a", "a;a;a;a"]],
    ["a node that may not occur", "node a { max 0 }; other-nodes-allowed #true", ["b"], ["a"]],
    ["a value rule takes any number", "node a { value }", ["a", "a 1 x #null"], ["a k=1"]],
    [
      "value rules are positions",
      "node a { value { type string; min 1; max 1 }; value { type number; max 2 } }",
      ["a x", "a x 1 2"],
      ["a", "a 1", "a x y", "a x 1 2 3"],
    ],
    [
      "a run of values leaves what later rules need",
      "node a { value { type string }; value { enum end; min 1; max 1 }; value { type string number } }",
      ["a end", "a x y end", "a x end y 1", "a end end 1"],
      ["a x y", "a 1 end"],
    ],
    [
      "properties",
      "node a { prop k { type number; required #true }; prop o }",
      ["a k=1", "a k=1 o=x"],
      ["a", "a k=x", "a k=1 z=1", "a { k 1 }"],
    ],
    [
      "a property rule for all",
      "node a { prop { type number }; prop k { > 1 } }",
      ["a z=1 k=2"],
      ["a z=x", "a k=1", "a k=x"],
    ],
    [
      "other properties",
      "node a { prop k { type number }; other-props-allowed #true }",
      ["a z=x"],
      ["a k=x"],
    ],
    ["prop-names", 'node a { prop k; prop-names { pattern "^x-" } }', ["a k=1 x-y=1"], ["a y=1"]],
    ["node-names", 'node a; node-names { pattern "^x-" }', ["a; x-y 1 { z }"], ["y", "a 1"]],
    [
      "blocks merge",
      "node a { children { node b }; children { node c { min 1 } } }",
      ["a { b; c }"],
      ["a { b }", "a { c; d }"],
    ],
    [
      "a rule with no name applies beside a named one",
      "node { max 2; prop id { type string } }; node a { value { min 1 } }",
      ["a 1 id=x", "z id=x; a 1"],
      ["a id=x", "a 1 id=1", "z 1", "a 1 k=1", "x; y; z"],
    ],
    [
      "rules of one name are alternatives",
      "node a { max 2; value { type string; min 1 } }; node a { max 1; children { node b { min 1 } } }",
      ["a x", "a { b }", "a x; a { b }"],
      ["a", "a x { b }", "a x; a x; a x"],
    ],
    [
      "names are text",
      'node __proto__ { prop constructor }; node ""',
      ["__proto__ constructor=1", '""'],
      ["toString"],
    ],
    ["annotations of nodes must be admitted", "node a { value }", ["a (u8)1"], ["(t)a"]],
    [
      "other-tags-allowed holds below too",
      "other-tags-allowed #true; node a { children { node b } }",
      ["(t)a { (u)b }"],
      [],
    ],
    ["tag-names", "tag-names { enum t }; node a", ["(t)a"], ["(u)a"]],
    ["a node's tag", "node a { tag { enum t } }", ["a", "(t)a"], ["(u)a"]],
    ["a value's tag", "node a { value { tag { enum px } } }", ["a 1 (px)1"], ["a (em)1"]],
    [
      "tag rules",
      "node a; node b; tag any; tag t { node a; node c { value { min 1 } } }",
      ["(any)b", "(t)a", "(t)c 1"],
      ["(t)b", "(t)c", "c 1", "(u)a"],
    ],
    [
      "recursion",
      'node d id=d { prop n { type number }; children { node ref=#"[id="d"]"# } }',
      ["d { d { d n=1 } }"],
      ["d { d { d n=x } }"],
    ],
    [
      "the target of a reference wins a clash",
      `node own ref=#"[id="x"]"# { max 5; prop k { type string }; prop extra; children { node c { value }; node e } }
       definitions { node a id=x { max 1; prop k { type number }; children { node c } } }`,
      ["a k=1 extra=1 { c; e }"],
      ["own", "a; a", "a k=x", "a { c 1 }"],
    ],
    [
      "references to values, properties and blocks, by any query",
      `node a { value ref="definitions > value"; prop k ref=#"[id="v"]"#; children ref="[id = c]" { node e } }
       definitions { value id=v { type number }; children id=c { node b } }`,
      ["a 1 k=2 { b; e }"],
      ["a x", "a k=x", "a { z }"],
    ],
  ])("%s", holds);

  test.each<[string, string[], string[]]>([
    ['type string "null"', ["x", "#null"], ["1", "#true"]],
    ["type number", ["1.5", "#inf", "99999999999999999999"], ['"1"']],
    ["type integer", ["1", "1.0", "99999999999999999999"], ["1.5", "#inf", "#nan"]],
    ["type boolean", ["#false"], ["0", "#null"]],
    ["enum a 1 #null 1e20", ["a", "1.0", "#null", "100000000000000000000"], ['"1"', "b"]],
    ["min-length 2; max-length 2", ["ab", "😀😀", "1"], ["a", "😀", "abc"]],
    ["pattern b; pattern ^a c$", ["abc", "1"], ["ac", "xabc"]],
    ['> 1; "<=" 3', ["1.1", "3", "x"], ["1", "3.1", "#nan"]],
    ['">=" 9007199254740993; < 1e30', ["9007199254740993"], ["9007199254740992", "1e30"]],
    ["% 0.1", ["0.3", "7", "-1.1"], ["0.35", "#inf"]],
    ["% 2 3", ["6", "0", "60000000000000000000006"], ["4", "9"]],
    ["format ipv4 ipv6 u8", ['"1.2.3.4"', '"::1"', "255", "#true"], ["x", "256", "1.5"]],
    ["enum Up 1; ignore-case", ["Up", "uP", "1"], ["down"]],
    ["except a 1", ["b", "2"], ["a", "1"]],
    [
      "alternative { type integer; > 0 }; alternative { enum auto }",
      ["1", "auto"],
      ["0", "x", "#null"],
    ],
  ])("the validations %s", (rules, good, bad) => {
    expect(passing(rules, [...good, ...bad])).toEqual(good);
  });

  test("arguments pass exactly when some way of sharing them out does", () => {
    const rule = fc.record({
      letters: fc.subarray(["a", "b", "c"], { minLength: 1 }),
      min: fc.nat(2),
      more: fc.nat(3),
    });
    const args = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 7 });
    const law = fc.property(fc.array(rule, { maxLength: 4 }), args, (rules, given) => {
      const values = rules.map(
        ({ letters, min, more }) =>
          `value { enum ${letters.join(" ")}; min ${min}; max ${min + more} }`,
      );
      const pattern = rules.map(
        ({ letters, min, more }) => `[${letters.join("")}]{${min},${min + more}}`,
      );
      const found = validate(`n ${given.join(" ")}`, schema(`node n { ${values.join(";")} }`));
      expect(found.length === 0).toBe(new RegExp(`^${pattern.join("")}$`).test(given.join("")));
    });
    fc.assert(law, { seed: 1, numRuns: 1000 });
  });
});

describe("extensions", () => {
  test.each<Case>([
    [
      "or-child",
      "node a { prop k { type number; required; or-child; alias key } }",
      ["a k=1", "a { k 1 }", "a { key 1 }"],
      [
        "a",
        "a k=1 { k 1 }",
        "a k=1 key=1",
        "a { k }",
        "a { k x }",
        "a { k 1 2 }",
        "a { k 1; k 1 }",
      ],
    ],
    ["alias", "node a { alias b; min 1; max 1 }", ["a", "b"], ["", "a; b"]],
    [
      "other-names",
      'node x-a; node { other-names { pattern "^x-" }; max 2; value { min 1 } }',
      ["x-a; x-b 1; x-c 1"],
      ["x-b", "y 1", "x-a 1", "x-b 1; x-b 1; x-b 1"],
    ],
    [
      "other properties that may be children",
      "node m { prop { other-names; or-child; type number } }",
      ["m a=1 { b 2 }"],
      ["m a=1 { a 2 }", "m { b x }"],
    ],
    ["unique names", "node { other-names; unique }", ["a; b"], ["a; b; a"]],
    [
      "unique arguments",
      "node h { unique arguments=1; value }",
      ['h a 1; h b 1; h 1; h "1"'],
      ["h a 1; h a 2"],
    ],
    ["group", "node a; node b; node c; group a b { min 1; max 1 }", ["a", "b; c"], ["c", "a; b"]],
    [
      "a group with other names",
      "node a; node c; node { other-names }; group a { other-names; max 1 }",
      ["z; c"],
      ["a; z"],
    ],
    [
      "names that the document declares",
      "node def { prop as { or-child } }; node { other-names; declared-by def prop=as }",
      ["x; def as=x", "def { as y }; y"],
      ["x", "def as=x; y"],
    ],
    ["a required annotation", "node a { tag { enum t; required } }", ["(t)a"], ["a"]],
  ])("%s", holds);

  test("unknown names can be warnings, while wrong values stay errors", () => {
    const found = validate(
      "a x k=1\nb",
      schema("unknown-names warning; node a { value { type number } }"),
    );
    expect(found.map(({ severity }) => severity)).toEqual(["error", "warning", "warning"]);
  });

  test("what is deprecated earns a warning", () => {
    const rules =
      'node a { deprecated "Use b."; prop k { deprecated }; value { enum x y { choice y { deprecated } } } }';
    expect(validate("a x y k=1", schema(rules))).toMatchObject([
      {
        code: "kdl::deprecated",
        severity: "warning",
        message: "`a` is deprecated",
        help: "Use b.",
      },
      { message: 'a: "y" is deprecated' },
      { message: "a: `k` is deprecated" },
    ]);
  });

  test("an option, then a marker, then the schema gives the version", () => {
    const old = schema("info { kdl-version 1 }; node a { value }");
    expect(validate("a true", old)).toEqual([]);
    expect(validate("a #true", old)[0]!.help).toContain("the schema says");
    expect(validate("a #true", old, { version: 2 })).toEqual([]);
    expect(validate("/- kdl-version 2\na #true", old)).toMatchObject([
      { code: "kdl::unread-version", severity: "warning" },
    ]);
  });
});

describe("input", () => {
  const rules = schema("node a { prop k { type number } }");

  test("syntax errors come alone, and warnings come along", () => {
    expect(validate('b "', rules).map(({ code }) => code)).toEqual(["kdl::unclosed-string"]);
    expect(validate("b\na k=x k=1", rules).map(({ severity }) => severity)).toEqual([
      "error",
      "warning",
    ]);
  });

  test("bytes, a byte-order mark and CRLF", () => {
    const bytes = new TextEncoder().encode("\ufeffa\r\n\ta k=x");
    expect(validate(bytes, rules, { filename: "f.kdl" })).toMatchObject([
      { filename: "f.kdl", line: 2, column: 6 },
    ]);
    expect(validate(Uint8Array.of(0xff), rules)).toMatchObject([{ severity: "error" }]);
  });

  test("a type serves as a schema, with the options that it is read by", () => {
    const Config = t.struct({ maxJobs: t.int({ min: 1 }) });
    expect(validate("max_jobs 1", Config, { names: "snake" })).toEqual([]);
    expect(validate("max_jobs 0", Config, { names: "snake" })).toMatchObject([
      { message: "max_jobs: must be at least 1, but is 0" },
    ]);
  });

  test("relaxed syntax", () => {
    expect(validate("a: k=1", rules, { relaxed: { assignments: true } })).toEqual([]);
  });

  test("what is no schema is refused", () => {
    expect(errorOf(() => validate("a", "document {}" as never)).code).toBe("kdl::invalid-input");
  });
});
