// Fuzzes the guard on the real module, whose stack and allocator are what it guards.
// scripts/fuzz.sh runs this for longer, with FUZZ_SECONDS and a new seed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, KdlError, parse } from "../../ts/index.js";
import { documents } from "../support/documents.js";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const settings = seconds
  ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
  : { numRuns: 1500, seed: 12 };

const piece = fc.constantFrom(
  ...'{ } /- /* */ * / // " """ #" "# r" r#" # \\ \\q \\u{ ( ) = ; a 1 0X1 1. 1.-1 - true #true é 🎈 ,'.split(
    " ",
  ),
  ...[" ", "\n", "\r", "\v", "\x7f", "\0", "\ufeff", "\u2028", "a /-{", "a {", '"""\n', "/-a {\n"],
);
const run = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
/** What sends a parser deep or back is some short run, many times over. */
const repeated = fc
  .tuple(
    run,
    fc.oneof({ weight: 12, arbitrary: fc.constant(1) }, fc.constantFrom(2, 7, 30, 500, 3000)),
  )
  .map(([text, count]) => text.repeat(count));
const soup = fc.array(repeated, { maxLength: 4 }).map((parts) => parts.join(""));
const damaged = fc
  .tuple(fc.oneof(documents(1), documents(2)), fc.nat(), fc.nat(2), repeated)
  .map(([{ text }, place, cut, added]) => {
    const characters = [...text];
    return characters.toSpliced(place % (characters.length + 1), cut, added).join("");
  });

function codesOf(work: () => unknown): string[] {
  try {
    work();
    return [];
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    return error.diagnostics.map(({ code }) => code);
  }
}

test(
  "no text makes kdl-rs fail a call, and a document prints as its text",
  { timeout: (120 + seconds) * 1000 },
  () => {
    const law = fc.property(fc.oneof(soup, damaged), fc.constantFrom(1, 2), (text, version) => {
      const options = { version, parser: "kdl-rs" } as const;
      const errors = check(text, options);
      for (const { code, labels } of errors) {
        expect(code).toMatch(/^kdl-rs::/);
        for (const { start, end } of labels) expect(start <= end && end <= text.length).toBe(true);
      }
      if (errors.length === 0) {
        const codes = codesOf(() => expect(parse(text, options).toString()).toBe(text));
        expect(["", "kdl-rs::misread"]).toContain(codes.join());
      }
      const usual = codesOf(() => expect(parse(text, { version }).toString()).toBe(text));
      expect(usual).toEqual(codesOf(() => parse(text, { version, parser: "scanner" })));
    });
    fc.assert(law, settings);
  },
);
