import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, inject, it } from "vitest";
import { EXPECTED, run, tool } from "./support.js";

const cwd = inject("app");

function installed(program: string): string {
  const folder = process.env.KDL_RUNTIMES;
  if (folder === undefined) throw new Error("Run these checks with `npm run test:runtimes`.");
  return join(folder, program, "bin", program);
}

const RUNTIMES = [
  { name: `Node ${process.version}`, program: process.execPath, args: [] },
  { name: "the newest Node", program: installed("node"), args: [] },
  // Deno asks for read access to load any CommonJS file of an app; the package itself needs none.
  { name: "Deno", program: installed("deno"), args: ["run"], commonJs: ["--allow-read"] },
  { name: "Bun", program: installed("bun"), args: ["--no-install"] },
];

describe.each(RUNTIMES)("in $name", ({ program, args, commonJs = [] }) => {
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

  it.each([
    ["import", ["import.js"]],
    ["require", [...commonJs, "require.cjs"]],
  ])("runs through %s, without a warning", async (_, script) => {
    const { stdout, stderr } = await run(program, [...args, ...script], { cwd, env });
    expect(JSON.parse(stdout)).toEqual(EXPECTED);
    expect(stderr).toBe("");
  });
});

it("runs the command in the newest Node", async () => {
  const args = ["node_modules/.bin/kdl", "fmt", "-"];
  const output = await run(installed("node"), args, { cwd, input: "a   1" });
  expect(output).toEqual({ stdout: "a 1\n", stderr: "" });
});

it("runs in workerd, bundled as Wrangler does it", async () => {
  await build({
    absWorkingDir: join(cwd, "workerd"),
    entryPoints: ["worker.js"],
    outdir: "out",
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
  });
  const { stdout } = await run(tool("workerd"), ["test", "workerd/config.capnp"], { cwd });
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

it.each(["node", "jsdom"])("runs in Jest's %s environment", async (environment) => {
  // Jest cannot load the scenario as ESM without a flag, and the flag would hide what users meet.
  const { outputFiles } = await build({
    entryPoints: [join(cwd, "jest/scenario.spec.cjs")],
    bundle: true,
    packages: "external",
    format: "cjs",
    write: false,
  });
  writeFileSync(join(cwd, "jest/scenario.test.cjs"), outputFiles[0]!.text);
  const args = ["--json", `--env=${environment}`, "--testRegex=scenario.test.cjs$"];
  const env = { EXPECTED: JSON.stringify(EXPECTED) };
  const { stdout } = await run(tool("jest"), args, { cwd, env });
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 1 });
});
