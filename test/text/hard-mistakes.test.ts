import { describe, expect, test } from "vitest";
import { fixAll } from "../../ts/text/fixes.js";
import { check, format } from "../../ts/text/index.js";
import { errorOf } from "../support/errors.js";
import { corpus, hasShared } from "../support/shared.js";
import { brokenRemedies } from "./remedies.js";

const VERSIONS = [{}, { version: 1 }, { version: 2 }] as const;
const summary = (text: string, options = {}) =>
  check(text, options).map(({ severity, code, line }) => `${severity} ${code} ${line}`);

describe("no fix leaves a part of a value in a comment", () => {
  const values = ["ab//cd", "https://a.example/x?y=1", "//host/share", "/srv//www", "80//cd"];
  values.push("src/**/a", "src/**/a/b", "a/-b", "/-b", "true//cd", "1.//cd", "a//");
  const lines = ["key = @", "key=@", '"key": @', "n 1, @", "n a=.5 b=@", "n { key = @\n}"];

  test.each(VERSIONS)("with %j", (options) => {
    for (const value of values) {
      // After a space and no `=`, these are an ordinary comment and slashdash.
      for (const line of /^\/[/-]/.test(value) ? lines.slice(0, 3) : lines) {
        const input = `${line.replace("@", value)}\n`;
        const { text, diagnostics } = fixAll(input, options);
        const isRefused = diagnostics.some(({ severity }) => severity === "error");
        if (!isRefused) expect(text, input).toContain(`"${value}"`);
      }
    }
  });

  test.each([
    ["url = https://a.example/x?y=1 // home", 'url "https://a.example/x?y=1" // home'],
    ["port = 80 // web", "port 80 // web"],
    ['path = "a//b"// c', 'path "a//b"// c'],
    ["port = 80 # see https://a.example", "port 80 // see https://a.example"],
    ["n '/a//b'", 'n "/a//b"'],
  ])("but %j becomes %j", (input, text) => {
    expect(fixAll(input).text).toBe(text);
  });

  test.each(["key = ab//cd", "key ab//cd\non true"])("quotes are offered for %j", (text) => {
    expect(check(text, { version: 1 })[0].suggestions![0].text).toContain('"ab//cd"');
    expect(brokenRemedies(text, { version: 1 }).broken).toEqual([]);
  });
});

test("a stray `#` is not made a comment because a string nearby has such comments", () => {
  const text = 'cmd {\n    run r"\n# build\nmake"\n#    flag "-j" on=true\n}';
  expect(check(text, { version: 1 })).toMatchObject([{ code: "kdl::foreign-comment" }]);
  expect(fixAll(text, { version: 1 }).text).toBe(text);
});

