import { describe, expect, test } from "vitest";
import { corpus, hasShared } from "../support/shared.js";
import { seeded } from "./damage.js";
import { errorsOf } from "./laws.js";

const TRIES_PER_FILE = 120;

/** The share of invalid results, after one of `characters` is deleted or inserted, that get just one error. */
function damage(characters: string): { invalid: number; single: number; onLine: number } {
  const random = seeded(5);
  const counts = { invalid: 0, single: 0, onLine: 0 };
  for (const { text } of corpus()) {
    const places = [...text.matchAll(new RegExp(`[${characters.replace("\\", "\\\\")}]`, "g"))].map(
      ({ index }) => index,
    );
    for (let attempt = 0; attempt < TRIES_PER_FILE; attempt++) {
      const deletes = attempt % 2 === 0 && places.length > 0;
      const at = deletes ? places[random(places.length)] : random(text.length);
      const added = deletes ? "" : characters[random(characters.length)];
      const errors = errorsOf(text.slice(0, at) + added + text.slice(at + Number(deletes)));
      if (errors.length === 0) continue;
      const line = text.slice(0, at).split("\n").length;
      counts.invalid++;
      counts.single += Number(errors.length === 1);
      counts.onLine += Number(errors.length === 1 && errors[0].line === line);
    }
  }
  return counts;
}

function report(what: string, { invalid, single, onLine }): void {
  const share = (count) => `${((100 * count) / invalid).toFixed(1)}%`;
  console.log(
    `${what}: of ${invalid} invalid texts, ${share(single)} get one error, ${share(onLine)} on the damaged line`,
  );
}

describe.skipIf(!hasShared)("a real file with one character deleted or inserted", () => {
  test("mostly gets one error, on that line", () => {
    const counts = damage('"=#\\');
    report("Quotes, =, # and backslashes", counts);
    expect(counts.onLine / counts.invalid).toBeGreaterThan(0.9);
  });

  // A missing brace is shown at its partner, which is seldom on the damaged line.
  test("mostly gets one error, if it is a brace", () => {
    const counts = damage("{}");
    report("Braces", counts);
    expect(counts.single / counts.invalid).toBeGreaterThan(0.9);
  });
});
