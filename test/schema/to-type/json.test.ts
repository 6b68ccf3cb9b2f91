import { describe, expect, it } from "vitest";
import {
  fromPlainJson,
  load,
  marshal,
  marshalDocument,
  stringify,
  t,
  unmarshal,
} from "../../../ts/index.js";
import { errorOf } from "../../support/errors.js";
import { checkGenerated } from "./laws.js";

const Json = t.json();

describe("t.json()", () => {
  it.each([
    [{ a: ["x"], b: [], c: {}, d: { 0: "a", 1: "b" } }],
    [{ a: { "-": 1 }, b: [[1, 2], { c: null }] }],
    [{ "-": [1] }],
    [[]],
    [[[]]],
    ["text"],
    [null],
  ])("writes %j as fromPlainJson does, and reads it back", (value) => {
    const text = marshal(value, Json);
    expect(text).toBe(fromPlainJson(JSON.stringify(value)));
    expect(unmarshal(text, Json)).toEqual(value);
  });

  it("reads properties, repeats and long integers as JSON has them", () => {
    expect(unmarshal("a 1 b=2; p 1; p 2; n 100000000000000000000", Json)).toEqual({
      a: { 0: 1, b: 2 },
      p: [1, 2],
      n: 1e20,
    });
  });

  it("is a property, a child or repeated children in a struct", () => {
    const type = t.struct({ s: t.struct({ x: t.json() }) });
    const read = (text: string) => unmarshal(text, type).s.x;
    expect(["s x=1", "s { (array)x; }", "s { x 1; x 2; }"].map(read)).toEqual([1, [], [1, 2]]);
  });

  it("refuses what JSON cannot hold", () => {
    expect(errorOf(() => unmarshal("a { b #inf; }", Json)).message).toMatch(
      /a\.b: expected a JSON value/,
    );
    for (const a of [NaN, 1n, new Date(0), [undefined], new Map()])
      expect(errorOf(() => marshal({ a }, Json)).message).toMatch(/expected a JSON value/);
  });

  it.each([
    ["ignore a b // why\n", { ignore: ["a"] }, "(array)ignore a // why\n"],
    ["(array)ignore // why\n", { ignore: "a" }, 'ignore "a" // why\n'],
    ["a {\n  // why\n  b 1\n  c 2\n}\n", { a: { b: 3 } }, "a {\n  // why\n  b 3\n}\n"],
    ["p 1 // one\np 2 // two\n", { p: [1, 2, 3] }, "p 1 // one\np 2 // two\np 3\n"],
    ["p 1 // one\np 2 // two\n", { p: [2] }, "(array)p 2 // two\n"],
  ])("edits %j in place to hold %j", (base, value, expected) => {
    expect(marshal(value, Json, { base })).toBe(expected);
  });

  it("merges objects by key, and takes the last of anything else", () => {
    const sources = [
      { filename: "a", text: "o { x 1; y { p 1; }; }\nlist 1 2\nempty 1 2\nkind { x 1; }\n" },
      { filename: "b", text: "o { y { q 2; }; }\nlist 3 4\n(array)empty\nkind 5\n" },
    ];
    const config = load(sources, Json);
    const value = { o: { x: 1, y: { p: 1, q: 2 } }, list: [3, 4], empty: [], kind: 5 };
    expect(config.value).toEqual(value);
    const saved = config.save!({ ...value, o: { x: 9, y: { p: 1, q: 2 } } });
    expect([...saved]).toEqual([["a", sources[0]!.text.replace("x 1", "x 9")]]);
  });
});

describe("a string of several lines", () => {
  const lines = 'a {\n    run """\n        one\n          two\n\n        """\n}\n';
  const value = { a: { run: "one\n  two\n" } };
  const Typed = t.struct({ a: t.struct({ run: t.string() }, { scalars: "child" }) });

  it("is a multi-line string in JSON values, in KDL 2", () => {
    expect(marshal(value, Json)).toBe(lines);
    expect(marshalDocument(value, Json).toString()).toBe(lines);
    expect(marshal(value, Json, { base: "a {\n}\n" })).toBe(lines);
    expect(marshal(value, Json, { base: 'a {\n    run "one"\n}\n' })).toBe(lines);
    expect(marshal(value, Json, { version: 1 })).toContain('"one\\n  two\\n"');
    expect(marshal(value, Json, { multiline: false })).toContain('"one\\n  two\\n"');
  });

  it("is one elsewhere only with `multiline`", () => {
    const multiline = true;
    expect(marshal(value, Typed)).toContain('"one\\n  two\\n"');
    expect(marshal(value, Typed, { multiline })).toBe(lines);
    expect(fromPlainJson(JSON.stringify(value), { multiline })).toBe(lines);
    const children = [{ name: "run", args: [value.a.run] }];
    expect(stringify([{ name: "a", children }], { multiline, newline: "crlf" })).toBe(
      lines.replaceAll("\n", "\r\n"),
    );
  });
});

it("holds the laws on a few generated schemas", () => checkGenerated(15));
