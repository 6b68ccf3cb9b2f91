import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import type { Browser } from "playwright-core";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import webpack from "webpack";
import { serve } from "../../scripts/serve.mjs";
import { launch } from "./browser.js";
import { EXPECTED, fileFor, PROGRAMS } from "./support.js";

const app = inject("app");
let browser: Browser;
let server: { origin: string; close(): void };

beforeAll(async () => {
  [browser, server] = await Promise.all([launch(), serve(app)]);
});

afterAll(async () => {
  server.close();
  await browser.close();
});

/** Writes a page that loads one script, and gives its path. */
function writePage(name: string, script: string, policy?: string): string {
  const meta = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : "";
  const html = `<!doctype html><meta charset="utf-8">${meta}<script type="module" src="${script}"></script>`;
  writeFileSync(join(app, `${name}.html`), html);
  return `/${name}.html`;
}

async function resultAt(path: string, origin = server.origin): Promise<unknown> {
  const page = await browser.newPage();
  const crash = new Promise<never>((_, reject) => page.on("pageerror", reject));
  const result = page.goto(origin + path).then(() => page.locator("output").textContent());
  return JSON.parse((await Promise.race([result, crash]))!);
}

describe.each(PROGRAMS)("the $name program in Chromium, with no configuration", (program) => {
  const { expected } = program;
  const page = (file: string): string => `/${fileFor(program, app, `pages/${file}`)}`;

  // The tools import packages by name, which takes a bundler or an import map.
  if (program.name !== "tools") {
    it("runs as a plain module script", async () => {
      expect(await resultAt(writePage("plain", page("plain.js")))).toEqual(expected);
    });

    it("runs in a Web Worker", async () => {
      page("worker.js");
      expect(await resultAt(writePage("worker", page("with-worker.js")))).toEqual(expected);
    });
  }

  it("runs when esbuild bundles it", async () => {
    const { warnings } = await esbuild.build({
      absWorkingDir: app,
      entryPoints: [`.${page("bundled.js")}`],
      outfile: "out/esbuild.js",
      bundle: true,
      minify: true,
    });
    expect(warnings).toEqual([]);
    expect(await resultAt(writePage("esbuild", "/out/esbuild.js"))).toEqual(expected);
  });

  it("runs when webpack bundles it", async () => {
    const compiler = webpack({
      mode: "production",
      context: app,
      entry: `.${page("bundled.js")}`,
      output: { path: join(app, "out"), filename: "webpack.js" },
      performance: false,
    });
    const stats = await promisify(compiler.run.bind(compiler))();
    expect(stats!.toString("errors-warnings")).toBe("webpack compiled successfully");
    expect(await resultAt(writePage("webpack", "/out/webpack.js"))).toEqual(expected);
  });

  it("runs when Vite builds it", async () => {
    writePage("index", page("bundled.js"));
    await vite.build({ root: app, base: "./", logLevel: "error", build: { outDir: "out/vite" } });
    expect(await resultAt("/out/vite/")).toEqual(expected);
  });

  it("runs under Vite's development server", async () => {
    const path = writePage("vite", page("bundled.js"));
    const development = await vite.createServer({
      root: app,
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0 },
      optimizeDeps: { entries: ["vite.html"] },
    });
    try {
      await development.listen();
      const { origin } = new URL(development.resolvedUrls!.local[0]!);
      expect(await resultAt(path, origin)).toEqual(expected);
    } finally {
      await development.close();
    }
  });
});

it("kdl-wasm/slim fetches the files that Vite emits, and the bundle holds neither", async () => {
  writePage("index", "/pages/slim.js");
  await vite.build({ root: app, base: "./", logLevel: "error", build: { outDir: "out/slim" } });
  expect(await resultAt("/out/slim/")).toEqual(EXPECTED);
  const assets = join(app, "out/slim/assets");
  const [script] = readdirSync(assets).filter((name) => name.endsWith(".js"));
  const texts = readFileSync(join(assets, script!), "utf8").match(/\S{50000}/g);
  expect(texts).toBeNull();
});

describe("under a content security policy", () => {
  const policy = "default-src 'none'; script-src 'self'";

  it("needs only 'wasm-unsafe-eval'", async () => {
    const path = writePage("allowed", "/pages/plain.js", `${policy} 'wasm-unsafe-eval'`);
    expect(await resultAt(path)).toEqual(EXPECTED);
  });

  it("says what to allow where WebAssembly is blocked", async () => {
    expect(await resultAt(writePage("blocked", "/pages/plain.js", policy))).toEqual({
      name: "KdlError",
      failure: expect.stringContaining("'wasm-unsafe-eval'"),
    });
  });
});
