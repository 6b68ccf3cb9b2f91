// Shipped as dist/lib/read-module.cjs. Bundlers for browsers leave it out, by package.json's `browser`.
"use strict";

/** The bytes of a `.wasm` file in dist, or `undefined` if this code is in a bundle that lacks it. */
exports.readModule = (file, size) => {
  try {
    // A test runner's mock of the file system does not apply to this one.
    const fs = process.getBuiltinModule?.("fs") ?? require("node:fs");
    // Tests of code that reads a config often stub `readFileSync` itself, so that is not called.
    const descriptor = fs.openSync(`${__dirname}/../${file}`);
    try {
      const bytes = new Uint8Array(size + 1);
      return fs.readSync(descriptor, bytes) === size ? bytes.subarray(0, size) : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
};
