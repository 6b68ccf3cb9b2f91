import fc from "fast-check";
import { expect, test } from "vitest";
import { type KdlDocument, parse } from "../../ts/document/index.js";
import { tokenize } from "../../ts/text/index.js";
import type { Relaxed } from "../../ts/text/options.js";
import { isValid } from "../../ts/text/tree.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared } from "../support/shared.js";
import { dataOf, diceOf, Editor, spotsOf, worldOf } from "./random-edits.js";

const EDITS = 8;

function commentsOf(doc: KdlDocument, relaxed: Relaxed | undefined): string[] {
  const text = doc.toString();
  return tokenize(text, { version: doc.version, relaxed })
    .filter((token) => token.kind === "comment")
    .map(({ start, end }) => text.slice(start, end).replace(/^#|^\/\/|\s+/g, ""));
}

interface Setting {
  commonOnly?: boolean;
  relaxed?: Relaxed;
}

/** Edits a document at random, and holds it against its model after every edit. */
function exercise(
  doc: KdlDocument,
  donor: KdlDocument,
  seed: number,
  { commonOnly = false, relaxed }: Setting = {},
): void {
  const world = worldOf(doc);
  const editor = new Editor(world, worldOf(donor), diceOf(seed), commonOnly, !relaxed);
  for (let count = 0; count < EDITS; count++) {
    const [before, comments] = [doc.toString(), commentsOf(doc, relaxed)];
    editor.droppedComments = false;
    editor.edit();
    const text = doc.toString();
    const story = `${JSON.stringify(before)} became ${JSON.stringify(text)}`;
    const versions = commonOnly ? ([1, 2] as const) : [doc.version];
    for (const version of versions) {
      expect(isValid(text, { version, relaxed }), story).toBe(true);
      const again = parse(text, { version, relaxed });
      expect(again.toJSON(), story).toEqual(dataOf(world.children));
    }
    expect(doc.toJSON(), story).toEqual(dataOf(world.children));
    for (const { model } of spotsOf(world.children)) {
      if (model.text !== undefined) expect(model.node.toString(), story).toContain(model.text);
    }
    const left = commentsOf(doc, relaxed);
    const lost = comments.filter((c) => !left.includes(c) || !left.splice(left.indexOf(c), 1));
    if (!editor.droppedComments) expect(lost, story).toEqual([]);
  }
}

/** KDL 1 refuses these, which other tests show. */
const isFinite = ({ text }: { text: string }) => !/#-?inf|#nan/.test(text);

/** Tests that random edits give the data of a plain model, and leave the rest alone. */
export function testRandomEdits(runs: number, longestFile: number): void {
  test.each([
    [1, 1],
    [1, 2],
    [2, 1],
    [2, 2],
  ] as const)("in KDL %i, with nodes from KDL %i", (version, other) => {
    const donors = documents(other).filter(isFinite);
    const property = fc.property(documents(version), donors, fc.nat(), (own, donor, seed) => {
      exercise(parse(own.text, { version }), parse(donor.text, { version: other }), seed);
    });
    fc.assert(property, { seed: 7, numRuns: runs });
  });

  test("in a text valid in both versions, which stays so", () => {
    const text = '// head\n\nk {\n\tbind "a" { Go 1; To "x"; } // c\n\t/-off\n}\nz /-{ y; }; e {}';
    const donor = 'a b #"c"# k = 1 { d }\n// doc\nm """\n  x\n  """ {\n  ( t ) n\n}\n';
    const property = fc.property(fc.nat(), (seed) => {
      exercise(parse(text), parse(donor), seed, { commonOnly: true });
    });
    fc.assert(property, { seed: 8, numRuns: runs });
  });

  test.each([1, 2] as const)("in and out of relaxed KDL %i", (version) => {
    const relaxed = { nginx: true, assignments: true, suffixes: true };
    const loose =
      "# head\n\nlocation /a/b { # c\n  root: /var/www;\n  size=2k 15s # d\n  # end\n}\nu = http://x/y\ne:\n";
    const strict = '"a:" "#b" { k: 1; }\n// c\nm 2\n';
    const property = fc.property(fc.nat(), (seed) => {
      const both = () => [parse(loose, { version, relaxed }), parse(strict, { version })] as const;
      exercise(...both(), seed, { relaxed });
      const [donor, doc] = both();
      exercise(doc, donor, seed);
    });
    fc.assert(property, { seed: 9, numRuns: runs });
  });

  test.each([1, 2] as const)("in tables and in entries with a line each, in KDL %i", (version) => {
    const text =
      "a   1   { b; } // c\nde  22  { f; } // d\nrun \\ // e\n  1 /* f */ \\\n  k=2 \\ // g\n  3 // h\n";
    const property = fc.property(fc.nat(), (seed) => {
      exercise(parse(text, { version }), parse(text), seed);
    });
    fc.assert(property, { seed: 10, numRuns: runs });
  });

  test.skipIf(!hasShared)("in real files", () => {
    const files = corpus().filter((file) => file.text.length < longestFile);
    files.forEach(({ text, version }, seed) => exercise(parse(text, { version }), parse(""), seed));
  });
}
