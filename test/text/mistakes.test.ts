import { describe, expect, test } from "vitest";
import { applyFixes, check } from "../../ts/text/index.js";
import cases from "./cases/mistakes.json" with { type: "json" };

const v1 = { version: 1 } as const;
const v2 = { version: 2 } as const;
const wordsOf = ({ message, help, labels }) =>
  [message, help, ...labels.map(({ text }) => text)].join("\n");
const codesOf = (text, options = {}) => check(text, options).map(({ code }) => code.slice(5));

describe("one mistake gives one error, at the mistake", () => {
  test.each(cases)("$name", ({ input, options, line, at, says }) => {
    const [error, ...rest] = check(input, options as object);
    expect(rest).toEqual([]);
    expect(error).toMatchObject({ severity: "error", line });
    const start = input.indexOf(at, input.split("\n", line - 1).join("\n").length);
    expect(error.labels[0].start).toBeLessThan(start + at.length);
    expect(error.labels[0].end).toBeGreaterThan(start);
    expect(wordsOf(error)).toContain(says);
    expect(JSON.parse(JSON.stringify(error))).toEqual(error);
  });

  // The input, its code, and the text after the fix if there is one.
  test.each([
    ["on true", "bare-keyword", "on #true", v2],
    ["n inf", "bare-keyword", undefined, v2],
    ["on #True", "bad-keyword", "on #true", v2],
    ["on #TRUE", "bad-keyword", "on true", v1],
    ["on #yes", "bad-keyword"],
    ["on #null", "wrong-version", "on null", v1],
    ['p #"a"#', "wrong-version", 'p r"a"', v1],
    ['p r"C:\\x"', "wrong-version", 'p #"C:\\x"#', v2],
    ['p r#"a\nb"#', "wrong-version", 'p "a\\nb"', v2],
    ["cwd ~/src", "unquoted-string", 'cwd "~/src"'],
    ["cwd C:\\Users\\me", "unquoted-string", 'cwd #"C:\\Users\\me"#', v2],
    ["cwd C:\\Users\\me", "unquoted-string", 'cwd "C:\\\\Users\\\\me"'],
    ["n path=./a/b", "unquoted-string", 'n path="./a/b"'],
    ["url https://a.example/x?y=1", "unquoted-string", 'url "https://a.example/x?y=1"', v1],
    ["v 1.2.3", "unquoted-string", 'v "1.2.3"'],
    ["day 2024-01-31", "unquoted-string", 'day "2024-01-31"'],
    ["c #fff", "unquoted-string", 'c "#fff"', v1],
    ["run $(date)", "unquoted-string"],
    ["cd ${HOME}/x", "unquoted-string", 'cd "${HOME}/x"', v2],
    ["cd ${HOME}/x", "unquoted-string", 'cd "${HOME}/x"', v1],
    ["cd /a/${USER}", "unquoted-string", 'cd "/a/${USER}"'],
    ["n .5", "bad-number", "n 0.5"],
    ["n 0XFF", "bad-number", "n 0xFF"],
    ["n 0o9", "bad-number"],
    ["n 1e", "bad-number"],
    ["404 1", "bad-name"],
    ["n 1=2", "bad-name", 'n "1"=2'],
    ["n 1, 2", "comma", "n 1 2"],
    ['n "a", "b"', "comma", 'n "a" "b"'],
    ['n "a","b"', "comma", 'n "a" "b"'],
    ["n 1,000", "comma"],
    ["a { b; },\nc", "comma", "a { b; }\nc"],
    ["n 'a/b c'", "wrong-quotes", 'n "a/b c"'],
    ["n 'a b/c'", "wrong-quotes", 'n "a b/c"'],
    ["n “hi there”", "wrong-quotes", 'n "hi there"', v1],
    ["n [1, 2,\n  3]", "brackets", "n 1 2 3"],
    ["n ['a']", "brackets", 'n "a"'],
    ["n k=[1, 2]", "brackets"],
    ["[server]\nport 80", "brackets"],
    ["port 80 # web server", "foreign-comment", "port 80 // web server"],
    ["## it's a {\nport 80", "foreign-comment", "// it's a {\nport 80"],
    ['# say "a\non true', "foreign-comment", '// say "a\non true'],
    ["; note\nport 80", "foreign-comment", "// note\nport 80"],
    ['[\n  { "a": 1 },\n  { "a": 2 }\n]', "json"],
    ["a;;", "stray-semicolon", "a;"],
    ["port=80", "assignment", "port 80"],
    ['"port": 80', "assignment", '"port" 80'],
    ['{\n  "port": 80,\n  "host": "a"\n}', "json"],
    ["a\n{\n  b\n}", "nameless-block", "a {\n  b\n}"],
    ["a { b; } { c; }", "second-block"],
    ["a { b }", "missing-semicolon", "a { b; }", v1],
    ["n k = 1", "inner-space", "n k=1", v1],
    ["n ( u8 ) 1", "inner-space", "n (u8)1", v1],
    ["n (u8)k=1", "bad-annotation", "n k=(u8)1"],
    ["n (two words)", "bad-annotation"],
    ["n (u8)", "bad-annotation"],
    ["n k==1", "stray-equals"],
    ['n "say "hi" now"', "missing-space"],
    ['n a" b=1', "unopened-string"],
    ['n "C:\\"\nm 1', "unclosed-string"],
    ['on #true\nn "a\nb"\nm 1', "unclosed-string"],
    ['on true\nn "a\nm "b"\nk "c"', "unclosed-string"],
    ['a """\n  x\nb """\n  y\n  """', "unclosed-string"],
    ['n "\\d\\w"', "bad-escape", 'n #"\\d\\w"#', v2],
    ['n "\\d\\w"', "bad-escape", 'n "\\\\d\\\\w"'],
    ['n "C:\\new\\dir"', "bad-escape"],
    ['n "\\u00e9"', "bad-escape", 'n "\\u{e9}"'],
    ['n "\\ud83c\\udf88"', "bad-escape", 'n "\\u{1f388}"'],
    ['n "a\\/b"', "bad-escape", 'n "a/b"', v2],
    ['n """one"""', "multi-line-string"],
    ['n """\n  a"""', "multi-line-string", undefined, v2],
    ['n """\n a\n  """', "multi-line-string", undefined, v2],
    ["n 1 \\ 2", "bad-continuation"],
    ["n 1 /-\n", "lone-slashdash"],
    ["n \u0007", "forbidden-character"],
    ["a #true\n\ufeffb", "forbidden-character", "a #true\nb"],
    ["files src/*.rs", "unclosed-comment", undefined, v2],
  ])("%j is %s", (input, code, fixed = undefined, options = {}) => {
    expect(codesOf(input, options)).toEqual([code]);
    expect(applyFixes(input, check(input, options))).toBe(fixed ?? input);
    if (fixed) expect(check(fixed, options)).toEqual([]);
  });
});

