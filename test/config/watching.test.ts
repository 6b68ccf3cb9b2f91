import * as fs from "node:fs";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { loadFile, type EditableFile } from "../../ts/node/index.js";
import { folder, type Files } from "./support.js";

const Config = t.struct({ a: t.int().default(0), b: t.int().default(0) });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Watches `main` and an optional `deep/er/user`. `after` makes a change, and gives what the calls said. */
async function watched(files: Files, prepare?: (at: (name: string) => string) => void) {
  const { at } = folder(files);
  prepare?.(at);
  const file = await loadFile([at("main"), { path: at("deep/er/user"), optional: true }], Config);
  const calls: EditableFile<{ a: number; b: number }>[] = [];
  const stop = file.watch((next) => calls.push(next));
  const after = (change: () => unknown) => {
    const before = calls.length;
    change();
    vi.advanceTimersByTime(3000);
    return calls.slice(before).map((next) => next.value ?? next.diagnostics[0]!.code);
  };
  const write = (name: string, text: string) => after(() => fs.writeFileSync(at(name), text));
  return { at, file, calls, stop, after, write };
}

it("follows includes as they come and go", async () => {
  const { write } = await watched({ main: "a 1", more: "b 1" });
  expect(write("more", "b 2")).toEqual([]);
  expect(write("main", "a 1; include more")).toEqual([{ a: 1, b: 2 }]);
  expect(write("more", "b 3")).toEqual([{ a: 1, b: 3 }]);
  expect(write("main", "a 2")).toEqual([{ a: 2, b: 0 }]);
  expect(write("more", "b 4")).toEqual([]);
});

it("sees missing files appear, and new matches of a pattern", async () => {
  const main = 'include "local" optional=#true; include "conf.d/*.kdl"';
  const { at, after, write } = await watched({ main });
  expect(write("local", "a 1")).toEqual([{ a: 1, b: 0 }]);
  expect(after(() => fs.mkdirSync(at("conf.d")))).toEqual([]);
  expect(write("conf.d/x.txt", "b 1")).toEqual([]);
  expect(write("conf.d/x.kdl", "b 1")).toEqual([{ a: 1, b: 1 }]);
  expect(after(() => fs.rmSync(at("conf.d"), { recursive: true }))).toEqual([{ a: 1, b: 0 }]);
  fs.mkdirSync(at("deep/er"), { recursive: true });
  expect(write("deep/er/user", "a 5")).toEqual([{ a: 5, b: 0 }]);
});

it("follows links, and saves by renaming", async () => {
  const { at, after, write } = await watched({ "v1/c": "a 1", "v2/c": "a 2" }, (path) => {
    fs.symlinkSync("v1", path("data"));
    fs.symlinkSync("data/c", path("main"));
  });
  expect(write("v1/c", "a 3")).toEqual([{ a: 3, b: 0 }]);
  fs.symlinkSync("v2", at("next"));
  expect(after(() => fs.renameSync(at("next"), at("data")))).toEqual([{ a: 2, b: 0 }]);
  fs.writeFileSync(at("tmp"), "a 4");
  expect(after(() => fs.renameSync(at("tmp"), at("v2/c")))).toEqual([{ a: 4, b: 0 }]);
});

it("calls once for a burst, and not for a change that leaves the contents", async () => {
  const { at, after, write } = await watched({ main: "a 1" });
  const burst = () => {
    for (let length = 1; length < 9; length++) {
      fs.writeFileSync(at("main"), `a ${"1".repeat(length)}`);
      vi.advanceTimersByTime(60);
    }
  };
  expect(after(burst)).toEqual([{ a: 11111111, b: 0 }]);
  expect(write("main", "a 11111111")).toEqual([]);
});

it("reports a broken, removed or unreadable file, and goes on", async () => {
  const { at, calls, after, write } = await watched({ main: "a 1" });
  expect(write("main", "a x")).toEqual(["kdl::wrong-type"]);
  expect(after(() => fs.rmSync(at("main")))).toEqual(["kdl::cannot-read"]);
  await expect(calls.at(-1)!.save({ a: 1, b: 1 })).rejects.toThrow("could not be read in full");
  expect(after(() => fs.mkdirSync(at("main")))).toEqual(["kdl::cannot-read"]);
  fs.rmdirSync(at("main"));
  expect(write("main", "include more")).toEqual(["kdl::include-missing"]);
  expect(write("more", "a 2")).toEqual([{ a: 2, b: 0 }]);
});

it("does not call for the app's own saves, and misses no change that follows one", async () => {
  const { file, calls, after, write } = await watched({ main: "a 1" });
  await file.save({ a: 1, b: 1 });
  expect(after(() => {})).toEqual([]);
  expect(write("main", "a 2")).toEqual([{ a: 2, b: 1 }]);
  await calls[0]!.save({ a: 2, b: 2 });
  expect(after(() => {})).toEqual([]);
  await calls[0]!.save({ a: 2, b: 3 });
  expect(write("main", "a 3")).toEqual([{ a: 3, b: 3 }]);
});

it("sees a change from before the call, survives a listener that throws, and stops", async () => {
  const { at, file, stop, write } = await watched({ main: "a 1" });
  stop();
  expect(write("main", "a 2")).toEqual([]);
  const stopAgain = file.watch(({ value }) => {
    if (value!.a === 2) throw new Error("from the listener");
    stopAgain();
  });
  expect(() => vi.advanceTimersByTime(3000)).toThrow("from the listener");
  fs.writeFileSync(at("main"), "a 33");
  vi.advanceTimersByTime(3000);
  expect(vi.getTimerCount()).toBe(0);
});

it("refuses wrong arguments", async () => {
  const { file } = await watched({ main: "" });
  expect(() => file.watch(undefined as never)).toThrow("a function");
  expect(() => file.watch(() => {}, { interval: 0 })).toThrow("above 0");
});
