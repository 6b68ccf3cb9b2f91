// The package's entries. test/package/entries.test.ts holds package.json to this table.

/**
 * `source` is the path in ts/ without its extension. `modules` are the wasm modules that the entry
 * provides; one that provides any has a build for workerd too, unless it is `nodeOnly`.
 */
export const ENTRIES = [
  { name: "index", source: "index", modules: ["scanner", "binding"] },
  { name: "lite", source: "lite", modules: ["scanner"] },
  { name: "slim", source: "slim", modules: [] },
  { name: "node", source: "node/index", modules: ["scanner", "binding"], nodeOnly: true },
  { name: "schema", source: "schema/index", modules: ["scanner"] },
  { name: "language", source: "language/index", modules: ["scanner"] },
  { name: "codemirror", source: "integrations/codemirror/index", modules: ["scanner"] },
  { name: "prettier", source: "integrations/prettier/index", modules: ["scanner"] },
];

/** The file of each module, in ts/wasm/built and in dist. */
export const MODULE_FILES = { scanner: "scanner.wasm", binding: "kdl.wasm" };

/** The exports that work without a module, so that an app which takes only these bundles none. */
export const MODULE_FREE = new Set(["t", "KdlType", "KdlError", "diagnose", "reportCss"]);
