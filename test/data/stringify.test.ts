import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { read, stringify, type PlainNodeInput } from "../../ts/data/index.js";
import { parse } from "../../ts/document/index.js";
import { format } from "../../ts/text/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared } from "../support/shared.js";
import { errorOf } from "../support/errors.js";

describe("stringify", () => {
  const nodes: PlainNodeInput[] = [
    {
      name: "a",
      type: "t",
      args: ["x", 1.5, null],
      argTypes: [undefined, "f32"],
      children: [{ name: "b c", props: { on: true }, propTypes: { on: "flag" } }],
    },
    { name: "true", args: [2n ** 64n], children: [] },
  ];

  it("writes KDL 2, with quoted values and bare names", () => {
    expect(stringify(nodes)).toBe(
      '(t)a "x" (f32)1.5 #null {\n    "b c" on=(flag)#true\n}\n"true" 18446744073709551616\n',
    );
    expect(stringify([])).toBe("");
  });

  it("takes a version, an indentation and a line ending", () => {
    expect(stringify(nodes.slice(0, 1), { version: 1, indent: "tab", newline: "crlf" })).toBe(
      '(t)a "x" (f32)1.5 null {\r\n\t"b c" on=(flag)true\r\n}\r\n',
    );
  });

  it("takes properties from a Map, and leaves undefined ones out", () => {
    expect(
      stringify([
        {
          name: "n",
          props: new Map([
            ["2", 1],
            ["1", undefined],
          ]),
        },
      ]),
    ).toBe('n "2"=1\n');
  });

  it("treats the keys of Object.prototype as any others", () => {
    const text = "n __proto__=(t)1 constructor=2\n";
    expect(stringify(read(text))).toBe(text);
  });

  it("keeps the annotations of a document's nodes", () => {
    expect(stringify(parse("n (t)1 k=(u)2 // note").nodes)).toBe("n (t)1 k=(u)2\n");
  });

  it("takes nodes that went through JSON", () => {
    const text = "n 1 (t)2\n";
    expect(stringify(JSON.parse(JSON.stringify(read(text))) as PlainNodeInput[])).toBe(text);
  });

  it.each([
    [
      [{ name: "a" }, { name: "b", children: [{ name: "c", args: [undefined] }] }],
      "kdl::invalid-value",
      "nodes[1].children[0]: ",
    ],
    [[{ name: "a", props: { when: new Date() } }], "kdl::invalid-value", "a Date"],
    [[{ args: [] }], "kdl::invalid-value", "not undefined"],
    [[{ name: "a", args: ["\ud800"] }], "kdl::unwritable-value", "U+D800"],
    [[{ name: "a", args: "xy" }], "kdl::invalid-node", "`args` must be an array"],
    [[{ name: "a", props: [1] }], "kdl::invalid-node", "`props` must be an object"],
    [[null], "kdl::invalid-node", "nodes[0]"],
    [{ name: "a" }, "kdl::invalid-node", "must be an array"],
  ])("refuses %j", (wrong, code, says) => {
    const error = errorOf(() => stringify(wrong as never));
    expect(error.code).toBe(code);
    expect(error.message).toContain(says);
  });

  it("refuses infinity in KDL 1", () => {
    expect(() => stringify([{ name: "n", args: [Infinity] }], { version: 1 })).toThrow("KDL 1");
  });

  it("nests as deeply as can be read, and refuses a cycle", () => {
    const deepest = read(`${"a {\n".repeat(128)}b\n${"}\n".repeat(128)}`);
    expect(read(stringify(deepest))).toEqual(deepest);
    expect(errorOf(() => stringify([{ name: "a", children: deepest }])).code).toBe("kdl::too-deep");
    deepest[0]!.children = deepest;
    expect(errorOf(() => stringify(deepest)).code).toBe("kdl::too-deep");
  });

  it.each([1, 2] as const)("gives formatted KDL %d that reads back the same", (version) => {
    fc.assert(
      fc.property(documents(version), (document) => {
        const text = stringify(document.nodes, { version });
        expect(read(text, { version })).toEqual(document.nodes);
        expect(format(text, { version })).toBe(text);
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it.skipIf(!hasShared)("keeps the data of real files", () => {
    for (const { name, version, text } of corpus()) {
      const data = read(text, { version });
      expect(read(stringify(data), { version: 2 }), name).toEqual(data);
    }
  });
});
