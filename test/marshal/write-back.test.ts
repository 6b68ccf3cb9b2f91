import { describe, expect, it } from "vitest";
import { parse } from "../../ts/document/index.js";
import {
  marshal,
  marshalDocument,
  t,
  unmarshal,
  type AnyType,
  type Infer,
  type Input,
} from "../../ts/marshal/index.js";
import { lines, refusal } from "./support/helpers.js";

const LENIENT = { allowUnknownNodes: true, allowUnknownProps: true, allowUnknownArgs: true };

/** Reads a text, changes the value, and writes it back. The result must read as that value. */
function edited<T extends AnyType>(
  base: string,
  type: T,
  change: (value: Infer<T>) => unknown,
): string {
  const value = unmarshal(base, type, LENIENT);
  expect(marshal(value as Input<T>, type, { base })).toBe(base);
  change(value);
  const written = marshal(value as Input<T>, type, { base });
  expect(marshal(unmarshal(written, type, LENIENT) as Input<T>, type)).toBe(
    marshal(value as Input<T>, type),
  );
  return written;
}

const Server = t.struct({
  host: t.string().tag(",arg"),
  port: t.int().default(80),
  mode: t.int().optional(),
  tls: t.boolean().default(false),
  quiet: t.flag(),
  retries: t.int().tag(",omitempty"),
});
const Config = t.struct({
  server: Server,
  log: t.struct({ level: t.int().default(1), file: t.string().default("-") }).default({}),
});

describe("a changed field", () => {
  it("changes nothing else", () => {
    const base =
      "\ufeff// top\r\n(t)server  web /* c */ mode = 0o755 odd=1 {\r\n\tport 8_080 // p\r\n\r\n\t/-tls #true\r\n\tunknown { x }\r\n}";
    const written = edited(base, Config, ({ server }) =>
      Object.assign(server, { host: "api", mode: 0o644, port: 9090 }),
    );
    expect(written).toBe(
      base.replace("web", "api").replace("755", "644").replace("8_080", "9_090"),
    );
  });

  it("follows the version of the text", () => {
    expect(edited('server "a" tls=false', Config, ({ server }) => (server.tls = true))).toBe(
      'server "a" tls=true',
    );
    const value = { server: { host: "a", tls: true } };
    expect(marshal(value, Config, { base: 'server "a"', version: 1 })).toBe('server "a" tls=true');
    expect(marshal(value, Config, { base: parse('server "a"'), version: 1 })).toBe(
      'server "a" tls=true',
    );
  });

  it("that was absent is added as a property or a child, like its neighbours", () => {
    const add = ({ server }: Infer<typeof Config>): unknown => (server.mode = 1);
    expect(edited("server a port=1", Config, add)).toBe("server a port=1 mode=1");
    expect(edited("server a {\n  port 1\n}", Config, add)).toBe(
      "server a {\n  port 1\n  mode 1\n}",
    );
  });

  it("leaves absent defaults absent, even in a node that it adds", () => {
    expect(edited("server a\n", Config, ({ log }) => (log.level = 2))).toBe(
      "server a\nlog level=2\n",
    );
  });

  it("stays in the text when it becomes its default", () => {
    expect(edited("server a port=1", Config, ({ server }) => (server.port = 80))).toBe(
      "server a port=80",
    );
  });

  it("goes when it becomes absent, with the properties that it overrode", () => {
    const written = edited("server a mode=1 mode=2 { quiet; port 1; }", Config, ({ server }) => {
      delete server.mode;
      server.quiet = false;
    });
    expect(written).toBe("server a { port 1; }");
  });

  it("goes when `omitempty` says so, unless it has a comment", () => {
    const clear = ({ server }: Infer<typeof Config>): unknown => (server.retries = 0);
    expect(edited("server a retries=3", Config, clear)).toBe("server a");
    expect(edited("server a {\n  retries 3 // why\n}", Config, clear)).toBe(
      "server a {\n  retries 0 // why\n}",
    );
  });

  it("tells a comment from a string under `omitempty`, in relaxed syntax too", () => {
    const url = t.string().default("https://a");
    const Type = t.struct({ url: url.tag(",omitempty") });
    const reset = (text: string): string =>
      marshal({ url: "https://a" }, Type, { base: parse(text, { relaxed: { nginx: true } }) });
    expect(reset('url "b"\n')).toBe("");
    expect(reset('url "b" # why\n')).toBe('url "https://a" # why\n');
  });

  it("keeps its alias, its annotation and the way that its value is given", () => {
    const Type = t.struct({
      ratio: t.number().tag(",alias:r"),
      wait: t.duration(),
      key: t.bytes().tag(",format:hex"),
      raw: t.bytes(),
      at: t.time(),
    });
    const base = lines(
      "r (f32)0.5",
      "wait 30",
      'key (base64)"AQ=="',
      "raw 1 0xff",
      'at "2030-01-01T02:00:00+02:00"',
    );
    const written = edited(base, Type, (value) =>
      Object.assign(value, {
        ratio: 1,
        wait: 45_000,
        key: Uint8Array.of(2),
        raw: Uint8Array.of(1, 16),
      }),
    );
    expect(written).toBe(
      lines(
        "r (f32)1.0",
        "wait 45",
        'key (base64)"Ag=="',
        "raw 1 0x10",
        'at "2030-01-01T02:00:00+02:00"',
      ),
    );
  });

  it("drops an annotation that would change its meaning", () => {
    const Px = t.custom<number>({
      unmarshalKDLValue: (value, { type }) => Number(value) * (type === "em" ? 16 : 1),
      marshalKDLValue: (px) => px,
    });
    expect(edited("a (em)1; b (em)1", t.struct({ a: Px, b: Px }), (value) => (value.b = 20))).toBe(
      "a (em)1; b 20",
    );
  });

  it("is compared through its transform", () => {
    const Lower = t
      .string()
      .transform({ read: (text) => text.toLowerCase(), write: (text) => text });
    expect(
      edited("a LOUD; b LOUD", t.struct({ a: Lower, b: Lower }), (value) => (value.b = "x")),
    ).toBe("a LOUD; b x");
  });

  it("fills and frees the places of arguments", () => {
    const Type = t.struct({
      n: t.struct({
        a: t.int().default(1).tag(",arg"),
        b: t.int().optional().tag(",arg"),
        c: t.int().optional().tag(",arg"),
      }),
    });
    expect(edited("n", Type, ({ n }) => (n.c = 3))).toBe("n 1 #null 3");
    expect(edited("n 1 2 3", Type, ({ n }) => delete n.b)).toBe("n 1 #null 3");
    expect(edited("n 1 2 3", Type, ({ n }) => delete n.c)).toBe("n 1 2");
  });

  it("is found inside flattened and unwrapped parts", () => {
    const Type = t.struct({
      meta: t
        .struct({ id: t.int(), size: t.int().default(1) })
        .default({ id: 0, size: 5 })
        .tag(",flatten"),
      files: t.list(t.string()).tag(",unwrap:file,multiple"),
    });
    expect(
      edited(
        "id 1 // i\nfiles {\n  file a // f\n}",
        Type,
        (value) => (value.meta.id = value.files.push("b")),
      ),
    ).toBe('id 2 // i\nfiles {\n  file a // f\n  file "b"\n}');
    expect(edited("", Type, ({ meta }) => (meta.size = 1))).toBe(lines("id 0", "size 1"));
  });
});

