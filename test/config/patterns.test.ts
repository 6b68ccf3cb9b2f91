import * as fs from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { load } from "../../ts/config/index.js";
import { t } from "../../ts/marshal/index.js";
import { IncludedFiles } from "../../ts/node/included-files.js";
import { loadFile } from "../../ts/node/index.js";
import { toSchema, validate, parseSchema } from "../../ts/schema/index.js";
import { brief, folder } from "./support.js";

const Config = t.struct({ a: t.int().default(0), items: t.list(t.string()).tag("item,multiple") });

it("includes the matches of a pattern in sorted order, and saves to the right one", async () => {
  const { at, texts } = folder({
    "w*ld/main": 'item first\ninclude "conf.d/*.kdl"\ninclude "none/*.kdl"\nitem last\n',
    "w*ld/conf.d/b.kdl": "item b\na 2\n",
    "w*ld/conf.d/a.kdl": "item a\na 1\n",
    "w*ld/conf.d/.#a.kdl": "item hidden\n",
    "w*ld/conf.d/folder.kdl/c.kdl": "item deeper\n",
    "world/conf.d/c.kdl": "item elsewhere\n",
  });
  const file = await loadFile(at("w*ld/main"), Config);
  expect(file.value).toEqual({ a: 2, items: ["first", "a", "b", "last"] });
  expect(file.missingFiles).toEqual([]);
  await file.save({ ...file.value!, a: 3 });
  await file.save({ ...file.value!, a: 4 });
  expect(texts()["w*ld/conf.d/b.kdl"]).toBe("item b\na 4\n");
});

it.each([
  ["**/**/*.kdl", ["a", "sub/b"]],
  ["*.kdl", ["a"]],
  ["sub/../?.kdl", ["a"]],
  ["~/s*/b.kdl", ["sub/b"]],
])("expands %s, and leaves out the including file", async (pattern, items) => {
  const files = { "a.kdl": "item a", "sub/b.kdl": 'item "sub/b"' };
  const { at } = folder({ ...files, "m.kdl": `include "${pattern}"` });
  vi.stubEnv("HOME", at(""));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await loadFile(at("m.kdl"), Config)).value?.items).toEqual(items);
});

it("prefers a file whose name is the pattern", async () => {
  const { at } = folder({ main: 'include "*.kdl"', "*.kdl": "item star", "a.kdl": "item a" });
  expect((await loadFile(at("main"), Config)).value?.items).toEqual(["star"]);
});

it("counts each match against the limit, and reports it once", async () => {
  const { at } = folder({ main: 'include "*.kdl"', "a.kdl": "", "b.kdl": "", "c.kdl": "" });
  const file = await loadFile(at("main"), Config, { include: { maxFiles: 1 } });
  expect(file.diagnostics.map(({ code }) => code)).toEqual(["kdl::too-many-includes"]);
});

it("refuses to save once a pattern has another match", async () => {
  const { at } = folder({ main: 'include "*.kdl"\n' });
  const file = await loadFile(at("main"), Config);
  fs.writeFileSync(at("new.kdl"), "a 9");
  await expect(file.save({ a: 1 })).rejects.toMatchObject({ code: "kdl::file-changed" });
});

it("knows that a pattern will match a source that saving creates", async () => {
  const { at, texts } = folder({ main: 'include "conf.d/*.kdl"\n' });
  const sources = [at("main"), { path: at("conf.d/user.kdl"), optional: true }];
  const file = await loadFile(sources, Config);
  // The new file would count twice, and so would an item in it.
  await file.save({ items: ["x"] });
  await file.save({ a: 2, items: ["x"] });
  expect(texts()["conf.d/user.kdl"]).toBe("a 2\n");
  expect((await loadFile(sources, Config)).value).toEqual({ a: 2, items: ["x"] });
});

it("takes several sources from `read`", () => {
  const matches = ["x", "y"].map((filename) => ({ filename, text: `item ${filename}\n` }));
  const read = (path: string) => (path === "all" ? matches : []);
  const text = "include all\ninclude none\n";
  const config = load({ filename: "main", text }, Config, { include: { read } });
  expect(config.value?.items).toEqual(["x", "y"]);
  expect([...config.save({ items: ["x", "z"] })]).toEqual([["y", "item z\n"]]);
});

it("validates the matches of a pattern under a type's schema", () => {
  const text = 'include "conf.d/*.kdl"\ninclude "none/*"\n';
  const { at } = folder({ main: text, "conf.d/a.kdl": "a 1", "conf.d/b.kdl": "b 1" });
  const include = new IncludedFiles();
  const schema = parseSchema(toSchema(Config, { include: true }));
  const found = validate(text, schema, { filename: include.add(at("main")), include });
  expect(brief(found)).toEqual([expect.stringContaining("conf.d/b.kdl:1:1 unknown-node")]);
});

it("takes texts beside paths, and never writes one", async () => {
  const { at, texts } = folder({ "base.kdl": "item base\n" });
  vi.stubEnv("HOME", at(""));
  onTestFinished(() => void vi.unstubAllEnvs());
  const defaults = { filename: at("defaults"), text: 'a 1\ninclude "base.kdl"\n' };
  const file = await loadFile([defaults, { path: "~/app/user.kdl", optional: true }], Config);
  expect(file.value).toEqual({ a: 1, items: ["base"] });
  expect(file.missingFiles).toEqual([at("app/user.kdl")]);
  await file.save({ a: 2, items: ["base"] });
  expect(texts()).toEqual({ "base.kdl": "item base\n", "app/user.kdl": "a 2\n" });
  const alone = await loadFile(defaults, Config);
  await expect(alone.save({ a: 2, items: ["base"] })).rejects.toThrow("read-only");
});

it("does not skip files in silence for a pattern that only a shell would expand", async () => {
  const main = 'include "d/*.{kdl,conf}"\ninclude "d/[ab]*"\ninclude "d/**"\n';
  const { at } = folder({ main, "d/a.kdl": "item a", "d/e/b.kdl": "item b" });
  const file = await loadFile(at("main"), Config);
  const help = "A pattern in an include can have only `*`, `?` and `**`.";
  expect(file.diagnostics.map((one) => one.help)).toEqual([help, help]);
  expect(file.partial?.items).toEqual(["a", "b"]);
});
