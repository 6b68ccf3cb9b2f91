// Shipped as dist/lib/read-module.cjs. Bundlers for browsers leave it out, by package.json's `browser`.
"use strict";

/** The bytes of a `.wasm` file in dist, or `undefined` if this code is in a bundle that lacks it. */
exports.readModule = (file, size) => {
  try {
    // A test runner's mock of the file system does not apply to this one.
    const fs = process.getBuiltinModule?.("fs") ?? require("node:fs");
    const bytes = fs.readFileSync(`${__dirname}/../${file}`);
    return bytes.length === size ? bytes : undefined;
  } catch {
    return undefined;
  }
};
