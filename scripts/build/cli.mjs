// The `kdl` command.
import { relative, resolve, sep } from "node:path";
import { bundle, ROOT } from "./bundle.mjs";

const SHEBANG = "#!/usr/bin/env node\n";

/** The path from the root of what an import names, if it is relative. */
function targetOf({ resolveDir, path }) {
  return relative(ROOT, resolve(resolveDir, path)).replaceAll(sep, "/");
}

/** The command uses the library's bundle, so that the package holds no further copy of it. */
const sharedLibrary = {
  name: "shared-library",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, (request) => {
      const target = targetOf(request);
      if (/^ts\/(?!cli\/)([\w-]+\/)?index\.js$/.test(target)) {
        return { path: "./index.js", external: true };
      }
      if (target !== "ts/wasm/modules.js") return undefined;
      const text = 'ts/cli reaches the wasm module by a deep import. Use "../index.js" there.';
      return { errors: [{ text }] };
    });
  },
};

/** Gives `[path in dist, contents, mode]` for the command and the parts that it loads lazily. */
export async function buildCommand() {
  const files = await bundle("cli", "ts/cli/main.ts", {
    platform: "node",
    packages: "external",
    splitting: true,
    chunkNames: "cli-[name]-[hash]",
    plugins: [sharedLibrary],
  });
  return files.map(([path, text]) => {
    if (path !== "cli.js") return [path, text];
    return [path, text.startsWith("#!") ? text : SHEBANG + text, 0o755];
  });
}
