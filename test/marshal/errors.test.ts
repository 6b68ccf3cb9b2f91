import { describe, expect, it } from "vitest";
import { load } from "../../ts/config/index.js";
import { builtinSchema } from "../../ts/schema/index.js";
import { render } from "../../ts/diagnostics/index.js";
import { KdlNode, parse } from "../../ts/document/index.js";
import { marshal, t, tryUnmarshal, unmarshal } from "../../ts/marshal/index.js";
import { briefly, problems, refusal } from "./support/helpers.js";
import { errorOf } from "../support/errors.js";

const Pane = t.struct({
  command: t.string().optional(),
  size: t.int({ min: 1 }).tag(",prop").optional(),
});
const Layout = t.struct({ panes: t.list(Pane).tag("pane,multiple") });

describe("errors in the text", () => {
  it("come all at once, in source order, each at its value and with its path", () => {
    const Type = t.struct({ net: t.struct({ retries: t.int(), port: t.int() }) });
    expect(briefly('net {\n port "eighty"\n retries 1.5\n}', Type)).toEqual([
      'wrong-type <"eighty"> net.port: expected an integer, found the string "eighty"',
      "wrong-type <1.5> net.retries: expected an integer, found the number 1.5",
    ]);
  });

  it("suggest the name that was meant", () => {
    expect(problems('pane { comand "top" }\npane szie=1 { size 1; zzz }', Layout)).toMatchObject([
      { code: "kdl::unknown-node", at: ["comand"], help: "Did you mean `command`?" },
      { code: "kdl::unknown-property", at: ["szie"], help: "Did you mean `size`?" },
      { at: ["size"], help: "Write `size` as a property." },
      { at: ["zzz"], help: "Expected `command`.", message: "pane[1]: unknown node `zzz`" },
    ]);
  });

  it("count a misspelt name once, and not as a missing field too", () => {
    const Type = t.struct({ pane: t.struct({ command: t.string() }) });
    expect(problems('pane { comand "top" }', Type)).toMatchObject([{ at: ["comand"] }]);
    expect(problems("pane { zzz }", Type)).toMatchObject([{ at: ["pane"] }, { at: ["zzz"] }]);
  });

  it("label every repeat in one error", () => {
    const Type = t.struct({ key: t.string() });
    expect(problems('key "a"\nkey "b"', Type)).toMatchObject([
      { code: "kdl::repeated-field", line: 2, at: ["key", "key"] },
    ]);
    expect(problems("key a; key b; key c", Type)).toMatchObject([{ at: ["key", "key", "key"] }]);
    expect(problems("pane command=a { command b }", Layout)).toMatchObject([
      { at: ["command", "command"] },
    ]);
    expect(
      problems("n a 1; n a 2", t.struct({ n: t.record(t.int()).tag(",multiple") })),
    ).toMatchObject([{ at: ["a", "a"] }]);
  });

  it("name what is missing, at the node that lacks it", () => {
    const Type = t.struct({
      top: t.int(),
      n: t.struct({ id: t.int().tag(",arg"), maxAge: t.int() }),
      at: t.tuple([t.int(), t.int()]),
      v: t.int(),
    });
    expect(briefly("n\nat 1\nv", Type)).toEqual([
      "missing-field <> top: missing the node `top`",
      "missing-field <n> n.id: missing the argument `id`",
      "missing-field <n> n.max-age: missing the property or child `max-age`",
      "missing-field <at> at[1]: missing an item: an integer",
      "missing-field <v> v: missing the argument of `v`: an integer",
    ]);
  });

  it("leave out the unknown parts that options allow", () => {
    const codes = (options: object): string[] =>
      problems("pane 1 x=2 { y }", Layout, options).map(({ code }) => code);
    expect(codes({ allowUnknownArgs: true })).toEqual([
      "kdl::unknown-property",
      "kdl::unknown-node",
    ]);
    expect(codes({ allowUnknownProps: true })).toEqual([
      "kdl::unknown-argument",
      "kdl::unknown-node",
    ]);
    expect(codes({ allowUnknownNodes: true })).toEqual([
      "kdl::unknown-argument",
      "kdl::unknown-property",
    ]);
  });

  it("stop at 100, and say so", () => {
    const found = problems("pane size=0\n".repeat(250), Layout);
    expect(found).toHaveLength(100);
    expect(found.at(-1)).toMatchObject({ line: 100, message: expect.stringContaining("150 more") });
  });

  it("are thrown with their source and file name, ready to render", () => {
    const error = errorOf(() => unmarshal("pane size=0", Layout, { filename: "a.kdl" }));
    expect(error.message).toContain("a.kdl:1:11");
    expect(render(error, { color: false })).toContain("pane size=0");
  });

  it("are returned by the twin, syntax errors too", () => {
    expect(tryUnmarshal("pane", Layout)).toEqual({ ok: true, value: { panes: [{}] } });
    expect(tryUnmarshal("pane {", Layout)).toMatchObject({
      ok: false,
      diagnostics: [{ severity: "error" }],
    });
  });

  it("in a part that an edit made point at the node around it", () => {
    const document = parse("\npane");
    document.nodes[0]!.append(new KdlNode("command", { args: [1] }));
    expect(tryUnmarshal(document, Layout).diagnostics).toMatchObject([
      { line: 2, labels: [{ start: 1, end: 5 }] },
    ]);
  });
});

