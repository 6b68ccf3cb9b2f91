import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/** What lies in ts/, from the top down. A file may import from its own line, and from those below. */
const LAYERS = [
  ["known-codes.ts"],
  ["cli"],
  ["integrations"],
  ["node"],
  ["language"],
  ["schema"],
  ["index.ts", "lite.ts", "slim.ts", "provide.ts", "scanner-only.ts"],
  ["config"],
  ["marshal"],
  ["document"],
  ["data", "query"],
  ["text"],
  ["diagnostics"],
  ["wasm"],
  ["syntax"],
];

const root = new URL("../../ts/", import.meta.url);
const imports = readdirSync(root, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && !path.startsWith("wasm/built/"))
  .flatMap((file) => {
    const source = readFileSync(new URL(file, root), "utf8");
    const found = source.matchAll(
      /(?:^import |^(?:import|export|\}).* from |\bimport\()"([^"]+)"/gm,
    );
    return Array.from(found, ([, target]) => ({ file, target: target! }));
  });

const folderOf = (path: string): string => path.split("/")[0]!;
const layerOf = (path: string): number =>
  LAYERS.findIndex((layer) => layer.includes(folderOf(path)));

it("every folder has its place in the order", () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
});

it("imports between folders point one way, those of types too", () => {
  const upward = imports.filter(({ file, target }) => {
    return (
      target[0] === "." &&
      layerOf(posix.join(posix.dirname(file), target.replace(/js$/, "ts"))) < layerOf(file)
    );
  });
  expect(upward).toEqual([]);
});

it("the library imports no package, and none of Node's modules", () => {
  const outer = ["cli", "integrations", "node"];
  const foreign = imports.filter(
    ({ file, target }) => target[0] !== "." && !outer.includes(folderOf(file)),
  );
  expect(foreign).toEqual([]);
});
