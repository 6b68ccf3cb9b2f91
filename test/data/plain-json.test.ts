import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  format,
  fromPlainJson,
  jikToJson,
  read,
  readStream,
  toJson,
  toPlainJson,
  unmarshal,
} from "../../ts/index.js";
import { corpus, hasShared } from "../support/shared.js";

const compact = (kdl, options = {}) => toPlainJson(kdl, { indent: 0, ...options }).trimEnd();

describe("plain JSON", () => {
  test.each([
    ['{"a":1,"b":{"c":[true,null]}}', "a 1\nb {\n    c #true #null\n}\n"],
    ['{"a":["x"],"b":[],"c":{}}', 'a {\n    - "x"\n}\n(array)b\nc\n'],
    ['{"a":{"-":1}}', "(object)a {\n    - 1\n}\n"],
    ['{"-":1,"2":2,"1":3}', '- 1\n"2" 2\n"1" 3\n'],
    [
      '{"n":[9007199254740993,1.10,1e400,-0,0.1000000000000000000001]}',
      "n 9007199254740993 1.10 1e400 -0 0.1000000000000000000001\n",
    ],
    ["[1,[2,3]]", "- 1\n- 2 3\n"],
    ["{}", ""],
    ["[]", "(root)- {\n    (array)-\n}\n"],
    ["1", "(root)- {\n    - 1\n}\n"],
  ])("%s is %j, and comes back", (json, kdl) => {
    expect(fromPlainJson(json)).toBe(kdl);
    expect(compact(kdl)).toBe(json);
  });

  test("any value comes back equal, in both versions", () => {
    const key = fc.oneof(
      fc.constantFrom("-", "0", "", "__proto__", "true", "a"),
      fc.string({ unit: "grapheme", maxLength: 3 }),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { depthSize: "small" },
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
      ),
    }));
    const law = (one, version) => {
      const json = JSON.stringify(one);
      const kdl = fromPlainJson(json, { version });
      expect(JSON.stringify(JSON.parse(compact(kdl, { version })))).toBe(json);
      if (kdl !== "") expect(format(kdl, { version })).toBe(kdl);
    };
    fc.assert(fc.property(value, fc.constantFrom(1, 2), law), { seed: 18, numRuns: 1500 });
  });

  test.each([
    ["a 1 k=2 k=3 { k 4; }", '{"a":{"0":1,"k":[3,4]}}'],
    ["(array)a 1; (array)b k=1; (u8)c (u8)0xff", '{"a":[1],"b":{"k":1},"c":255}'],
    ["\ufeff// c\r\n/-a 1\r\nb\t2", '{"b":2}'],
  ])("%j is %s", (kdl, json) => expect(compact(kdl)).toBe(json));

  test.skipIf(!hasShared)("a real file is what unmarshal gives with no type", () => {
    const exact = (_, value) => (typeof value === "bigint" ? Number(value) : value);
    const files = corpus().filter(
      ({ text }) => text.length < 30_000 && !/#(?:-?inf|nan)/.test(text),
    );
    for (const { text } of files) {
      expect(JSON.parse(compact(text))).toEqual(JSON.parse(JSON.stringify(unmarshal(text), exact)));
    }
    expect(files.length).toBeGreaterThan(40);
  });

  test("what cannot be converted is refused", () => {
    expect(() => compact("a\nb #inf")).toThrow("line 2, column 3: JSON cannot hold #inf");
    expect(() => fromPlainJson("[".repeat(10_000))).toThrow("nested more deeply");
    const deepest = `${'{"a":'.repeat(129)}1${"}".repeat(129)}`;
    expect(compact(fromPlainJson(deepest))).toBe(deepest);
  });
});

describe("every reader of plain data", () => {
  const all = { nginx: true, assignments: true, suffixes: true };

  test("takes relaxed syntax", () => {
    const text = "# it's {\nsize: 4kb /var/*";
    expect(read(text, { relaxed: all })).toMatchObject([{ name: "size", args: [4096, "/var/*"] }]);
    expect(toJson(text, { relaxed: all, indent: 0 })).toContain('"args":[4096,"/var/*"]');
    expect(jikToJson(text, { relaxed: all, indent: 0 })).toBe('[4096,"/var/*"]\n');
    expect(compact(text, { relaxed: all })).toBe('{"size":[4096,"/var/*"]}');
  });

  test.each([
    ["# it's {\na: 1k /x/*\nb 'y;'", all],
    ["a: 1k\nb = 2\nc:true", { assignments: true, suffixes: true }],
  ])("takes it from a stream: %j", async (text, relaxed) => {
    const nodes: unknown[] = [];
    for await (const node of readStream([...text], { relaxed })) nodes.push(node);
    expect(nodes).toEqual(read(text, { relaxed }));
  });

  test.each([read, toJson, toPlainJson])("takes maxNodes (%#)", (reader) => {
    expect(reader("a { b; }", { maxNodes: 2 })).toEqual(reader("a { b; }"));
    expect(() => reader("a { b; c; }", { maxNodes: 2 })).toThrow("more nodes than the limit of 2");
  });
});
