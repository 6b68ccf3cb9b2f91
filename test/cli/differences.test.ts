import fc from "fast-check";
import { expect, it } from "vitest";
import { differencesOf } from "../../ts/cli/differences.js";
import { parse, read } from "../../ts/index.js";

const between = (a: string, b: string) => differencesOf(read(a), read(b));

it("ignores layout, comments, spelling, the order of properties and the version", () => {
  expect(
    between('a 0x10 r"x" b=true c=1.0 { d; } // e', "a 16 x c=1 b=#true {\n/-z\nd\n}"),
  ).toEqual([]);
  expect(between("a 1e20", "a 100000000000000000000")).toEqual([]);
});

it("pairs namesakes by their first argument, wherever they stand", () => {
  expect(between("s a { p 1 }; s b { p 2 }", "s b { p 3 }")).toMatchObject([
    { kind: "removed", path: "s=a" },
    { kind: "changed", path: "s p", before: "2", after: "3" },
  ]);
});

it("names only the node that moved", () => {
  expect(between("a; b; c; d", "b; c; d; a")).toEqual([
    { kind: "moved", path: "a", from: 1, to: 4 },
  ]);
});

it("finds a difference exactly when the documents are not equal", () => {
  const entry = fc.constantFrom("1", "1.0", '"1"', "(t)1", "k=1", "k=(t)1", "__proto__=2", "#nan");
  const { nodes } = fc.letrec<{ nodes: string }>((tie) => ({
    nodes: fc
      .array(
        fc.tuple(
          fc.constantFrom("a", "b", "(t)a"),
          fc.array(entry, { maxLength: 1 }),
          fc.oneof({ maxDepth: 1 }, fc.constant(""), tie("nodes")),
        ),
        { maxLength: 2 },
      )
      .map((list) =>
        list.map(([name, entries, block]) => `${name} ${entries} {${block}}`).join(";"),
      ),
  }));
  const law = fc.property(nodes, nodes, (a, b) => {
    expect(between(a, b).length === 0).toBe(
      parse(a, { parser: "scanner" }).equals(parse(b, { parser: "scanner" })),
    );
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});
