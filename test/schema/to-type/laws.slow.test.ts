import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromPlainJson, marshal, t, toPlainJson, tryUnmarshal } from "../../../ts/index.js";
import { fromJsonSchema, parseSchema, toSchema, validate } from "../../../ts/schema/index.js";
import { json } from "./generated.js";
import { checkGenerated, expectRoundTrips, expectWriteBack, realJsonSchemas } from "./laws.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 600);

it("t.json() writes what fromPlainJson does, and reads and edits it exactly", () => {
  const property = fc.property(json, json, (old, value) => {
    const text = marshal(value, t.json(), { multiline: false });
    expect(JSON.parse(toPlainJson(text))).toEqual(value);
    expectRoundTrips(t.json(), value);
    expectWriteBack(t.json(), old, value);
  });
  fc.assert(property, { numRuns, seed: Number(process.env.FUZZ_SEED ?? 1) });
});

it("holds the laws on generated schemas", () => checkGenerated(numRuns));

describe.each(realJsonSchemas())("the real schema $name", ({ schema, valid, invalid }) => {
  const type = fromJsonSchema(schema, { resolve: () => undefined });

  it("gives back each valid example, also from the text of another", () => {
    const exported = parseSchema(toSchema(type));
    for (const [at, value] of valid.entries()) {
      expectRoundTrips(type, value);
      expectWriteBack(type, valid.at(at - 1), value);
      expect(
        validate(marshal(value, type), exported).filter(({ severity }) => severity === "error"),
      ).toEqual([]);
    }
  });

  it("refuses each invalid example, or reads it as a valid value with a list of one", () => {
    for (const value of invalid) {
      expect(() => marshal(value, type)).toThrow();
      const result = tryUnmarshal(fromPlainJson(JSON.stringify(value)), type, {
        parser: "scanner",
      });
      expect(result.value).not.toEqual(value);
    }
  });
});
