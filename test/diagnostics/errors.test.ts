import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { diagnose, KdlError, type LabelInit, render } from "../../ts/diagnostics/index.js";
import { parse } from "../../ts/document/index.js";
import { on, thrownBy } from "./helpers.js";

const source = "name app\nport 0\n";
const file = { source, filename: "app.kdl" };
const init = {
  code: "app::port",
  message: "Port 0 is reserved",
  labels: [on(source, "0", "here")],
};
const error = new KdlError(diagnose(init, file));

describe("KdlError", () => {
  it("has a message that gives place and cause", () => {
    expect(error.message).toBe("app.kdl:2:6: Port 0 is reserved");
    expect(new KdlError(diagnose(init, { source })).message).toBe(
      "line 2, column 6: Port 0 is reserved",
    );
    expect(new KdlError(diagnose({ code: "c", message: "No place" })).message).toBe("No place");
  });

  it("lists ten errors and no warnings in its message", () => {
    const warning = { ...init, code: "w", message: "A warning", severity: "warning" as const };
    const many = new KdlError(diagnose([warning, ...Array.from({ length: 12 }, () => init)], file));
    expect(many.message.split("\n")).toEqual([...Array(10).fill(error.message), "and 2 more"]);
    expect(many.code).toBe("app::port");
  });

  it("keeps control characters out of its message", () => {
    const evil = diagnose({ code: "c", message: "a\x1b[2J\nb", filename: "\u202e" });
    expect(new KdlError(evil).message).toBe(String.raw`\u{202e}: a\u{1b}[2J b`);
  });

  it("is recognised across two copies of the package, and subclasses stay distinct", () => {
    const other = createRequire(import.meta.url)("../../dist/index.cjs") as {
      KdlError: typeof KdlError;
    };
    class Special extends KdlError {}
    expect(other.KdlError).not.toBe(KdlError);
    expect(error instanceof other.KdlError).toBe(true);
    expect(new Special([]) instanceof other.KdlError).toBe(true);
    expect(error instanceof Special).toBe(false);
    expect(new Error("x") instanceof KdlError).toBe(false);
  });

  it("keeps the source out of its JSON", () => {
    const json = JSON.stringify(
      new KdlError(diagnose({ ...init, related: [init], cause: error }, file)),
    );
    expect(JSON.parse(json)).toMatchObject({
      name: "KdlError",
      diagnostics: [{ line: 2, column: 6 }],
    });
    expect(json).not.toContain("name app");
  });

  it("shows its report when logged, in colour if the log is", () => {
    expect(inspect(error)).toContain(render(error));
    expect(inspect(error)).toContain("errors.test.ts");
    expect(inspect(error, { colors: true })).toContain(render(error, { color: true }));
  });

  it("lets its stack be replaced, as test runners do", () => {
    const own = new KdlError(error.diagnostics);
    own.stack = "mine";
    expect(own.stack).toBe("mine");
  });

  it("shows its report when uncaught", () => {
    const entry = new URL("../../dist/index.js", import.meta.url).href;
    const script = `import { format } from "${entry}"; format('a "b', { filename: "x.kdl" });`;
    const { stderr, status } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      encoding: "utf8",
    });
    expect(status).toBe(1);
    expect(stderr).toContain('╭─[x.kdl:1:3]\n 1 │ a "b\n');
    expect(stderr).not.toContain("labels:");
  });

  it("numbers the lines of a part of a stream from firstLine", () => {
    const { source: _, ...diagnostic } = diagnose(init, file);
    const report = render(new KdlError({ ...diagnostic, line: 1001 }, { source, firstLine: 1000 }));
    expect(report).toContain("[app.kdl:1001:6]\n 1000 │ name app\n 1001 │ port 0");
  });
});

