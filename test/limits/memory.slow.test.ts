import { describe, expect, it } from "vitest";
import { capped } from "./capped.js";

describe("memory", () => {
  it("stays flat over 100,000 calls, failing ones among them", () => {
    const { failures, grown } = capped({ megabytes: 300 }, async ({ kdl, attempt }) => {
      const Config = kdl.t.struct({ port: kdl.t.int() });
      const valid = (n: number): string => `node${n} "größe ${n}" k=${n} { child 1.5; } // note\n`;
      const calls: ((n: number) => unknown)[] = [
        (n) => kdl.format(valid(n)),
        (n) => kdl.convert(`${valid(n)}on #true`, { to: 1 }),
        (n) => kdl.read(valid(n)),
        (n) => kdl.parse(valid(n)).query(`node${n} > child`),
        (n) => kdl.format(valid(n), { style: "kdl-rs", version: 2 }),
        (n) => kdl.marshal(kdl.unmarshal(`port ${n}`, Config), Config),
        (n) => kdl.render(kdl.check(`a "${n}`), { source: `a "${n}` }),
        (n) => kdl.parse(`${valid(n)}a {`),
        (n) => kdl.format(`${valid(n)}\ud800`),
        (n) => kdl.unmarshal(`port "${n}"`, Config),
      ];
      const held = (): number => {
        globalThis.gc!();
        const { heapUsed, external } = process.memoryUsage();
        return heapUsed + external;
      };
      let failures = 0;
      let before = 0;
      for (let n = -10_000; n < 100_000; n++) {
        if (n === 0) [failures, before] = [0, held()];
        if ((await attempt(() => calls.at(n % calls.length)!(Math.abs(n)))) !== "ok") failures++;
      }
      return { failures, grown: held() - before };
    });
    expect(failures).toBe(30_000);
    // Ten bytes a call: less than any one object or string left behind.
    expect(grown).toBeLessThan(1_000_000);
  });

  it("is given back after a very large input", () => {
    const megabytes = capped({ megabytes: 1000 }, async ({ kdl }) => {
      kdl.format("node 1 2 3\n".repeat(6_000_000));
      kdl.format("a");
      for (let round = 0; round < 3; round++) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        globalThis.gc!();
      }
      return process.memoryUsage().external / 2 ** 20;
    });
    expect(megabytes).toBeLessThan(40);
  });

  it.each(["format", "read", "parse"] as const)(
    "running out in %s is a KdlError, and the next call works",
    (name) => {
      const [outcome, next] = capped(
        { megabytes: 500, wasmMegabytes: 16 },
        async ({ kdl, attempt }, name) => [
          await attempt(() => kdl[name]("a 1\n".repeat(3_000_000))),
          kdl.format("a   1"),
        ],
        name,
      );
      expect(outcome).toMatch(/^kdl::engine-failure .*memory/);
      expect(next).toBe("a 1\n");
    },
  );
});
