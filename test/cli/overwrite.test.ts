import fc from "fast-check";
import { expect, it } from "vitest";
import { overwrite } from "../../ts/cli/overwrite.js";
import { KdlNode, parse } from "../../ts/index.js";

const entries = fc
  .array(
    fc.constantFrom(
      " 1",
      " 1.0",
      " 0x10",
      ' "x"',
      ' (t)"y"',
      " k=1",
      ' k="v"',
      " j=(t)2",
      " /-3",
      " /* inner */",
    ),
    { maxLength: 3 },
  )
  .map((parts) => parts.join(""));

const { node } = fc.letrec<{ node: string; block: string }>((tie) => ({
  node: fc
    .tuple(
      fc.constantFrom("a", "b", "(t)a"),
      entries,
      fc.oneof({ maxDepth: 2 }, fc.constant(""), tie("block")),
    )
    .map((parts) => parts.join("")),
  block: fc
    .array(fc.tuple(tie("node"), fc.constantFrom("; ", "\n", " // inner\n")), { maxLength: 3 })
    .map((children) => ` { ${children.flat().join("")}}`),
}));

it("overwriting a node gives the new data, keeps its comments, and is done after one time", () => {
  fc.assert(
    fc.property(node, node, (old, commented) => {
      const fresh = commented.replaceAll("inner", "new");
      const apply = (text: string): string => {
        const document = parse(text, { parser: "scanner" });
        overwrite(document.children[0]!, KdlNode.parse(fresh));
        return document.toString();
      };
      const once = apply(`// above\n${old} // beside\nlast\n`);
      const document = parse(once, { parser: "scanner" });
      expect(document.validInBoth).toBe(true);
      expect(document.children[0]!.equals(KdlNode.parse(fresh))).toBe(true);
      expect(once).toMatch(/^\/\/ above\n[^]*\/\/ beside\n[^]*last\n$/);
      expect(once.split("inner")).toHaveLength(old.split("inner").length);
      expect(apply(once)).toBe(once);
    }),
    { seed: 22, numRuns: 150 },
  );
});
