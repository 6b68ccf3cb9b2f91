import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { describe, expect, inject, it } from "vitest";
import { fileFor, PROGRAMS, run, tool } from "./support.js";

const cwd = inject("app");

function installed(program: string, name = program): string {
  const folder = process.env.KDL_RUNTIMES;
  if (folder === undefined) throw new Error("Run these checks with `npm run test:runtimes`.");
  return join(folder, name, "bin", program);
}

const OTHER_NODES = [
  { name: "Node 22", program: installed("node", "node-22"), args: [] },
  { name: "Node 24", program: installed("node", "node-24"), args: [] },
  { name: "the newest Node", program: installed("node"), args: [] },
];

const RUNTIMES = [
  { name: `Node ${process.version}`, program: process.execPath, args: [] },
  ...OTHER_NODES,
  // Deno asks for read access to load any CommonJS file of an app; the package itself needs none.
  { name: "Deno", program: installed("deno"), args: ["run"], commonJs: ["--allow-read"] },
  { name: "Bun", program: installed("bun"), args: ["--no-install"] },
];

/** Joins one of the app's files with its scenario, so that every import of a package is a `require`. */
async function asCommonJs(path: string): Promise<string> {
  const outfile = path.replace(/\.cjs$/, ".joined.cjs");
  const options = { bundle: true, packages: "external", format: "cjs" } as const;
  await build({ ...options, absWorkingDir: cwd, entryPoints: [path], outfile });
  return outfile;
}

describe.each(RUNTIMES)("in $name", ({ program, args, commonJs = [] }) => {
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

  describe.each(PROGRAMS)("the $name program", (scenario) => {
    it.each([
      ["import", [], "import.js"],
      ["require", commonJs, "require.cjs"],
    ])("runs through %s, without a warning", async (_, flags, file) => {
      let script = fileFor(scenario, cwd, file);
      if (file.endsWith(".cjs")) script = await asCommonJs(script);
      const { stdout, stderr } = await run(program, [...args, ...flags, script], { cwd, env });
      expect(JSON.parse(stdout)).toEqual(scenario.expected);
      expect(stderr).toBe("");
    });
  });

  it("loads and saves a file with kdl-wasm/node", async () => {
    const rights = program.endsWith("deno") ? ["--allow-all"] : [];
    const { stdout } = await run(program, [...args, ...rights, "load-file.js"], { cwd, env });
    expect(JSON.parse(stdout)).toEqual({ before: { port: 80 }, after: "port 81 // kept\n" });
  });
});

it.each(OTHER_NODES)("runs the command in $name", async ({ program }) => {
  const args = ["node_modules/.bin/kdl", "fmt", "-"];
  const output = await run(program, args, { cwd, input: "a   1" });
  expect(output).toEqual({ stdout: "a 1\n", stderr: "" });
});

describe.each(PROGRAMS)("the $name program", (program) => {
  it.each(["worker.js", "requiring-worker.js"])(
    "runs in workerd, with %s bundled as Wrangler does it",
    async (file) => {
      const { metafile } = await build({
        absWorkingDir: cwd,
        entryPoints: { worker: fileFor(program, cwd, `workerd/${file}`) },
        outdir: "workerd/out",
        bundle: true,
        format: "esm",
        conditions: ["workerd", "worker", "browser"],
        loader: { ".wasm": "copy" },
        assetNames: "[name]",
        metafile: true,
      });
      const modules = Object.keys(metafile.outputs).filter((path) => path.endsWith(".wasm"));
      expect(modules).toHaveLength(program.name === "main" ? 2 : 1);
      const lines = modules.map(
        (path) => `(name = "${basename(path)}", wasm = embed "out/${basename(path)}"),`,
      );
      const template = readFileSync(join(cwd, "workerd/config.capnp"), "utf8");
      writeFileSync(join(cwd, "workerd/filled.capnp"), template.replace(/# .*/, lines.join("")));
      const { stdout } = await run(tool("workerd"), ["test", "workerd/filled.capnp"], { cwd });
      expect(JSON.parse(stdout)).toEqual(program.expected);
    },
  );

  it.each(["node", "jsdom"])("runs in Jest's %s environment", async (environment) => {
    // Jest cannot load the scenario as ESM without a flag, and the flag would hide what users meet.
    const file = await asCommonJs(fileFor(program, cwd, "jest/scenario.spec.cjs"));
    const args = ["--json", `--env=${environment}`, `--testRegex=${file}$`];
    const env = { EXPECTED: JSON.stringify(program.expected) };
    const { stdout } = await run(tool("jest"), args, { cwd, env });
    expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 1 });
  });
});
