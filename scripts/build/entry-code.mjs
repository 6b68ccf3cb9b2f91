// The generated code around the library: the inlined wasm modules, and the entries that provide them.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { parseSync } from "rolldown/utils";
import { ROOT } from "./bundle.mjs";
import { MODULE_FILES, MODULE_FREE } from "./entries.mjs";

const PROVIDERS = { scanner: "provideScanner", binding: "provideBinding" };

const sourcePath = (source) => join(ROOT, "ts", `${source}.ts`);
const modulePath = (module) => join(ROOT, "ts/wasm/built", MODULE_FILES[module]);

/** The bytes of a wasm module. */
export function moduleBytes(module) {
  return readFileSync(modulePath(module));
}

/** A JavaScript module that holds a wasm module as the arguments of ts/wasm/unpack.ts. */
export function inlinedModuleCode(module) {
  const bytes = moduleBytes(module);
  const deflated = readFileSync(`${modulePath(module)}.deflate`);
  if (!inflateRawSync(deflated).equals(bytes)) {
    throw new Error(`${modulePath(module)}.deflate is stale. Run \`npm run build:wasm -- --all\`.`);
  }
  return `export const ${module}Text = ["${deflated.toString("base64")}", ${bytes.length}];`;
}

/** The ways in which an entry can get a wasm module: what it imports, and what then gives the module. */
export const LOADERS = {
  // Node's `import` takes this one too. A build for the condition `module-sync` that read the files started a tenth
  // sooner, but `bun build` bundled it without them, and Vercel's file tracer left it out of deployments.
  inlined: {
    importOf: (module) => `import { ${module}Text } from "generated:lib/${module}-text";`,
    moduleOf: (module) => `new WebAssembly.Module(provide.unpack(...${module}Text))`,
  },
  // Cloudflare Workers compile no bytes: they take a `.wasm` file as a module.
  workerd: {
    importOf: (module) => `import ${module}Module from "wasm:${module}";`,
    moduleOf: (module) => `${module}Module`,
  },
  // CommonJS reads the file, and so needs no inlined copy of its own. In an app's bundle there is
  // no file, but every bundler can require the ES module's copy.
  file: {
    importOf: (module) => `const ${module}Bytes = require("./lib/read-module.cjs")
      .readModule?.("${MODULE_FILES[module]}", ${moduleBytes(module).length});`,
    moduleOf: (module) => `new WebAssembly.Module(
      ${module}Bytes ?? provide.unpack(...require("./lib/${module}-text.js").${module}Text))`,
  },
};

/** The names of the values that a TypeScript file exports. */
function exportsOf(path) {
  const { staticExports } = parseSync(path, readFileSync(path, "utf8")).module;
  const entries = staticExports.flatMap((statement) => statement.entries);
  const names = entries.flatMap(({ isType, importName, exportName, moduleRequest }) => {
    if (isType) return [];
    if (importName.kind !== "AllButDefault") return exportName.name ?? "default";
    return exportsOf(join(dirname(path), moduleRequest.value.replace(/js$/, "ts")));
  });
  return [...new Set(names)];
}

/**
 * An entry. Each export that needs the wasm modules goes through a call that provides them. The call
 * is marked as pure, so a bundler drops it, and with it the modules, if the app uses no such export.
 */
export function entryCode({ source, modules }, { importOf, moduleOf }) {
  const path = JSON.stringify(sourcePath(source));
  const bound = modules.length === 0 ? [] : exportsOf(sourcePath(source));
  const exports = bound
    .filter((name) => !MODULE_FREE.has(name))
    .map(
      (name) => `const _${name} = /* @__PURE__ */ withModules(library.${name});
        export { _${name} as ${name} };`,
    );
  return `export * from ${path};
    import * as library from ${path};
    import * as provide from ${JSON.stringify(sourcePath("provide"))};
    ${modules.map(importOf).join("\n")}
    function withModules(value) {
      ${modules.map((module) => `provide.${PROVIDERS[module]}(() => ${moduleOf(module)});`).join("\n")}
      return value;
    }
    ${exports.join("\n")}`;
}
