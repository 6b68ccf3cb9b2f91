import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromJson, jikToJson, jsonToJik, read, toJson } from "../../ts/data/index.js";
import { KdlError } from "../../ts/diagnostics/index.js";
import { format } from "../../ts/text/index.js";
import { corpus, hasShared } from "../support/shared.js";
import { FUZZ, labelled } from "./support.js";
import { errorOf } from "../support/errors.js";

const compact = (kdl: string): string => jikToJson(kdl, { indent: 0 }).trimEnd();

describe("JSON-in-KDL", () => {
  it.each([
    ['"a"', '- "a"\n'],
    ["null", "- #null\n"],
    ["[]", "(array)-\n"],
    ["[1]", "(array)- 1\n"],
    ["[1,false]", "- 1 #false\n"],
    ["[[]]", "- {\n    (array)-\n}\n"],
    ["{}", "(object)-\n"],
    ['{"-":1}', "- -=1\n"],
    ['{"-":[1,2]}', "(object)- {\n    - 1 2\n}\n"],
    ['{"b":1,"2":{"__proto__":3},"-":4}', '- {\n    b 1\n    "2" __proto__=3\n    - 4\n}\n'],
    [
      "[18446744073709551617,1.0,-0,1E400,0.12345678901234567890123]",
      "- 18446744073709551617 1.0 -0 1E400 0.12345678901234567890123\n",
    ],
  ])("%s is converted both ways", (json, kdl) => {
    expect(jsonToJik(json)).toBe(kdl);
    expect(compact(kdl)).toBe(json);
  });

  it.each([
    ["list 1 { - 2 3; - 4; }", "[1,[2,3],4]"],
    ["- { - 1; }", "[1]"],
    ["- a=1 { - 2; }", '{"a":1,"-":2}'],
    ['- true r#"a"# /-1', '[true,"a"]'],
    ["- +0_07.5_0e0_1 -0x10 0xFFFFFFFFFFFFFFFF 00", "[7.50e01,-16,18446744073709551615,0]"],
    ['/- kdl-version 2\n- "\\u{9b}\\u{202e}"', '"\\u009b\\u202e"'],
  ])("%j is read as %s", (kdl, json) => {
    expect(compact(kdl)).toBe(json);
  });

  it("gives a long list a line for each item", () => {
    const kdl = jsonToJik(JSON.stringify(Array.from({ length: 100 }, () => true)), { version: 1 });
    expect(kdl).toBe(`- {\n${"    - true\n".repeat(100)}}\n`);
  });

  it("converts a sequence of values when asked", () => {
    expect(jsonToJik('\ufeff{"a":1}\r\n[1,2] 3', { stream: true })).toBe("- a=1\n- 1 2\n- 3\n");
    expect(jikToJson("- a=1\n- 1 2", { stream: true })).toBe('{"a":1}\n[1,2]\n');
  });

  it.each([
    ["", "kdl::invalid-jik", ""],
    ["a 1\nb 2", "kdl::invalid-jik", "b"],
    ["- { empty; }", "kdl::invalid-jik", "empty"],
    ["- 1 a=2", "kdl::invalid-jik", "1"],
    ["- 1 { a 2; }", "kdl::invalid-jik", "1"],
    ["(array)- a=1", "kdl::invalid-jik", "array"],
    ["(object)- 1", "kdl::invalid-jik", "1"],
    ["- a=1 a=2", "kdl::invalid-jik", "a"],
    ['- a=1 { "a" 2; }', "kdl::invalid-jik", '"a"'],
    ["- (date)1", "kdl::not-json", "date"],
    ["(set)- 1 2", "kdl::not-json", "set"],
    ["- 1 #-inf", "kdl::not-json", "#-inf"],
  ])("%j is refused", (kdl, code, at) => {
    const error = errorOf(() => jikToJson(kdl));
    expect([error.code, labelled(error)]).toEqual([code, at]);
  });

  it("gives back any JSON, through formatted KDL of either version", () => {
    fc.assert(
      fc.property(
        fc.jsonValue({ stringUnit: "binary" }),
        fc.constantFrom(1, 2),
        (value, version) => {
          const json = JSON.stringify(value);
          const kdl = jsonToJik(json, { version });
          expect(format(kdl, { version })).toBe(kdl);
          expect(JSON.stringify(JSON.parse(jikToJson(kdl)))).toBe(json);
        },
      ),
      { seed: 7, numRuns: 500 },
    );
  });

  it("nests as deeply as blocks do", () => {
    const nested = (depth: number): string => "[".repeat(depth) + "]".repeat(depth);
    expect(compact(jsonToJik(nested(129)))).toBe(nested(129));
    expect(errorOf(() => jsonToJik(nested(100_000))).diagnostics[0]).toMatchObject({
      code: "kdl::too-deep",
      column: 130,
    });
  });
});

