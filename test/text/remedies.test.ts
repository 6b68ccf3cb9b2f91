import { describe, expect, test } from "vitest";
import { fixAll } from "../../ts/text/fixes.js";
import { applyFixes, check, format } from "../../ts/text/index.js";
import fixes from "./cases/fixes.json" with { type: "json" };
import mistakes from "./cases/mistakes.json" with { type: "json" };
import remedies from "./cases/remedies.json" with { type: "json" };
import { brokenRemedies } from "./remedies.js";

const v1 = { version: 1 } as const;
const v2 = { version: 2 } as const;

describe("a fix is applied only where one reading is plausible", () => {
  test.each(fixes)("$name", ({ input, options, fixed }) => {
    expect(fixed).toContain(fixAll(input, options as object).text);
  });

  test.each([
    ["a { b }\nc true", "a { b; }\nc true"],
    ['on true\nre "^\\d+$"', 'on true\nre r"^\\d+$"'],
    ['on #true\nre "^\\d+$"', 'on #true\nre #"^\\d+$"#'],
    ['re "^\\d+$"', 're "^\\\\d+$"'],
    ["ports [80 443]", "ports 80 443"],
    ["tags [a, b]", 'tags "a" "b"'],
    ["k = 'a b'", 'k "a b"'],
    ["k = 'a //b' // c", 'k "a //b" // c'],
    ["url = 'https://example.com/a'", 'url "https://example.com/a"'],
    ["port 80\u200b", "port 80"],
    ["a true\nb true\nc true\ntheme dusk", 'a true\nb true\nc true\ntheme "dusk"'],
    [
      "# note\nport = 80\ncwd = /srv/app\nv=1.2.3\nl = [1, 2]",
      '// note\nport 80\ncwd "/srv/app"\nv "1.2.3"\nl 1 2',
    ],
    ["a {\n    # old 1\n    b 2 # why\n}", "a {\n    // old 1\n    b 2 // why\n}"],
    ["\ufeffa { b }\r\nc true # on\r\n", "\ufeffa { b; }\r\nc true // on\r\n"],
    ["a {\n  w 1,\n  h 2\n}", "a {\n  w 1\n  h 2\n}"],
  ])("%j becomes %j", (input, text) => {
    expect(fixAll(input)).toEqual({ text, diagnostics: [] });
  });

  test.each([
    ["title Hello world", v1],
    ['bind "x" { Quit Detach; }', v1],
    ["a 1    b 2", v1],
    ["on tru", v1],
    ["pane size1", v1],
    ["files /my dir/x", v2],
    ["n [1, 2] [3, 4]", v2],
    ["arg [file]", v2],
    ['n "a",\n  "b"', v2],
    ["width 1, height 2", v2],
    ["n a=1 # b=2", v2],
    ["n on=# true", v2],
    ["a {\n    b 1\n #   c 2\n}", v2],
    ["pane size=1\npanesize=2", v2],
    ["n a=1; b=2", v2],
    ["port = 80 ; the default", v2],
    ["k = “a //b”", v2],
    ["k = 'a\\b /* c */ d'", v2],
    ["k = ${HOST}//x", v2],
    [`url = https://example.com/${"a".repeat(1200)}`, v2],
    ['t "wor\\d"', v2],
    ['t ""\n  cwd /srv/app\n  """', v2],
    ["cwd /srv/app\nold 1 */", v2],
  ])("%j is left as it is", (input, options) => {
    const { text, diagnostics } = fixAll(input, options);
    expect(text).toBe(input);
    expect(diagnostics[0].severity).toBe("error");
  });

  test("however many rounds it takes", () => {
    expect(fixAll(`on true\n${"a { b }\n".repeat(250)}`).text).toBe(
      `on true\n${"a { b; }\n".repeat(250)}`,
    );
  });
});

describe("a text with signs of both versions", () => {
  const text = "palette dusk\r\nmouse false\r\n";

  test("is given both readings, and asked for its version", () => {
    const [error, ...rest] = check(text);
    expect(rest).toEqual([]);
    expect(error).toMatchObject({ line: 2, related: [{ line: 1, severity: "advice" }] });
    expect(error.help).toMatch(/`#false`.*KDL v1.*line 1 is wrong.*kdl-version/s);
    expect(error.related![0].help).toContain('"dusk"');
  });

  test("can be fixed once a suggestion has marked it", () => {
    const marks = check(text)[0].suggestions!.filter(({ title }) => title.startsWith("Mark"));
    const fixed = marks.map((fix) => fixAll(applyFixes(text, [{ ...check(text)[0], fix }])).text);
    expect(fixed).toEqual([
      "/- kdl-version 2\r\npalette dusk\r\nmouse #false\r\n",
      '/- kdl-version 1\r\npalette "dusk"\r\nmouse false\r\n',
    ]);
  });

  test("still has the fixes that both versions share", () => {
    expect(fixAll(`${text}cwd ~/src`).text).toBe(`${text}cwd "~/src"`);
  });
});

