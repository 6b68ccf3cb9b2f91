import { expect, it } from "vitest";
import { schemaSourceOf, versionOfSchema } from "../../ts/node/schemas.js";
import { builtinSchema, builtinSchemaNames } from "../../ts/schema/index.js";
import { printed, Sandbox } from "./sandbox.js";

const SCHEMA = "document { info { kdl-version 1; }; }\n";

it.each(builtinSchemaNames)(
  "knows the version of the %s schema without building it",
  async (name) => {
    const source = schemaSourceOf("", undefined, {}, name)!;
    expect(await versionOfSchema(source)).toBe(builtinSchema(name).info.kdlVersion);
  },
);

it.each([
  ["a built-in schema in a directive", '/- kdl-schema "niri"\n', ""],
  ["a schema file in a directive", '/- kdl-schema "app.schema"\n', ""],
  ["kdl_schema", "", "[*.kdl]\nkdl_schema = zellij\n"],
])("edits, formats and converts as the version of %s", (_, head, settings) => {
  const box = new Sandbox({
    ".editorconfig": settings,
    "app.schema": SCHEMA,
    "a.kdl": `${head}a 1\n`,
    "slip.kdl": `${head}a { b }\n`,
    "stray.kdl": `${head}a #true\n`,
  });
  expect(box.kdl("set a.kdl a true")).toEqual(printed(""));
  expect(box.read("a.kdl")).toBe(`${head}a true\n`);
  expect(box.kdl("set slip.kdl a b true").status).toBe(1);
  expect(box.kdl("fmt slip.kdl").stderr).toContain("kdl::missing-semicolon");
  expect(box.kdl("convert --to 1 stray.kdl").status).toBe(0);
  expect(box.read("stray.kdl")).toBe(`${head}a true\n`);
  expect(box.kdl("convert --to 2 a.kdl").stderr).toContain("its app reads KDL 1");
});

it("lets a marker win over the schema, and passes over a schema that is missing", () => {
  const box = new Sandbox({
    "a.kdl": '/- kdl-version 2\n/- kdl-schema "niri"\na 1\n',
    "b.kdl": '/- kdl-schema "gone.kdl"\na #true\n',
  });
  box.kdl("set a.kdl a true");
  expect(box.read("a.kdl")).toContain("a #true");
  expect(box.kdl("fmt --check b.kdl")).toEqual(printed(""));
});

it("converts a stray file to the version that .editorconfig declares", () => {
  const box = new Sandbox({
    ".editorconfig": "[*.kdl]\nkdl_version = 1\n",
    "a.kdl": "a #true { b }\n",
    "broken.kdl": "a true {\n",
  });
  expect(box.kdl("convert --to 1 .").stderr).toMatch(/^kdl::unclosed-block[^]*1 of 2 files/);
  expect(box.read("a.kdl")).toBe("a true { b; }\n");
});
