import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { jsonFromNode, ROOT } from "./node.js";

const readDist = (name: string): string => readFileSync(join(ROOT, "dist", name), "utf8");
const evaluate = (code: string): unknown => jsonFromNode(["--input-type=module", "-e", code]);

const CORE = readdirSync(join(ROOT, "dist/lib"))
  .filter((name) => name.endsWith(".js"))
  .map((name) => readDist(`lib/${name}`))
  .find((text) => text.includes("// ts/wasm/modules.ts"))!;

async function bundleOf(app: string, conditions: string[] = []): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: app, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
    external: ["*.wasm"],
    conditions,
  });
  return outputFiles[0]!.text;
}

/** The modules that are inlined in a bundle. */
function modulesIn(bundle: string): string[] {
  return Array.from(
    bundle.matchAll(/^\/\/ dist\/lib\/(\w+)-text\.c?js$/gm),
    ([, name]) => name!,
  ).sort();
}

/** The folders of ts/ that leave a function or a class in an app's bundle. */
async function foldersBundledFor(app: string): Promise<string[]> {
  const declarations =
    /^\/\/ ts\/(\w+)[/.]|^(?:(?:async )?function\*?|var(?=.*(?: class\b|=>))) ([\w$]+)/gm;
  const shared = (await bundleOf(app))
    .split(/^\/\/ dist\//m)
    .filter((part) => part.startsWith("lib/shared"));
  const kept = new Set(Array.from(shared.join("").matchAll(declarations), (match) => match[2]));
  const folders = new Set<string>();
  let folder = "";
  for (const [, marker, name] of CORE.matchAll(declarations)) {
    if (marker !== undefined) folder = marker;
    else if (kept.has(name)) folders.add(folder);
  }
  return [...folders].sort();
}

describe("an app's bundle", () => {
  it("holds no marshalling, query, data or document code if it imports only `format`", async () => {
    const folders = await foldersBundledFor('export { format } from "kdl-wasm"');
    expect(folders).toEqual(["diagnostics", "provide", "syntax", "text", "wasm"]);
  });

  it("holds no marshalling code if it imports only `parse`", async () => {
    const folders = await foldersBundledFor('export { parse } from "kdl-wasm"');
    expect(folders).toContain("document");
    expect(folders).not.toContain("marshal");
  });

  it("holds no pattern or table that it does not use", async () => {
    expect(await bundleOf('export { reportCss } from "kdl-wasm"')).not.toMatch(
      /RegExp|_CLASS|^ +\[\w+\]:/m,
    );
  });

  it.each([
    ["read", "kdl-wasm", ["binding", "scanner"]],
    ["t, KdlError, diagnose", "kdl-wasm", []],
    ["format, parse, unmarshal", "kdl-wasm/lite", ["scanner"]],
    ["loadModules, format, parse, render", "kdl-wasm/slim", []],
  ])("of %s from %s holds the modules %j", async (names, entry, modules) => {
    expect(modulesIn(await bundleOf(`export { ${names} } from "${entry}"`))).toEqual(modules);
  });

  it.each([
    'export { format } from "kdl-wasm"',
    'export default require("kdl-wasm").format',
    'export default require("kdl-wasm/lite").format',
  ])("for workerd imports the .wasm files and inlines none: %s", async (app) => {
    const bundle = await bundleOf(app, ["workerd"]);
    expect(bundle).toMatch(/^import \w+ from ".*scanner\.wasm"/m);
    expect(modulesIn(bundle)).toEqual([]);
  });
});

describe("the built package", () => {
  it("compiles nothing when it is imported, and each module once when it is used", () => {
    const counts = evaluate(`
      let compiled = 0;
      WebAssembly.Module = new Proxy(WebAssembly.Module, {
        construct: (target, args) => (compiled++, new target(...args)),
      });
      const { format, parse, render } = await import("kdl-wasm");
      const onImport = compiled;
      format("a"), parse("b", { parser: "scanner" });
      const byScanner = compiled;
      render("c"), render("d"), parse("e");
      console.log(JSON.stringify([onImport, byScanner, compiled]));`);
    expect(counts).toEqual([0, 1, 2]);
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

  it("exports the raw modules, of at most 400 KB gzipped in all", () => {
    const sizes = ["kdl.wasm", "scanner.wasm"].map((name) => {
      const bytes = readFileSync(createRequire(import.meta.url).resolve(`kdl-wasm/${name}`));
      expect(WebAssembly.validate(bytes)).toBe(true);
      return gzipSync(bytes).length;
    });
    expect(sizes[0]! + sizes[1]!).toBeLessThanOrEqual(400_000);
  });

  it("needs nothing from outside the package", async () => {
    const bundle = await bundleOf('export * from "kdl-wasm"');
    const code = bundle.replaceAll(/^var text\d* = .*/gm, "");
    expect(code).not.toMatch(
      /^import |\bimport\(|\brequire\(|import\.meta|\bfetch\(|node_modules/m,
    );
  });

  it.skipIf(process.platform === "win32")("has a command that can be executed", () => {
    expect(statSync(join(ROOT, "dist/cli.js")).mode & 0o100).toBe(0o100);
    expect(readDist("cli.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });
});