describe("bad JSON", () => {
  it.each([
    ["", "", "a value"],
    ["[1,]", ",", "no comma after"],
    ["[1 2]", "2", "`,` or `]`"],
    ["{a:1}", "a", "double quotes"],
    ['{"a":1,"\\u0061":2}', '"\\u0061"', "twice"],
    ["[01]", "01", "a value"],
    ["NaN", "NaN", "a value"],
    ['"C:\\dir"', "\\d", "no such escape"],
    ['"a\nb"', '"a', "not closed"],
    ['"\\ud800"', '"\\ud800"', "surrogate"],
    ["// note\n1", "// note", "no comments"],
    ["1\n2", "2", "`stream`"],
  ])("%j is refused at %j", (json, at, says) => {
    const error = errorOf(() => jsonToJik(json, { filename: "in.json" }));
    expect([error.code, labelled(error)]).toEqual(["kdl::invalid-json", at]);
    expect(`${error.message} ${error.diagnostics[0]!.help}`).toContain(says);
    expect(error.message).toMatch(/^in\.json:\d/);
  });

  it("is what JSON.parse refuses", { timeout: 0 }, () => {
    const unit = fc.constantFrom(
      ...'[ ] { } , : " "a" \\ \\n 0 1 - . e true nul'.split(" "),
      " ",
      "\n",
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 7 }), (json) => {
        let expected: unknown;
        try {
          expected = JSON.parse(json);
        } catch {
          expect(() => jsonToJik(json)).toThrow(KdlError);
          return;
        }
        expect(JSON.parse(jikToJson(jsonToJik(json)))).toEqual(expected);
      }),
      FUZZ,
    );
  });
});

describe("plain nodes as JSON", () => {
  it("keep annotations, digits and order, both ways", () => {
    const kdl = '(t)a 1.0 (u)18446744073709551617 z=#null "1"=(v)"x" {\n    b\n}\n';
    const json =
      '[{"name":"a","type":"t","args":[1.0,18446744073709551617],"props":{"z":null,"1":"x"},' +
      '"children":[{"name":"b","args":[],"props":{},"children":[]}],"argTypes":[null,"u"],"propTypes":{"1":"v"}}]\n';
    expect(toJson(kdl, { indent: 0 })).toBe(json);
    expect(fromJson(json)).toBe(kdl);
  });

  it("are laid out as JSON.stringify would", () => {
    const kdl = "a 1 k=1 k=2 { b; }";
    expect(toJson(kdl)).toBe(`${JSON.stringify(read(kdl), null, 2)}\n`);
  });

  it("cannot hold NaN", () => {
    expect(() => toJson("a\nb #nan")).toThrow("line 2, column 3: JSON cannot hold #nan");
  });

  it.each([
    ['{"name":"a"}', "{", "an array of nodes"],
    ["[1]", "1", "Expected a node"],
    ['[{"name":"a","children":[{}]}]', "{", "a `name`"],
    ['[{"name":"a","children":7}]', "7", "an array of nodes"],
    ['[{"name":"a","values":[1]}]', "[", 'no field "values"'],
    ['[{"name":null}]', "null", "must be a string"],
    ['[{"name":"a","args":[[1]]}]', "[", "cannot be an array"],
    ['[{"name":"a","props":[]}]', "[", "must be an object"],
    ['[{"name":"a","argTypes":[5]}]', "5", "a string or null"],
  ])("%s is refused", (json, at, says) => {
    const error = errorOf(() => fromJson(json));
    expect([error.code, labelled(error)]).toEqual(["kdl::invalid-node", at]);
    expect(error.message).toContain(says);
  });

  it("nest as deeply as blocks do", () => {
    const kdl = `${"a {\n".repeat(128)}b 1\n${"}\n".repeat(128)}`;
    expect(fromJson(toJson(kdl), { indent: 0 })).toBe(kdl);
  });

  it.skipIf(!hasShared)("keep the data of real files", () => {
    for (const { name, version, text } of corpus().filter(
      (file) => !/#(-?inf|nan)/.test(file.text),
    )) {
      expect(read(fromJson(toJson(text, { version }))), name).toEqual(read(text, { version }));
    }
  });
});
