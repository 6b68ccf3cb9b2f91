import { describe, expect, it } from "vitest";
import { z } from "zod";
import { load } from "../../ts/config/index.js";
import { t, type AnyType } from "../../ts/marshal/index.js";
import { fromStandardSchema } from "../../ts/schema/index.js";
import { errorOf } from "../support/errors.js";
import { loadFiles, type Files } from "./support.js";

const Route = t.struct({ path: t.string().tag(",arg"), timeout: t.int().default(30) });
const Config = t.struct({
  port: t.int({ max: 999 }).default(80),
  name: t
    .string()
    .optional()
    .check((name) => name !== "root" || "is reserved"),
  quiet: t.flag(),
  wait: t.duration().optional(),
  server: t
    .struct({
      maxAge: t.int().default(0),
      tls: t.struct({ on: t.boolean().default(false) }).default({}),
    })
    .default({}),
  common: t.struct({ jobs: t.int().default(1), nice: t.int().default(0) }).tag(",flatten"),
  tags: t.list(t.string()),
  env: t.record(t.string()),
  codes: t.map(t.int(), t.string()).tag("code,multiple"),
  routes: t.list(Route).tag("route,multiple"),
  sink: t.union({ file: t.struct({ mode: t.int().default(6) }), level: t.int() }).optional(),
  pair: t
    .struct({ a: t.int().optional().tag(",arg"), b: t.int().optional().tag(",arg") })
    .optional(),
});

const open = (files: Files, layers?: string[]): any => loadFiles(files, Config, layers);
const texts = (changed: Map<string, string>): Files => Object.fromEntries(changed);

describe("set", () => {
  it.each<[unknown, unknown, string, string]>([
    [["port"], 80, "", "port 80\n"],
    [["port"], 81, "port 0x10 // mine\n", "port 0x51 // mine\n"],
    ["server.max-age", 0, "", "server max-age=0\n"],
    ["server.tls.on", false, "", "server {\n    tls on=#false\n}\n"],
    [["server"], { maxAge: 0 }, "", "server max-age=0\n"],
    [["common", "jobs"], 1, "", "jobs 1\n"],
    ["jobs", 2, "", "jobs 2\n"],
    ["quiet", true, "", "quiet\n"],
    ["quiet", false, "quiet\n", ""],
    [["tags", 1], "c", "tags a b\n", "tags a c\n"],
    [["tags", 2], "c", "tags a b\n", "tags a b c\n"],
    [["env", "a.b"], "c", "env x=y\n", "env x=y a.b=c\n"],
    ["codes.404", "gone", "", 'code 404 "gone"\n'],
    ["route[1].timeout", 30, "route a\nroute a\n", "route a\nroute a timeout=30\n"],
    ["sink.mode", 6, "sink { file; }\n", "sink { file mode=6; }\n"],
    ["sink.value", 2, "sink { level 1; }\n", "sink { level 2; }\n"],
  ])("%j to %j", (key, value, user, expected) => {
    expect(texts(open({ user }).set(key, value))).toEqual({ user: expected });
    expect({ value: open({ user: expected }).get(key) }).toMatchObject({ value });
    expect(open({ user: expected }).set(key, value).size).toBe(0);
  });

  it("pins what a read-only file says already", () => {
    const config = open({ ro: "port 1\ntags a\nenv A=a B=b\n", user: "" });
    expect(texts(config.set("port", 1))).toEqual({ user: "port 1\n" });
    expect(texts(config.set("tags", ["a"]))).toEqual({ user: 'tags "a"\n' });
    expect(texts(config.set("env.A", "a"))).toEqual({ user: 'env A="a"\n' });
  });

  it("writes a value that a later layer hides, and still checks it", () => {
    const env = { env: { APP_PORT: "9", APP_NAME: "n", APP_SERVER_MAX_AGE: "7" }, prefix: "APP_" };
    const config = load([{ filename: "user", text: "" }, env], Config);
    expect(texts(config.set(["port"], 81))).toEqual({ user: "port 81\n" });
    expect(texts(config.set("server.tls.on", true))).toEqual({
      user: "server {\n    tls on=#true\n}\n",
    });
    expect(() => config.set(["port"], 1000)).toThrow("port: must be at most 999");
    expect(() => config.set(["name"], "root")).toThrow("is reserved");
  });

  it("goes where `save` would, or in the file that is named", () => {
    const files = { ro: "", system: "port 1\n", user: "include more\nname u\n", more: "" };
    const config = open(files, ["ro", "system", "user"]);
    expect(texts(config.set("port", 2))).toEqual({ system: "port 2\n" });
    expect(texts(config.set("port", 2, { in: "user" }))).toEqual({ user: `${files.user}port 2\n` });
    expect(texts(config.set("name", "s", { in: "system" }))).toEqual({
      system: 'port 1\nname "s"\n',
    });
    expect(texts(config.set("name", "m", { in: "more" }))).toEqual({ more: 'name "m"\n' });
    expect(() => config.set("port", 2, { in: "ro" })).toThrow("which is read-only");
    expect(errorOf(() => config.set("port", 2, { in: "usr" })).diagnostics[0]!.help).toContain(
      "`user`",
    );
  });

  it("mends one value of a config that has other errors, and leaves those", () => {
    const config = open({ user: "port x\nname 5\nprot 1\n" });
    expect(texts(config.set("port", 1))).toEqual({ user: "port 1\nname 5\nprot 1\n" });
    expect(() => open({ user: "env A=1 B=b\n" }).set("env.B", "c")).toThrow("would be lost");
    const Required = t.struct({ db: t.struct({ host: t.string(), user: t.string() }) });
    expect(texts(loadFiles({ user: "" }, Required).set(["db", "host"], "h"))).toEqual({
      user: 'db host="h"\n',
    });
  });

  it("keeps the other fields of a struct's own default", () => {
    const Type = t.struct({
      db: t.struct({ host: t.string(), port: t.int() }).default({ host: "h", port: 1 }),
    });
    expect(texts(loadFiles({ user: "" }, Type).set(["db", "port"], 2))).toEqual({
      user: 'db host="h" port=2\n',
    });
  });

  it("says what is wrong with a key", () => {
    const [diagnostic] = errorOf(() => open({ user: "" }).set("server.max-ag", 1)).diagnostics;
    expect(diagnostic).toMatchObject({
      code: "kdl::unknown-setting",
      help: "Did you mean `max-age`?",
    });
    for (const key of ["port.x", "tags.x", "tags.5", "__proto__.x", "constructor"])
      expect(errorOf(() => open({ user: "" }).set(key, "a")).code, key).toBe(
        "kdl::unknown-setting",
      );
  });
});

