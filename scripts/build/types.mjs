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

/** The declarations that the entries lead to, by their path in `folder`. */
function reachable(folder) {
  const files = new Map();
  const visit = (path) => {
    if (files.has(path)) return;
    const text = readFileSync(join(folder, path), "utf8");
    files.set(path, text);
    for (const [, target] of text.matchAll(RELATIVE_IMPORT)) {
      visit(posix.join(posix.dirname(path), `${target}.d.ts`));
    }
  };
  for (const { source } of ENTRIES) visit(`${source}.d.ts`);
  return files;
}

/** Gives `[path in dist, contents]` for the declarations of both module systems. */
export async function buildTypes() {
  const folder = mkdtempSync(join(tmpdir(), "kdl-wasm-types-"));
  try {
    await promisify(execFile)(process.execPath, [TSC, "-p", PROJECT, "--outDir", folder]).catch(
      (error) => Promise.reject(new Error(`tsc failed:\n${error.stdout}${error.stderr}`)),
    );
    const files = [...reachable(folder)];
    return [
      ...files.map(([path, text]) => [`types/${path}`, text]),
      ...files.map(([path, text]) => [`types-cjs/${path}`, text]),
      ["types-cjs/package.json", '{ "type": "commonjs" }\n'],
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