describe("a merge conflict", () => {
  const conflicts = {
    git: "<<<<<<< HEAD\na 8\n=======\na 12\n>>>>>>> origin/topic",
    diff3: "<<<<<<< ours\na 8\n||||||| 1a2b3c4\na 4\n=======\na 12\n>>>>>>> 5d6e7f8 (Don't \"pad)",
    "uneven braces": "<<<<<<< HEAD\na {\n=======\nb {\n>>>>>>> topic\n}",
    "longer markers": "<<<<<<<<<<< a\nw = 1\n===========\n>>>>>>>>>>> b",
    jj: "<<<<<<< Conflict 1 of 1\n%%%%%%% Changes from base to side #1\n-a 4\n+a 8\n+++++++ Contents of side #2\na 12\n>>>>>>> Conflict 1 of 1 ends",
    "newer jj": `<<<<<<< conflict 1 of 1\n%%%%%%% diff from: vpx 38d4 "base"\n${"\\".repeat(7)}        to: rts 2768 "A"\n-a 4\n+a 8\n+++++++ ysr 7a20 "B"\na 12\n>>>>>>> conflict 1 of 1 ends`,
  };

  test.each(Object.entries(conflicts))("%s is one error with no fix", (_, conflict) => {
    for (const newline of ["\n", "\r\n"]) {
      const text = `tags "x" k=1 k=2\nn {\n${conflict}\n}\nport = 80`.replaceAll("\n", newline);
      for (const options of VERSIONS) {
        expect(summary(text, options)).toEqual(["error kdl::merge-conflict 3"]);
        expect(check(text, options)[0].suggestions ?? []).toEqual([]);
        expect(fixAll(text, options).text).toBe(text);
      }
      expect(errorOf(() => format(text)).code).toBe("kdl::merge-conflict");
    }
  });

  test.each([
    [`\ufeff${conflicts.git}\n${conflicts.git}`, ["error 1", "error 6"]],
    ["a\n=======\nb", ["error 2"]],
    ["on true\n>>>>>>> topic", ["error 2"]],
    [`s """\n  a\n${conflicts.git}\n  """`, ["error 3"]],
    ["a\n>>>>>>> topic", ["warning 2"]],
    ["a\n+++++++ Contents of side #2\nb", ["error 2"]],
    ["a\r\n------- Contents of base\r\nb", ["warning 2"]],
    ['a\n+++++++ ysrnknol fa20f389 "B"', ["warning 2"]],
    ["n {\n    <<<<<<< HEAD\n    a\n    ||||||| from: x\n    >>>>>>> topic\n}", ["warning 2"]],
  ])("%j gives %j", (text, expected) => {
    expect(summary(text)).toEqual(expected.map((one) => one.replace(" ", " kdl::merge-conflict ")));
  });

  test.each([
    `/*\n${conflicts.git}\n*/`,
    `s r#"\n${conflicts.git}\n"#`,
    "<<<<<< six\n-------\nn <<<<<<<",
    "title\n============",
    "+++++++\n------- basement -------",
  ])("is not found in %j", (text) => {
    expect(`${summary(text)} ${summary(`${text}\nn 1.`)}`).not.toContain("conflict");
  });
});

test.each(VERSIONS)("an operator as a name is quoted whole, with %j", (options) => {
  for (const [input, text] of [
    [">= 1", '">=" 1'],
    ["v { <=-1.5; }", 'v { "<=" -1.5; }'],
    ['!= "a"', '"!=" "a"'],
  ]) {
    expect(check(input, options)).toHaveLength(1);
    expect(fixAll(input, options)).toEqual({ text, diagnostics: [] });
  }
  expect(check("> = 1", options)).toMatchObject([{ suggestions: [{ text: '">="' }] }]);
});

describe("the signs of a version", () => {
  test("are not looked for inside a KDL 1 string", () => {
    const text = `help r"Usage\n${"run the tool\nset it #true\n".repeat(9)}"\non true\nn { a }`;
    expect(check(text)).toMatchObject([{ code: "kdl::missing-semicolon", fix: { text: ";" } }]);
  });

  test.skipIf(!hasShared)("show each real file with such strings to be KDL 1", () => {
    const files = corpus(1).filter(({ name }) => name.startsWith("usage--mise"));
    expect(files).not.toEqual([]);
    for (const { text } of files) {
      const broken = `${text}\nn 1. #true\n`;
      expect(check(broken)).toEqual(check(broken, { version: 1 }));
      const cutInString = text.slice(0, text.indexOf('r#"') + 400);
      expect(check(cutInString)).toEqual(check(cutInString, { version: 1 }));
    }
  });

  test("the other version is said to accept a line only if it does", () => {
    expect(check("theme dusk\nmouse false")[0].help).toContain("this is right");
    const [{ help }] = check("theme dusk\nfont mono\nmouse false 1.");
    expect(help).toContain("signs of both");
    expect(help).not.toContain("this is right");
  });
});

test.each(VERSIONS)("a very long mistake is a diagnostic, with %j", (options) => {
  const shapes = ['n @"a"@', 'n r@"a"@', 'n @"""\na\n"""@', 'n r@"a', 'n @"a', "@ a", "n (@) {"];
  shapes.push('n "@\\q"', "n '@' 1.", "n [@]", "@ = @", 'n @"a"b', "n @//@ 1.\n{", "n a=@=", "[@]");
  for (const shape of shapes) {
    for (const run of ["#".repeat(2048), "#".repeat(5000), "a".repeat(5000), ";".repeat(5000)]) {
      const text = `${shape.replaceAll("@", run)}\n}`;
      expect(check(text, options)[0].severity).toBe("error");
    }
  }
});
