import fc from "fast-check";
import { expect, it } from "vitest";
import { marshal, tryUnmarshal } from "../../../ts/marshal/index.js";
import { toSchema } from "../../../ts/schema/from-type/index.js";
import { parseSchema, validate } from "../../../ts/schema/index.js";
import { typedValues } from "../../marshal/support/random-types.js";
import { damaged } from "./damage.js";
import { exceptionFor } from "./exceptions.js";

const runs = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 80) };

it("gives a schema that accepts what unmarshal accepts, and refuses what it refuses", () => {
  const counts = { accepted: 0, refused: 0, beyond: 0 };
  const numbers = fc.infiniteStream(fc.noBias(fc.nat()));
  const law = fc.property(typedValues, numbers, ({ type, value }, stream) => {
    const schema = parseSchema(toSchema(type));
    expect(schema.warnings).toEqual([]);
    const fresh = marshal(value, type);
    const damage = (text: string): string => damaged(text, () => stream.next().value);
    const once = Array.from({ length: 8 }, () => damage(fresh));
    for (const text of [fresh, ...once, ...once.slice(4).map(damage)]) {
      const errors = tryUnmarshal(text, type, { version: 2, parser: "scanner" }).diagnostics;
      const found = validate(text, schema, { version: 2 });
      if (!errors) expect(found, text).toEqual([]);
      else if (found.length === 0) {
        expect(
          errors.filter((error) => !exceptionFor(error, type, text)),
          text,
        ).toEqual([]);
      }
      counts[!errors ? "accepted" : found.length > 0 ? "refused" : "beyond"]++;
    }
  });
  fc.assert(law, { ...runs, endOnFailure: true });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(3 * runs.numRuns);
  expect(counts.beyond).toBeLessThan(counts.refused / 50);
});
