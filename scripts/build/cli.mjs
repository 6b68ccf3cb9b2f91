// The `kdl` command. It is one CommonJS file, which Node starts soonest, and holds only what valid
// files need. The library and the language server are loaded when a run first asks for them.
import { basename, relative, resolve, sep } from "node:path";
import { ROOT, runEsbuild } from "./bundle.mjs";
import { noticesOf } from "./notices.mjs";

/** The sources that the command takes from other files of dist, rather than hold a copy. */
const ELSEWHERE = {
  "ts/index.js": "./cli-library.cjs",
  "ts/schema/index.js": "./cli-schema.cjs",
  "ts/integrations/lsp/server.js": "./cli-server.cjs",
};

/** An entry of the library that reads its modules from their files, which is faster than from text. */
function entryOnFiles(name) {
  return `const { provideBinding, provideScanner } = require("./lib/provide.cjs");
const moduleIn = (file) => () => new WebAssembly.Module(require("node:fs").readFileSync(require.resolve(file)));
provideScanner(moduleIn("./scanner.wasm"));
provideBinding(moduleIn("./kdl.wasm"));
module.exports = require("./lib/${name}.cjs");
`;
}

const sharedParts = {
  name: "shared-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ resolveDir, path }) => {
      const file = ELSEWHERE[relative(ROOT, resolve(resolveDir, path)).replaceAll(sep, "/")];
      return file && { path: file, external: true };
    });
  },
};

/** Commander loads `child_process`, and with it all of Node's networking, for a feature that we do not use. */
const noSubprograms = {
  name: "no-subprograms",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

const OPTIONS = {
  platform: "node",
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  // `import()` would start Node's loader of ES modules.
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname" },
  minifyWhitespace: true,
  metafile: true,
};

/** Gives `[path in dist, contents, mode]` for the command and the parts that it loads lazily. */
export async function buildCommand() {
  const builds = await Promise.all([
    runEsbuild({
      ...OPTIONS,
      entryPoints: { cli: "ts/cli/main.ts" },
      plugins: [sharedParts, noSubprograms],
    }),
    runEsbuild({
      ...OPTIONS,
      entryPoints: { "cli-server": "ts/integrations/lsp/server.ts" },
      minify: true,
      keepNames: true,
    }),
  ]);
  const bundles = builds.flatMap(({ outputFiles }) => outputFiles);
  return [
    ...bundles.map(({ path, text }) => [
      basename(path),
      text,
      text.startsWith("#!") ? 0o755 : 0o644,
    ]),
    ["cli.js", '#!/usr/bin/env node\nimport "./cli.cjs";\n', 0o755],
    ["cli-library.cjs", entryOnFiles("index")],
    ["cli-schema.cjs", entryOnFiles("schema")],
    ["cli-licenses.txt", noticesOf(builds.map(({ metafile }) => metafile))],
  ];
}
