import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const FOLDER = new URL("../../ts/document/", import.meta.url);
const LAYERS = ["tree", "dialect", "layout", "edit", "."];

const imports = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"))
  .flatMap((file) => {
    const source = readFileSync(new URL(file, FOLDER), "utf8");
    return [...source.matchAll(/^import (type )?[^;]*"(.*)\.js";/gm)].map(([, type, path]) => {
      return { file, target: posix.join(posix.dirname(file), `${path}.ts`), isType: !!type };
    });
  })
  .filter(({ target }) => !target.startsWith(".."));
const layerOf = (file: string) => LAYERS.indexOf(posix.dirname(file));

test("no folder of ts/document imports one above it", () => {
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("its imports have no circle, but for the public classes naming each other's types", () => {
  let left = imports.filter(({ file, isType }) => !isType || file.includes("/"));
  for (let count = 0; count !== left.length;) {
    count = left.length;
    const importers = new Set(left.map(({ file }) => file));
    left = left.filter(({ target }) => importers.has(target));
  }
  expect(left).toEqual([]);
});
