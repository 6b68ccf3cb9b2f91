import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format, type FormatOptions } from "../../ts/text/index.js";
import { documents } from "../support/documents.js";
import { importReleased, RELEASES } from "../support/released.js";
import { corpus, hasShared, suite } from "../support/shared.js";

/** The one layout that has been corrected since: the first release indented such a name. */
const NAME_BELOW_ANNOTATION = /\)(\/\*[^]*?\*\/)* \\/;

describe.each(RELEASES)("what the formatter of %s wrote stays formatted", async (commit) => {
  const released: typeof format = (await importReleased(commit)).format;
  const isFirst = commit === RELEASES[0];
  const layouts: FormatOptions[] = isFirst
    ? []
    : [
        { align: "keep", indent: "auto" },
        { align: "always", finalNewline: "keep" },
      ];

  function expectToStay(text: string, version: 1 | 2): void {
    for (const layout of [{}, ...layouts]) {
      const options = { ...layout, version };
      const written = released(text, options);
      if (!isFirst || !NAME_BELOW_ANNOTATION.test(written))
        expect(format(written, options)).toBe(written);
    }
  }

  test.skipIf(isFirst)("where comments turn the formatter off", () => {
    const text =
      "// kdl-fmt: off\na   1\n// kdl-fmt: on\nb   2\n// kdl-fmt: ignore why\nc   3\nd   4\n";
    expect(format(text)).toBe(released(text));
    expect(released(text).match(/ {3}/g)).toHaveLength(2);
  });

  test
    .skipIf(!hasShared)
    .each([{}, { indent: 2 }, { indent: "tab", newline: "crlf" }, ...layouts] as const)(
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