describe("several mistakes", () => {
  test("are all reported at once", () => {
    const text = 'name bob\non true\ncwd /srv\nlog {\n  level = 2\n  file "a\n}\nw 50% 1.\n';
    expect(check(text).map(({ line }) => line)).toEqual([2, 3, 5, 6, 8, 8]);
  });

  test("stop at 100, and the last says so", () => {
    expect(codesOf("a 1.\n".repeat(100))).toEqual(Array(100).fill("bad-number"));
    expect(codesOf("a 1.\n".repeat(101))).toEqual([
      ...Array(99).fill("bad-number"),
      "too-many-diagnostics",
    ]);
  });
});

describe("indentation shows which brace has no partner", () => {
  test.each([
    ["a {\n  b {\n    c\n  d {\n    e\n  }\n}\n", "unclosed-block", 2],
    ["a {\n  b\nc {\n  d\n}\n", "unclosed-block", 1],
    ["a {\n  b { c;\n  d { e; }\n}\n", "unclosed-block", 2],
    ["a {\n  b\n    c\n  }\n  d\n}\n", "unopened-block", 4],
  ])("%j", (text, code, line) => {
    expect(check(text)).toMatchObject([{ code: `kdl::${code}`, line }]);
  });
});

test("a text that is valid in the other version is said to be", () => {
  expect(check("a #true\nb c", v1)[0].help).toContain("valid KDL v2");
  expect(check("/- kdl-version 2\na true")[0].help).toMatch(/valid KDL v1.*kdl-version/);
  expect(check("a #true\nb 1.", v1)[0].help).not.toContain("valid KDL");
});

describe("a likely slip in valid text is a warning", () => {
  test.each([
    ["tags a, b", "comma-in-string", "`a,`"],
    ["#port 80", "hash-in-name", "node named `#port`, not a comment"],
    ["s 'hi'", "quotes-in-string", "Single quotes are part of the string"],
    ["s “hi there”", "quotes-in-string", '"hi there"'],
    ["cd ${HOME}", "variable-as-block", '"${HOME}"'],
    ['n k: "v"', "colon-in-name", 'k="v"'],
    ["w: 2", "colon-in-name", "The colon is part of the name"],
    ['n a=1 "a"=2', "repeated-property", "The first `a` is overridden"],
    ["url https://a.example/x", "cut-url", '"https://a.example/x"'],
  ])("%j", (text, code, says) => {
    expect(check(text)).toMatchObject([{ code: `kdl::${code}`, severity: "warning" }]);
    expect(wordsOf(check(text)[0])).toContain(says);
  });

  test("both repeats of a key are labelled, among many keys too", () => {
    const keys = Array.from({ length: 50 }, (_, index) => `k${index}=1`).join(" ");
    const text = `n ${keys} k7=2`;
    expect(check(text)[0].labels.map(({ start }) => start)).toEqual([
      text.indexOf("k7="),
      text.lastIndexOf("k7="),
    ]);
  });

  test.each(["bind , a", "bind ' x", "n it's", ": 1", "n a=1 /-a=2", "/-w: 2", 'n "a," "b:"'])(
    "but not %j",
    (text) => {
      expect(check(text)).toEqual([]);
    },
  );
});
