import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import * as source from "../../ts/index.js";
import { declarationsOf } from "./declarations.js";

const entry = fileURLToPath(new URL("../../dist/types/index.d.ts", import.meta.url));
const { exported, used } = declarationsOf(entry);

describe("the public API", () => {
  it("is as api.txt lists it (after a deliberate change, run `npm run update:api`)", async () => {
    const entries = Array.from(exported, ([name, text]) => `// ${name}\n${text}`);
    const list = [...entries, "// Not exported, but a part of the above", ...used].join("\n\n");
    await expect(`${list}\n`).toMatchFileSnapshot("api.txt");
  });

  it("has no `any`", () => {
    const loose = /(?<!function |["\w])any\b/;
    expect([...exported.values(), ...used].filter((text) => loose.test(text))).toEqual([]);
  });

  it("has the same values in the source, the CommonJS build and the types", () => {
    const values = [...exported]
      .filter(([name, text]) => !name.endsWith("(type only)") && !/^(interface|type) /.test(text))
      .map(([name]) => name.split(".")[0]!);
    const names = [...new Set(values)].sort();
    expect(Object.keys(source).sort()).toEqual(names);
    expect(Object.keys(createRequire(import.meta.url)("kdl-wasm")).sort()).toEqual(names);
  });
});