describe("unset", () => {
  it.each<[unknown, string, string]>([
    ["port", "port 1\nname a\n", "name a\n"],
    [
      "server.max-age",
      "server max-age=1 {\n    tls on=#true\n}\n",
      "server {\n    tls on=#true\n}\n",
    ],
    ["server.tls.on", "server {\n    tls on=#true\n}\n", ""],
    ["server.max-age", "server {\n    // why\n    max-age 1\n}\n", "server {\n    // why\n}\n"],
    ["server.max-age", "server /* why */ max-age=1 {}\n", "server /* why */ {}\n"],
    ["server.max-age", "// not /- this\nserver max-age=1\n", "// not /- this\n"],
    [["common"], "jobs 1\nport 1\nnice 2\n", "port 1\n"],
    ["tags.0", "tags a b\n", "tags b\n"],
    ["env.A", "env A=a B=b\n", "env B=b\n"],
    ["codes.1", "code 1 a\ncode 2 b\n", "code 2 b\n"],
    ["routes", "route a\nport 1\nroute b\n", "port 1\n"],
    ["routes.0", "route a\nroute b\n", "route b\n"],
    ["routes.0.timeout", "route a timeout=1\n", "route a\n"],
    ["pair.b", "pair 1 2\n", "pair 1\n"],
  ])("%j", (key, user, expected) => {
    expect(texts(open({ user }).unset(key))).toEqual({ user: expected });
  });

  it("keeps a block that has a comment of relaxed syntax", () => {
    const source = { filename: "user", text: "server {\n    # why\n    max-age 1\n}\n" };
    const config = load(source, Config, { relaxed: { nginx: true } });
    expect(texts(config.unset("server.max-age"))).toEqual({ user: "server {\n    # why\n}\n" });
  });

  it("lets the layer below count again", () => {
    const files = {
      ro: "port 1\n",
      system: "port 2\n",
      user: "port 3\ninclude more\n",
      more: "port 4\n",
    };
    const layers = ["ro", "system", "user"];
    const changed = texts(open(files, layers).unset("port"));
    expect(changed).toEqual({ user: "include more\n", more: "" });
    const next = open({ ...files, ...changed }, layers);
    expect([next.value.port, texts(next.unset("port"))]).toEqual([2, { system: "" }]);
    expect(texts(open(files, layers).unset("port", { in: "system" }))).toEqual({ system: "" });
    expect(open({ ro: "port 1\n", user: "" }).unset("port").size).toBe(0);
  });

  it("removes a value that a later layer hides", () => {
    const config = load(
      [
        { filename: "user", text: "port 1\n" },
        { value: { port: 2 }, name: "flags" },
      ],
      Config,
    );
    expect(texts(config.unset(["port"]))).toEqual({ user: "" });
  });

  it("refuses to break the config, or to change another value", () => {
    expect(() => open({ user: "route a\n" }).unset("routes.0.path")).toThrow("would have errors");
    expect(() => open({ user: "pair 1 2\n" }).unset("pair.a")).toThrow("a later argument");
  });
});

