import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import * as today from "../../ts/marshal/index.js";
import { Project } from "../docs/project.js";
import { damaged } from "../schema/from-type/damage.js";
import { importReleased, releasedFolder, RELEASES } from "../support/released.js";
import { randomTypesOf } from "./support.js";

type Library = typeof today;
const runs = { seed: Number(process.env.SEED ?? 31), numRuns: Number(process.env.RUNS ?? 250) };

/** What reading gives, as text, in which the order of keys and of a `Map` counts. */
function reading(library: Library, text: string, type: today.AnyType, options: object): string {
  const result = library.tryUnmarshal(text, type, options);
  return result.ok ? fc.stringify(result.value) : "refused";
}

describe.each(RELEASES)("beside the release %s", async (commit) => {
  const release: Library = await importReleased(commit);
  const samplesOf = (library: Library) =>
    fc.sample(randomTypesOf(releasedFolder(commit), library), runs);
  const current = samplesOf(today);
  const samples = samplesOf(release).map((sample, at) => ({
    value: sample.value,
    other: sample.other,
    oldType: sample.type,
    type: current[at]!.type,
    about: fc.stringify(sample),
  }));

  describe.each([1, 2] as const)("the release's random types in KDL %i", (version) => {
    const styles = [{}, { names: "snake", scalars: "child", timeZone: "Asia/Shanghai" }] as const;

    it("are written as the release wrote them, and read back as the same value", () => {
      samples.forEach(({ value, oldType, type, about }, at) => {
        const options = { version, ...styles[at % 2] };
        const text = release.marshal(value, oldType, options);
        expect(today.marshal(value, type, options), about).toBe(text);
        expect(today.marshalDocument(value, type, options).toString(), about).toBe(text);
        expect(today.marshalNode(value, type, options).toString(), about).toBe(
          release.marshalNode(value, oldType, options).toString(),
        );
        expect(today.unmarshal(text, type, options), about).toEqual(value);
        expect(reading(today, text, type, options), about).toBe(
          reading(release, text, oldType, options),
        );
      });
    });

    it("are read from what the release wrote back, which stays as it is", () => {
      for (const { value, other, oldType, type, about } of samples) {
        const fresh = release.marshal(value, oldType, { version });
        const base = release.marshal(other, oldType, { base: fresh, version });
        const read = today.unmarshal(base, type, { version });
        expect(read, about).toEqual(other);
        expect(today.marshal(read, type, { base, version }), about).toBe(base);
      }
    });

    it("give the same data when read and written with no type", () => {
      for (const { value, oldType, about } of samples) {
        const text = release.marshal(value, oldType, { version });
        const plain = release.unmarshal(text, { version }) as object;
        expect(fc.stringify(today.unmarshal(text, { version })), about).toBe(fc.stringify(plain));
        expect(today.marshal(plain, { version }), about).toBe(release.marshal(plain, { version }));
      }
    });
  });

  it("an edited text is read, or refused, as the release did", () => {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed: runs.seed, numRuns: 9973 });
    let [drawn, refused, total] = [0, 0, 0];
    const next = () => numbers[drawn++ % numbers.length]!;
    const lenient = { allowUnknownNodes: true, allowUnknownProps: true, allowUnknownArgs: true };
    for (const { value, oldType, type, about } of samples) {
      const fresh = release.marshal(value, oldType);
      for (const options of [{}, {}, { coerce: true }, { coerce: true }, lenient, lenient]) {
        const text = damaged(fresh, next);
        const expected = reading(release, text, oldType, options);
        expect(reading(today, text, type, options), `${about}\n${text}`).toBe(expected);
        total++;
        if (expected === "refused") refused++;
      }
    }
    expect(refused / total).toBeGreaterThan(0.2);
    expect(refused / total).toBeLessThan(0.8);
  });

  it("`coerce` takes what it took, also where several types could", () => {
    const types = ({ t }: Library) => {
      const all = [t.boolean(), t.int(), t.string(), t.duration(), t.enum([0, "yes"])];
      const pairs = all.flatMap((first) => all.map((second) => t.union([first, second])));
      return [...all, ...pairs].map((a) => t.struct({ a }));
    };
    const read = (library: Library) =>
      ["1", "0", '"1"', '"0"', "yes", '"true"', "TRUE", "#true", "1.5"].flatMap((value) =>
        types(library).map((type) => reading(library, `a ${value}`, type, { coerce: true })),
      );
    expect(read(today)).toEqual(read(release));
  });

  it("a time is written with the release's name for each zone, and read as the same instant", () => {
    const times = ["2010-07-01", "2021-01-15", "2021-07-01"].map((day) => new Date(day));
    const typeIn = ({ t }: Library) => t.struct({ times: t.list(t.time()).tag(",format:RFC1123") });
    const [oldType, type] = [typeIn(release), typeIn(today)];
    for (const timeZone of Intl.supportedValuesOf("timeZone")) {
      const text = release.marshal({ times }, oldType, { timeZone });
      expect(today.marshal({ times }, type, { timeZone }), timeZone).toBe(text);
      for (const options of [{ timeZone }, {}]) {
        expect(reading(today, text, type, options), timeZone).toBe(
          reading(release, text, oldType, options),
        );
      }
    }
  });

  it("the generic wrappers that the tests of types compile are programs that the release took", () => {
    const project = new Project();
    onTestFinished(() => project.close());
    const text = readFileSync(new URL("../marshal/types/wrappers.ts", import.meta.url), "utf8");
    const types = JSON.stringify(join(releasedFolder(commit), "dist/types/index.js"));
    const code = text.replace('"../../../ts/marshal/index.js"', types);
    expect(project.typeErrors([["wrappers.ts", code]])).toBe("");
  });
});
