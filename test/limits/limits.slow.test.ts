import { describe, expect, it } from "vitest";
import { check } from "../../ts/index.js";
import { capped } from "./capped.js";

const MIB = 2 ** 20;

describe.each([1, 2] as const)("nesting in KDL %i", (version) => {
  const outcomesAt = (depth: number): string[] =>
    capped(
      { megabytes: 300 },
      ({ kdl, attempt }, [depth, version]) => {
        const text = `${"a {\n".repeat(depth)}b\n${"}\n".repeat(depth)}`;
        const jobs = [
          () => kdl.format(text, { version }),
          () => kdl.format(text, { version, style: "kdl-rs" }),
          () => kdl.convert(text, { version, to: version === 1 ? 2 : 1 }),
          () => kdl.stringify(kdl.read(text, { version }), { version }),
          () => kdl.parse(text, { version }).toString(),
          () => kdl.parse(text, { version }).query("a >> b"),
          () => kdl.unmarshal(text, kdl.t.struct({ a: kdl.t.node() }), { version }),
        ];
        return Promise.all(jobs.map(attempt));
      },
      [depth, version] as const,
    );

  it("may be 128 deep", () => {
    expect(outcomesAt(128)).toEqual(Array(7).fill("ok"));
  });

  it.each([129, 200_000])("of %i is an error at the 129th block", (depth) => {
    expect(outcomesAt(depth)).toEqual(Array(7).fill(expect.stringMatching(/\b129\b.*\b128\b/)));
  });
});

describe("the size of the input", () => {
  const outcomeAt = (name: string, bytes: number, megabytes: number, letter = "x"): string =>
    capped(
      { megabytes },
      ({ kdl, attempt }, [name, bytes, letter]) => {
        const line = `n "${letter.repeat(4096 / Buffer.byteLength(letter))}"\n`;
        const size = Buffer.byteLength(line);
        const text = line.repeat(Math.floor(bytes / size)) + " ".repeat(bytes % size);
        const Lines = kdl.t.struct({
          n: kdl.t.list(kdl.t.struct({ text: kdl.t.string().tag(",arg") })).tag(",multiple"),
        });
        const jobs: Record<string, () => unknown> = {
          parse: () => kdl.parse(text),
          unmarshal: () => kdl.unmarshal(text, Lines),
          format: () => kdl.format(text),
          convert: () => kdl.convert(text, { version: 2, to: 1 }),
          read: () => kdl.read(text),
          check() {
            const found = kdl.check(text);
            if (found.length > 0) throw new kdl.KdlError(found);
          },
        };
        return attempt(jobs[name]!);
      },
      [name, bytes, letter] as const,
    );

  describe.each(["parse", "unmarshal"])("of %s", (name) => {
    it.each(["x", "é"])("may be 16 MiB of UTF-8 (%s)", (letter) => {
      expect(outcomeAt(name, 16 * MIB, 500, letter)).toBe("ok");
    });

    it.each(["x", "é"])("one byte more is an error that names the limit (%s)", (letter) => {
      expect(outcomeAt(name, 16 * MIB + 1, 300, letter)).toContain("16 MiB");
    });
  });

  describe.each(["format", "check", "convert", "read"])("of %s", (name) => {
    it("may be 256 MiB", () => {
      expect(outcomeAt(name, 256 * MIB, 2000)).toBe("ok");
    });

    it("one byte more is an error that names the limit", () => {
      expect(outcomeAt(name, 256 * MIB + 1, 1000)).toContain("256 MiB");
    });
  });
});

describe("one top-level node of a stream", () => {
  const outcomeAt = (bytes: number | "endless"): string =>
    capped(
      { megabytes: 2000 },
      ({ kdl, attempt }, bytes) => {
        async function* chunks(): AsyncGenerator<Uint8Array | string> {
          const chunk = Buffer.alloc(65_536, "x");
          yield 'before\nn "';
          let left = bytes === "endless" ? Infinity : bytes - 'n ""\n'.length;
          for (; left > 0; left -= chunk.length) yield chunk.subarray(0, left);
          yield '"\n';
        }
        return attempt(async () => {
          const names = [];
          for await (const { name } of kdl.readStream(chunks())) names.push(name);
          if (names.join() !== "before,n") throw new Error(`The stream gave ${names.join()}.`);
        });
      },
      bytes,
    );

  it("may be 256 MiB", () => {
    expect(outcomeAt(256 * MIB)).toBe("ok");
  });

  it.each([256 * MIB + 1, "endless"] as const)("of %s bytes is an error", (bytes) => {
    expect(outcomeAt(bytes)).toContain("256 MiB");
  });
});

describe.each([
  ["errors", "a #True\n"],
  ["warnings", "a k=1 k=2\n"],
])("the %s of one text", (_, line) => {
  const codesOf = (count: number): string[] => check(line.repeat(count)).map(({ code }) => code);
  const [code] = codesOf(1);

  it("are all given up to 100", () => {
    expect(codesOf(100)).toEqual(Array(100).fill(code));
  });

  it.each([101, 100_000])(
    "stop at 100 of %i, and the last says that more were left out",
    (count) => {
      const found = check(line.repeat(count));
      expect(found.length).toBe(100);
      expect(found[98]!.code).toBe(code);
      expect(`${found[99]!.message} ${found[99]!.help}`).toMatch(/left out/);
      expect(found[99]!.code).toBe("kdl::too-many-diagnostics");
    },
  );
});
