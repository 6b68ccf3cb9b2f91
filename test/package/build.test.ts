import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { jsonFromNode, ROOT } from "./node.js";

const readDist = (name: string): string => readFileSync(join(ROOT, "dist", name), "utf8");
const evaluate = (code: string): unknown => jsonFromNode(["--input-type=module", "-e", code]);

/** How the bytes of any wasm module begin in base64. */
const INLINED_MODULE = "AGFzbQ";

/** The folders of ts/ that leave a function or a class in an app's bundle. */
async function foldersBundledFor(app: string): Promise<string[]> {
  const { outputFiles } = await build({
    stdin: { contents: app, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
  });
  const declarations =
    /^\/\/ ts\/(\w+)\/|^(?:(?:async )?function\*?|var(?=.*(?: class\b|=>))) ([\w$]+)/gm;
  const kept = new Set(
    Array.from(outputFiles[0]!.text.matchAll(declarations), (match) => match[2]),
  );
  const folders = new Set<string>();
  let folder = "";
  for (const [, marker, name] of readDist("index.js").matchAll(declarations)) {
    if (marker !== undefined) folder = marker;
    else if (kept.has(name)) folders.add(folder);
  }
  return [...folders].sort();
}

describe("an app's bundle", () => {
  it("holds no marshalling, query, data or document code if it imports only `format`", async () => {
    const folders = await foldersBundledFor('export { format } from "kdl-wasm"');
    expect(folders).toEqual(["diagnostics", "text", "wasm"]);
  });

  it("holds no marshalling code if it imports only `parse`", async () => {
    const folders = await foldersBundledFor('export { parse } from "kdl-wasm"');
    expect(folders).toContain("document");
    expect(folders).not.toContain("marshal");
  });
});

describe("the built package", () => {
  it("compiles nothing when it is imported, and the module once when it is used", () => {
    const counts = evaluate(`
      let compiled = 0;
      WebAssembly.Module = new Proxy(WebAssembly.Module, {
        construct: (target, args) => (compiled++, new target(...args)),
      });
      const { format, parse } = await import("kdl-wasm");
      const onImport = compiled;
      format("a"), parse("b");
      console.log(JSON.stringify([onImport, compiled]));`);
    expect(counts).toEqual([0, 1]);
  });

  it("recognises the errors of its other copy", () => {
    const found = evaluate(`
      import { createRequire } from "node:module";
      import * as esm from "kdl-wasm";
      const cjs = createRequire(process.cwd() + "/")("kdl-wasm");
      const thrownBy = (copy) => { try { copy.parse("a {"); } catch (error) { return error; } };
      console.log(JSON.stringify([
        esm.KdlError === cjs.KdlError,
        thrownBy(esm) instanceof cjs.KdlError,
        thrownBy(cjs) instanceof esm.KdlError,
      ]));`);
    expect(found).toEqual([false, true, true]);
  });

  it("keeps the names of its classes and functions", () => {
    const renamed = evaluate(`
      import * as kdl from "kdl-wasm";
      const functions = Object.entries(kdl).filter(([, value]) => typeof value === "function");
      console.log(JSON.stringify(functions.flatMap(([key, { name }]) => key === name ? [] : name)));`);
    expect(renamed).toEqual([]);
  });

  it("exports the raw module, of at most 300 KB gzipped", () => {
    const bytes = readFileSync(createRequire(import.meta.url).resolve("kdl-wasm/kdl.wasm"));
    expect(WebAssembly.validate(bytes)).toBe(true);
    expect(gzipSync(bytes).length).toBeLessThanOrEqual(300_000);
  });

  it("inlines the module only in the ESM and CommonJS libraries", () => {
    const scripts = readdirSync(join(ROOT, "dist")).filter((name) => /\.c?js$/.test(name));
    const holders = scripts.filter((name) => readDist(name).includes(INLINED_MODULE));
    expect(holders.sort()).toEqual(["index.cjs", "index.js"]);
  });

  it.each(["index.js", "index.cjs"])("needs nothing from outside %s", (name) => {
    expect(readDist(name)).not.toMatch(/^import |\bimport\(|\brequire\(|import\.meta|\bfetch\(/m);
  });

  it.skipIf(process.platform === "win32")("has a command that can be executed", () => {
    expect(statSync(join(ROOT, "dist/cli.js")).mode & 0o100).toBe(0o100);
    expect(readDist("cli.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });
});
