// `npm run pack:vscode [-- FILE]`: packs the VS Code extension, with the server inside, as a .vsix.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./build/bundle.mjs";
import { GRAMMAR_JSON } from "./build/grammar.mjs";
import { noticesOf } from "./build/notices.mjs";

const SOURCE = join(ROOT, "ts/integrations/vscode");
/** The client library and the packer are installed here, since nobody else needs them. */
const TOOLS = join(ROOT, "test/runtimes");
const VSCE = join(TOOLS, "node_modules/@vscode/vsce/vsce");

const readJson = (path) => JSON.parse(fs.readFileSync(path, "utf8"));
const { version } = readJson(join(ROOT, "package.json"));
const target = resolve(process.argv[2] ?? `kdl-wasm-${version}.vsix`);

if (!fs.existsSync(VSCE)) {
  const args = ["ci", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", args, { cwd: TOOLS, stdio: "inherit", shell: process.platform === "win32" });
}

const stage = fs.mkdtempSync(join(tmpdir(), "kdl-vscode-"));
try {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [join(SOURCE, "extension.js"), join(SOURCE, "server.js")],
    outdir: stage,
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    define: { "import.meta.dirname": "__dirname" },
    nodePaths: [join(TOOLS, "node_modules")],
  });
  for (const name of ["language-configuration.json", "README.md"]) {
    fs.copyFileSync(join(SOURCE, name), join(stage, name));
  }
  fs.copyFileSync(join(ROOT, "ts/wasm/built/scanner.wasm"), join(stage, "scanner.wasm"));
  fs.writeFileSync(join(stage, "grammar.json"), GRAMMAR_JSON);
  fs.copyFileSync(join(ROOT, "LICENSE"), join(stage, "LICENSE.txt"));
  fs.copyFileSync(
    join(ROOT, "docs/third-party-licenses.md"),
    join(stage, "third-party-licenses.md"),
  );
  fs.writeFileSync(join(stage, "bundled-licenses.txt"), noticesOf([metafile]));
  const manifest = {
    ...readJson(join(SOURCE, "manifest.json")),
    version,
    files: fs.readdirSync(stage),
  };
  fs.writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, undefined, 2));

  const flags = ["--no-dependencies", "--allow-missing-repository", "--out", target];
  execFileSync(process.execPath, [VSCE, "package", ...flags], { cwd: stage, stdio: "inherit" });
} finally {
  fs.rmSync(stage, { recursive: true });
}
