import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  check,
  type KdlDocument,
  type KdlNode,
  parse,
  read,
  render,
  t,
  unmarshal,
} from "../../ts/index.js";
import { documents } from "../support/documents.js";
import { errorOf } from "../support/errors.js";
import { corpus, hasShared, suite } from "../support/shared.js";

const KDL_RS = { parser: "kdl-rs" } as const;

/** All that a node knows of its data, spans and comments. */
function factsOf(node: KdlNode): unknown {
  const entries = node.entries.map((entry) => [entry.key, entry.type, entry.value, entry.span]);
  const { name, type, span, comment, trailingComment } = node;
  return { name, type, span, comment, trailingComment, entries, ...childrenOf(node) };
}

function childrenOf({ children, disabledChildren }: KdlDocument | KdlNode) {
  return { children: children.map(factsOf), disabled: disabledChildren.map(factsOf) };
}

/** Holds the parsers against each other, and gives the share of the texts that kdl-rs built by default. */
function shareOfKdlRs(texts: { text: string; version: 1 | 2 }[]): number {
  let built = 0;
  for (const { text, version } of texts) {
    const scanned = parse(text, { version, parser: "scanner" });
    const usual = parse(text, { version });
    expect([scanned.parser, scanned.toString(), usual.toString()]).toEqual(["scanner", text, text]);
    expect(childrenOf(usual)).toEqual(childrenOf(scanned));
    if (usual.parser === "kdl-rs") built++;
    // The scanner stood in because kdl-rs refuses the text, and not because they read it differently.
    else expect(errorOf(() => parse(text, { version, ...KDL_RS })).code).toBe("kdl-rs::syntax");
  }
  return built / texts.length;
}

describe("the two parsers build the same document, and kdl-rs builds nearly all", () => {
  test.skipIf(!hasShared)("of the official suites", () => {
    expect(shareOfKdlRs(suite().filter(({ expected }) => expected !== undefined))).toBeGreaterThan(
      0.98,
    );
  });

  test.skipIf(!hasShared)("of the real files that are small enough", () => {
    const small = corpus().filter(({ text }) => Buffer.byteLength(text) <= 64 << 10);
    expect(shareOfKdlRs(small)).toBeGreaterThan(0.97);
  });

  test.each([1, 2] as const)("of generated KDL %i", (version) => {
    const texts = fc.sample(documents(version), { seed: 12, numRuns: 150 });
    // The generator favours long numbers and odd slashdashes, which kdl-rs refuses.
    expect(shareOfKdlRs(texts.map(({ text }) => ({ text, version })))).toBeGreaterThan(0.75);
  });
});

describe("by default", () => {
  test("kdl-rs parses up to 64 KiB of UTF-8", () => {
    const sized = (bytes: number) => `a //${"é".repeat(30_000)}${"x".repeat(bytes - 60_004)}`;
    expect([parse(sized(65_536)).parser, parse(sized(65_537)).parser]).toEqual([
      "kdl-rs",
      "scanner",
    ]);
  });

  test("the scanner parses relaxed syntax", () => {
    expect(parse("a 32k", { relaxed: { suffixes: true } }).parser).toBe("scanner");
    expect(parse("a 32", { relaxed: { suffixes: false } }).parser).toBe("kdl-rs");
  });

  test("every kind of value comes through kdl-rs", () => {
    const doc = parse(
      'a "\\"\\n🎈" -0.0 1e999 #-inf #nan -9007199254740993 #true #false #null\n/-b "\\t"',
    );
    expect(doc.parser).toBe("kdl-rs");
    const args = ['"\n🎈', -0, Infinity, -Infinity, NaN, -9007199254740993n, true, false, null];
    expect(doc.get("a")!.args).toEqual(args);
  });
});

