import { describe, expect, it } from "vitest";
import { z } from "zod";
import { load } from "../../ts/config/index.js";
import { KdlError, render } from "../../ts/diagnostics/index.js";
import { t } from "../../ts/marshal/index.js";
import { fromJsonSchema, fromStandardSchema } from "../../ts/schema/index.js";

const Host = t.struct({ port: t.int().default(22), maxAge: t.int().optional() });
const Config = t.struct({
  id: t.string().optional(),
  debug: t.boolean().default(false),
  quiet: t.flag(),
  level: t.enum(["info", "debug", 3]).default("info"),
  ratio: t.number().nullable().default(1),
  timeout: t.duration().optional(),
  server: t
    .struct({
      name: t.string().default("web").tag(",arg"),
      port: t.int({ max: 65535 }).default(80).tag(",arg"),
      maxAge: t.int().default(0),
    })
    .default({}),
  tags: t.list(t.string()),
  ports: t.list(t.int()),
  rules: t.list(t.struct({ id: t.string(), on: t.boolean().default(true) })).tag("rule,multiple"),
  labels: t.record(t.string()),
  hosts: t.record(Host).tag("host,multiple"),
  inner: t.int().optional().tag(",unwrap:size"),
  extra: t.any().optional(),
});

function withEnv(env: Record<string, string | undefined>, text = "", type: any = Config): any {
  return load(
    [
      { filename: "app.kdl", text },
      { env, prefix: "APP_" },
    ],
    type,
  );
}

const summaries = (config) => config.diagnostics.map((each) => new KdlError(each).message);

describe("a variable", () => {
  it.each<[string, string, unknown]>([
    ["ID", "007", { id: "007" }],
    ["ID", "", { id: "" }],
    ["ID", "null", { id: "null" }],
    ["ID", '{"a": 1}\n"', { id: '{"a": 1}\n"' }],
    ["DEBUG", "1", { debug: true }],
    ["DEBUG", "Yes", { debug: true }],
    ["QUIET", "true", { quiet: true }],
    ["LEVEL", "3", { level: 3 }],
    ["RATIO", "null", { ratio: null }],
    ["RATIO", "2.5", { ratio: 2.5 }],
    ["TIMEOUT", "1m30s", { timeout: 90_000 }],
    ["SERVER_PORT", "007", { server: { name: "web", port: 7, maxAge: 0 } }],
    ["SERVER_MAX_AGE", "5", { server: { port: 80, maxAge: 5 } }],
    ["SERVER", '{"maxAge": 5}', { server: { port: 80, maxAge: 5 } }],
    ["TAGS", "a, 007,c", { tags: ["a", "007", "c"] }],
    ["TAGS", '["a,b"]', { tags: ["a,b"] }],
    ["TAGS", "[::1]", { tags: ["[::1]"] }],
    ["PORTS", "1,2", { ports: [1, 2] }],
    ["RULES", '[{"id": "a"}]', { rules: [{ id: "a", on: true }] }],
    ["LABELS_A_B", "1", { labels: { A_B: "1" } }],
    ["HOSTS_WEB_1_MAX_AGE", "3", { hosts: { WEB_1: { port: 22, maxAge: 3 } } }],
    ["INNER", "4", { inner: 4 }],
    ["EXTRA", "12", { extra: 12 }],
    ["EXTRA", "012", { extra: "012" }],
  ])("APP_%s=%s is read by its field's type", (name, text, expected) => {
    const config = withEnv({ [`APP_${name}`]: text });
    expect(config.diagnostics).toEqual([]);
    expect(config.value).toMatchObject(expected as object);
  });

  it("merges with the files as a later file would", () => {
    const text =
      'quiet\nserver api 1 max-age=9\ntags a b\nrule id=x\nhost "my-web" port=1 max-age=2\n';
    const env = {
      APP_QUIET: "off",
      APP_SERVER_PORT: "2",
      APP_TAGS: "",
      APP_RULE: '[{"id": "y"}]',
      APP_HOSTS_MY_WEB_PORT: "3",
    };
    const config = withEnv(env, text);
    expect(config.value).toMatchObject({
      quiet: false,
      server: { name: "api", port: 2, maxAge: 9 },
      tags: [],
      rules: [{ id: "x" }, { id: "y" }],
    });
    expect(config.value.hosts).toEqual({ "my-web": { port: 3, maxAge: 2 } });
    expect(config.files).toEqual(["app.kdl"]);
    expect(config.locate("server", "port")).toMatchObject({
      filename: "APP_SERVER_PORT",
      source: "",
    });
    expect(config.locate("server", "maxAge")).toMatchObject({ filename: "app.kdl", line: 2 });
  });

  it("counts as unset if it is empty, undefined or has another prefix", () => {
    const config = withEnv(
      { APP_SERVER_PORT: "", APP_ID: undefined, APPLE: "1", ID: "x" },
      "server a 1",
    );
    expect([config.diagnostics, config.value.server.port, config.value.id]).toEqual([
      [],
      1,
      undefined,
    ]);
  });

  it("is a warning if it is unknown", () => {
    const { ok, diagnostics } = withEnv({ APP_SERVER_PROT: "1" });
    expect(ok).toBe(true);
    expect(diagnostics).toMatchObject([
      {
        code: "kdl::unknown-variable",
        severity: "warning",
        filename: "APP_SERVER_PROT",
        help: "Did you mean `APP_SERVER_PORT`?",
      },
    ]);
    expect(render(diagnostics)).toContain("APP_SERVER_PROT");
  });

  it("is an error if two fields could take it", () => {
    const Type = t.struct({
      logLevel: t.int().default(0),
      log: t.struct({ level: t.int() }).optional(),
    });
    const config = withEnv({ APP_LOG_LEVEL: "1" }, "", Type);
    expect([config.ok, summaries(config)]).toEqual([
      false,
      ["APP_LOG_LEVEL: Could mean `log.level` or `logLevel`"],
    ]);
  });

  it("of very many words is resolved quickly", () => {
    const Deep: any = t.struct({
      get a() {
        return t.record(t.record(Deep));
      },
    });
    expect(withEnv({ [`APP_${"A_".repeat(2000)}B`]: "1" }, "", Deep).diagnostics).toHaveLength(1);
  });
});

