import { describe, expect, test } from "vitest";
import { read } from "../../ts/data/index.js";
import { accepts } from "../../ts/text/engine.js";
import { fixAll } from "../../ts/text/fixes.js";
import { corpus, hasShared, type SharedFile } from "../support/shared.js";
import { damagedFiles } from "./damage.js";
import { brokenRemedies } from "./remedies.js";

const TRIES = Number(process.env.DAMAGE_TRIES ?? 800);
const SEED = Number(process.env.DAMAGE_SEED ?? 13);

const share = (count: number, total: number) => `${count} (${((100 * count) / total).toFixed(2)}%)`;
const dataOf = (text: string, version) =>
  JSON.stringify(read(text, { version }), (_, value) =>
    typeof value === "bigint" ? `${value}n` : value,
  );

/** Whether every version that reads the file reads the text too, and as the same data. */
function meansTheSame(text: string, file: SharedFile): boolean {
  const versions = ([1, 2] as const).filter((version) => accepts(file.text, { version }));
  return (
    versions.every((version) => accepts(text, { version })) &&
    (text === file.text || dataOf(text, file.version) === dataOf(file.text, file.version))
  );
}

describe.skipIf(!hasShared)("a real file with one character deleted or inserted", () => {
  test("is seldom fixed into one with another meaning", () => {
    const counts = { invalid: 0, fixed: 0, wrong: 0, changed: 0 };
    for (const { file, text, lost } of damagedFiles(TRIES, SEED)) {
      if (lost || accepts(text, {})) continue;
      counts.invalid++;
      const fixed = fixAll(text).text;
      if (fixed === text) continue;
      const valid = accepts(fixed, {});
      counts[valid ? "fixed" : "changed"]++;
      counts.wrong += Number(valid && !meansTheSame(fixed, file));
    }
    const { invalid, fixed, wrong, changed } = counts;
    console.log(
      `Of ${invalid} invalid texts, ${share(fixed, invalid)} are fixed, and ${share(changed, invalid)} are changed but stay invalid.\n` +
        `Of those fixed, ${share(wrong, fixed)} have other data or another version.`,
    );
    expect(wrong / fixed).toBeLessThan(0.01);
    // Offering no fix would pass the line above. Most damage, such as a lost quote, has no certain one.
    expect(fixed / invalid).toBeGreaterThan(0.03);
  });

  test("is seldom told to write something that is not valid there", () => {
    const counts = { remedies: 0, broken: 0 };
    for (const { file, text } of damagedFiles(TRIES / 4, SEED)) {
      if (text.length > 30_000) continue;
      const { tried, broken } = brokenRemedies(text, { version: file.version });
      counts.remedies += tried;
      counts.broken += broken.length;
    }
    console.log(
      `Of ${counts.remedies} remedies, ${share(counts.broken, counts.remedies)} lead to another error.`,
    );
    expect(counts.broken / counts.remedies).toBeLessThan(0.01);
  });

  test("a KDL 1 file without the semicolons before its braces stays KDL 1", () => {
    const damaged = corpus(1)
      .map((file) => ({ file, text: file.text.replace(/^([^/\n]*?); *}/gm, "$1 }") }))
      .filter(({ text }) => !accepts(text, {}));
    const spoilt = damaged.filter(({ file, text }) => !meansTheSame(fixAll(text).text, file));
    console.log(
      `Of ${damaged.length} files without their semicolons, ${spoilt.length} are not restored.`,
    );
    expect(damaged.length).toBeGreaterThan(4);
    expect(spoilt.map(({ file }) => file.name)).toEqual([]);
  });
});
