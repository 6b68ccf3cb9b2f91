// The package's JavaScript. The library is one file for each target, because Node pays for every
// file that it imports; bundlers still drop what an app does not use.
import { basename, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { finish } from "./finish.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SHEBANG = "#!/usr/bin/env node\n";

/** The path from the root of what an import names, if it is relative. */
function targetOf({ resolveDir, path }) {
  return relative(ROOT, resolve(resolveDir, path)).replaceAll(sep, "/");
}

/** Cloudflare Workers compile no bytes: they take the `.wasm` file as a module. */
const importedWasm = {
  name: "imported-wasm",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\/module\.js$/ }, (request) => {
      if (targetOf(request) !== "ts/wasm/module.js") return undefined;
      return { path: resolve(ROOT, "ts/wasm/module-workerd.ts") };
    });
    bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
  },
};

/** The command uses the library's bundle, so that the package holds no further copy of it. */
const sharedLibrary = {
  name: "shared-library",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, (request) => {
      const target = targetOf(request);
      if (/^ts\/(?!cli\/)([\w-]+\/)?index\.js$/.test(target)) {
        return { path: "./index.js", external: true };
      }
      if (!target.startsWith("ts/wasm/built/")) return undefined;
      const text = 'ts/cli reaches the wasm module by a deep import. Use "../index.js" there.';
      return { errors: [{ text }] };
    });
  },
};

async function bundle(name, entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entry },
    outdir: "dist",
    bundle: true,
    write: false,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    logLevel: "silent",
    ...options,
  });
  return outputFiles.map(({ path, text }) => [basename(path), finish(text)]);
}

/** Gives `[path in dist, contents]` for the library as ESM, as CommonJS and for workerd. */
export async function buildLibrary() {
  const builds = await Promise.all([
    bundle("index", "ts/index.ts"),
    // With this platform, esbuild lists the exports in a way that Node's `import` can see.
    bundle("index", "ts/index.ts", {
      format: "cjs",
      platform: "node",
      outExtension: { ".js": ".cjs" },
    }),
    bundle("workerd", "ts/index.ts", { plugins: [importedWasm] }),
  ]);
  return builds.flat();
}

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
