import { describe, expect, test } from "vitest";
import { read } from "../../ts/data/index.js";
import { parse } from "../../ts/document/index.js";
import { findSchemaDirective, parseSchema, validate } from "../../ts/schema/index.js";
import { rulesOf } from "../../ts/schema/model.js";
import { printSchema } from "../../ts/schema/print.js";
import { errorOf } from "../support/errors.js";
import { corpus, hasShared, realSchemas } from "../support/shared.js";
import { schema } from "./support.js";

describe("a wrong schema", () => {
  test.each([
    ["node a { min x }", "x", "whole number"],
    ["node a { min -1 }", "-1", "whole number"],
    ["node a { min }", "min", "Missing the argument"],
    ["node a { min 2; max 1 }", "min", "Nothing can pass"],
    ["node a { max 1; max 2 }", "max", "more than once"],
    ["node 1", "1", "Expected a string"],
    ["node a b", "b", "Unexpected argument"],
    ["node a { value { % 0 } }", "0", "above 0"],
    ["node a { value { enum } }", "enum", "Missing the argument"],
    ['node a { value { pattern "(" } }', '"("', "unterminated group"],
    ['node a { value { pattern #"(a)\\1"# } }', '#"(a)\\1"#', "backreference"],
    ["node a { other-names }", "other-names", "both a name"],
    ["info { kdl-version 3 }", "3", "1 or 2"],
    ['node ref="[id=x]"', '"[id=x]"', "matches nothing"],
    ['node ref="[id"', '"[id"', "not a KDL query"],
    ['node ref="[id=x]"; node a id=x; node b id=x', '"[id=x]"', "matches 2"],
    ['node id=x ref="[id=x]"', '"[id=x]"', "back to itself"],
    ['node id=x ref="[id=y]"; node id=y ref="[id=x]"', '"[id=x]"', "back to itself"],
    ['node ref="[id=x]"; definitions { value id=x }', '"[id=x]"', "cannot refer"],
    ["definitions { children { node a { max x } } }", "x", "whole number"],
  ])("%s", (rules, at, says) => {
    const text = `document { ${rules} }`;
    const { diagnostics } = errorOf(() => parseSchema(text, { filename: "s.kdl" }));
    expect(diagnostics).toMatchObject([
      { code: "kdl::invalid-schema", filename: "s.kdl", message: expect.stringContaining(says) },
    ]);
    const { start, end } = diagnostics[0]!.labels[0]!;
    expect(text.slice(start, end)).toBe(at);
  });

  test("has all its mistakes reported at once", () => {
    expect(errorOf(() => schema("node a { min x; max y }; node 1")).diagnostics).toHaveLength(3);
  });

  test("needs one document", () => {
    expect(errorOf(() => parseSchema("node a")).message).toContain("Missing the node `document`");
    expect(errorOf(() => parseSchema("document; document")).message).toContain("more than once");
    expect(errorOf(() => parseSchema("document {")).code).toBe("kdl::unclosed-block");
  });

  test("works on if a word is only unknown", () => {
    const odd = parseSchema(
      "document { node a colour=1 { mxa 1; constructor; value { type strnig; format zip; < 5 } } }",
    );
    expect(odd.warnings.map(({ message }) => message)).toEqual(
      [
        "property `colour`",
        "word `mxa`",
        "word `constructor`",
        "type `strnig`",
        "format `zip`",
      ].map((what) => `Unknown ${what} is ignored`),
    );
    expect(odd.warnings[1]).toMatchObject({
      code: "kdl::unknown-schema-word",
      severity: "warning",
      help: "Did you mean `max`?",
    });
    expect(validate("a x 9", odd)).toMatchObject([{ code: "kdl::out-of-range" }]);
  });
});

