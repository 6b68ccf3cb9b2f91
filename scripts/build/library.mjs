// The library's JavaScript. All entries share one copy of the code, in dist/lib, which imports no
// module. The entries themselves are thin files that provide the modules, each in its target's way.
import { readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { transform } from "esbuild";
import { ROOT, runEsbuild } from "./bundle.mjs";
import { ENTRIES, MODULE_FILES, MODULE_FREE } from "./entries.mjs";
import { finish } from "./finish.mjs";
import { pack } from "./pack.mjs";

/** Files of dist/lib that others name: the entries name the first, and package.json's `browser` the second. */
const NAMED_PARTS = [
  { name: "provide", source: "provide" },
  { name: "prettier-files", source: "integrations/prettier/files" },
];

/** Gives the code of dist/lib as `[name, text]`, and the names that each entry exports. */
async function sharedCode() {
  const sources = [...ENTRIES, ...NAMED_PARTS];
  const { outputFiles, metafile } = await runEsbuild({
    entryPoints: Object.fromEntries(sources.map(({ name, source }) => [name, `ts/${source}.ts`])),
    packages: "external",
    splitting: true,
    chunkNames: "shared-[hash]",
    metafile: true,
    plugins: [oneCore(sources)],
  });
  // esbuild keeps the order of chunks with bare imports. No code here depends on that order.
  const tidy = (text) => finish(text).replaceAll(/^import "\.\/.*";\n/gm, "");
  return {
    files: outputFiles.map(({ path, text }) => [basename(path), tidy(text)]),
    exportsOf: (name) => metafile.outputs[`dist/${name}.js`].exports,
  };
}

/**
 * esbuild makes a chunk for each set of entries that share a file. Node pays for every chunk, and
 * CommonJS for every call between two. So each entry is made to reach the whole library, which then
 * is one chunk. An app's bundler still drops what the app does not use.
 */
function oneCore(sources) {
  const paths = new Set(sources.map(({ source }) => join(ROOT, "ts", `${source}.ts`)));
  const core = ["index", "provide"].map((name) => join(ROOT, "ts", `${name}.ts`));
  const imports = core.map((path) => `import ${JSON.stringify(path)};`).join("");
  return {
    name: "one-core",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        paths.has(path) ? { contents: readFileSync(path, "utf8") + imports, loader: "ts" } : null,
      );
    },
  };
}

/** How an entry in dist gets a module: from the text that dist/lib holds of it. */
const INLINED = {
  lib: "./lib",
  importOf: (module) => `import { text as ${module}Text } from "./lib/${module}-text.js";`,
  sourceOf: (module) => `() => new WebAssembly.Module(unpack(${module}Text))`,
};

/** Cloudflare Workers compile no bytes: they take a `.wasm` file as a module. */
const IMPORTED = {
  lib: "../lib",
  importOf: (module) => `import ${module}Module from "../${MODULE_FILES[module]}";`,
  sourceOf: (module) => `() => ${module}Module`,
};

const PROVIDERS = { scanner: "provideScanner", binding: "provideBinding" };

/**
 * An entry. Each export that needs the modules goes through a call that provides them. The call is
 * marked as pure, so a bundler drops it, and with it the modules, if the app uses no such export.
 */
function entryText({ name, modules }, names, { lib, importOf, sourceOf }) {
  const from = `from "${lib}/${name}.js";`;
  const bound = modules.length === 0 ? [] : names.filter((each) => !MODULE_FREE.has(each));
  const free = names.filter((each) => !bound.includes(each));
  const reexport = free.length === 0 ? "" : `export { ${free.join(", ")} } ${from}\n`;
  if (bound.length === 0) return reexport;
  const helpers = modules.map((module) => PROVIDERS[module]);
  const exported = (each) => (each === "default" ? "default" : `const ${each} =`);
  return `import { ${bound.map((each) => `${each} as $${each}`).join(", ")} } ${from}
import { ${helpers.join(", ")}${lib === INLINED.lib ? ", unpack" : ""} } from "${lib}/provide.js";
${modules.map(importOf).join("\n")}

function withModules(value) {
${modules.map((module) => `  ${PROVIDERS[module]}(${sourceOf(module)});`).join("\n")}
  return value;
}

${bound.map((each) => `export ${exported(each)} /* @__PURE__ */ withModules($${each});`).join("\n")}
${reexport}`;
}

/**
 * The main entry as one file, for pages that serve or copy `dist/index.js` alone. It is a copy of its
 * own, so package.json names `dist/main.js` in its place.
 */
async function standAlone(files) {
  const inMemory = {
    name: "in-memory",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ importer, path }) => ({
        path: posix.join(posix.dirname(importer), path),
        namespace: "dist",
      }));
      bundler.onLoad({ filter: /./ }, ({ path }) => ({ contents: files.get(path) }));
    },
  };
  const options = { entryPoints: ["index.js"], plugins: [inMemory], minify: true, keepNames: true };
  return (await runEsbuild(options)).outputFiles[0].text;
}

async function toCommonJs([path, text]) {
  // With this platform, esbuild lists the exports in a way that Node's `import` can see.
  const { code } = await transform(text, {
    format: "cjs",
    platform: "node",
    target: "es2022",
    // A part that is loaded lazily must be of this copy too.
    supported: { "dynamic-import": false },
  });
  const linked = code.replaceAll(/require\("(\.[^"]*)\.js"\)/g, 'require("$1.cjs")');
  return [path.replace(/js$/, "cjs"), linked];
}

/** Gives `[path in dist, contents]` for every entry as ESM, as CommonJS and for workerd, and the modules. */
export async function buildLibrary() {
  const { files, exportsOf } = await sharedCode();
  const modules = Object.entries(MODULE_FILES).map(([module, file]) => ({
    module,
    file,
    bytes: readFileSync(join(ROOT, "ts/wasm/built", file)),
  }));
  const esm = [
    ...files.map(([name, text]) => [`lib/${name}`, text]),
    ...modules.map(({ module, bytes }) => [
      `lib/${module}-text.js`,
      `export const text = "${pack(bytes)}";\n`,
    ]),
    ...ENTRIES.map((entry) => [
      `${entry.name}.js`,
      entryText(entry, exportsOf(entry.name), INLINED),
    ]),
  ];
  const workerd = ENTRIES.filter((entry) => entry.modules.length > 0 && !entry.nodeOnly).map(
    (entry) => [`workerd/${entry.name}.js`, entryText(entry, exportsOf(entry.name), IMPORTED)],
  );
  return [
    ...esm.map(([path, text]) => [path === "index.js" ? "main.js" : path, text]),
    ["index.js", await standAlone(new Map(esm))],
    ...(await Promise.all(esm.map(toCommonJs))),
    ...workerd,
    ...modules.map(({ file, bytes }) => [file, bytes]),
  ];
}
