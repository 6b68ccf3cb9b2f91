// The library's JavaScript. All entries share one copy of the code, in dist/lib, which imports no
// wasm module. The entries themselves are thin files that provide the modules.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, relative, sep } from "node:path";
import { transform } from "esbuild";
import { rolldown } from "rolldown";
import { parseSync, Visitor } from "rolldown/utils";
import { COMPACT, ROOT } from "./bundle.mjs";
import { ENTRIES, MODULE_FILES } from "./entries.mjs";
import { entryCode, inlinedModuleCode, LOADERS, moduleBytes } from "./entry-code.mjs";

const GENERATED = "generated:";

const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Any other package is bundled, so that installing this one brings no more. */
function isExternal(id) {
  // Only generated code names a file of dist.
  if (id.startsWith("./lib/")) return true;
  return isBuiltin(id) || /^(@[^/]+\/)?[^/]*/.exec(id)[0] in peerDependencies;
}

const pathInTs = (id) => relative(join(ROOT, "ts"), id).replaceAll(sep, "/");

/** The parts of ts/ that only some entries need. The rest is one file, since Node pays for each. */
const OUTSIDE_CORE = /^(\.\.|cli|integrations|node|language|schema|lite|slim)[/.]/;

/** The file in dist/lib that holds a source, or `undefined` to let the bundler choose. */
function chunkOf(id) {
  return id.startsWith(GENERATED) || OUTSIDE_CORE.test(pathInTs(id)) ? undefined : "core";
}

/** A chunk that the bundler chose is named after the folder of its last source. */
function nameOf({ name, facadeModuleId, moduleIds }) {
  const path = pathInTs(facadeModuleId ?? moduleIds.at(-1) ?? "");
  // The `browser` field of package.json names this one, which the Prettier plugin loads lazily.
  if (path === "integrations/prettier/files.ts") return "prettier-files";
  if (name === "core") return name;
  return /^(?:integrations\/)?([a-z]+)\//.exec(path)?.[1] ?? name;
}

/**
 * Local names are shortened, and comments dropped. Functions and classes keep their names, and
 * statements their lines, so that a stack trace can be read and an uncaught error quotes one line.
 */
const READABLE = {
  mangle: { keepNames: true },
  compress: {
    target: "es2022",
    keepNames: { function: true, class: true },
    joinVars: false,
    sequences: false,
  },
  codegen: { removeWhitespace: false, asciiOnly: true },
};

/**
 * V8 looks up each `\p{…}` of a regex literal while it parses the file, which would be a twentieth of the time to
 * import. A call of `RegExp` puts that off until the pattern is used.
 */