describe("printing", () => {
  const EVERYTHING = String.raw`
    info { title T; description D; version "1.0.0"; link "https://example.com" rel=documentation; kdl-version 1 }
    unknown-names warning
    node a id=tree description="Line\nbreak \"" {
      alias b; declared-by d prop=p; min 1; max 2; unique arguments=1; deprecated "No."; tag { enum t; required }
      value { type string "null"; enum x #null { choice x description=X { deprecated } }; min 1; max 1; default #null }
      prop k { > 1; ">=" 2; < 9; "<=" 8; % 2; format u8; except 4; ignore-case; expected F; required; or-child; tag { min-length 1 } }
      prop { other-names { pattern #"^\d"# }; alternative { hint color }; alternative { max-length 3 } }
      prop-names { enum p }; other-props-allowed
      children { node ref=#"[id="tree"]"#; node-names { enum n }; other-nodes-allowed #false; group a { other-names; max 1; expected E } }
    }
    tag t { node a }; tag-names { enum u }; other-tags-allowed #true`;

  test.each([1, 2] as const)("keeps every word, in KDL %i", (version) => {
    const original = rulesOf(schema(EVERYTHING));
    const again = parseSchema(printSchema(original, version), { version });
    expect(again.warnings).toEqual([]);
    expect(rulesOf(again)).toEqual(original);
    expect(again.info).toEqual({
      title: "T",
      description: "D",
      version: "1.0.0",
      documentation: "https://example.com",
      kdlVersion: 1,
    });
  });
});

describe.skipIf(!hasShared)("real schemas", () => {
  const selfDescribing = corpus()
    .filter(({ name }) => name === "kdl--kdl-schema.kdl")
    .map(({ version, text }) => ({
      name: `the schema of schemas, in KDL ${version}`,
      text,
      documents: [text],
    }));

  describe.each([...realSchemas(), ...selfDescribing])("$name", ({ text, documents }) => {
    test("accepts its documents, and so does its printed form", () => {
      const rules = parseSchema(text);
      expect(rules.warnings).toEqual([]);
      expect(documents).not.toEqual([]);
      for (const document of documents) {
        expect(validate(document, rules)).toEqual([]);
        expect(validate(document, parseSchema(printSchema(rulesOf(rules))))).toEqual([]);
      }
    });

    test("refuses them with any one node renamed, or given a stray property", () => {
      const rules = parseSchema(text);
      for (const document of documents) {
        const ends = parse(document)
          .query("[]")
          .map((node) => node.nameSpan!.end);
        const step = Math.ceil(ends.length / 40);
        const damaged = ends
          .filter((_, index) => index % step === 0)
          .flatMap((end) =>
            ["q", " stray=1"].map((more) => document.slice(0, end) + more + document.slice(end)),
          )
          .filter((copy) => isKdl(copy));
        expect(damaged.length).toBeGreaterThan(10);
        for (const copy of damaged)
          expect(validate(copy, rules)[0]?.code).toMatch(/unknown|missing/);
      }
    });
  });
});

function isKdl(text: string): boolean {
  try {
    return read(text).length > 0;
  } catch {
    return false;
  }
}

describe("the directive", () => {
  test.each([
    ['/- kdl-schema "a.kdl"\nn', "a.kdl", '"a.kdl"'],
    [
      '\ufeff/- kdl-version 1\r\n// c\r\n/* /* */ */\r\n/-kdl-schema\tr#"a\\b"# // c',
      "a\\b",
      'r#"a\\b"#',
    ],
    ["/- kdl-schema niri\nbroken {", "niri", "niri"],
    ['/- kdl-schema #"x"#', "x", '#"x"#'],
    ['/- kdl-schema "a\\\\b \\u{e9}\\""', 'a\\b é"', '"a\\\\b \\u{e9}\\""'],
  ])("is found in %j", (text, value, spelling) => {
    const found = findSchemaDirective(text)!;
    expect([found.value, text.slice(found.span.start, found.span.end)]).toEqual([value, spelling]);
  });

  test.each([
    "",
    'a\n/- kdl-schema "x"',
    '// /- kdl-schema "x"',
    'kdl-schema "x"',
    '/- kdl-schemas "x"',
    '/- kdl-schema "x\n"',
    "/- kdl-schema",
    "/* /- kdl-schema x",
  ])("is not found in %j", (text) => expect(findSchemaDirective(text)).toBeUndefined());
});
