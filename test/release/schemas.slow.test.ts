import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as today from "../../ts/schema/index.js";
import { damaged } from "../schema/from-type/damage.js";
import { importReleased, releasedExports, releasedFolder, RELEASES } from "../support/released.js";
import { corpus, hasShared } from "../support/shared.js";
import { randomTypesOf } from "./support.js";

const runs = { seed: Number(process.env.SEED ?? 47), numRuns: Number(process.env.RUNS ?? 100) };
const numbers = fc.sample(fc.noBias(fc.nat()), { seed: runs.seed, numRuns: 9973 });
let drawn = 0;
const next = () => numbers[drawn++ % numbers.length]!;

const withSchemas = RELEASES.filter((commit) => "./schema" in releasedExports(commit));

describe.each(withSchemas)("a schema that %s wrote", async (commit) => {
  const main = await importReleased(commit);
  const release: typeof today = await importReleased(commit, "./schema");

  /** Holds today's findings on some texts to the release's, and counts the texts that have any. */
  function expectSameFindings(schemaText: string, texts: string[]): number {
    const [oldSchema, schema] = [release.parseSchema(schemaText), today.parseSchema(schemaText)];
    expect(schema.warnings, schemaText).toEqual([]);
    expect(schema.info).toEqual(oldSchema.info);
    const findings = (library: typeof today, text: string, rules: today.Schema) =>
      library.validate(text, rules).map((one) => [one.severity, one.code, one.line, one.column]);
    return texts.filter((text) => {
      const expected = findings(release, text, oldSchema);
      expect(findings(today, text, schema), `${schemaText.slice(0, 2000)}\n${text}`).toEqual(
        expected,
      );
      return expected.length > 0;
    }).length;
  }

  it("from a type gives the same findings", () => {
    const styles = [{}, { version: 1 }, { include: true, unknownNames: "warning" }] as const;
    const samples = fc.sample(randomTypesOf(releasedFolder(commit), main), runs);
    const refused = samples.map(({ type, value }, at) => {
      const fresh = main.marshal(value, type);
      const texts = [fresh, ...Array.from({ length: 5 }, () => damaged(fresh, next))];
      return expectSameFindings(release.toSchema(type, styles[at % 3]), texts);
    });
    expect(refused.reduce((sum, count) => sum + count)).toBeGreaterThan(runs.numRuns);
  });

  it.skipIf(!hasShared)("from samples gives the same findings", () => {
    const refused = corpus(2)
      .filter(({ text }) => text.length < 20_000)
      .map(({ text }) => {
        const texts = [text, ...Array.from({ length: 3 }, () => damaged(text, next))];
        return expectSameFindings(release.inferSchema([text]), texts);
      });
    expect(refused.reduce((sum, count) => sum + count)).toBeGreaterThan(refused.length);
  });

  it.skipIf(!hasShared).each(release.builtinSchemaNames)(
    "for %s gives the same findings",
    (name) => {
      const files = corpus().filter((file) => /niri|zellij|zjstatus/.test(file.name));
      const texts = files.map(({ text }) => text);
      expect(expectSameFindings(release.builtinSchemaText(name), texts)).toBeGreaterThan(0);
    },
  );
});
