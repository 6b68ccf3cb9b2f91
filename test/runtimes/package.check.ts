import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { EXPECTED, install, ROOT, run, tool } from "./support.js";

const app = inject("app");
const tarball = inject("tarball");
const fromGit = join(dirname(app), "from-git");

describe.each([
  { source: "a tarball", cwd: app },
  { source: "git", cwd: fromGit },
])("installed from $source, with no Rust on PATH", ({ cwd }) => {
  beforeAll(async () => {
    if (cwd !== fromGit) return;
    fs.cpSync(new URL("app", import.meta.url), cwd, { recursive: true });
    await install(`git+${pathToFileURL(ROOT).href}`, cwd);
  });

  const kdl = async (args: string[], input?: string): Promise<string> =>
    (await run(join(cwd, "node_modules/.bin/kdl"), args, { cwd, input })).stdout;

  it.each(["import.js", "require.cjs"])("runs %s", async (script) => {
    const { stdout } = await run(process.execPath, [script], { cwd });
    expect(JSON.parse(stdout)).toEqual(EXPECTED);
  });

  it.each([
    ["use.mts", "nodenext", "nodenext", "es2022,dom"],
    ["use.cts", "node16", "node16", "es2022,dom"],
    ["use.ts", "preserve", "bundler", "es2022,dom"],
    ["node.mts", "nodenext", "nodenext", "es2022"],
  ])("has sound types for %s (%s, %s, %s)", async (file, module, resolution, lib) => {
    if (file !== "use.ts") fs.copyFileSync(join(cwd, "types/use.ts"), join(cwd, "types", file));
    const args = ["--noEmit", "--strict", "--exactOptionalPropertyTypes", "--lib", lib];
    args.push("--module", module, "--moduleResolution", resolution, "--skipLibCheck", "false");
    if (!lib.includes("dom")) {
      args.push("--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node");
    }
    const tsc = join(ROOT, "node_modules/.bin/tsc");
    expect((await run(tsc, [...args, `types/${file}`], { cwd })).stdout).toBe("");
  });

  it("has a command that formats, shows a diff, explains and knows its version", async () => {
    const { version } = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(await kdl(["--version"])).toContain(version);
    expect(await kdl(["fmt", "-"], "a   1{b;}")).toBe("a 1 { b; }\n");
    expect(await kdl(["fmt", "--diff", "-"], "a   1\n")).toContain("-a   1\n+a 1\n");
    expect(await kdl(["explain", "kdl::unclosed-string"])).toContain("kdl::unclosed-string");
  });
});

describe("the tarball", () => {
  const folder = join(app, "node_modules/kdl-wasm");
  const corpus = join(ROOT, "../shared/corpus");

  it("passes publint", async () => {
    const { stdout } = await run(tool("publint"), ["--strict", "--level=warning", tarball], {
      cwd: app,
    });
    expect(stdout).toContain("All good!");
  });

  it("passes Are The Types Wrong", async () => {
    const args = [
      tarball,
      "--exclude-entrypoints",
      "kdl.wasm",
      "scanner.wasm",
      "kdl.tmLanguage.json",
      "--no-definitely-typed",
    ];
    expect((await run(tool("attw"), args, { cwd: app })).stdout).toContain("No problems found");
  });

  it("holds the build, the licences and the manual, and nothing else", () => {
    expect(fs.readdirSync(folder).sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "package.json",
    ]);
    const docs = fs.readdirSync(join(folder, "docs"));
    expect(docs).toEqual(expect.arrayContaining(["codes.md", "third-party-licenses.md"]));
    expect(docs.filter((name) => !/\.(md|svg)$/.test(name))).toEqual([]);
  });

  it.skipIf(!fs.existsSync(corpus))("formats every file of ../shared/corpus", async () => {
    const files = fs.readdirSync(corpus, { recursive: true, encoding: "utf8" });
    for (const name of files.filter((file) => file.endsWith(".kdl"))) {
      fs.mkdirSync(dirname(join(app, "corpus", name)), { recursive: true });
      fs.writeFileSync(join(app, "corpus", name), fs.readFileSync(join(corpus, name)));
    }
    const fmt = (...args: string[]): Promise<unknown> =>
      run(join(app, "node_modules/.bin/kdl"), ["fmt", ...args, "corpus"], { cwd: app });
    await expect(fmt("--check")).rejects.toThrow(".kdl");
    await fmt();
    await expect(fmt("--check")).resolves.toBeDefined();
  });
});
