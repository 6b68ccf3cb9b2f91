import { describe, expect, test } from "vitest";
import { t } from "../../ts/index.js";
import { complete, hover } from "../../ts/language/index.js";
import { builtinSchema } from "../../ts/schema/index.js";
import { completed, cursor, offered, schema } from "./support.js";

describe("completion from a schema", () => {
  const v1 = { schema, version: 1 } as const;

  test.each([
    ["|", ["server", "limits"]],
    ["limits {\n}\nser|", ["server"]],
    ["/-limits\n|", ["server", "limits"]],
    ["lim|its {\n}", ["server", "limits"]],
    ['server "a" {\n  log "info"\n  |\n}', ["route", "gzip", "ssl"]],
    ['server "a" {\n  gzip\n  |', ["log", "route", "ssl"]],
    ['server "a" { gzip; | }', ["log", "route", "ssl"]],
    ['server "a" {\n  log "x\n  |\n}', ["route", "gzip", "ssl"]],
    ['server "a" tls=true |', ["port", "mode"]],
    ['server "a" \\\n  /-tls=true po| {\n}', ["port", "tls", "mode"]],
    ['server "a" tls=|', ["true", "false"]],
    ['server "a" mode=| port=1', ['"fast"', '"very safe"']],
    ['server "a" port=|', ["80"]],
    ['server "a" {\n  log |\n}', ['"debug"', '"info"']],
    ['server "a" {\n  log "info" |\n}', []],
    ['server "a" {\n  log "info"|\n}', []],
    ['server "a" {\n} |', []],
    ["// ser|", []],
    ["/* ser|", []],
  ])("at %j", (marked, labels) => expect(offered(marked, v1)).toEqual(labels));

  test.each([
    ['server "a" mode="f|', '"fast"', 'server "a" mode="fast"'],
    ['server "a" mode="|" port=1', '"fast"', 'server "a" mode="fast" port=1'],
    ['server "a" mode="f| {\n}', '"fast"', 'server "a" mode="fast" {\n}'],
    ['server "a" mode=ve|', '"very safe"', 'server "a" mode="very safe"'],
    ['server "a" p|', "port", 'server "a" port='],
    ['server "a" p|=1', "port", 'server "a" port=1'],
    ['server "a" { g| }', "gzip", 'server "a" { gzip; }'],
    ["limits {\r\n  m|\r\n}", '"max body"', 'limits {\r\n  "max body"\r\n}'],
  ])("%j with %s", (marked, label, result) => expect(completed(marked, label, v1)).toBe(result));

  test("keywords are spelt for the version of the rest of the text", () => {
    expect(offered('server "a" tls=false\nserver "b" tls=t|', { schema })).toEqual([
      "true",
      "false",
    ]);
    expect(offered('server "a" tls=t|\nserver "b" tls=false', { schema })).toEqual([
      "true",
      "false",
    ]);
    expect(completed('server "a" tls=#t|', "#true", { schema })).toBe('server "a" tls=#true');
    expect(offered('/- kdl-version 1\nserver "a" tls=|', { schema })).toEqual(["true", "false"]);
  });

  test("strings go without quotes only in a text that has such strings", () => {
    expect(offered("server a mode=f|", { schema })).toEqual(["fast", '"very safe"']);
    expect(offered('server "a" mode=f|', { schema })).toEqual(['"fast"', '"very safe"']);
  });

  test("a node comes with what must follow it, and with its description", () => {
    const [server, limits] = complete("", 0, { schema }).items;
    expect(server).toMatchObject({
      template: { before: 'server "', after: '" {\n\t\n}', stops: [5] },
      description: "A virtual host.",
    });
    expect(limits!.template).toEqual({ before: "limits {\n\t", after: "\n}" });
  });

  test("a type serves as the schema", () => {
    const Config = t.struct({ verbose: t.boolean().optional(), level: t.enum(["low", "high"]) });
    expect(offered("|", { schema: Config })).toEqual(["verbose", "level"]);
    expect(offered("level |", { schema: Config })).toEqual(['"low"', '"high"']);
  });

  test("what is no schema is refused by name", () => {
    expect(() => offered("|", { schema: "niri" })).toThrow(/`schema`/);
  });

  test("a group, a property that may be a child, and declared names are followed", () => {
    const [niri, layout] = (["niri", "zellij-layout"] as const).map((name) => ({
      schema: builtinSchema(name),
    }));
    expect(offered("binds { Mod+Q { | }; }", niri)).toContain("quit");
    expect(offered('binds { Mod+Q { spawn "a"; | }; }', niri)).toEqual([]);
    expect(offered("layout { pane { | }; }", layout)).toContain("cwd");
    expect(offered('layout { pane cwd="a" { | }; }', layout)).not.toContain("cwd");
    expect(offered('layout { pane | { cwd "a"; }; }', layout)).not.toContain("cwd");
    expect(offered('layout {\n  pane_template name="editor"\n  |\n}', layout)).toContain("editor");
  });

  test("the directive's string takes the built-in names", () => {
    expect(offered('/- kdl-schema "|"')).toEqual(expect.arrayContaining(['"niri"', '"none"']));
  });
});