describe("an error", () => {
  it("names the variable, and quotes no KDL", () => {
    const config = withEnv({ APP_SERVER_PORT: "70000", APP_PORTS: "1,x" }, "server a 1");
    expect(summaries(config).sort()).toEqual([
      "APP_PORTS: ports[1]: expected an integer",
      "APP_SERVER_PORT: server.port: must be at most 65535",
    ]);
    expect(config.diagnostics.flatMap(({ labels }) => labels)).toEqual([]);
  });

  const secret = `hunter2"${"x".repeat(80)}`;
  it.each([
    t.int(),
    t.enum(["a"]),
    t.time(),
    t.duration(),
    t.bytes(),
    t.list(t.int()),
    t.struct({ a: t.int() }),
    t.union({ a: t.int() }),
    t.string().check((text) => `${text} is too weak`),
    t.string().check((text) => ({ code: "app::weak", message: JSON.stringify(text), help: text })),
    t.string().transform({ read: (text) => BigInt(text) }),
    t.custom({ unmarshalText: (text) => JSON.parse(`[${text}`) }),
  ])("does not show the value (%#)", (token) => {
    const config = withEnv({ APP_TOKEN: secret }, "", t.struct({ token: token.optional() }));
    expect(config.diagnostics.map(({ filename }) => filename)).toEqual(["APP_TOKEN"]);
    const { stack } = new KdlError(config.diagnostics);
    expect(JSON.stringify([config.diagnostics, render(config.diagnostics), stack])).not.toContain(
      "hunter2",
    );
  });

  it("that something is missing is in the file", () => {
    const config = withEnv({ APP_A: "1" }, "", t.struct({ a: t.int(), b: t.int() }));
    expect(config.diagnostics).toMatchObject([{ code: "kdl::missing-field", filename: "app.kdl" }]);
  });
});

