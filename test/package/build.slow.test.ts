import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { reportCss } from "../../ts/index.js";
import { jsonFromNode, ROOT } from "./node.js";

const readDist = (name: string): string => readFileSync(join(ROOT, "dist", name), "utf8");
const evaluate = (code: string): unknown => jsonFromNode(["--input-type=module", "-e", code]);

/** An app's bundle, and the files of dist/lib that left code in it. */
async function bundleOf(app: string, conditions: string[] = []) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: app, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    minifySyntax: true,
    write: false,
    metafile: true,
    external: ["*.wasm"],
    conditions,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return {
    code: outputFiles[0]!.text,
    modules: used.flatMap(([path]) => /(\w+)-text\./.exec(path)?.[1] ?? []).sort(),
  };
}

describe("an app's bundle", () => {
  // A top-level call, spread or template can run code, so bundlers keep it and all that it uses.
  // Mark the call with `/* @__PURE__ */`, or move the work into a function.
  it("holds no function or class if it imports only a constant", async () => {
    const { code } = await bundleOf('export { reportCss } from "kdl-wasm"');
    expect(code.match(/^(function|var \S+ = class)\b.*/gm)).toBeNull();
    expect(code.length).toBeLessThan(reportCss.length + 1500);
  });

  it.each([
    ["format", { KdlError: true, KdlNode: false, KdlType: false }],
    ["parse", { KdlError: true, KdlNode: true, KdlType: false }],
    ["t", { KdlError: true, KdlNode: false, KdlType: true }],
  ])("of `%s` holds the classes %j", async (name, expected) => {
    const { code } = await bundleOf(`export { ${name} } from "kdl-wasm"`);
    const held = Object.keys(expected).map((each) => [each, code.includes(each)]);
    expect(Object.fromEntries(held)).toEqual(expected);
  });

  it.each([
    ["read", "kdl-wasm", ["binding", "scanner"]],
    ["t, KdlError, diagnose", "kdl-wasm", []],
    ["format, parse, unmarshal", "kdl-wasm/lite", ["scanner"]],
    ["loadModules, format, parse, render", "kdl-wasm/slim", []],
  ])("of %s from %s holds the modules %j", async (names, entry, modules) => {
    expect((await bundleOf(`export { ${names} } from "${entry}"`)).modules).toEqual(modules);
  });

  it.each(["node", "browser", "neutral"] as const)(
    "of `require` for the platform %s works without the package's files",
    async (platform) => {
      const { outputFiles } = await build({
        stdin: { contents: 'result = require("kdl-wasm").parse("a").parser', resolveDir: ROOT },
        bundle: true,
        write: false,
        platform,
        format: "iife",
      });
      // With no Buffer or zlib, this also inflates the modules as a browser does.
      const page = { atob, TextEncoder, TextDecoder, result: "" };
      runInNewContext(outputFiles[0]!.text, page);
      expect(page.result).toBe("kdl-rs");
    },
  );

  it.each([
    'export { format } from "kdl-wasm"',
    'export default require("kdl-wasm").format',
    'export default require("kdl-wasm/lite").format',
  ])("for workerd imports the .wasm files and inlines none: %s", async (app) => {
    const { code, modules } = await bundleOf(app, ["workerd"]);
    expect(code).toMatch(/^import \w+ from ".*scanner\.wasm"/m);
    expect(modules).toEqual([]);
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

  it.each(["import", "require"])("has stack traces that can be read, by %s", (system) => {
    const load = system === "import" ? "await import" : 'createRequire(process.cwd() + "/")';
    const frames = evaluate(`
      import { createRequire } from "node:module";
      const { format } = ${load}("kdl-wasm");
      try { format("a {"); } catch ({ stack }) { console.log(JSON.stringify(stack.match(/^ +at .*/gm))); }`);
    const [first, ...later] = frames as string[];
    expect(first).toMatch(/at errorIn \(.*core\.c?js:\d{2,}:\d{1,3}\)/);
    expect(later.join()).toMatch(/at format \(/);
  });

  it("takes at most 5 MB, with the manual, and brings no other package", () => {
    const manifest = JSON.parse(readDist("../package.json"));
    const files = [
      ...readdirSync(join(ROOT, "dist"), { recursive: true }).map((name) => `dist/${name}`),
      ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
      "README.md",
      "LICENSE",
      "package.json",
    ];
    const sizes = files.map((path) => statSync(join(ROOT, path))).filter((each) => each.isFile());
    expect(sizes.reduce((sum, { size }) => sum + size, 0)).toBeLessThanOrEqual(5_000_000);
    expect(manifest.dependencies).toBeUndefined();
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
    const { code } = await bundleOf('export * from "kdl-wasm"');
    expect(code).not.toMatch(
      /^import |\bimport\(|\brequire\(|import\.meta|\bfetch\(|node_modules/m,
    );
  });

  it.skipIf(process.platform === "win32")("has a command that can be executed", () => {
    expect(statSync(join(ROOT, "dist/cli.js")).mode & 0o100).toBe(0o100);
    expect(readDist("cli.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });
});
