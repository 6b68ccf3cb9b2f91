import fs from "node:fs";
import { createRequire } from "node:module";
import { expect, it, onTestFinished, vi } from "vitest";

const require = createRequire(import.meta.url);
const { readModule } = require("../../dist/lib/read-module.cjs");
const scanner = fs.readFileSync(require.resolve("../../dist/scanner.wasm"));

// Jest cannot require the inlined copy, which is an ES module, so there the file must be read.
it("CommonJS reads a module while an app's test stubs `readFileSync`", () => {
  const stub = vi.spyOn(fs, "readFileSync").mockReturnValue("port 80");
  onTestFinished(() => stub.mockRestore());
  expect(scanner.equals(readModule("scanner.wasm", scanner.length))).toBe(true);
});

it.each([-1, 1])("a file that is %i bytes off is not taken for the module", (difference) => {
  expect(readModule("scanner.wasm", scanner.length - difference)).toBeUndefined();
});
