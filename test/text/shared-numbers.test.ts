// The numbers that Rust and TypeScript share. Rust defines each; this holds TypeScript's names to them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MAX_DEPTH, MAX_DIAGNOSTICS } from "../../ts/syntax/limits.js";
import { explainerFor } from "../../ts/text/mistakes/index.js";
import { dialectBits } from "../../ts/wasm/dialect.js";
import * as records from "../../ts/wasm/records.js";

const source = (path: string) =>
  readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").replaceAll(
    /\/\/.*|\/\*\*[^]*?\*\//g,
    "",
  );
const scanner = (file: string) => source(`crate/scanner/src/${file}`);

/** The variants of an enum, in Rust or in TypeScript. */
function variants(text: string, name: string): string[] {
  return new RegExp(`enum ${name} \\{([^}]*)\\}`).exec(text)![1]!.match(/\w+/g)!;
}

function constant(text: string, name: string): number {
  const [, base, shift = 0] = new RegExp(`const ${name}(?:: \\w+)? = (\\d+)(?: << (\\d+))?;`).exec(
    text,
  )!;
  return Number(base) << Number(shift);
}

test("operations and status bits", () => {
  const [rust, ts] = [scanner("boundary.rs"), source("ts/wasm/instance.ts")];
  const operations = variants(rust, "Operation");
  expect(variants(ts, "Operation")).toEqual(operations);
  expect(/\[([^\]]*)\]\[number as usize\]/.exec(rust)![1]!.match(/\w+/g)).toEqual(operations);
  for (const bit of ["REFUSED", "DECLARED", "OVER_LIMIT"])
    expect(constant(ts, bit)).toBe(constant(rust, bit));
});

test("the bits of a dialect", () => {
  const flags = [...scanner("dialect.rs").matchAll(/(\w+): bits & (\d+) != 0/g)];
  expect(flags.length).toBeGreaterThan(3);
  for (const [, name, bit] of flags) expect(dialectBits({ [name!]: true })).toBe(Number(bit));
});

test("kinds of record, and encodings of values", () => {
  const rust = scanner("records.rs");
  for (const [number, name] of variants(rust, "Record").entries()) {
    expect(records).toHaveProperty(name.replaceAll(/\B[A-Z]/g, "_$&").toUpperCase(), number);
  }
  expect(records.DISABLED).toBe(constant(rust, "DISABLED_NODE"));
  const encodings = Array.from(
    rust.matchAll(/Encoded::(?:Boolean\((\w+)\)|(\w+)\S*) => \((\d+),/g),
  );
  expect(
    encodings.map(([, word, name, number]) => [(word ?? name)!.toLowerCase(), Number(number)]),
  ).toEqual(
    variants(source("ts/wasm/records.ts"), "Encoding").map((name, number) => [
      name.toLowerCase(),
      number,
    ]),
  );
});

test("the reasons for which kdl-rs is stopped", () => {
  const names = /const STOPS = \[(.*)\]/.exec(source("ts/wasm/binding.ts"))![1]!.match(/\w+/g);
  const stops = variants(source("crate/binding/src/meter.rs"), "Stop");
  expect(names).toEqual(stops.map((name) => name.toLowerCase()));
});

test("every mistake that the scanner can name has its own wording, and no other name has", () => {
  // Those that start with "Version" only mark how the version was chosen. Conflicts are worded whole.
  const codes = variants(scanner("mistake.rs"), "Code").filter(
    (code) => !code.startsWith("Version") && code !== "ConflictMarker",
  );
  expect(codes.filter((code) => explainerFor(code) === undefined)).toEqual([]);
  expect(explainerFor("Unheard")).toBeUndefined();
});

test("limits", () => {
  expect(MAX_DEPTH).toBe(constant(scanner("scan.rs"), "MAX_DEPTH"));
  expect(MAX_DIAGNOSTICS + 1).toBe(constant(scanner("mistake.rs"), "MAX_MISTAKES"));
  expect(MAX_DIAGNOSTICS + 1).toBe(constant(source("crate/binding/src/json.rs"), "MAX_ERRORS"));
});
