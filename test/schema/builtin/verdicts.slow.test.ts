import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  builtinSchema,
  builtinSchemaNames,
  builtinSchemaText,
  parseSchema,
  validate,
  type BuiltinSchemaName,
  type Schema,
} from "../../../ts/schema/index.js";

/** Inputs with the verdict of the parser of niri 26.04 or zellij 0.45.1. */
const cases = readFileSync(new URL("app-verdicts.tsv", import.meta.url), "utf8")
  .trimEnd()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => {
    const [name, verdict, input] = line.split("\t");
    return {
      name: name as BuiltinSchemaName,
      accepted: verdict === "accepts",
      text: `${input!.replaceAll("⏎", "\n")}\n`,
    };
  });

function passes(text: string, schema: Schema): boolean {
  return validate(text, schema, { strict: true }).every(({ severity }) => severity !== "error");
}

test("with `strict`, the schemas agree with the apps, but for type annotations in niri", () => {
  const differing = cases.filter(
    ({ name, accepted, text }) => passes(text, builtinSchema(name)) !== accepted,
  );
  expect(cases.length).toBeGreaterThan(2000);
  expect(differing.map(({ text }) => text.trim())).toEqual([
    "layout { gaps (u8)8; }",
    "layout { (t)gaps 8; }",
  ]);
});

test.each(builtinSchemaNames)(
  "without `strict`, the text of %s passes all that the schema passes",
  (name) => {
    const printed = parseSchema(builtinSchemaText(name));
    const refused = cases.filter(
      (one) =>
        one.name === name &&
        passes(one.text, builtinSchema(name)) &&
        validate(one.text, printed).some(({ severity }) => severity === "error"),
    );
    expect(refused).toEqual([]);
  },
);