it("reads a user's text by the type at a key", () => {
  const { readText } = open({ user: "" });
  const given = {
    port: "007",
    name: "007",
    quiet: "no",
    wait: "2s",
    tags: "a,b",
    server: '{"maxAge": 1}',
    "env.A": "1",
  };
  expect(Object.entries(given).map(([key, text]) => readText(key, text))).toEqual([
    7,
    "007",
    false,
    2000,
    ["a", "b"],
    { maxAge: 1, tls: { on: false } },
    "1",
  ]);
  expect(() => readText("server.max-age", "x")).toThrow(
    'server.maxAge: Expected an integer, found the string "x"',
  );
});

it("works for a Standard Schema, whose defaults stay out of the file", () => {
  const server = z.object({ host: z.string().default("h"), port: z.int().max(99).default(80) });
  const Type = fromStandardSchema(
    z.object({
      id: z.string().optional(),
      tags: z.array(z.string()).default([]),
      server: server.prefault({}),
    }),
  );
  const config = loadFiles({ user: "" }, Type);
  const { user } = texts(config.set(["server", "port"], config.readText(["server", "port"], "80")));
  expect(user).toBe("server port=80\n");
  expect(texts(loadFiles({ user: user! }, Type).unset(["server", "port"]))).toEqual({ user: "" });
  expect(texts(config.set("id", config.readText("id", "007")))).toEqual({ user: 'id "007"\n' });
  expect(texts(config.set("tags", config.readText("tags", "a")))).toEqual({ user: 'tags "a"\n' });
  expect(() => config.set(["server", "port"], 100)).toThrow("server.port");
});

describe.each([
  [
    "t",
    t.struct({
      db: t.struct({ key: t.string(), port: t.int({ min: 1 }).default(1) }),
      tags: t.list(t.string()),
    }),
  ],
  [
    "zod",
    fromStandardSchema(
      z.object({
        db: z.object({ key: z.string(), port: z.int().min(1).default(1) }),
        tags: z.array(z.string()),
      }),
    ),
  ],
] as [string, AnyType][])("an object or list beside variables, with %s", (_, type) => {
  const env = { env: { APP_DB_KEY: "s3cret", APP_DB_PORT: "2", APP_TAGS: "a" }, prefix: "APP_" };
  const user = { filename: "user", text: "db port=2\n" };
  const config = load([user, env], type);
  const set = (key: string, value: unknown) => config.set(key, value).get("user");

  it("is refused if it copies a variable's value", () => {
    const copy = { ...(config.get("db") as object), port: 5 };
    expect(() => set("db", copy)).toThrow("db.key: cannot be copied, as it is in `APP_DB_KEY`");
    expect(() => set("tags", ["b", "a"])).toThrow("`APP_TAGS`");
    expect(() => load([env, user], type).set("db", copy)).toThrow("`APP_DB_KEY`");
  });

  it("is refused if it is nested too deep", () => {
    const deep = Array.from({ length: 20_000 }).reduce((inner) => [inner], 1);
    expect(errorOf(() => set("tags", deep)).code).toMatch(/^kdl::/);
  });

  it("is written if the app or the user means it", () => {
    expect(set("db", { port: 5 })).toBe("db port=5\n");
    expect(set("db", { port: 2, key: "k" })).toBe('db port=2 key="k"\n');
    expect(set("tags", ["a"])).toBe('db port=2\ntags "a"\n');
    expect(set("tags", config.readText("tags", "a, b"))).toBe('db port=2\ntags "a" "b"\n');
  });

  it.each([
    ["db.port", "x"],
    ["db.port", "0"],
    ["db", '{"key":"k","prot":1}'],
  ])("does not read %s from %s", (key, text) => {
    for (const each of [config, load(env, type)])
      expect(errorOf(() => each.readText(key, text)).diagnostics[0]?.filename).toBe(key);
  });
});

it("reads a text by a schema that is inside another type", () => {
  const type = t.struct({ db: fromStandardSchema(z.object({ port: z.int().min(1) })) });
  const { readText } = load({ filename: "user", text: "db port=1" }, type);
  expect(readText("db.port", "2")).toBe(2);
  expect(() => readText("db.port", "0")).toThrow(/^db.port: Too small/);
  const whole = load({ env: {} }, fromStandardSchema(z.object({ port: z.int() })));
  expect(() => whole.readText("port", "x")).toThrow(/^port: Invalid input/);
});