describe('parser: "kdl-rs"', () => {
  test("gives kdl-rs's message, label and help at UTF-16 offsets, which miette draws", () => {
    const text = '🎈 "é" #yes\n';
    const error = errorOf(() => parse(text, { ...KDL_RS, version: 2, filename: "app.kdl" }));
    expect(error.diagnostics[0]).toMatchObject({
      code: "kdl-rs::syntax",
      message: "Expected keyword",
      labels: [{ start: 7, end: 11, text: "not keyword" }],
      help: expect.stringContaining("Available keywords in KDL are"),
    });
    expect(render(error, { color: false })).toMatch(/\[app\.kdl:1:8\][^]*not keyword/);
    expect(check(text, { ...KDL_RS, version: 2, filename: "app.kdl" })).toEqual(error.diagnostics);
  });

  test("does so for KDL 1 too", () => {
    expect(check('é true\n"🎈" bare\n', { ...KDL_RS, version: 1 })).toMatchObject([
      {
        code: "kdl-rs::syntax",
        labels: [{ start: 12, end: 16, text: "plain identifiers can't be used here" }],
      },
    ]);
  });

  test("detects the version, and has no warnings", () => {
    expect([parse("a true", KDL_RS).version, parse("a #true", KDL_RS).version]).toEqual([1, 2]);
    expect([check("a k=1 k=2").length, check("a k=1 k=2", KDL_RS).length]).toEqual([1, 0]);
  });

  test("gives kdl-rs's values, where only kdl-rs accepts the text", () => {
    expect(
      unmarshal('a #"""x"""#', t.struct({ a: t.string() }), { ...KDL_RS, version: 2 }),
    ).toEqual({
      a: '""x""',
    });
  });

  test("parses a text above 64 KiB, but none above 2 MiB", () => {
    expect(parse(`a ${" ".repeat(70_000)}`, KDL_RS).parser).toBe("kdl-rs");
    expect(check(" ".repeat((2 << 20) + 1), KDL_RS)).toMatchObject([{ code: "kdl::too-large" }]);
  });

  test("shows at most 100 errors", () => {
    const found = check("a #x\n".repeat(150), { ...KDL_RS, version: 2 });
    expect([found.length, found.at(-1)!.code]).toEqual([100, "kdl-rs::too-many-diagnostics"]);
  });

  test("refuses a lone surrogate, relaxed syntax, and so does a misspelt parser", () => {
    expect(check("a \ud800", KDL_RS)).toMatchObject([{ code: "kdl::encoding" }]);
    for (const options of [{ ...KDL_RS, relaxed: { nginx: true } }, { parser: "rust" as never }]) {
      expect(errorOf(() => parse("a", options)).code).toBe("kdl::invalid-option");
      expect(errorOf(() => check("a", options)).code).toBe("kdl::invalid-option");
    }
  });
});

describe("maxNodes", () => {
  const text = "é { b; }\nc\n";
  const readers = {
    parse: (maxNodes) => parse(text, { maxNodes }),
    "parse with kdl-rs": (maxNodes) => parse(text, { maxNodes, ...KDL_RS }),
    read: (maxNodes) => read(text, { maxNodes }),
    unmarshal: (maxNodes) => unmarshal(text, { maxNodes }),
  };

  test.each(Object.entries(readers))("on %s counts nodes at any depth", (_, reader) => {
    expect(reader(3)).toBeDefined();
    expect(errorOf(() => reader(2)).diagnostics).toMatchObject([
      { code: "kdl::too-large", line: 2, labels: [{ start: 9, end: 10 }] },
    ]);
    for (const bad of [-1, 1.5, NaN, "3"])
      expect(errorOf(() => reader(bad)).code).toBe("kdl::invalid-option");
  });

  test("counts slashdashed nodes where they are kept", () => {
    expect(read("a\n/-b", { maxNodes: 1 })).toHaveLength(1);
    expect(errorOf(() => parse("a\n/-b", { maxNodes: 1 })).code).toBe("kdl::too-large");
  });
});
