import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { format } from "../../ts/text/index.js";
import { documents } from "../support/documents.js";
import { releasedEntry } from "../support/released.js";
import { corpus, hasShared, suite } from "../support/shared.js";

/** The one layout that has been corrected since: the release indented such a name. */
const NAME_BELOW_ANNOTATION = /\)(\/\*[^]*?\*\/)* \\/;

let released: typeof format;
beforeAll(async () => {
  released = (await import(pathToFileURL(releasedEntry()).href)).format;
}, 120_000);

describe("what the released formatter wrote stays formatted", () => {
  test.skipIf(!hasShared).each([{}, { indent: 2 }, { indent: "tab", newline: "crlf" }] as const)(
    "in real files, with %j",
    (options) => {
      for (const { name, text } of corpus()) {
        const written = released(text, options);
        expect(format(written, options) === written, name).toBe(true);
      }
    },
  );

  test.skipIf(!hasShared)("in real files, in the kdl-rs style", { timeout: 60_000 }, () => {
    for (const { name, text, version } of corpus()) {
      const options = { style: "kdl-rs", version } as const;
      const written = released(text, options);
      expect(format(written, options) === written, name).toBe(true);
    }
  });

  test.skipIf(!hasShared)("in the official cases", () => {
    for (const { text, version } of suite().filter(({ expected }) => expected !== undefined)) {
      expectToStay(text, version);
    }
  });

  test.each([1, 2] as const)("in generated KDL %i", (version) => {
    const law = fc.property(documents(version), ({ text }) => expectToStay(text, version));
    fc.assert(law, { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });
});

function expectToStay(text: string, version: 1 | 2): void {
  const written = released(text, { version });
  if (!NAME_BELOW_ANNOTATION.test(written)) expect(format(written, { version })).toBe(written);
}
