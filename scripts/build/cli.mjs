// The `kdl` command. It is one CommonJS file, which Node starts soonest, and holds only what valid
// files need. The library and the language server are loaded when a run first asks for them.
import { relative, resolve, sep } from "node:path";
import { transform } from "esbuild";
import { minify } from "rolldown/utils";
import { COMPACT, ROOT, runEsbuild } from "./bundle.mjs";

/** The sources that the command takes from files of dist that library.mjs makes, rather than hold a copy. */
const ELSEWHERE = {
  "ts/index.js": "./cli-library.cjs",
  "ts/schema/index.js": "./cli-schema.cjs",
  "ts/schema/command-api.js": "./cli-validate.cjs",
  "ts/integrations/lsp/server.js": "./cli-server.cjs",
};

const sharedParts = {
  name: "shared-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ resolveDir, path }) => {
      const file = ELSEWHERE[relative(ROOT, resolve(resolveDir, path)).replaceAll(sep, "/")];
      return file && { path: file, external: true };
    });
  },
};

/** The wording of syntax errors is a fifth of the file, and the library reports nearly all of them. */
const lazyWording = {
  name: "lazy-wording",
  setup(bundler) {
    bundler.onLoad({ filter: /ts.text.mistakes.index\.ts$/ }, () => ({
      contents: `export const draftsOf = (...args) =>
        require("../../schema/command-api.js").draftsOf(...args);`,
    }));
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

/** Gives the command's files as `[path in dist, contents, mode]`, and the sources that went into them. */
export async function buildCommand() {
  const { outputFiles, metafile } = await runEsbuild({
    entryPoints: { cli: "ts/cli/main.ts" },
    plugins: [sharedParts, lazyWording, noSubprograms],
    platform: "node",
    format: "cjs",
    // `import()` would start Node's loader of ES modules.
    supported: { "dynamic-import": false },
    define: { "import.meta.dirname": "__dirname" },
    metafile: true,
  });
  // esbuild keeps the names of functions only by adding a call for each.
  const short = await minify("cli.cjs", outputFiles[0].text, {
    mangle: { keepNames: true, toplevel: true },
    compress: false,
  });
  if (short.errors.length > 0) throw new Error(short.errors[0].message);
  const files = [
    ["cli.cjs", (await transform(short.code, COMPACT)).code, 0o755],
    ["cli.js", '#!/usr/bin/env node\nimport "./cli.cjs";\n', 0o755],
  ];
  return { files, sources: Object.keys(metafile.inputs) };
}