describe("an app's own diagnostic", () => {
  it("takes its place, text and file name from a node or an entry", () => {
    const port = parse(source, { filename: "app.kdl" }).get("port")!;
    const entry = port.entries[0]!;
    const at = (label: LabelInit[]): unknown =>
      diagnose({ code: "c", message: "m", labels: label });
    expect(at([port])).toMatchObject({
      ...file,
      line: 2,
      column: 1,
      labels: [{ start: 9, end: 15 }],
    });
    expect(at([{ at: entry, text: "t" }])).toMatchObject({
      ...file,
      column: 6,
      labels: [{ text: "t" }],
    });
    expect(at([undefined, { at: entry.keySpan }])).toMatchObject({ labels: [] });
  });

  it("shows a node of another document in its own snippet", () => {
    const [first, second] = ["a.kdl", "b.kdl"].map((filename) =>
      parse(source, { filename }).get("port"),
    );
    const labels = [
      { at: second, text: "set again" },
      { at: first, text: "First set here" },
    ];
    expect(
      render(diagnose({ code: "app::twice", message: "Two ports", labels }), { contextLines: 0 }),
    ).toMatchInlineSnapshot(`
      "app::twice

        × Two ports
         ╭─[b.kdl:2:1]
       2 │ port 0
         · ───┬──
         ·    ╰── set again
         ╰────

      Advice: app::twice

        ☞ First set here
         ╭─[a.kdl:2:1]
       2 │ port 0
         · ──────
         ╰────"
    `);
  });

  it("survives JSON, with an Error as its cause", () => {
    const cause = new Error("outer", { cause: new TypeError("inner") });
    const diagnostic = diagnose({ ...init, cause, related: [init] }, file);
    expect(JSON.parse(JSON.stringify(diagnostic))).toStrictEqual(diagnostic);
    expect(diagnostic.cause).toEqual({ message: "outer", cause: { message: "inner" } });
  });

  it("can get its source later, as text, as bytes or by file name", () => {
    const expected = render(error);
    const bare = diagnose(init);
    expect(render(bare, file)).toBe(expected);
    expect(render(bare, { ...file, source: Buffer.from(source) })).toBe(expected);
    const lookup = (name?: string): string | undefined => (name === "app.kdl" ? source : undefined);
    expect(render({ ...bare, filename: "app.kdl" }, { source: lookup })).toBe(expected);
  });

  it("gives its place in words when the source is missing", () => {
    const { source: _, ...diagnostic } = diagnose(init, file);
    expect(render(diagnostic)).toBe("app::port\n\n  × app.kdl:2:6: Port 0 is reserved");
  });

  it("never draws one file's labels on another's text", () => {
    const related = [{ ...init, filename: "other.kdl" }];
    const diagnostic = { ...init, filename: "app.kdl", related };
    expect(render(diagnostic, { source }).match(/╭─/g)).toHaveLength(1);
    const lookup = (name?: string): string => (name === "app.kdl" ? source : "other app\nhost 0\n");
    expect(render(diagnostic, { source: lookup })).toMatch(
      /app.kdl:2:6[^]*other.kdl:2:5[^]*host 0/,
    );
  });
});

describe("an app's own error", () => {
  it("shows the chain of causes, with the snippet of a wrapped error", () => {
    const wrapped = new Error("Cannot start", {
      cause: new Error("Cannot load the settings", { cause: error }),
    });
    expect(render(wrapped)).toMatchInlineSnapshot(`
      "  × Cannot start
        ├─▶ Cannot load the settings
        ╰─▶ app::port

              × Port 0 is reserved
               ╭─[app.kdl:2:6]
             1 │ name app
             2 │ port 0
               ·      ┬
               ·      ╰── here
               ╰────"
    `);
    expect(render(wrapped, { causes: false })).toBe("  × Cannot start");
    expect(render(wrapped, { format: "narrated" })).toContain("label at line 2, column 6: here");
  });

  it("shows the diagnostic that it carries", () => {
    const [diagnostic] = error.diagnostics;
    const carrying = (message: string): Error => Object.assign(new Error(message), { diagnostic });
    expect(render(carrying(init.message))).toBe(render(error));
    expect(render(carrying("Bad settings"))).toMatch(
      /^ {2}× Bad settings\n {2}╰─▶ app::port[^]*port 0/,
    );
  });

  it("can itself have a diagnostic's fields", () => {
    expect(render(Object.assign(new Error(), init, file))).toBe(render(error));
  });

  it("keeps a wrapped snippet whole at any width", () => {
    const report = render(
      new Error("Outer", { cause: thrownBy(() => parse('a b c d e f g h "i')) }),
      { width: 1 },
    );
    expect(report).toContain('│ a b c d e f g h "i\n');
  });

  it("ends where causes or related errors go round in a circle", () => {
    const first = Object.assign(new Error("first"), { related: [] as unknown[] });
    first.cause = new Error("second", { cause: first });
    first.related.push(first);
    expect(render(first)).toBe("  × first\n  ╰─▶ second");
  });

  it.each([
    ["text", "text"],
    [404, "404"],
    [null, "null"],
    [{ status: 1 }, '{"status":1}'],
  ])("can be %j", (value, words) => {
    expect(render(value)).toBe(`  × ${words}`);
  });
});