describe("the items of a list", () => {
  const Action = t.union(
    { Quit: t.struct({}), Tab: t.struct({ index: t.int().tag(",arg") }) },
    { other: t.node() },
  );
  const Bind = t.struct({
    keys: t.list(t.string()).tag(",args"),
    actions: t.list(Action).tag(",children"),
  });
  const Binds = t.struct({ binds: t.list(Bind).tag("bind,multiple") });
  const [a, b, c] = ["a", "b", "c"].map(
    (key, at) => `// ${key}\nbind "${key}" { Tab ${at}; } // ${key}!\n`,
  ) as [string, string, string];
  const base = a + b + c;
  const fresh = { keys: ["n"], actions: [] };

  it("keep their comments when one is deleted, inserted or moved", () => {
    expect(edited(base, Binds, ({ binds }) => binds.shift())).toBe(b + c);
    expect(edited(base, Binds, ({ binds }) => binds.splice(1, 0, fresh))).toBe(
      `${a}bind "n"\n${b}${c}`,
    );
    expect(edited(base, Binds, ({ binds }) => binds.unshift(fresh))).toBe(`bind "n"\n${base}`);
    expect(edited(base, Binds, (value) => (value.binds = value.binds.toReversed()))).toBe(
      c + b + a,
    );
  });

  it("are known by name and arguments when they change as they move", () => {
    const written = edited(base, Binds, (value) => {
      value.binds = [value.binds[2]!, value.binds[1]!];
      value.binds[0]!.actions.push({ kind: "Quit" });
    });
    expect(written).toBe(c.replace("2;", "2; Quit;") + b);
  });

  it("are known by position when their arguments change", () => {
    const written = edited(base, Binds, ({ binds }) => {
      binds.shift();
      binds[1]!.keys = ["z"];
    });
    expect(written).toBe(b + c.replace('"c"', '"z"'));
  });

  it("do not give the comment of a deleted one to a new one elsewhere", () => {
    expect(edited(base, Binds, ({ binds }) => binds.push(fresh) && binds.shift())).toBe(
      `${b}${c}bind "n"\n`,
    );
  });

  it("with no arguments are known by their other parts", () => {
    const Panes = t.struct({
      panes: t.list(t.struct({ name: t.string(), size: t.int() })).tag("pane,multiple"),
    });
    const written = edited(
      lines("pane name=a size=1 // a", "pane name=b size=1 // b"),
      Panes,
      ({ panes }) => {
        panes.shift();
        panes[0]!.size = 2;
      },
    );
    expect(written).toBe(lines("pane name=b size=2 // b"));
  });

  it("stay in their places among other nodes", () => {
    const text = `${a}\nother 1\n\n${b}`;
    expect(edited(text, Binds, (value) => (value.binds = value.binds.toReversed()))).toBe(
      `${b}\nother 1\n\n${a}`,
    );
  });

  it("change their variant, and take edits of a raw node", () => {
    const text = 'bind "a" {\n  Tab 1 // one\n  Run "x" { cwd "/"; } // two\n}';
    const written = edited(text, Binds, ({ binds }) => {
      const { actions } = binds[0]!;
      actions[0] = { kind: "Quit" };
      if (actions[1]!.kind === "other") actions[1]!.value.get("cwd")!.setArg(0, "/tmp");
    });
    expect(written).toBe(text.replace("Tab 1", "Quit").replace('"/"', '"/tmp"'));
  });

  it("stay arguments or `-` children, with their spelling and comments", () => {
    const Type = t.struct({ n: t.list(t.int()) });
    expect(edited("n 0x1 0b10 3", Type, (value) => (value.n = [3, 2, 1]))).toBe("n 3 0b10 0x1");
    expect(
      edited("n 1 \\ // one\n  2 \\ // two\n  3", Type, (value) => (value.n = [2, 1, 3])),
    ).toBe("n 2 \\ // two\n  1 \\ // one\n  3");
    expect(edited("n {\n  - 1 // one\n  - 2 // two\n}", Type, (value) => (value.n = [2, 3]))).toBe(
      "n {\n  - 2 // two\n  - 3\n}",
    );
  });

  it("under `pairs` stay properties", () => {
    const Type = t.struct({ run: t.list(t.string()).tag(",pairs") });
    expect(
      edited("run j=4 make cc=gcc", Type, ({ run }) => run.splice(2, 1, "cc=clang", "x=y")),
    ).toBe("run j=4 make cc=clang x=y");
  });
});

