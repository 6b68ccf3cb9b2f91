import { describe, expect, it } from "vitest";
import { z } from "zod";
import { load } from "../../ts/config/index.js";
import { t } from "../../ts/marshal/index.js";
import { fromStandardSchema } from "../../ts/schema/index.js";
import { errorOf } from "../support/errors.js";

const url = t.string().transform({ read: (text) => new URL(text), write: (held) => held.href });
const Config = t.struct({
  quiet: t.flag(),
  title: t.string().optional(),
  home: url.optional(),
  since: t.time().optional(),
  server: t
    .struct({
      host: t.string().tag(",arg"),
      port: t.int().default(80).tag(",arg"),
      tls: t.boolean().default(false),
    })
    .default({ host: "default", port: 1 }),
  tags: t.list(t.string()),
  users: t
    .list(t.struct({ name: t.string().tag(",arg"), uid: t.int(), shell: t.string().optional() }), {
      key: "name",
    })
    .merge("by-key")
    .tag("user,multiple"),
  limits: t.map(t.int(), t.string()).tag("limit,multiple"),
});

const file = (text: string) => ({ filename: "app.kdl", text });
const withValue = (value: any, text = "") => load([file(text), { value, name: "flags" }], Config);

describe("a value layer", () => {
  it("gives only what it holds", () => {
    const { value } = withValue(
      { server: { port: 9, host: undefined }, other: 1 },
      "server h 2 tls=#true\ntags a",
    );
    expect(value).toMatchObject({ server: { host: "h", port: 9, tls: true }, tags: ["a"] });
  });

  it.each([undefined, {}, { server: {} }, { server: { port: undefined } }])(
    "changes nothing as %j",
    (value) => {
      expect(withValue(value).value).toEqual(load(file(""), Config).value);
    },
  );

  it("holds values as the app has them", () => {
    const given = {
      home: new URL("https://a.example/"),
      since: new Date(5),
      limits: new Map([[1, "a"]]),
    };
    expect(withValue(given).value).toMatchObject(given);
  });

  it("can turn a flag off, cancel a value, and merge into an item", () => {
    const given = { quiet: false, title: null, users: [{ name: "a", shell: "sh" }] };
    const { value } = withValue(given, "quiet\ntitle x\nuser a uid=1");
    expect([value!.quiet, value!.title, value!.users]).toEqual([
      false,
      undefined,
      [{ name: "a", uid: 1, shell: "sh" }],
    ]);
  });

  it("keeps an empty inner map, and a null inside `unwrap`", () => {
    const Type = t.struct({
      hosts: t.record(t.record(t.int())).tag("host,multiple"),
      limit: t.int().nullable().tag(",unwrap"),
    });
    const value = { hosts: { a: {} }, limit: null };
    expect(load({ value, name: "flags" }, Type).value).toEqual(value);
  });

  it("is named in its errors, and the rest of it still counts", () => {
    const config = withValue({ title: "t", tags: 5, server: { port: "x" } }, "server h");
    expect(
      config.diagnostics.map(({ filename, message, labels }) => [filename, message, labels]),
    ).toEqual([
      ["flags", 'server.port: expected an integer, found the string "x"', []],
      ["flags", "tags: expected an array, found the number 5", []],
    ]);
    expect([config.ok, config.partial?.title]).toEqual([false, "t"]);
  });

  it("reports a cycle", () => {
    const Tree: any = t.struct({
      get children() {
        return t.list(Tree);
      },
    });
    const value = { children: [] as unknown[] };
    value.children.push(value, value);
    expect(load({ value, name: "loop" } as never, Tree).diagnostics).toMatchObject([
      { code: "kdl::cyclic-value" },
    ]);
  });

  it("does not fill in a Standard Schema's defaults", () => {
    const Type = fromStandardSchema(
      z.object({ a: z.int().default(1), b: z.int().default(2), c: z.int() }),
    );
    const config = load([file("a 5\nc 0\n"), { value: { b: 7 }, name: "flags" }], Type);
    expect(config.value).toEqual({ a: 5, b: 7, c: 0 });
    expect([...config.save({ ...config.value!, c: 1 })]).toEqual([["app.kdl", "a 5\nc 1\n"]]);
  });
});

describe("save", () => {
  it("leaves out what such layers give", () => {
    const given = { title: "secret", server: { port: 9 }, users: [{ name: "a", shell: "secret" }] };
    const config = withValue(given, "server h\nuser a uid=1\n");
    expect(config.save(config.value!).size).toBe(0);
    config.value!.server.tls = true;
    config.value!.users[0]!.uid = 2;
    expect([...config.save(config.value!)]).toEqual([
      ["app.kdl", "server h tls=#true\nuser a uid=2\n"],
    ]);
  });

  it("refuses to change what a later one gives, and names it", () => {
    const config = load(
      [file("title a"), { env: { APP_TITLE: "secret" }, prefix: "APP_" }],
      Config,
    );
    const error = errorOf(() => config.save({ ...config.value!, title: "b" }));
    expect(error.message).toBe(
      "APP_TITLE: title: cannot be changed, as it is in `APP_TITLE`, which is not a file",
    );
    expect(`${error.source} ${error.stack}`).not.toContain("secret");
  });

  it("overrides a single value of an earlier one, but copies nothing from it", () => {
    const value = { title: "t", tags: ["secret"], server: { host: "secret" } };
    const config = load([{ value, name: "defaults" }, file("")], Config);
    const old = config.value!;
    expect([...config.save({ ...old, title: "u" })]).toEqual([["app.kdl", 'title "u"\n']]);
    expect(() => config.save({ ...old, tags: [...old.tags, "b"] })).toThrow("not a file");
    expect(() => config.save({ ...old, server: { ...old.server, port: 2 } })).toThrow("not a file");
    expect([...config.set(["tags"], ["b"])]).toEqual([["app.kdl", 'tags "b"\n']]);
  });
});
