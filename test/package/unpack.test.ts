import { readFileSync } from "node:fs";
import { constants, deflateRawSync } from "node:zlib";
import { expect, it } from "vitest";
import { inflate } from "../../ts/wasm/inflate.js";
import { unpack } from "../../ts/wasm/unpack.js";

const scanner = readFileSync(new URL("../../ts/wasm/built/scanner.wasm", import.meta.url));
const binding = readFileSync(new URL("../../ts/wasm/built/kdl.wasm", import.meta.url));

it.each([
  ["the scanner", scanner, { level: 9 }],
  ["the binding", binding, { level: 9 }],
  ["stored blocks", scanner, { level: 0 }],
  ["fixed codes", scanner, { strategy: constants.Z_FIXED }],
  ["no distances", scanner, { strategy: constants.Z_HUFFMAN_ONLY }],
  ["the longest matches", Buffer.alloc(70_000, "ab"), {}],
  ["nothing", Buffer.alloc(0), {}],
])("inflates what zlib deflates: %s", (_, bytes, options) => {
  expect(bytes.equals(inflate(deflateRawSync(bytes, options), bytes.length))).toBe(true);
});

it("unpacks a module from its text", () => {
  const text = deflateRawSync(scanner).toString("base64");
  expect(scanner.equals(unpack(text, scanner.length))).toBe(true);
});
