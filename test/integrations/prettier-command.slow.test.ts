import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, test } from "vitest";
import { read } from "../../ts/data/read.js";
import { corpus, hasShared } from "../support/shared.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "kdl-prettier-"));
  fs.mkdirSync(join(folder, "node_modules"));
  fs.symlinkSync(ROOT, join(folder, "node_modules/kdl-wasm"), "junction");
  write(".prettierrc", '{ "plugins": ["kdl-wasm/prettier"] }\n');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const write = (name, text) => fs.writeFileSync(join(folder, name), text);
const textOf = (name) => fs.readFileSync(join(folder, name), "utf8");
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
const prettier = (...args) =>
  node(join(ROOT, "node_modules/prettier/bin/prettier.cjs"), "--no-color", ...args);

test("the command formats files and fences as .editorconfig says", { timeout: 60_000 }, () => {
  write(".editorconfig", "root = true\n[*]\nindent_style = tab\n[*.kdl]\nkdl_align = always\n");
  write("app.kdl", "a {\nb 1\ncde 2\n}");
  write("page.md", "```kdl\na {\nb   1\n}\n```\n");
  expect(prettier("--check", "app.kdl").status).toBe(1);
  expect(prettier("--write", ".").status).toBe(0);
  expect(textOf("app.kdl")).toBe("a {\n\tb   1\n\tcde 2\n}\n");
  expect(textOf("page.md")).toBe("```kdl\na {\n\tb 1\n}\n```\n");
});

test("the command reports a mistake in its place", { timeout: 60_000 }, () => {
  write("bad.kdl", "a 1\nbind { Quit }\n");
  const { status, stderr } = prettier("--write", "--kdl-version", "1", "bad.kdl");
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad\.kdl: SyntaxError: .* \(2:\d+\)/);
  expect(stderr).toContain("> 2 | bind { Quit }");
});

test.skipIf(!hasShared)("the command keeps the values of real files", { timeout: 120_000 }, () => {
  const files = corpus().map(({ name, version, text }) => [`${version}-${name}`, text]);
  for (const [name, text] of files) write(name, text);
  expect(prettier("--debug-check", "*.kdl")).toMatchObject({ status: 0, stderr: "" });
  expect(prettier("--write", "--end-of-line", "crlf", "*.kdl").status).toBe(0);
  for (const [name, text] of files) expect(read(textOf(name)), name).toEqual(read(text!));
  expect(prettier("--check", "--end-of-line", "crlf", "*.kdl").status).toBe(0);
});

test("the standalone build needs nothing of Node, and CommonJS works", { timeout: 60_000 }, () => {
  fs.symlinkSync(
    join(ROOT, "node_modules/prettier"),
    join(folder, "node_modules/prettier"),
    "junction",
  );
  write(
    "hooks.mjs",
    `export function resolve(name, context, next) {
    if (name.startsWith("node:") || name === "editorconfig") throw new Error("There is no " + name);
    return next(name, context);
  }`,
  );
  write(
    "standalone.mjs",
    `import { register } from "node:module";
    register("./hooks.mjs", import.meta.url);
    const { format } = await import("prettier/standalone");
    const plugins = [await import("kdl-wasm/prettier")];
    console.log(await format("a   1", { parser: "kdl", plugins }));`,
  );
  write(
    "common.cjs",
    `const plugins = [require("kdl-wasm/prettier")];
    require("prettier").format("a   1", { filepath: "a.kdl", plugins }).then(console.log);`,
  );
  for (const script of ["standalone.mjs", "common.cjs"]) {
    expect(node(script)).toMatchObject({ stdout: "a 1\n\n", stderr: "" });
  }
});