describe("a help says what to write", () => {
  test.each(remedies)("$name", ({ input, options, severity, line, at, says }) => {
    const found = check(input, options as object).filter(
      (one) => one.severity === (severity ?? "error"),
    );
    if (!severity) expect(found).toHaveLength(1);
    const [{ labels, message, help }] = found;
    expect(found[0].line).toBe(line);
    expect(labels[0].start).toBeLessThan(input.indexOf(at) + at.length);
    expect(labels[0].end).toBeGreaterThan(input.indexOf(at));
    expect(`${message} ${help}`).toContain(says);
  });
});

describe("what a help says to write is valid in its place", () => {
  test.each([...mistakes, ...remedies, ...fixes])("$name", ({ input, options }) => {
    expect(brokenRemedies(input, options).broken).toEqual([]);
  });

  const slips = String.raw`
    n True | n #True | n inf | n #inf | n yes | n tru | n 1. | n .5 | n 0o9 | n 50% | n #fff | n #was five
    n a/b | n C:\x\y | n $(date +%s) | n rgb(1, 2, 3) | n env("A") | n f(1) | n k=a,b | n k=1,5 | n 1,000
    n 1, 2 | n "a", "b" | n a, b | n true, false | n 1,true | n 'a b' | n “a” | n it's/x | n k: 1 | n: 1
    n [1 2] | n [a, 'b'] | n [true] | n [] | n [a b] | n = a | n = true | n = "a" | n=1 | "n": 1 | n = {}
    n "\d" | n "\e[0m" | n "\033" | n "\x1b" | n "\u00e9" | n "a\n\q" | n "C:\users\new" | n "C:\temp"
    n "a\/b" | n "a\ b" | n "\s" | n "a "b" c" | n k="a "b"" j="c" | n k"v" | n"v" | n "a""b" | n "a"b
    n "abc | n k="a j="b" | n a b" | n k=a b" | n r"a" | n #"a"# | n k= | n k = 1 | n (u8)k=1 | n (u8)
    n (a b) | n ( u8 )1 | n 1=2 | 1 2 | n; ; | n "a"/-1 | n a / b c | n 1 # c | n https://a.example/x
    n ${"${HOME}"} | #n 1 | #n { a; } | #1 2 | n k=1 k=2 | n a: | n k=a: "b" | n 1a, 2`
    .split(/ \| |\n/)
    .map((slip) => slip.trim())
    .filter(Boolean);
  const places = ["@\n", "a {\n\t@\r\n}"];

  test.each([{}, v1, v2])("for the common slips, with %j", (options) => {
    const results = slips.flatMap((slip) =>
      places.map((place) => ({
        slip,
        ...brokenRemedies(
          place.replace("@", () => slip),
          options,
        ),
      })),
    );
    expect(results.filter(({ broken }) => broken.length > 0)).toEqual([]);
    expect(results.filter(({ tried }) => tried > 0).length).toBeGreaterThan(slips.length);
  });

  test.each([
    ["#sidebar {\n  a 1\n}", "/-sidebar {"],
    ["a { #b 1; }", "/-b 1"],
    ["#b 1 \\\n  2", "/-b 1"],
    ["a { # c }", "/* c */"],
  ])("for a comment that `//` would break: %j", (text, says) => {
    expect(check(text)[0].help).toContain(says);
    expect(brokenRemedies(text).broken).toEqual([]);
  });
});

describe("warnings", () => {
  const severities = (text) => check(text).map(({ severity, line }) => `${severity} ${line}`);

  test("follow the errors, but for those on a line with an error", () => {
    expect(severities("tags a, b\nn 'x' 1.\nw: 2")).toEqual(["error 2", "warning 1", "warning 3"]);
  });

  test("are no part of a thrown error", () => {
    expect(() => format("tags a, b\nn 1.")).toThrow(
      expect.objectContaining({ diagnostics: [expect.anything()] }),
    );
  });

  test("share the limit of 100 with the errors", () => {
    expect(check("n 1.\nw: 2\n".repeat(70))).toHaveLength(100);
  });

  test.each(['n "C:\\\\tools"', 'n "Q:\\n"', 'n "a\\tb"', 'n r"C:\\tools"'])(
    "pass over %j",
    (text) => {
      expect(check(text)).toEqual([]);
    },
  );
});