describe("with a schema", () => {
  const Zod = fromStandardSchema(
    z.object({
      id: z.string().optional(),
      tags: z.array(z.string()).default([]),
      mode: z.union([z.int(), z.array(z.int())]).optional(),
      server: z.object({ host: z.string(), port: z.int().max(100).default(80) }),
    }),
  );

  it("names and types come from it, and it judges the merged value", () => {
    const env = { APP_ID: "007", APP_TAGS: "a", APP_MODE: "[1]", APP_SERVER_PORT: "9" };
    expect(withEnv(env, "server host=h\ntags x y", Zod).value).toEqual({
      id: "007",
      tags: ["a"],
      mode: [1],
      server: { host: "h", port: 9 },
    });
    const { diagnostics } = withEnv({ APP_SERVER_PORT: "101" }, "server host=h", Zod);
    expect(diagnostics).toMatchObject([{ filename: "APP_SERVER_PORT", path: ["server", "port"] }]);
  });

  it("an open object keeps its other members", () => {
    const Open = fromJsonSchema({ type: "object", properties: { maxAge: { type: "integer" } } });
    const config = withEnv({ APP_MAX_AGE: "1", APP_MAX_AG: "1" }, "other 2", Open);
    expect([config.value, config.diagnostics[0].help]).toEqual([
      { maxAge: 1, other: 2 },
      "Did you mean `APP_MAX_AGE`?",
    ]);
  });
});

describe("a secret", () => {
  const env = { env: { APP_KEY: "s3cret" }, prefix: "APP_" };
  const user = (text: string) => ({ filename: "user", text });
  const Pair = t
    .struct({ key: t.string(), copy: t.string() })
    .check(({ key, copy }) =>
      copy === "ok" ? [] : [{ path: ["copy"], message: `is not ${key.toUpperCase()}` }],
    );

  it("is hidden in a message about another setting, in any case", () => {
    expect(load([user("copy x"), env], Pair).diagnostics[0]?.message).toBe("copy: is not …");
  });

  it("is not copied by `set` through a transform", () => {
    const Login = t.struct({ user: t.string(), key: t.string().default("") }).transform({
      read: ({ user: name, key }) => ({ url: `${name}:${key}` }),
      write: ({ url }) => ({ user: url.split(":")[0]!, key: url.split(":")[1]! }),
    });
    const layers = [user("db user=me"), { ...env, env: { APP_DB_KEY: "s3cret" } }];
    const config = load(layers, t.struct({ db: Login }));
    expect(() => config.set(["db"], config.value!.db)).toThrow("`APP_DB_KEY`");
  });

  it("does not garble a refusal when it is short", () => {
    const config = load([user("copy ok"), { ...env, env: { APP_KEY: "a" } }], Pair);
    expect(() => config.save({ key: "b", copy: "ok" })).toThrow("which is not a file");
  });

  it("is hidden when a JSON Schema refuses a save", () => {
    const type = fromJsonSchema({ type: "object", properties: { key: { enum: ["a"] } } });
    const config = load([user(""), env], type);
    expect(() => config.save({ key: "s3cret" })).toThrow('found the string "…"');
  });

  it("is hidden when a check refuses a save", () => {
    const config = load([user("copy ok"), env], Pair);
    expect(() => config.save({ ...config.value!, copy: "x" })).toThrow("copy: is not …");
  });
});

it("reports a variable of the wrong shape once, and not as missing too", () => {
  const env = { env: { APP_HOST: "x" }, prefix: "APP_" };
  const ZodHost = fromStandardSchema(z.object({ host: z.object({ port: z.int() }) }));
  for (const type of [t.struct({ host: Host }), ZodHost])
    expect(load(env, type).diagnostics.map(({ filename }) => filename)).toEqual(["APP_HOST"]);
});

it("warns of a key in a variable's JSON that no field takes", () => {
  const { ok, diagnostics } = load({ env: { APP_SERVER: '{"prot":1}' }, prefix: "APP_" }, Config);
  expect(ok).toBe(true);
  expect(diagnostics).toMatchObject([{ filename: "APP_SERVER", help: "Did you mean `port`?" }]);
});
