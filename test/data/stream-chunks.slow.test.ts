import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { read, readStream } from "../../ts/data/index.js";
import { render } from "../../ts/diagnostics/index.js";
import { check } from "../../ts/text/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared, suite } from "../support/shared.js";
import { chunks, drain, FUZZ, labelled } from "./support.js";

/** What reading gives, which must be the same wherever a chunk ends. */
async function outcome(text: string): ReturnType<typeof drain> {
  const whole = await drain(readStream([text]));
  const summary = ({ items, error }: typeof whole): unknown => [
    items,
    error?.diagnostics,
    error?.source,
    error?.firstLine,
  ];
  for (const all of [Buffer.from(text), text]) {
    for (let at = 0; at <= all.length; at++) {
      const split = await drain(readStream([all.slice(0, at), all.slice(at)]));
      expect(summary(split), `split at ${at}`).toEqual(summary(whole));
    }
  }
  expect(summary(await drain(readStream(chunks(text, 1))))).toEqual(summary(whole));
  return whole;
}

describe("wherever chunks end, a stream gives the nodes of", () => {
  it.each([
    "",
    "\ufeffa 1\r\nb 2\rc\u0085d\u2028e\u2029f\fg\vh",
    'a "é€😀"; b "};\\"\\\\"; c { d; e { f\n} }\n',
    'a #"\\"#\nb ##""#\\"##\nc """\n  "}\n  \\"""\n  """\nd #"""\n"""\n"""#\ne ""\nf "x\\\n y"\n',
    'a r"\\"\nb r#"""#\nc "two\nlines"\nd r""\n#e true\n',
    'a /* " /* ; */ \n */ 1 // " {\nb /*/ */ 2 /**/\nc',
    "a \\\r\n 1 \\ /* \n */ // c\n 2\nb \\\n\nc",
    "/-\n\n// c\n\u00a0\u3000\na\nb /-\n 1 2\n/-名\nc /-\n{\n}\nd",
    '/- kdl-version 1\r\na // \v "\nb\n',
    'a true\nb // \v "\nc\n',
  ])("%j", async (text) => {
    expect(await outcome(text)).toEqual({ items: read(text) });
  });

  it.each([1, 2] as const)("generated KDL %d", async (version) => {
    await fc.assert(
      fc.asyncProperty(
        documents(version),
        fc.integer({ min: 1, max: 40 }),
        async ({ text, nodes }, size) => {
          expect(await drain(readStream(chunks(text, size), { version }))).toEqual({
            items: nodes,
          });
        },
      ),
      { seed: 8, numRuns: 300 },
    );
  });

  it.skipIf(!hasShared)("every shared file, or an error for an invalid one", async () => {
    for (const { name, version, text } of [...corpus(), ...suite()]) {
      const valid = check(text, { version }).every(({ severity }) => severity !== "error");
      const { items, error } = await drain(
        readStream(chunks(text, text.length < 2000 ? 1 : 61), { version }),
      );
      expect(error === undefined, name).toBe(valid);
      if (valid) expect(items, name).toEqual(read(text, { version }));
    }
  });

  it("any text that `read` accepts, and of no other", { timeout: 0 }, async () => {
    const unit = fc.constantFrom(
      ...'a r 1 " "" """ # \\ / /- // /* */ { } ; = true #true é'.split(" "),
      " ",
      " ",
      "\n",
      "\n",
      "\r",
      "\v",
      "\u2028",
      "\u00a0",
      "\ufeff",
    );
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, maxLength: 12 }),
        fc.constantFrom(1, 2),
        fc.integer({ min: 1, max: 9 }),
        async (text, version, size) => {
          const { items, error } = await drain(readStream(chunks(text, size), { version }));
          if (error) expect(() => read(text, { version })).toThrow(/column/);
          else expect(items).toEqual(read(text, { version }));
        },
      ),
      FUZZ,
    );
  });
});

describe("an error in a stream", () => {
  it.each([
    ['a\r\nb """\n  x\n  """\n/*\u2028*/ c\nd {\n  e 1x\n}\nf\n', 3, 8, 5],
    ['a "😀"; b; c 1x; d', 2, 1, 14],
    ["\ufeffa; b 1x", 1, 1, 6],
    ["a {\n}; b {\n 1x\n}", 1, 3, 2],
  ])(
    "in %j comes after the nodes before it, with its place in the whole",
    async (text, count, line, column) => {
      const { items, error } = await outcome(text);
      expect(items).toHaveLength(count);
      expect(error!.diagnostics[0]).toMatchObject({ line, column });
      expect(labelled(error!)).toContain("x");
      expect(render(error!, { color: false })).toContain(`${line}:${column}`);
    },
  );

  it("is given for a block that the stream leaves open", async () => {
    const { error } = await drain(readStream(["a\n", "b {\n"], { filename: "log.kdl" }));
    expect(error!.message).toMatch(/^log\.kdl:2:3: /);
  });

  it.each([
    [[Buffer.from("a\nb \xff\n", "latin1")]],
    [[Buffer.from("a\nb \xe2\x82", "latin1")]],
    [["a\nb \ud83d"]],
    [["a\nb \ud83d", "x\n"]],
  ])("is given for broken Unicode: %j", async (source) => {
    const { items, error } = await drain(readStream(source));
    expect(items).toHaveLength(1);
    expect(error!.diagnostics[0]).toMatchObject({ code: "kdl::encoding", line: 2, column: 3 });
  });
});

describe("a stream's version", () => {
  it("is settled by the first node that is valid in only one", async () => {
    const { items, error } = await outcome('a "both"\nb true\nc #true\n');
    expect(items).toEqual(read('a "both"\nb true'));
    expect(error!.diagnostics[0]).toMatchObject({
      line: 3,
      help: expect.stringContaining("line 2 is valid only in KDL 1"),
    });
    expect((await outcome("a\nb #true\nc true\n")).error!.diagnostics[0]!.line).toBe(3);
  });

  it("follows a marker at the start, and no other", async () => {
    expect((await outcome("/- kdl-version 1\na #true\n")).error!.diagnostics[0]!.line).toBe(2);
    expect(await outcome("a\n/- kdl-version 1\nb #true\n")).toEqual({ items: read("a; b #true") });
  });

  it("follows the option before all else", async () => {
    expect((await drain(readStream(["a true"], { version: 2 }))).error).toBeDefined();
  });
});
