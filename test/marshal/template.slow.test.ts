import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "../../ts/document/index.js";
import { marshalTemplate, t, tryUnmarshal, type AnyType } from "../../ts/marshal/index.js";
import { fromJsonSchema } from "../../ts/schema/index.js";
import { format } from "../../ts/text/index.js";
import { realJsonSchemas } from "../schema/to-type/laws.js";
import { typedValues } from "./support/random-types.js";
import { breaches, uncommented } from "./support/templates.js";

it("stays small where one type is used very many times", () => {
  let type: AnyType = t.struct({ leaf: t.int().default(0) });
  const optional = (inner: AnyType) => t.struct({ inner }).optional();
  for (let level = 0; level < 14; level++)
    type = t.struct({ a: optional(type), b: optional(type) });
  expect(marshalTemplate(type).split("\n").length).toBeLessThan(10_000);
});

it.each([1, 2] as const)(
  "loads with any setting of a random type uncommented, in KDL %i",
  (version) => {
    fc.assert(
      fc.property(typedValues, ({ type }) => {
        const template = marshalTemplate(type, { version });
        expect(parse(template, { version }).nodes).toEqual([]);
        expect(format(template, { version }).replaceAll(/^ +/gm, "")).toBe(
          template.replaceAll(/^ +/gm, ""),
        );
        expect(breaches(template, type, { version })).toEqual([]);
      }),
      { seed: Number(process.env.SEED ?? 24), numRuns: Number(process.env.RUNS ?? 150) },
    );
  },
);

// The two that are left out have thousands of settings, and take seconds each.
for (const { name, schema } of realJsonSchemas().filter(
  (one) => !/^(?:utam|intlayer)/.test(one.name),
)) {
  it(`marks each example that the JSON Schema ${name} refuses`, () => {
    const type = fromJsonSchema(schema);
    const unmarked = [...uncommented(marshalTemplate(type))].filter(({ isUnfit }) => !isUnfit);
    const refused = unmarked.filter(
      ({ text }) => !tryUnmarshal(text, type, { parser: "scanner" }).ok,
    );
    expect(refused).toEqual([]);
  });
}
