import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import fc from "fast-check";
import type { typedValues } from "../marshal/support/random-types.js";

/** A release's own random types, built with any library's `t`. One seed gives all the same types. */
export function randomTypesOf(folder: string, library: object): typeof typedValues {
  const path = join(folder, "test/marshal/support/random-types.ts");
  const { code } = transformSync(readFileSync(path, "utf8"), { loader: "ts", format: "cjs" });
  const module = { exports: {} as { typedValues: typeof typedValues } };
  const load = (name: string) => (name === "fast-check" ? fc : library);
  // oxlint-disable-next-line no-new-func -- One module is needed twice, with different imports.
  new Function("module", "require", code)(module, load);
  return module.exports.typedValues;
}
