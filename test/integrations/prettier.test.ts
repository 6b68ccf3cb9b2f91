import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as prettier from "prettier";
import { afterAll, describe, expect, test } from "vitest";
import { read } from "../../ts/data/read.js";
import plugin from "../../ts/integrations/prettier/index.js";
import { format } from "../../ts/text/index.js";
import { corpus, hasShared } from "../support/shared.js";

const run = (text, options = {}) =>
  prettier.format(text, { parser: "kdl", plugins: [plugin], ...options });
const page = (text, options = {}) => run(text, { parser: "markdown", ...options });

const folder = mkdtempSync(join(tmpdir(), "kdl-prettier-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, text) {
  const filepath = join(folder, name);
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, text);
  return filepath;
}

describe("a .kdl file", () => {
  test("is known by its name, and keeps its version and its columns", async () => {
    const options = { parser: undefined, filepath: "app.kdl" };
    expect(await run("a{\nb   true\ncde false\n}", options)).toBe(
      "a {\n  b   true\n  cde false\n}\n",
    );
    expect(await run("a    #true", options)).toBe("a #true\n");
  });

  test.each([
    [{ tabWidth: 3 }, "a {\n   b   1\n   cde 2\n}\n"],
    [{ tabWidth: 32 }, "a {\n    b   1\n    cde 2\n}\n"],
    [{ useTabs: true, endOfLine: "crlf" }, "a {\r\n\tb   1\r\n\tcde 2\r\n}\r\n"],
    [{ kdlAlign: "none" }, "a {\n  b 1\n  cde 2\n}\n"],
  ])("follows %j", async (options, expected) => {
    expect(await run("a {\nb   1\ncde 2\n}", options)).toBe(expected);
  });

  test("keeps a byte-order mark, and its own line endings if asked", async () => {
    expect(await run("\ufeffa  1\r\nb", { endOfLine: "auto" })).toBe("\ufeffa 1\r\nb\r\n");
  });

  test("has its mistake shown in its place", async () => {
    const error = await run('a 1\f\nb "名" 0xZ\n').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error.loc).toEqual({ start: { line: 2, column: 7 }, end: { line: 2, column: 10 } });
    expect(error.message).toContain("(2:7)");
    expect(error.codeFrame).toContain("0xZ");
    expect(error.cause.name).toBe("KdlError");
  });

  test("takes its version from its marker, then the option, then EditorConfig", async () => {
    save("old/.editorconfig", "root = true\n[*.kdl]\nkdl_version = 1\nkdl_align = always\n");
    const filepath = join(folder, "old/keys.kdl");
    expect(await run("a 1\nbcd 2", { filepath })).toBe("a   1\nbcd 2\n");
    await expect(run("bind { Quit }", { filepath })).rejects.toThrow("(1:");
    expect(await run("bind { Quit }", { filepath, kdlVersion: 2 })).toBe("bind { Quit }\n");
    const marked = "/- kdl-version 2\n\nbind { Quit }\n";
    expect(await run(marked, { filepath, kdlVersion: 1 })).toBe(marked);
  });

  test.each([
    ["lf", 'a  "x\r\ny" /* c\r\n*/\r\nb\r\n', 'a "x\r\ny" /* c\n*/\nb\n'],
    ["crlf", '\ufeffa  r"x\ny" "\r\n"\nb\n', '\ufeffa r"x\ny" "\r\n"\r\nb\r\n'],
    ["crlf", 'a """\n  x\n  """\n', 'a """\r\n  x\r\n  """\r\n'],
  ])(
    "keeps the value of each string when it gets %s endings",
    async (endOfLine, text, expected) => {
      const filepath = save("endings.kdl", text);
      expect(await run(text, { filepath, endOfLine })).toBe(expected);
      expect(read(expected)).toEqual(read(text));
      save("endings.kdl", expected);
      expect(await run(expected, { filepath, endOfLine })).toBe(expected);
    },
  );

  test("does so with edits that are not saved, and with a cursor", async () => {
    const filepath = save("edited.kdl", "a\n");
    const options = { filepath, plugins: [plugin], endOfLine: "crlf", cursorOffset: 0 } as const;
    const { formatted } = await prettier.formatWithCursor('b  "x\ny"\n', options);
    expect(formatted).toBe('b "x\ny"\r\n');
  });

  test("has its pragma below its marker", async () => {
    const marked = await run("/- kdl-version 1\na    1\n", { insertPragma: true });
    expect(marked).toBe("/- kdl-version 1\n// @format\n\na 1\n");
    expect(await run(`${marked}b    2`, { requirePragma: true })).toBe(`${marked}b 2\n`);
    expect(await run("b  2", { requirePragma: true })).toBe("b  2");
  });

  test.each(["// @noformat", "/- kdl-version 2\n//@noprettier", "/**\n * A\n * @noformat\n */"])(
    "is left alone under checkIgnorePragma if it starts with %j",
    async (start) => {
      const text = `${start}\na    1\n`;
      expect(await run(text, { checkIgnorePragma: true })).toBe(text);
      expect(await run(text)).toBe(`${start}\na 1\n`);
    },
  );

  test.each(["// @noformatting\n", "// not @noformat\n", "b\n// @noformat\n"])(
    "has no pragma in %j",
    async (start) => {
      expect(await run(`${start}a    1`, { checkIgnorePragma: true })).toBe(`${start}a 1\n`);
    },
  );

  test.each([
    ["// prettier-ignore\na   1 {\nb  2\n}\nc   3", "// prettier-ignore\na   1 {\nb  2\n}\nc 3\n"],
    ["a{\n//prettier-ignore\nb   1\nc    2\n}", "a {\n  //prettier-ignore\n  b   1\n  c 2\n}\n"],
    ["/* prettier-ignore */\na   true\nb  2", "/* prettier-ignore */\na   true\nb 2\n"],
    ["/* prettier-ignore */ a   1\nb  2", "/* prettier-ignore */ a   1\nb 2\n"],
    ["// prettier-ignore\na {\n\t// prettier-ignore\n b  1\n}\n", undefined],
    ["// kdl-fmt: off\n   // prettier-ignore\na   1\n", undefined],
    ['a "\n// prettier-ignore\n"\nb   1', 'a "\n// prettier-ignore\n"\nb 1\n'],
    ["a \\\n/* prettier-ignore */ 1\nb   1", "a \\\n/* prettier-ignore */ 1\nb 1\n"],
    ["a   1 // prettier-ignore\nb    1", "a   1 // prettier-ignore\nb 1\n"],
    ["a  {\nb  1\n} // prettier-ignore\nc   1", "a  {\nb  1\n} // prettier-ignore\nc 1\n"],
    ["a{\nb   1 /* prettier-ignore */\nc  2\n}", "a {\n  b   1 /* prettier-ignore */\n  c 2\n}\n"],
    ["a   1 // x\nbcd 2 // prettier-ignore\ne   3 // y\n", undefined],
    ["// prettier-ignore-start\nb   1", "// prettier-ignore-start\nb 1\n"],
  ])("obeys prettier-ignore above a node or on its line: %j", async (text, expected = text) => {
    expect(await run(text)).toBe(expected);
    expect(await run(expected)).toBe(expected);
  });

  test("has its mistake in its own line below a prettier-ignore", async () => {
    await expect(run("// prettier-ignore\na 0xZ")).rejects.toThrow("(2:3)");
  });

  test("may be a schema", async () => {
    expect(await run("a   1", { parser: undefined, filepath: "app.kdl-schema" })).toBe("a 1\n");
  });

  test("gets no final newline where EditorConfig says so, and keeps one that it has", async () => {
    save("bare/.editorconfig", "root = true\n[*]\ninsert_final_newline = false\n");
    const filepath = join(folder, "bare/app.kdl");
    expect(await run("a   1", { filepath })).toBe("a 1");
    expect(await run("a   1\n", { filepath })).toBe("a 1\n");
  });

  test("is compared by its data under --debug-check", async () => {
    const options = { parser: "kdl", plugins: [plugin] };
    const treeOf = async (text) =>
      JSON.stringify((await (prettier as any).__debug.parse(text, options, { massage: true })).ast);
    const tree = await treeOf("a   18446744073709551615 #inf{b;}");
    expect(await treeOf("a 18446744073709551615 #inf {\n  b\n}\n")).toBe(tree);
    expect(await treeOf("a 18446744073709551615 #nan { b; }")).not.toBe(tree);
  });

  test.skipIf(!hasShared)("comes out as `format` writes it, for each real file", async () => {
    for (const { name, text } of corpus()) {
      const expected = format(text, { indent: 2, align: "keep", newline: "lf" });
      expect((await run(text)) === expected, name).toBe(true);
    }
  });
});

