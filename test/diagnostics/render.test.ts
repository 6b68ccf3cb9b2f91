import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { diagnose, KdlError, render, reportCss } from "../../ts/diagnostics/index.js";
import { on } from "./helpers.js";

const source = `server "web" {
    port 80 // http
    tls #true key=(path)"a.pem"
}
`;
const file = { source, filename: "app.kdl" };
const clash = diagnose(
  {
    code: "app::plain-port",
    message: "Port 80 cannot be used with TLS",
    labels: [on(source, "80", "this port"), on(source, "#true", "TLS is turned on here")],
    help: "Write `port 443`.",
    url: "https://example.com/tls",
  },
  file,
);

describe("the graphical form", () => {
  it("shows the code, URL, message, every label and the help", () => {
    expect(render(clash)).toMatchInlineSnapshot(`
      "app::plain-port (https://example.com/tls)

        × Port 80 cannot be used with TLS
         ╭─[app.kdl:2:10]
       1 │ server "web" {
       2 │     port 80 // http
         ·          ─┬
         ·           ╰── this port
       3 │     tls #true key=(path)"a.pem"
         ·         ──┬──
         ·           ╰── TLS is turned on here
       4 │ }
         ╰────
        help: Write \`port 443\`."
    `);
  });

  it("can be drawn in ASCII", () => {
    expect(render(clash, { characters: "ascii" })).toMatchInlineSnapshot(`
      "app::plain-port (https://example.com/tls)

        x Port 80 cannot be used with TLS
         ,-[app.kdl:2:10]
       1 | server "web" {
       2 |     port 80 // http
         :          ^|
         :           \`-- this port
       3 |     tls #true key=(path)"a.pem"
         :         ^^|^^
         :           \`-- TLS is turned on here
       4 | }
         \`----
        help: Write \`port 443\`."
    `);
  });

  it("takes single characters in place of a set's own", () => {
    const report = render(clash, { characters: { base: "emoji", underline: "~", topLeft: "┌" } });
    expect(report).toContain("💥 Port 80");
    expect(report).toContain("┌─[app.kdl:2:10]");
    expect(report).toContain("~~┬~~");
  });

  it("draws a label of several lines in the margin", () => {
    const labels = [{ start: 0, end: source.length, text: "this server\nhas no routes" }];
    const diagnostic = diagnose({
      code: "app::idle",
      severity: "warning",
      message: "Idle",
      labels,
    });
    expect(render(diagnostic, file)).toMatchInlineSnapshot(`
      "app::idle

        ⚠ Idle
         ╭─[app.kdl:1:1]
       1 │ ╭─▶ server "web" {
       2 │ │       port 80 // http
       3 │ │       tls #true key=(path)"a.pem"
       4 │ ├─▶ }
         · ╰──┤ this server
         ·    │ has no routes
         ╰────"
    `);
  });

  it("keeps a label that lies inside another on its own text", () => {
    const labels = [
      on(source, '"a.pem"', "missing"),
      on(source, 'tls #true key=(path)"a.pem"', "for this"),
    ];
    expect(render({ message: "No key", labels }, { source, contextLines: 0 }))
      .toMatchInlineSnapshot(`
      "  × No key
         ╭─[3:25]
       3 │     tls #true key=(path)"a.pem"
         ·     ─────────┬───────── ───┬───
         ·              │             ╰── missing
         ·              ╰── for this
         ╰────"
    `);
  });

  it("puts the footer once, after the last diagnostic", () => {
    const report = render([clash, clash], { footer: "See the manual." });
    expect(report.split("See the manual.")).toHaveLength(2);
    expect(report.endsWith("\n\n  See the manual.")).toBe(true);
  });

  it("gives nothing for no diagnostics", () => {
    expect(render([])).toBe("");
  });
});

describe("layout options", () => {
  const message =
    "The key is read from /etc/some-app/keys/default.pem, so write `key path=here` now";

  it("wraps at spaces, but not in a path or a quotation of code", () => {
    expect(render({ message }, { width: 44 })).toMatchInlineSnapshot(`
      "  × The key is read
        │ from /etc/some-app/keys/default.pem,
        │ so write \`key path=here\` now"
    `);
  });

  it("leaves lines whole without wrap", () => {
    expect(render({ message }, { width: 20, wrap: false })).toBe(`  × ${message}`);
  });

  it("breaks a long word only with breakWords", () => {
    const long = { message: "x".repeat(30) };
    expect(render(long, { width: 26 })).toBe(`  × ${"x".repeat(30)}`);
    expect(render(long, { width: 26, breakWords: true })).toBe(
      `  × ${"x".repeat(20)}\n  │ ${"x".repeat(10)}`,
    );
  });

  it.each([
    [0, ["3"]],
    [1, ["2", "3", "4"]],
    [9, ["1", "2", "3", "4"]],
  ])("shows %i lines of context", (contextLines, numbers) => {
    const report = render({ message: "m", labels: [on(source, "tls")] }, { source, contextLines });
    expect(report.match(/(?<=^ )\d(?= │)/gm)).toEqual(numbers);
  });

  it("expands tabs to tabWidth", () => {
    const tabbed = { message: "m", source: "\ta", labels: [{ start: 1, end: 2 }] };
    expect(render(tabbed, { tabWidth: 2 })).toContain("│   a\n   ·   ─");
    expect(render(tabbed, { tabWidth: 8 })).toContain("│         a\n   ·         ─");
  });

  it("makes the URL a terminal link only when asked", () => {
    expect(render(clash)).not.toContain("\x1b");
    expect(render(clash, { links: true })).toContain("\x1b]8;;https://example.com/tls\x1b\\app::");
  });

  it("writes out the URL of a diagnostic with no code", () => {
    expect(render({ message: "m", url: "https://example.com/a" })).toContain(
      "https://example.com/a",
    );
  });
});

