import { describe, expect, it } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { parseSchema, toSchema, validate, type TypeOptions } from "../../ts/schema/index.js";

const Pane = t.struct({
  size: t.int(),
  get panes() {
    return t.list(Pane).tag("pane,multiple");
  },
});
const Config = t.struct({
  port: t.int(),
  tls: t.struct({ host: t.string().tag(",arg"), cert: t.string(), key: t.string() }),
  env: t.record(t.int()),
  pane: Pane,
  build: t.struct({ include: t.int() }),
});

describe.each([
  ["a type", (text: string, options: TypeOptions) => validate(text, Config, options)],
  ["its schema", (text, options) => validate(text, parseSchema(toSchema(Config, options)))],
])("one file of several, under %s", (_, check) => {
  const codes = (text: string, options: TypeOptions) =>
    check(text, options).map(({ code }) => code.replace("kdl::", ""));

  it("need not be complete, but must be right", () => {
    expect(codes("tls key=a", {})).toContain("missing-field");
    expect(codes("tls key=a", { partial: true })).toEqual([]);
    expect(codes("port; tls key=1; include a", { partial: true })).toEqual([
      "missing-field",
      "wrong-type",
      "unknown-node",
    ]);
  });

  it("may have includes in any block, unless a field has that name", () => {
    const text = "include a; include b optional=#true; tls { include c }; env { include d }";
    expect(codes(`${text}; pane { pane { include e } }`, { include: true })).toEqual([]);
    expect(codes("build { include 1 }", { include: true })).toEqual([]);
    expect(codes("build { include a }", { include: true })).toEqual(["wrong-type"]);
    expect(codes("source a; include a", { include: { node: "source" } })).toEqual(["unknown-node"]);
  });
});
