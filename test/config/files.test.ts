import * as fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished, vi } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { loadFile } from "../../ts/node/index.js";
import * as replace from "../../ts/node/replace-file.js";
import { folder } from "./support.js";

const Item = t.struct({ name: t.string().tag(",arg") });
const Config = t.struct({
  a: t.int().default(0),
  b: t.int().default(0),
  items: t.list(Item).tag("item,multiple"),
});

const NESTED = {
  main: '\ufeffa 1\r\ninclude "sub/one"',
  "sub/one": 'include "../two"\n',
  two: "b 2 // b\n",
};

it("reads includes from the folder of their file, and writes only what changed", async () => {
  const { at, texts } = folder(NESTED);
  fs.chmodSync(at("two"), 0o640);
  const file = await loadFile(pathToFileURL(at("main")), Config);
  expect(file.value).toEqual({ a: 1, b: 2, items: [] });
  expect(file.files).toEqual(["main", "sub/one", "two"].map(at));
  expect([...(await file.save({ a: 1, b: 3 })).keys()]).toEqual([at("two")]);
  await file.save({ a: 5, b: 3 });
  expect(texts()).toEqual({
    ...NESTED,
    main: NESTED.main.replace("a 1", "a 5"),
    two: "b 3 // b\n",
  });
  expect([file.value?.a, fs.statSync(at("two")).mode & 0o777]).toEqual([5, 0o640]);
});

