import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { amended, hideSource } from "../../ts/diagnostics/hidden-source.js";
import { check, diagnose, KdlError, render } from "../../ts/index.js";

const text = 'token "hunter2"\nport "80\n';

function placeIn(filename: string, source: string, start: number, end: number) {
  return hideSource({ filename, span: { start, end }, line: 1, column: start + 1 }, source);
}

describe("a diagnostic that brings its text", () => {
  test("is drawn with its snippet", () => {
    expect(render(check(text))).toContain('port "80');
    expect(render(new KdlError(check(text)))).toContain('port "80');
    expect(render(amended(check(text)[0]!, { severity: "warning" }))).toContain('port "80');
    expect(render(check(new Uint8Array([0x61, 0x62, 0x20, 0xff])))).toContain("1 │ ab ");
  });

  test("does not spill it, even from inside another diagnostic", () => {
    const [found] = check(text);
    const related = diagnose({ code: "app", message: "Bad", related: [found!] });
    const caused = diagnose({ code: "app", message: "Bad", cause: found });
    for (const diagnostic of [found, related, caused]) {
      expect(JSON.stringify(diagnostic) + inspect({ ...diagnostic })).not.toContain("hunter2");
      expect(inspect(diagnostic, { depth: 9 })).not.toContain("hunter2");
      expect(render(diagnostic)).toContain("hunter2");
    }
  });

  test("from check is drawn from a text that the caller moved its labels into", () => {
    const [found] = check('a "b');
    found!.labels = found!.labels.map(({ start, end }) => ({ start: start + 7, end: end + 7 }));
    expect(render(found, { source: '```kdl\na "b\n```' })).toContain('2 │ a "b');
  });

  test("can have labels in two files", () => {
    const diagnostic = diagnose({
      code: "app::clash",
      message: "The ports clash",
      labels: [
        placeIn("user.kdl", "port 80 // mine", 5, 7),
        { at: placeIn("base.kdl", "admin 80 // theirs", 6, 8), text: "also here" },
      ],
    });
    expect(diagnostic).toMatchObject({ filename: "user.kdl", line: 1, column: 6 });
    expect(render(diagnostic)).toMatch(/user.kdl:1:6.*mine.*also here.*base.kdl:1:7.*theirs/s);
    expect(JSON.stringify(diagnostic)).not.toMatch(/mine|theirs/);
  });
});

test("a path and suggestions are carried through", () => {
  const extra = { path: ["a", 0], suggestions: [{ title: "Drop it", start: 0, end: 1, text: "" }] };
  const diagnostic = diagnose({ code: "app", message: "Bad", ...extra });
  expect(diagnostic).toMatchObject(extra);
  expect(JSON.parse(render(diagnostic, { format: "json" }))).toMatchObject([extra]);
});

describe("a circle of diagnostics", () => {
  const circle = () => {
    const diagnostic = diagnose({ code: "app", message: "Bad", labels: [{ start: 0, end: 1 }] });
    return Object.assign(diagnostic, { related: [diagnostic], cause: diagnostic });
  };

  test("is refused by diagnose", () => {
    expect(() => diagnose(circle())).toThrow(KdlError);
    expect(() => diagnose(circle())).toThrow("is related to itself");
  });

  test("is cut where it is a cause, or is drawn", () => {
    for (const cause of [circle(), new KdlError(circle())]) {
      const outer = diagnose({ code: "outer", message: "Worse", cause });
      expect(JSON.parse(JSON.stringify(outer)).cause.message).toBe("Bad");
    }
    expect(render(circle())).toContain("Bad");
    expect(JSON.parse(render(circle(), { format: "json" }))).toMatchObject([{ message: "Bad" }]);
  });
});

describe("a highlighter", () => {
  const at = { code: "app", message: "Bad", labels: [{ start: 0, end: 1 }] };
  const html = (filename, highlight) =>
    render(diagnose([at, at], { source: "x <b> 1", filename }), { format: "html", highlight });

  test("colours another language, and is called once for a text", () => {
    const calls: unknown[] = [];
    const drawn = html("a.py", (...args) => {
      calls.push(args);
      return [
        { start: 6, end: 99, kind: '"><script>' },
        { start: 2, end: 5, kind: "keyword" },
      ];
    });
    expect(calls).toEqual([["x <b> 1", "a.py"]]);
    expect(drawn).toContain('x <span class="kdl-keyword">&#60;b&#62;</span> 1');
  });

  test("can leave a text to the default, and cannot stop the report", () => {
    expect(html("a.kdl", () => undefined)).toBe(html("a.kdl", undefined));
    expect(html("a.kdl", () => JSON.parse("{"))).toBe(html("a.kdl", false));
  });
});
