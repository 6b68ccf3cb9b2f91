import { describe, expect, it } from "vitest";
import { render } from "../../ts/diagnostics/index.js";
import { parse } from "../../ts/document/index.js";
import { t, tryUnmarshal, unmarshal, type AnyType } from "../../ts/marshal/index.js";
import { brief, loadFiles } from "./support.js";

describe("a message names a value as the file does", () => {
  const Match = t.struct({ appId: t.string() });
  const Rule = t.struct({ matches: t.list(Match).tag("match,multiple") });
  const Action = t.union(
    { focusWorkspace: t.int(), move: t.struct({ byRows: t.int() }) },
    { names: "kebab" },
  );
  const Bind = t.struct({ key: t.string().tag(",name"), action: Action.tag(",child") });

  it.each<[AnyType, string, string, unknown[]]>([
    [
      t.list(Rule).tag("window-rule,multiple"),
      "window-rule { match app-id=1; }",
      "window-rule[0].match[0].app-id",
      [0, "matches", 0, "appId"],
    ],
    [Action.tag("action"), "action { focus-workspace x; }", "action.focus-workspace", ["value"]],
    [Action.tag("action"), "action { move by-rows=x; }", "action.move.by-rows", ["byRows"]],
    [
      t.list(Bind),
      "my-field { F1 { focus-workspace 1; }; F2 { move by-rows=x; }; }",
      "my-field.F2.move.by-rows",
      [1, "action", "byRows"],
    ],
    [
      t.list(Action).tag(",children"),
      "move by-rows=1; move by-rows=x",
      "move[1].by-rows",
      [1, "byRows"],
    ],
    [t.list(t.int()), "my-field 1 x", "my-field[1]", [1]],
    [t.list(t.int()), "my-field { - 1; - x; }", "my-field[1]", [1]],
    [
      t.record(Match).tag("output,multiple"),
      'output "DP 1" app-id=1',
      'output["DP 1"].app-id',
      ["DP 1", "appId"],
    ],
    [t.record(t.int()), "my-field value=x", "my-field.value", ["value"]],
    [Match.tag(",flatten"), "app-id 1", "app-id", ["appId"]],
    [t.int().tag("size,alias:sz"), "sz x", "sz", []],
    [t.int().tag("size,unwrap:inner,child"), "size { inner x; }", "size.inner", []],
  ])("%#: %s", (myField, text, words, path) => {
    const { diagnostics } = tryUnmarshal(text, t.struct({ myField }));
    expect(diagnostics?.map(({ message }) => message.split(": ")[0])).toEqual([words]);
    expect(diagnostics![0]!.path).toEqual(["myField", ...path]);
  });
});

it("underlines each problem that a check finds below itself", () => {
  const Bind = t.struct({ keyName: t.string().tag(",arg") });
  const binds = t
    .list(Bind)
    .tag("bind,multiple")
    .check(() => [
      { message: "is bound twice", path: [1, "keyName"], code: "app::twice", help: "Remove one." },
      { message: "is rare", path: [0], severity: "warning" },
    ]);
  const { diagnostics = [] } = tryUnmarshal("bind a\nbind a", t.struct({ binds }), {
    filename: "f",
  });
  expect(brief(diagnostics)).toEqual([
    "f:1:1 check-failed bind[0]: is rare",
    "f:2:6 app::twice bind[1].key-name: is bound twice",
  ]);
  expect(diagnostics).toMatchObject([
    { severity: "warning" },
    { severity: "error", help: "Remove one." },
  ]);
});

it("gives a value in spite of a warning", () => {
  const Type = t.struct({ a: t.int().check(() => ({ message: "is old", severity: "warning" })) });
  expect(unmarshal("a 1", Type)).toEqual({ a: 1 });
  expect(tryUnmarshal("a 1", Type)).toMatchObject({
    ok: true,
    diagnostics: [{ message: "a: is old" }],
  });
});

it.each(["port x", "port {"])("renders %s without its text, and does not spill that", (line) => {
  const Type = t.struct({ port: t.int(), token: t.string() });
  const { diagnostics = [] } = tryUnmarshal(`token hunter2\n\n\n\n${line}`, Type);
  expect(render(diagnostics)).toContain(line);
  expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
});

it("blames the file that an appended node came from", () => {
  const document = parse("a 1\n", { filename: "defaults.kdl" });
  document.append(...parse("\n\nb oops\na 2\n", { filename: "user.kdl" }).nodes);
  const { diagnostics = [] } = tryUnmarshal(document, t.struct({ a: t.int(), b: t.int() }));
  expect(brief(diagnostics)).toEqual([
    'user.kdl:3:3 wrong-type b: expected an integer, found the string "oops"',
    "user.kdl:4:1 repeated-field a: `a` is given more than once",
  ]);
  expect(diagnostics[1]!.related).toMatchObject([{ filename: "defaults.kdl", line: 1 }]);
  expect(render(diagnostics)).toMatch(/b oops[^]*a 2[^]*a 1/);
});

it.each(["[ab].kdl", "{a,b}.kdl"])(
  "does not advise `optional` for the shell pattern %s",
  (path) => {
    const { diagnostics } = loadFiles({ main: `include "${path}"` }, t.struct({}));
    expect(diagnostics[0]!.help).toBe("A pattern in an include can have only `*`, `?` and `**`.");
  },
);
