// The package's declaration files. Type errors do not stop them: `npm run typecheck` finds those.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { ENTRIES } from "./entries.mjs";

const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
const TSC = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
const PROJECT = fileURLToPath(new URL("tsconfig.json", import.meta.url));

const RELATIVE_IMPORT = /(?:from |import\()["'](\.[^"']*)\.js["']/g;

/** The declarations that the entries lead to, by path. `read` gives one, and whether to follow its imports. */
function reachable(read) {
  const files = new Map();
  const visit = (path) => {
    if (files.has(path)) return;
    const { text, follow } = read(path);
    files.set(path, text);
    for (const [, target] of follow ? text.matchAll(RELATIVE_IMPORT) : []) {
      visit(posix.join(posix.dirname(path), `${target}.d.ts`));
    }
  };
  for (const { source } of ENTRIES) visit(`${source}.d.ts`);
  return files;
}

/**
 * The ES module's declaration file, which re-exports the CommonJS one. The integrations are declared
 * twice, since they have a default export, and name packages whose types differ by module system.
 */
function forImport(path, commonJs) {
  if (path.startsWith("integrations/")) return { text: commonJs.get(path), follow: true };
  const target = posix.relative(`/types/${posix.dirname(path)}`, `/types-cjs/${path}`);
  return { text: `export * from "${target.replace(/d\.ts$/, "js")}";\n`, follow: false };
}

/** Gives the declarations of both module systems, as `[path in dist, contents]`. */
export async function buildTypes() {
  const folder = mkdtempSync(join(tmpdir(), "kdl-wasm-types-"));
  try {
    await promisify(execFile)(process.execPath, [TSC, "-p", PROJECT, "--outDir", folder]).catch(
      (error) => Promise.reject(new Error(`tsc failed:\n${error.stdout}${error.stderr}`)),
    );
    const read = (path) => ({ text: readFileSync(join(folder, path), "utf8"), follow: true });
    const commonJs = reachable(read);
    const esm = reachable((path) => forImport(path, commonJs));
    const files = [
      ...Array.from(esm, ([path, text]) => [`types/${path}`, text]),
      ...Array.from(commonJs, ([path, text]) => [`types-cjs/${path}`, text]),
      ["types-cjs/package.json", '{ "type": "commonjs" }\n'],
    ];
    return { files };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
