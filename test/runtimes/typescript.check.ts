import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { ROOT, run, tool } from "./support.js";

const folder = join(inject("app"), "inference");

/** Each line after the first two has a mistake. A type in a message is spelt as a hover spells it. */
const MISTAKES = `import { marshal, t, unmarshal } from "kdl-wasm";
const Config = t.struct({ name: t.string().optional(), routes: t.list(t.struct({ port: t.int().nullable() })), act: t.union({ a: t.int(), b: t.struct({}) }) }), config = unmarshal("", Config);
const name: symbol = config.name;
const routes: symbol = config.routes;
const act: symbol = config.act;
marshal({ ...config, routes: [{ port: "80" }] }, Config);
t.struct({ a: t.string });
t.struct({ a: "string" });
const one: symbol = unmarshal("", t.union({ a: t.int(), b: t.int() }));
`;

beforeAll(() => {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, "mistakes.mts"), MISTAKES);
  for (const name of ["inference", "wrappers"]) {
    const assertions = fs
      .readFileSync(join(ROOT, `test/marshal/types/${name}.ts`), "utf8")
      .replaceAll(/"[./]+\/ts\/\w+\/index\.js"/g, '"kdl-wasm"')
      .replace('"vitest"', JSON.stringify(join(ROOT, "node_modules/expect-type/dist/index.js")));
    fs.writeFileSync(join(folder, `${name}.ts`), assertions);
  }
});

describe.each([
  { version: 5, tsc: tool("tsc") },
  { version: 7, tsc: join(ROOT, "node_modules/.bin/tsc") },
])("TypeScript $version, on the installed package", ({ version, tsc }) => {
  const compile = (...args: string[]): Promise<string> => {
    const options = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
    return run(tsc, [...options, ...args], { cwd: folder }).then(({ stdout }) => stdout, String);
  };

  it("infers each type, and can declare those that a program exports", async () => {
    expect(await compile("--version")).toContain(`Version ${version}.`);
    expect(await compile("--declaration", "--outDir", `out-${version}`, "inference.ts")).toBe("");
  });

  it("compiles generic wrappers that were written against the release", async () => {
    expect(await compile("--noEmit", "wrappers.ts")).toBe("");
  });

  it("shows plain types, and gives short errors", async () => {
    const errors = (await compile("--noEmit", "mistakes.mts")).split(/^mistakes\.mts/m).slice(1);
    expect(errors).toEqual([
      expect.stringContaining("Type 'string | undefined' is"),
      expect.stringContaining("Type '{ port: number | null; }[]' is"),
      expect.stringContaining(`{ kind: "b"; }`),
      expect.stringContaining("Type 'string' is not assignable to type 'number'"),
      expect.stringContaining("is not assignable to type 'AnyType'"),
      expect.stringContaining("Type 'string' is not assignable to type 'AnyType'"),
      expect.stringContaining(`kind: "b";`),
    ]);
    expect(errors.filter((error) => error.length > 300 || error.includes("Infer<"))).toEqual([]);
  });
});