describe("colour", () => {
  it("changes nothing but the colour", () => {
    const nested = {
      message: "m",
      labels: [
        { start: 0, end: source.length, text: "all" },
        on(source, "80 // http\n    tls", "part"),
      ],
    };
    for (const diagnostic of [clash, nested]) {
      const coloured = render(diagnostic, { source, color: true });
      expect(coloured).toContain("\x1b[31m×");
      expect(stripVTControlCharacters(coloured)).toBe(render(diagnostic, { source }));
    }
  });

  it("highlights KDL by its tokens", () => {
    const report = render(clash, { color: true });
    expect(report).toContain("\x1b[1;34mport\x1b[0m \x1b[33m80\x1b[0m \x1b[2m// http\x1b[0m");
    expect(report).toContain("\x1b[35m#true\x1b[0m \x1b[36mkey\x1b[0m=");
  });

  it("highlights a line that starts inside a comment as a comment", () => {
    const text = "/*\n\n\nport 80\n*/";
    const report = render(
      { message: "m", labels: [on(text, "80")] },
      { source: text, color: true },
    );
    expect(report).toContain("\x1b[2mport 80\x1b[0m");
  });

  it("leaves other languages plain, unless told", () => {
    const other = { ...clash, filename: "app.toml" };
    expect(render(other, { color: true })).toContain("port 80 // http");
    expect(render(other, { color: true, highlight: true })).not.toContain("port 80");
    expect(render(clash, { color: true, highlight: false })).toContain("port 80 // http");
  });

  it("follows a theme", () => {
    expect(render(clash, { color: true, theme: "rgb" })).toContain("\x1b[38;2;240;70;70m×");
    const own = render(clash, { color: true, theme: { error: "1;95", node: "" } });
    expect(own).toContain("\x1b[1;95m×");
    expect(own).toContain("    port");
  });
});

describe("the narrated form", () => {
  it("says everything in words", () => {
    expect(render(clash, { format: "narrated", color: true })).toMatchInlineSnapshot(`
      "Port 80 cannot be used with TLS
          Diagnostic severity: error
      Begin snippet for app.kdl starting at line 1, column 1

      snippet line 1: server "web" {
      snippet line 2:     port 80 // http
          label at line 2, columns 10 to 11: this port
      snippet line 3:     tls #true key=(path)"a.pem"
          label at line 3, columns 9 to 13: TLS is turned on here
      snippet line 4: }
      diagnostic help: Write \`port 443\`.
      diagnostic code: app::plain-port
      For more details, see:
      https://example.com/tls"
    `);
  });

  it("gives the columns of the file, not of a clipped line", () => {
    const text = `名前${" ".repeat(500)}bad`;
    const report = render(
      { message: "m", labels: [on(text, "bad")] },
      { source: text, format: "narrated" },
    );
    expect(report).toMatch(/label at line 1, columns 503 to 505$/);
  });
});

describe("JSON", () => {
  it("is the diagnostics without their source", () => {
    const { source: _, ...fields } = clash;
    expect(JSON.parse(render(new KdlError(clash), { format: "json" }))).toEqual([fields]);
  });

  it("holds causes and related diagnostics", () => {
    const error = new AggregateError([clash], "outer", { cause: new Error("inner") });
    expect(JSON.parse(render(error, { format: "json" }))).toMatchObject([
      { message: "outer", cause: { message: "inner" }, related: [{ line: 2, column: 10 }] },
    ]);
  });
});

describe("HTML", () => {
  const textOf = (html: string): string =>
    html.replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(+code));

  it("is the graphical form, with classes that the style sheet covers", () => {
    const html = render(clash, { format: "html", links: false });
    expect(textOf(html)).toBe(render(clash));
    expect(html).toContain('<span class="kdl-number">80</span>');
    for (const [, name] of html.matchAll(/class="([^"]*)"/g))
      expect(reportCss).toContain(`.${name}`);
  });

  it("escapes every piece of users' text", () => {
    const evil = `<img src=x onerror="a('&')">`;
    const labels = [{ start: 0, end: 4, text: evil }];
    const fields = { code: evil, message: evil, help: evil, filename: evil, source: evil, labels };
    const html = render(
      { ...fields, url: `https://example.com/">${evil}`, cause: fields, related: [fields] },
      { format: "html", footer: evil },
    );
    const ours = /<\/?(?:pre|span|a)(?: (?:class|href)="[^"<>]*")?>/g;
    expect(html.replace(ours, "")).not.toMatch(/[<>"']/);
    expect(textOf(html).split(evil)).toHaveLength(3 * 6 + 2);
  });

  it.each(["javascript:alert(1)", " JavaScript:alert(1)", "data:text/html,x"])(
    "does not link %s",
    (url) => {
      expect(render({ ...clash, url }, { format: "html" })).not.toContain("<a");
    },
  );

  it("is not silently replaced by plain text when its name is misspelt", () => {
    expect(() => render(clash, { format: "HTML" as "html" })).toThrow(/`format` must be .*"html"/);
  });

  it("links a web address", () => {
    expect(render(clash, { format: "html" })).toMatch(
      /<a href="https:\/\/example.com\/tls">.*<\/a>/,
    );
  });
});