it("knows the app's objects from one save to the next", async () => {
  const { at, texts } = folder({ main: "// x\nitem x\n// y\nitem y\n" });
  const file = await loadFile(at("main"), Config);
  const value = file.value!;
  value.items.unshift({ name: "new" });
  await file.save(value);
  expect([file.value === value, file.locate("items", 2)?.line]).toEqual([true, 5]);
  [value.items[1]!.name, value.items[2]!.name] = ["y", "x"];
  await file.save(value);
  expect(texts().main).toMatch(/new"?\n\/\/ x\nitem y\n\/\/ y\nitem x\n$/);
});

it.each(["main", "sub/one", "two"])("writes nothing once %s has changed", async (name) => {
  const { at, texts } = folder(NESTED);
  const file = await loadFile(at("main"), Config);
  fs.appendFileSync(at(name), "\n");
  const before = texts();
  await expect(file.save({ a: 7, b: 7 })).rejects.toMatchObject({ code: "kdl::file-changed" });
  expect(texts()).toEqual(before);
});

it("writes none until all are ready", async () => {
  const { at, texts } = folder(NESTED);
  const file = await loadFile(at("main"), Config);
  const { prepareReplacement } = replace;
  const spy = vi.spyOn(replace, "prepareReplacement");
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementationOnce(prepareReplacement).mockImplementationOnce(() => {
    throw new Error("the disk is full");
  });
  await expect(file.save({ a: 7, b: 7 })).rejects.toThrow(/Cannot write .*two: the disk is full/);
  expect(texts()).toEqual(NESTED);
  await file.save({ a: 7, b: 7 });
  expect(texts().two).toBe("b 7 // b\n");
});

it("knows what is on disk after a save that fails between two files", async () => {
  const { at, texts } = folder({ one: "a 1\n", two: "b 2\n" });
  const file = await loadFile([at("one"), at("two")], Config);
  const { prepareReplacement } = replace;
  const spy = vi.spyOn(replace, "prepareReplacement");
  spy.mockImplementationOnce(prepareReplacement).mockImplementationOnce((...args) => ({
    ...prepareReplacement(...args),
    commit: () => fs.renameSync(at("gone"), at("two")),
  }));
  await expect(file.save({ a: 5, b: 6 })).rejects.toMatchObject({ code: "kdl::cannot-write" });
  expect(texts()).toEqual({ one: "a 5\n", two: "b 2\n" });
  expect(file.value).toMatchObject({ a: 5, b: 2 });
  await file.save({ a: 1, b: 2 });
  expect(texts()).toEqual({ one: "a 1\n", two: "b 2\n" });
});

it.each(["user", "./user", "sub/../user", "link"])(
  "does not save an item twice through the include %j of a missing source",
  async (path) => {
    const { at } = folder({ main: `include "${path}" optional=#true\n`, "sub/other": "" });
    fs.symlinkSync("user", at("link"));
    const layers = [at("main"), { path: at("user"), optional: true }];
    await (await loadFile(layers, Config)).save({ items: [{ name: "x" }] });
    expect((await loadFile(layers, Config)).value?.items).toEqual([{ name: "x" }]);
  },
);

it("reports a plain include of a missing optional source", async () => {
  const { at } = folder({ main: 'include "user"\n' });
  const file = await loadFile([at("main"), { path: at("user"), optional: true }], Config);
  expect(file.diagnostics.map(({ code }) => code)).toEqual(["kdl::include-missing"]);
});

it("creates an optional file when it has something to hold", async () => {
  const { at, texts } = folder({ defaults: "a 1\n" });
  const layers = [
    { path: at("defaults"), readonly: true },
    { path: at("home/user"), optional: true },
  ];
  const file = await loadFile(layers, Config);
  await file.save(file.value!);
  expect(texts()).toEqual({ defaults: "a 1\n" });
  await file.save({ a: 2 });
  await file.save({ a: 3 });
  expect(texts()).toEqual({ defaults: "a 1\n", "home/user": "a 3\n" });
});

it("writes through a link, and sees a circle through one", async () => {
  const { at, texts } = folder({ real: "a 1\n", loop: 'include "again"' });
  fs.symlinkSync("real", at("link"));
  fs.symlinkSync("loop", at("again"));
  await (await loadFile(at("link"), Config)).save({ a: 2 });
  expect([texts().real, fs.readlinkSync(at("link"))]).toEqual(["a 2\n", "real"]);
  expect((await loadFile(at("loop"), Config)).diagnostics[0]!.code).toBe("kdl::include-cycle");
});

it("rejects for a file that it was given, and reports one that is included", async () => {
  const { at } = folder({ main: 'include "sub"', "sub/x": "" });
  await expect(loadFile(at("none"), Config)).rejects.toThrow(/Cannot read .*none: no such file/);
  const { diagnostics } = await loadFile(at("main"), Config);
  expect(diagnostics).toMatchObject([
    { message: "Cannot include `sub`: it is a folder", column: 9 },
  ]);
  const without = await loadFile(at("main"), Config, { include: false });
  expect(without.diagnostics[0]!.code).toBe("kdl::unknown-node");
});

it("creates the file that a link leads to, and lists the files that are missing", async () => {
  const { at, texts } = folder({ main: "include extra optional=#true\n" });
  fs.symlinkSync("dotfiles/user", at("user"));
  const file = await loadFile([at("main"), { path: at("user"), optional: true }], Config);
  expect(file.missingFiles).toEqual([at("user"), at("extra")]);
  await file.save({ a: 1 });
  expect(texts()["dotfiles/user"]).toBe("a 1\n");
  expect(fs.lstatSync(at("user")).isSymbolicLink()).toBe(true);
  expect(file.missingFiles).toEqual([at("extra")]);
});

it("includes from the home folder, and from beside a link and not its target", async () => {
  const { at } = folder({
    "dotfiles/main": 'include "~/one"\ninclude two\n',
    "dotfiles/two": "b 9",
    "home/one": "a 1",
    two: "b 2",
  });
  vi.stubEnv("HOME", at("home"));
  onTestFinished(() => void vi.unstubAllEnvs());
  fs.symlinkSync("dotfiles/main", at("main"));
  expect((await loadFile(at("main"), Config)).value).toMatchObject({ a: 1, b: 2 });
});

it("keeps to KDL 1 after a save has removed the last sign of it", async () => {
  const { at, texts } = folder({ main: 'include "more"\n', more: "on true\n" });
  const file = await loadFile(at("main"), t.struct({ on: t.boolean().optional() }));
  await file.save({});
  await file.save({ on: false });
  expect(texts()).toEqual({ main: 'include "more"\non false\n', more: "" });
});