describe("errors in a value", () => {
  it.each([
    [{ panes: [{}, { size: "1" }] }, 'panes[1].size: expected an integer, found the string "1"'],
    [{ panes: [{ size: 0 }] }, "panes[0].size: must be at least 1, but is 0"],
    [{ panes: [null] }, "panes[0]: expected an object, found null"],
    [{ panes: {} }, "panes: expected an array, found an object"],
    [{ panes: [{ command: "\ud800" }] }, "panes[0].command: "],
    [[], "Expected an object, found an array"],
  ])("name its path (%#)", (value, message) => {
    expect(refusal(() => marshal(value as never, Layout))).toContain(`cannot-marshal ${message}`);
  });

  it("name a missing field and a wrong kind", () => {
    expect(refusal(() => marshal({} as never, t.struct({ a: t.int() })))).toMatch(
      /^cannot-marshal a: missing/,
    );
    const Type = t.list(t.union({ Quit: t.struct({}) }));
    expect(errorOf(() => marshal([{ kind: "quit" }] as never, Type)).diagnostics[0]!.help).toBe(
      "Did you mean `Quit`?",
    );
  });

  it("name where a cycle closes, and let a shared value by", () => {
    const shared = { x: 1 };
    const loop: Record<string, unknown> = { first: shared, second: shared };
    expect(marshal(loop)).toBe("first x=1\nsecond x=1\n");
    loop.items = [{ back: loop }];
    expect(refusal(() => marshal({ top: loop }))).toBe(
      "cyclic-value top.items[0].back: leads back to top",
    );
  });

  it("name nesting that could not be read again", () => {
    const nest = (depth: number): object => (depth === 0 ? {} : { a: nest(depth - 1) });
    expect(unmarshal(marshal(nest(129)))).toEqual(nest(129));
    expect(refusal(() => marshal(nest(130)))).toMatch(/is nested more than 128 blocks deep$/);
  });
});

describe("errors in a type", () => {
  const loose = (tag: string): string => tag;
  const Int = t.int();

  it.each([
    [() => Int.tag(loose(",omitemty")), "`omitemty` is not a tag option"],
    [() => Int.tag(loose(",arg,child")), "`child` contradicts `arg`"],
    [() => Int.tag(loose(",multiple")), "`multiple` needs a list, record or map"],
    [() => Int.tag(loose(",format:unix")), "has no formats"],
    [() => Int.tag(loose(",arg,alias:x")), "`alias` contradicts `arg`"],
    [() => Int.tag(loose(",arg,unwrap")), "must come after `unwrap`"],
    [() => t.time().tag(",format:RFC3393"), "unknown time format"],
    [() => t.time().tag(loose(",format:'Jan 2, 2006")), "a quote is not closed"],
    [() => t.bytes().tag(",prop,format:array"), "`prop` needs a single value"],
    [() => t.list(Pane).tag(",args"), "`args` needs a list or tuple of single values"],
    [() => t.list(Int).tag(",pairs"), "`pairs` needs a list of"],
    [() => t.list(Int).tag("x,children"), "a name contradicts `children`"],
    [() => t.list(Int).tag(",multiple").nullable(), "leaves no place for a null"],
    [() => t.flag().default(true), "A flag is false when absent"],
    [() => t.struct({ a: Int, b: Int.tag("x,alias:a") }), "`a` and `b` both take the name `a`"],
    [
      () => t.struct({ a: t.list(Int).tag(",args"), b: Int.tag(",arg") }),
      "both take the remaining arguments",
    ],
    [
      () => t.struct({ a: t.any().tag(",children"), b: t.any().tag(",children") }),
      "both take the remaining children",
    ],
    [() => t.struct({ a: t.string }), "The field `a` must be a type"],
    [() => t.union({ a: t.struct({ kind: Int }) }), "has a field `kind`"],
    [() => t.union([]), "at least one type"],
    [() => t.enum([]), "at least one"],
    [() => Int.doc("\u001b"), "control characters"],
    [() => tryUnmarshal("", { a: Int } as never), "must be a type"],
  ])("are thrown when it is defined (%#)", (define, message) => {
    expect(errorOf(define).diagnostics).toMatchObject([
      { code: "kdl::invalid-type", message: expect.stringContaining(message) },
    ]);
  });

  it.each([
    ["a KDL schema", builtinSchema("zellij"), "`validate`"],
    ["a JSON Schema", { type: "object", properties: { port: {} } }, "`fromJsonSchema(schema)`"],
    ["a JSON Schema of alternatives", { anyOf: [] }, "`fromJsonSchema(schema)`"],
    ["a validator", { "~standard": {} }, "`fromStandardSchema(validator)`"],
    ["an object of types", { port: Int }, "`t.struct({ … })`"],
    ["nested objects of types", { server: { port: Int } }, "`t.struct({ … })`"],
  ])("say what to pass in place of %s", (_, given: any, advice) => {
    const calls = [
      () => tryUnmarshal("port x", given),
      () => tryUnmarshal("port x", given, {}),
      () => marshal({ port: "x" }, given),
      () => load({ filename: "a", text: "port x" }, given),
    ];
    for (const call of calls)
      expect(errorOf(call).diagnostics).toMatchObject([
        { code: "kdl::invalid-type", help: expect.stringContaining(advice) },
      ]);
  });

  it("say what another library's attribute is called here", () => {
    expect(errorOf(() => Int.tag(loose(",argument"))).diagnostics[0]!.help).toBe("Use `arg`.");
  });

  it("behind a getter are thrown on first use", () => {
    const Loop = t.struct({
      get again() {
        return Loop.tag(",flatten");
      },
    });
    expect(refusal(() => unmarshal("", Loop))).toBe(
      "invalid-type A struct cannot be flattened into itself",
    );
  });

  it.each([{ names: "camel" }, { timeZone: "Mars/Base" }, { version: 3 }, { codecs: [{}] }])(
    "include the option %o",
    (options) => {
      expect(errorOf(() => marshal({}, Layout, options as never)).code).toBe("kdl::invalid-option");
    },
  );
});
