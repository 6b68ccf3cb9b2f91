import { describe, expect, test } from "vitest";
import { check, t } from "../../ts/index.js";
import { builtinSchema, parseSchema, validate } from "../../ts/schema/index.js";

const niri = builtinSchema("niri");

/** Validates `main.kdl` of some files, and gives each diagnostic as `file:line severity code`. */
function findings(files: Record<string, string>, options = {}, schema: any = niri) {
  const read = (filename: string) =>
    filename in files ? { filename, text: files[filename]! } : undefined;
  return validate(files["main.kdl"]!, schema, {
    filename: "main.kdl",
    include: { read },
    ...options,
  }).map(
    ({ filename, line, severity, code }) => `${filename}:${line} ${severity} ${code.slice(5)}`,
  );
}

describe("strict", () => {
  const severities = (text: string, schema: any, strict?: boolean) =>
    validate(text, schema, { strict }).map(({ severity }) => severity);

  test("makes an error of an unknown name only where the app refuses it", () => {
    expect(severities("layuot", niri)).toEqual(["warning"]);
    expect(severities("layuot", niri, true)).toEqual(["error"]);
    expect(severities("pane_frame false", builtinSchema("zellij"), true)).toEqual(["warning"]);
  });

  test("keeps that error among more warnings than are shown", () => {
    const schema = parseSchema('document { unknown-names "strict"; node "old" { deprecated; }; }');
    expect(severities(`${"old\n".repeat(2000)}new`, schema, true)).toContain("error");
  });

  test("fails a file that is marked as a version that its app cannot read", () => {
    expect(severities("/- kdl-version 2\nprefer-no-csd #true", niri, true)).toEqual(["error"]);
    expect(severities("/- kdl-version 2\nprefer-no-csd", niri, true)).toEqual(["warning"]);
  });
});

describe("includes", () => {
  test("are followed, and only `strict` fails on them", () => {
    const files = {
      "main.kdl":
        'include "a.kdl"\ninclude "gone.kdl"\ninclude "may.kdl" optional=true\ninclude "b.kdl"',
      "a.kdl": 'include "b.kdl"\nlayout { gaps "x"; }',
      "b.kdl": '\nlayout "',
    };
    const expected = [
      "main.kdl:2 warning include-missing",
      "a.kdl:2 warning wrong-type",
      "b.kdl:2 warning unclosed-string",
    ];
    expect(findings(files)).toEqual(expected);
    expect(findings(files, { strict: true })).toEqual(
      expected.map((line) => line.replace("warning", "error")),
    );
    expect(findings(files, { include: undefined })).toEqual([]);
  });

  test("report a circle once, where it closes", () => {
    const files = {
      "main.kdl": 'include "a.kdl"\ninclude "a.kdl"',
      "a.kdl": '\ninclude "main.kdl"',
    };
    expect(findings(files)).toEqual(["a.kdl:2 warning include-cycle"]);
  });

  test("may repeat a section or a bind of another file", () => {
    const text = "layout { gaps 1; }\nbinds { Mod+Q { quit; }; }\n";
    expect(findings({ "main.kdl": `${text}include "a.kdl"`, "a.kdl": text })).toEqual([]);
  });

  test("nest nine deep in niri, however a file is first reached", () => {
    const chain = (length: number, main = 'include "1"') => ({
      "main.kdl": main,
      ...Object.fromEntries(
        Array.from({ length }, (_, at) => [at + 1, at + 1 < length ? `include "${at + 2}"` : ""]),
      ),
    });
    expect(findings(chain(9))).toEqual([]);
    expect(findings(chain(10))).toEqual(["9:1 warning too-many-includes"]);
    expect(findings(chain(10, 'include "5"\ninclude "1"'))).toEqual([
      "4:1 warning too-many-includes",
    ]);
  });

  test("tell why a file cannot be read, and stop at `maxFiles`", () => {
    const refuse = () => {
      throw new Error("it is a folder");
    };
    expect(
      validate('include "a" optional=true', niri, { include: { read: refuse } })[0]!.message,
    ).toBe("cannot include `a`: it is a folder");
    const read = (filename: string) => ({ filename, text: "" });
    expect(
      findings(
        { "main.kdl": 'include "a"\ninclude "b"\ninclude "c"' },
        { include: { read, maxFiles: 1 } },
      ),
    ).toEqual(["main.kdl:2 warning too-many-includes"]);
  });

  test("in a block are judged by that block's rules", () => {
    const type = t.struct({ server: t.struct({ port: t.int() }) });
    const main = 'server { include "a.kdl"; }';
    expect(findings({ "main.kdl": main, "a.kdl": "port 1" }, {}, type)).toEqual([]);
    expect(findings({ "main.kdl": main, "a.kdl": "server" }, {}, type)).toEqual([
      "a.kdl:1 warning unknown-node",
    ]);
  });

  test("can supply a required node", () => {
    const schema = parseSchema(
      'document { node "use" { value { hint "include"; }; }; node "name" { min 1; }; }',
    );
    const files = { "main.kdl": 'use "a"', a: 'use "b"' };
    expect(findings({ ...files, b: "name" }, {}, schema)).toEqual([]);
    expect(findings({ ...files, b: "" }, {}, schema)).toEqual(["main.kdl:1 error missing-field"]);
  });
});

describe("// kdl-check: ignore", () => {
  const lines = (text: string) =>
    findings({ "main.kdl": text }, { strict: true }).map((one) => one.split(/[: ]/)[1]);

  test.each([
    ["// kdl-check: ignore\nnew\nnewer", ["3"]],
    ["\ufeff// kdl-check: ignore since 27.1\r\n// More.\r\n\r\nnew\r\nnewer", ["5"]],
    ['// kdl-check: ignore\nlayout \\ // more\n 1 {\n gaps "x"\n}\nnewer', ["6"]],
    ["layout {\n // kdl-check: ignore\n new; newer\n}", ["3"]],
    ["layout {\n // kdl-check: ignore\n}\nnew", ["4"]],
    ["// kdl-check: ignore\n/-old\nnew", ["3"]],
    ["layout // kdl-check: ignore\nnew", ["2"]],
    ["// kdl-check: ignored\nnew", ["2"]],
    ["layout\n// kdl-check: ignore\nlayout\nlayout", ["4"]],
    ['// kdl-check: ignore\ninclude "gone.kdl"', []],
    ["// kdl-check: ignore\nnew a", ["2"]],
  ])("%j leaves findings on lines %j", (text, expected) => expect(lines(text)).toEqual(expected));

  test("silences the warnings of `check` too", () => {
    expect(check("// kdl-check: ignore\na b=1 b=2\na b=1 b=2").map(({ line }) => line)).toEqual([
      3,
    ]);
  });
});