describe("the members of a map", () => {
  it("are known by key, and new ones follow the others", () => {
    const Type = t.struct({ env: t.record(t.int()) });
    const change = ({ env }: Infer<typeof Type>): unknown =>
      delete env.a && Object.assign(env, { b: 5, c: 6 });
    expect(edited("env b=2 a=1", Type, change)).toBe("env b=5 c=6");
    expect(edited("env {\n  a 1 // a\n  b 2 // b\n}", Type, change)).toBe(
      "env {\n  b 5 // b\n  c 6\n}",
    );
  });

  it("are reordered for a Map, and not for a record", () => {
    const base = lines("a 1 // a", "b 2 // b");
    expect(marshal({ b: 2, a: 1 }, t.record(t.int()), { base })).toBe(base);
    expect(
      marshal(
        new Map([
          ["b", 2],
          ["a", 1],
        ]),
        t.map(t.int()),
        { base },
      ),
    ).toBe(lines("b 2 // b", "a 1 // a"));
  });

  it("are found at every level of `multiple`", () => {
    const Type = t.struct({ env: t.record(t.record(t.int())).tag(",multiple") });
    const written = edited(
      lines("env ci a 1 // a", "env dev b=2 // b", "env ci c 3"),
      Type,
      ({ env }) => {
        Object.assign(env.ci!, { a: 9, d: 4 });
        env.dev!.e = 5;
      },
    );
    expect(written).toBe(
      lines("env ci a 9 // a", "env dev b=2 e=5 // b", "env ci c 3", 'env "ci" "d" 4'),
    );
  });

  it("need no type", () => {
    const base = lines(
      "// a",
      "a 0x1 2",
      "b x=1 {",
      "  y 2 // y",
      "}",
      "c k=1 // one",
      "c k=2 // two",
    );
    const value = { a: [1, 2, 3], b: { x: 1, y: 3 }, c: [{ k: 2 }, { k: 1 }] };
    expect(marshal(value, { base })).toBe(
      lines("// a", "a 0x1 2 3", "b x=1 {", "  y 3 // y", "}", "c k=2 // two", "c k=1 // one"),
    );
  });
});

describe("the base", () => {
  const value = { server: { host: "a", port: 1 } };

  it("is not changed when it is a document", () => {
    const base = parse("server a port=2");
    expect(marshalDocument(value, Config, { base }).toString()).toBe("server a port=1");
    expect(base.toString()).toBe("server a port=2");
  });

  it("may be empty, incomplete or wrong", () => {
    expect(marshal(value, Config, { base: "" })).toBe('server "a" port=1\n');
    expect(marshal(value, Config, { base: 'server port="eighty" // p' })).toBe(
      'server "a" port=1 // p',
    );
  });

  it("is refused when it is not KDL, or says one thing twice", () => {
    expect(refusal(() => marshal(value, Config, { base: "server {" }))).toMatch(/^unclosed/);
    expect(refusal(() => marshal(value, Config, { base: "server a\nserver b" }))).toMatch(
      /^repeated-field/,
    );
  });

  it("does not excuse a wrong value", () => {
    const wrong = { server: { host: 1 } } as never;
    expect(refusal(() => marshal(wrong, Config, { base: "server a" }))).toMatch(
      /^cannot-marshal server\.host/,
    );
  });
});
