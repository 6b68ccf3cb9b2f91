import fc from "fast-check";
import { expect, it } from "vitest";
import type { Diagnostic } from "../../../ts/diagnostics/index.js";
import { marshal, tryUnmarshal } from "../../../ts/marshal/index.js";
import { toSchema } from "../../../ts/schema/export/index.js";
import { parseSchema, validate } from "../../../ts/schema/index.js";
import { typedValues } from "../../marshal/support/random-types.js";
import { damaged } from "./damage.js";

const runs = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 80) };

/** Whether an error is of a kind that the manual lists as beyond a schema. */
function isBeyondSchemas({ code, message, path = [] }: Diagnostic, type: string): boolean {
  if (/too large for a number|more digits than a number|e\+\d+"\]: expected a string/.test(message))
    return true;
  const isAtItem = code === "kdl::unknown-node" || path.some((step) => typeof step === "number");
  if (type.includes("tuple/mixed") && isAtItem) return true;
  const mayRepeatUnseen = /(?:record|[mM]ap)\((?:bytes|record|map|intMap)/.test(type);
  const isIndex = typeof path.at(-1) === "string" && /^\d+$/.test(String(path.at(-1)));
  return code === "kdl::repeated-field" && (mayRepeatUnseen || isIndex);
}

it("gives a schema that accepts what unmarshal accepts, and refuses what it refuses", () => {
  const counts = { accepted: 0, refused: 0, beyond: 0 };
  const numbers = fc.infiniteStream(fc.noBias(fc.nat()));
  const law = fc.property(typedValues, numbers, ({ type, code, value }, stream) => {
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
          errors.filter((error) => !isBeyondSchemas(error, code)),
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