const lazyUnicodePatterns = {
  name: "lazy-unicode-patterns",
  transform: {
    filter: { id: /\.ts$/, code: /\\p\{/ },
    handler(source, id) {
      const literals = [];
      const Literal = (node) => node.regex?.pattern.includes("\\p{") && literals.push(node);
      new Visitor({ Literal }).visit(parseSync(id, source).program);
      return literals.reduceRight((code, { start, end, regex: { pattern, flags } }) => {
        const call = `/* @__PURE__ */ new RegExp(${JSON.stringify(pattern)}, "${flags}")`;
        return code.slice(0, start) + call + code.slice(end);
      }, source);
    },
  },
};

/**
 * Bundles generated entries, given as code by their path in dist without an extension. `imported`
 * has the code of any others that they import.
 */
async function bundle(entries, { imported, extension, platform = "neutral", ...output }) {
  const generated = { ...entries, ...imported };
  const build = await rolldown({
    cwd: ROOT,
    input: Object.fromEntries(Object.keys(entries).map((name) => [name, GENERATED + name])),
    platform,
    external: isExternal,
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "strict",
    transform: { target: "es2022" },
    // A pattern that is made of constants becomes a literal, which an app's bundler can drop.
    optimization: { inlineConst: { mode: "all", pass: 3 } },
    experimental: {
      attachDebugInfo: "none",
      chunkOptimization: { avoidRedundantChunkLoads: false },
    },
    checks: { pluginTimings: false },
    plugins: [
      lazyUnicodePatterns,
      {
        name: "generated",
        resolveId: {
          filter: { id: /^(generated|wasm):/ },
          handler: (id) =>
            id.startsWith(GENERATED)
              ? id
              : { id: `../${MODULE_FILES[id.slice("wasm:".length)]}`, external: "absolute" },
        },
        load: {
          filter: { id: /^generated:/ },
          handler: (id) => generated[id.slice(GENERATED.length)],
        },
      },
    ],
  });
  const { output: chunks } = await build.generate({
    entryFileNames: `[name].${extension}`,
    chunkFileNames: (chunk) => `lib/${nameOf(chunk)}.${extension}`,
    codeSplitting: { groups: [{ name: chunkOf }] },
    minify: READABLE,
    // An app's bundler needs the annotations to drop what the app does not use.
    comments: { annotation: true, jsdoc: false, legal: false },
    // V8 stores a source of ASCII in half the memory, and scans it sooner.
    charset: "ascii",
    ...output,
  });
  await build.close();
  return chunks;
}

/** No bundler drops anything from CommonJS, so it needs no annotations, and can do with less space. */
async function compact({ fileName, code }) {
  return [fileName, fileName.endsWith(".cjs") ? (await transform(code, COMPACT)).code : code];
}

function codeByPath(entries, loader, pathOf) {
  return Object.fromEntries(entries.map((entry) => [pathOf(entry.name), entryCode(entry, loader)]));
}

/**
 * Gives every entry as ESM, as CommonJS and for workerd, and the wasm modules, each as `[path in dist,
 * contents]`; and the sources that went into them.
 */
export async function buildLibrary() {
  const modules = Object.keys(MODULE_FILES);
  const texts = Object.fromEntries(
    modules.map((name) => [`lib/${name}-text`, inlinedModuleCode(name)]),
  );
  const { index, ...others } = codeByPath(ENTRIES, LOADERS.inlined, (name) => name);
  const forWorkerd = ENTRIES.filter((entry) => entry.modules.length > 0 && !entry.nodeOnly);
  const workerd = codeByPath(forWorkerd, LOADERS.workerd, (name) => `workerd/${name}`);
  const forCommand = {
    "cli-library": entryCode({ source: "index", modules }, LOADERS.file),
    "cli-schema": entryCode({ source: "schema/index", modules }, LOADERS.file),
    "cli-validate": entryCode({ source: "schema/command-api", modules }, LOADERS.file),
    "cli-server": entryCode({ source: "integrations/lsp/server", modules: [] }, LOADERS.file),
  };
  const builds = await Promise.all([
    bundle({ main: index, ...others, ...workerd, ...texts }, { extension: "js" }),
    bundle(
      { ...codeByPath(ENTRIES, LOADERS.file, (name) => name), ...forCommand },
      {
        extension: "cjs",
        platform: "node",
        format: "cjs",
        exports: "named",
        esModule: true,
        strict: true,
        externalLiveBindings: false,
        // A part that is loaded lazily must be of this copy too.
        dynamicImportInCjs: false,
      },
    ),
    // The main entry as one file, for pages that serve or copy it alone.
    bundle(
      { index },
      {
        imported: texts,
        extension: "js",
        codeSplitting: false,
        minify: { ...READABLE, codegen: { removeWhitespace: true } },
      },
    ),
  ]);
  const chunks = builds.flat();
  const files = [
    ...(await Promise.all(chunks.map(compact))),
    ["lib/read-module.cjs", readFileSync(new URL("read-module.cjs", import.meta.url))],
    ...modules.map((name) => [MODULE_FILES[name], moduleBytes(name)]),
  ];
  return { files, sources: chunks.flatMap(({ moduleIds }) => moduleIds) };
}
