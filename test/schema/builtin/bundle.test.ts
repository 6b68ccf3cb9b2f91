import { build } from "esbuild";
import { expect, it } from "vitest";
import { ROOT } from "../../package/node.js";

/** A name that only the schema of niri has, and one that only those of zellij have. */
const TELLTALES = /prefer-no-csd|SwitchToMode/g;

async function telltalesIn(names: string): Promise<string[]> {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names} } from "kdl-wasm/schema"`, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
  });
  return [...new Set(outputFiles[0]!.text.match(TELLTALES))].sort();
}

it("only a bundle that asks for the built-in schemas holds them", async () => {
  expect(await telltalesIn("builtinSchema")).toEqual(["SwitchToMode", "prefer-no-csd"]);
  const others =
    "validate, parseSchema, toSchema, inferSchema, findSchemaDirective, builtinSchemaNames";
  expect(await telltalesIn(others)).toEqual([]);
});
