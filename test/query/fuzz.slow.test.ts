import fc from "fast-check";
import { expect, it } from "vitest";
import { KdlError } from "../../ts/diagnostics/index.js";
import { parse } from "../../ts/document/index.js";
import { FUZZ } from "../data/support.js";

const PIECES = [
  ...'a b k 1 -1.5e3 0x 0xF _ . top( val( prop( name( tag( values( props( ( ) [ ] [] > >> + ++ | || = != ^= <= ! " "" """ "a" #" "# # ## #true #nan true \\ \\u{ } { ; / /* */ // /- r é 😀'.split(
    " ",
  ),
  " ",
  " ",
  " ",
  " > ",
  "[k = ",
  "\n",
  "\r",
  "\t",
  "\0",
  "\ufeff",
  "\u2028",
  "\u202e",
  "\ud800",
];

it("any text is either a query or an error that points into it", { timeout: 0 }, () => {
  const doc = parse('(t)a 1 k="x" { b (u)2; b #null; }');
  const texts = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 12 }) },
    { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
  );
  fc.assert(
    fc.property(texts, (text) => {
      try {
        const found = doc.query(text);
        expect(found).toEqual(doc.query("[]").filter((node) => found.includes(node)));
      } catch (error) {
        if (!(error instanceof KdlError)) throw error;
        const { start, end } = error.diagnostics[0]!.labels[0]!;
        expect(error.code).toBe("kdl::invalid-query");
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
      }
    }),
    FUZZ,
  );
});

it.each(["#", '"', "/*", "\\ ", "[", "a", "(", " ", "1"])(
  "a long run of %j does not hang the parser",
  (piece) => {
    expect(() => parse("a").query(`${piece.repeat(300_000)}]`)).toThrow(KdlError);
  },
);
