// The TextMate grammar, in Shiki's build of VS Code's engine, against the scanner's tokens.
import fc from "fast-check";
import { createHighlighterCore } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { describe, expect, it } from "vitest";
import { GRAMMAR_JSON } from "../../scripts/build/grammar.mjs";
import { check, tokenize } from "../../ts/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared, suite } from "../support/shared.js";

const KINDS = Object.entries({
  comment: "comment",
  string: "string",
  "entity.name.tag": "node",
  "entity.name.type": "type",
  "entity.other.attribute-name": "key",
  "constant.numeric": "number",
  "constant.language": "keyword",
  "constant.character.escape": "string",
  "source.kdl": "plain",
});

const ENGINES = {
  Oniguruma: () => createOnigurumaEngine(import("shiki/wasm")),
  JavaScript: () => createJavaScriptRegexEngine(),
};

describe.each(Object.entries(ENGINES))(
  "with %s patterns",
  { timeout: 120_000 },
  async (_, engine) => {
    const langs = [JSON.parse(GRAMMAR_JSON)];
    const grammar = (await createHighlighterCore({ langs, engine: engine() })).getLanguage("kdl");

    /** The kind that the innermost scope gives each UTF-16 unit. */
    function kindsOf(text: string): string[] {
      const kinds: string[] = [];
      let stack = null;
      for (const { 1: line, index } of text.matchAll(/([^\n]*?)(?:\r?\n|$)/g)) {
        const { tokens, ruleStack } = grammar.tokenizeLine(line!, stack);
        stack = ruleStack;
        for (const { startIndex, endIndex, scopes } of tokens) {
          const [, kind] = KINDS.find(([scope]) => scopes.at(-1)!.startsWith(scope))!;
          for (let at = startIndex; at < endIndex; at++) kinds[index + at] = kind;
        }
      }
      return kinds;
    }

    /** The tokens of a valid text that the grammar colours otherwise than the scanner. */
    function disagreements(text: string, version?: 1 | 2): string[] {
      const kinds = kindsOf(text);
      const tokens = tokenize(text, { version });
      let hasLostSlashdash = false;
      return tokens.flatMap(({ kind, start, end, disabled }, index) => {
        const spelling = text.slice(start, end);
        if (["newline", "continuation"].includes(kind) || spelling === ";") return [];
        const allowed = [disabled || kind === "slashdash" ? "comment" : kind];
        if (allowed[0] === "punctuation") allowed[0] = "plain";
        // A grammar sees one line at a time, and cannot count nested comments when it looks ahead.
        const equals =
          kind === "key" && tokens.slice(index).find((next) => text[next.start] === "=");
        const lookedAt = equals ? text.slice(start, equals.start) : spelling;
        const isOutOfReach =
          /\n/.test(lookedAt) || /\\|\/\*.*\/\*/.test(lookedAt.slice(end - start));
        hasLostSlashdash = disabled && (hasLostSlashdash || (isOutOfReach && kind === "key"));
        if (hasLostSlashdash) return [];
        if (isOutOfReach && ["node", "type", "key"].includes(kind)) allowed.push("string");
        const found = new Set(kinds.slice(start, end).filter(Boolean));
        const wrong = [...found].filter((each) => !allowed.includes(each));
        return wrong.length > 0 ? [`${JSON.stringify(spelling)}: ${wrong}, not ${allowed[0]}`] : [];
      });
    }

    it.each([
      'a /-#"C:\\"# 1\nb 2',
      'a /-r"C:\\" 1\nb true',
      '/-#"C:\\"# 1\nb #"""\n  \\"""\n  """# 2',
      'a /-#"""\n  "\n  """# 1\nb',
      'a /*c*/r#"\\"# (t)r"\\" k=r"\\"\nb',
      '(t)a 1; "b c" "k"=2; #"d"# #"k"#=#null',
      "a \\ // c\n  b \\\n  k = ( t ) 1\nc",
      "a /-k = (t) 1 2 /-{ b; }{ c; }\nd /-e{ f }",
      "/-\n// c\na {\n  b\n}\nc /-\n 1 2",
      "#true #false=true\ninf nan=null",
      "a\u0085b // c\u2028d\fe\rf",
      'a b/-#"\\"#/-c 1',
    ])("colours %j as the scanner does", (text) => {
      expect(check(text).filter(({ severity }) => severity === "error")).toEqual([]);
      expect(disagreements(text)).toEqual([]);
    });

    it.each(["a C:\\dir", "a (t", "a k=", "a ]", "}", "a /-k (", "a #"])(
      "finds the next node after the mistake in %j",
      (line) => expect(kindsOf(`${line}\nb`)[line.length + 1]).toBe("node"),
    );

    it("gives nested comments one scope, so that their tokens stay small", () => {
      const { tokens } = grammar.tokenizeLine("/*".repeat(50), null);
      expect(tokens.at(-1)!.scopes).toEqual(["source.kdl", "comment.block.kdl"]);
    });

    it.each([1, 2] as const)("agrees on random documents of KDL %i", (version) => {
      const agrees = fc.property(documents(version), ({ text }) => {
        expect(disagreements(text, version), text).toEqual([]);
      });
      fc.assert(agrees, { seed: 25, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
    });

    it.skipIf(!hasShared)("agrees on the official suites and on real files", () => {
      const valid = suite().filter(({ expected }) => expected !== undefined);
      for (const { name, text, version } of [...valid, ...corpus()]) {
        expect.soft(disagreements(text, version), name).toEqual([]);
      }
    });
  },
);