describe("completion from the text", () => {
  const text = 'job "a" os="linux" {\n  run (sh)"x"\n}\nenv\n';

  test.each([
    ['job "b" {\n  |\n}', ["run", "job", "env"]],
    ["job |", ['"a"', "os"]],
    ['job "b" os="x" |', []],
    ['task os="|', ['"linux"']],
    ["run (|", ["sh"]],
  ])("at %j", (marked, labels) => expect(offered(text + marked)).toEqual(labels));

  test("a long list is cut to what matches, and says so", () => {
    const names = Array.from({ length: 2000 }, (_, index) => `name${index}\n`).join("");
    const found = complete(...cursor(`${names}name1999|`));
    expect([found.incomplete, found.items.map(({ label }) => label)]).toEqual([true, ["name1999"]]);
  });
});

describe("hover", () => {
  const at = (marked) => hover(...cursor(marked), { schema });

  test("gives the type, the default, the description, the schema and the version", () => {
    expect(at('server "a" po|rt=1')).toMatchObject({
      start: 11,
      end: 15,
      text: "`port` takes an integer, at least 1. The default is `80`.\n\nThe port to listen on.\n\nWeb · KDL 2",
    });
  });

  test("works beside a syntax error, and keeps a schema's words as text", () => {
    expect(at('server "a" {\n  l|og "x\n')!.markdown).toContain("How much to \\<b\\>log\\</b\\>.");
  });

  test("tells of a deprecation", () => {
    expect(at('server "a" {\n  s|sl\n}')!.text).toContain("Deprecated. Use tls.");
  });

  test("tells of a deprecated alias, but not under the new name", () => {
    const schema = t.struct({ jobs: t.int().tag(",deprecated-alias:threads") });
    expect(hover("threads 1", 0, { schema })?.text).toContain("Deprecated.");
    expect(hover("threads 1", 8, { schema })?.text).toContain("Deprecated.");
    expect(hover("jobs 1", 0, { schema })?.text).not.toContain("Deprecated.");
  });

  test("has nothing for a name without a rule, or for a space", () => {
    expect([at("oth|er"), at('server  | "a"')]).toEqual([undefined, undefined]);
  });
});

describe("completion keeps what follows a quote that was just typed", () => {
  test.each([
    ['server "a" mode="| x="y"', 'server "a" mode="fast" x="y"'],
    ['server "a" mode="f| x="#fff"', 'server "a" mode="fast" x="#fff"'],
    ['server "a" mode="| x=""', 'server "a" mode="fast" x=""'],
    ['server "a" mode="|x="y"', 'server "a" mode="fast"x="y"'],
    ['server "a" mode="|; server "b"', 'server "a" mode="fast"; server "b"'],
    ['server "a" mode="| // the "best" one', 'server "a" mode="fast" // the "best" one'],
    ['server "a" mode="f|\u0085server "b"', 'server "a" mode="fast"\u0085server "b"'],
    ['server "a" mode="f|oo" x="y"', 'server "a" mode="fast" x="y"'],
  ])("%j", (marked, result) => {
    for (const version of [1, 2])
      expect(completed(marked, '"fast"', { schema, version })).toBe(result);
  });

  test("and offers nothing that would replace the later words of a string", () => {
    expect(offered('run "ls"\nrun "l|s -l /tmp"')).toEqual([]);
  });
});
