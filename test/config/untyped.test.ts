import { expect, it } from "vitest";
import { marshal, t, unmarshal } from "../../ts/marshal/index.js";
import { errorOf } from "../support/errors.js";
import { loadFiles, saved } from "./support.js";

const Config = t.struct({ ignore: t.any().optional() });
const TEXTS = [
  "",
  "ignore a",
  "ignore a b",
  "ignore { - a; - b }",
  "ignore a k=1",
  "ignore { x 1; x 2 }",
];
const VALUES = ["a", ["a"], [["a"]], { 0: "a" }, { 0: "a", 1: "b" }, { x: [1] }, { x: [{ y: 1 }] }];

it.each(TEXTS)("an untyped value that is written into %j keeps its kind", (base) => {
  for (const ignore of VALUES) {
    const text = marshal({ ignore }, Config, { base });
    expect(unmarshal(text, Config), text).toEqual({ ignore });
    // This loads the saved files, and compares.
    saved({ base }, Config, (value) => (value.ignore = ignore));
    saved({ ro: base, user: "" }, Config, (value) => (value.ignore = ignore));
  }
});

it("an array that is cut down to one item stays an array", () => {
  expect(marshal({ ignore: ["a"] }, Config, { base: "ignore a b // why\n" })).toBe(
    'ignore { // why\n    - "a"\n}\n',
  );
  const text = marshal({ x: [2] }, { base: "x 1 // one\nx 2 // two\n" });
  expect([unmarshal(text), text.match(/\/\/ \w+/g)]).toEqual([{ x: [2] }, ["// two"]]);
});

it("an untyped value that no text reads as is not saved", () => {
  const config = loadFiles({ main: "ignore a b\n" }, Config);
  const [diagnostic] = errorOf(() => config.save({ ignore: [] })).diagnostics;
  expect(diagnostic).toMatchObject({ code: "kdl::cannot-save", path: ["ignore"], line: 1 });
});