/** For each place in a page: what stands before the opening fence, and before each later line. */
const PLACES = {
  "at the top": ["", ""],
  "in a list": ["- item\n\n  ", "  "],
  "in a block quote": ["> ", "> "],
  "in a list in a block quote": ["> 1. item\n>\n>    ", ">    "],
};

describe.each(Object.entries(PLACES))("a fence %s", (_, [first, margin]) => {
  const fenced = (text) =>
    `${first}${`~~~~~~kdl\n${text}\n~~~~~~`.replaceAll("\n", `\n${margin}`)}\n`;
  const unfenced = (markdown) =>
    markdown
      .slice(markdown.indexOf("kdl\n") + 4)
      .split("\n")
      .slice(0, -2)
      .map((line) => `${line.slice(margin!.length)}\n`)
      .join("");

  test.each(['a  """\n\tx  \n\n\t\t```\n\t"""', 'a  "x  \n  \n\ty" true', "a  {\nb   1\ncde 2\n}"])(
    "is formatted with the same values: %j",
    async (text) => {
      const once = await page(fenced(text));
      expect(unfenced(once)).toBe(format(text, { indent: 2, align: "keep" }));
      expect(await page(once)).toBe(once);
    },
  );

  test("is left alone if it is not valid", async () => {
    expect(unfenced(await page(fenced("a   {")))).toBe("a   {\n");
  });

  test.skipIf(!hasShared)("keeps the values of real files", { timeout: 60_000 }, async () => {
    const limit = process.env.FUZZ_RUNS ? Infinity : 5000;
    for (const { name, text } of corpus().filter((file) => file.text.length < limit)) {
      const formatted = unfenced(await page(fenced(text)));
      expect(formatted, name).toBe(format(text, { indent: 2, align: "keep", newline: "lf" }));
      expect(read(formatted), name).toEqual(read(text));
    }
  });
});
