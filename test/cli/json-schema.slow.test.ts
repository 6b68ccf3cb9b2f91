import { expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const SCHEMA = {
  type: "object",
  properties: { id: { type: "number" }, run: { type: "string" }, tags: { $ref: "tags.json" } },
  additionalProperties: false,
};
const FILES = {
  "schemas/app.json": `\ufeff${JSON.stringify(SCHEMA)}\r\n`,
  "schemas/tags.json": '{ "type": "array", "items": { "type": "string" } }',
};
const FLAG = "--schema schemas/app.json";

it("converts both ways by a JSON Schema, and keeps digits and order", () => {
  const box = new Sandbox(FILES);
  const json = '{"tags":["a"],"run":"b\\nc","id":1.50}\n';
  const kdl = 'tags "a"\nrun """\n    b\n    c\n    """\nid 1.50\n';
  expect(box.kdl(`from-json ${FLAG}`, { input: json })).toEqual(printed(kdl));
  expect(box.kdl(`to-json --compact ${FLAG}`, { input: kdl })).toEqual(printed(json));
});

it("refuses an invalid value at its place, in either language", () => {
  const box = new Sandbox({
    ...FILES,
    "a.kdl": "id 1\ntags a 2",
    "a.json": '{\n"tags": ["a", 2]}',
  });
  for (const [command, place] of [
    ["to-json", "a.kdl:2:8"],
    ["from-json", "a.json:2:15"],
  ] as const) {
    const { status, stdout, stderr } = box.kdl(`${command} ${FLAG} ${place.split(":")[0]}`);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("tags[1]: expected a string");
    expect(stderr).toContain(place);
  }
});

it("checks by a JSON Schema that the directive or .editorconfig names", () => {
  const box = new Sandbox({
    ...FILES,
    "a.kdl": '/- kdl-schema "schemas/app.json"\ntgas a',
    "b.kdl": "id x",
    ".editorconfig": "[b.kdl]\nkdl_schema = schemas/app.json\n",
  });
  expect(JSON.parse(box.kdl("check --format json a.kdl b.kdl").stdout)).toMatchObject([
    { filename: "a.kdl", code: "kdl::unknown-node", help: "Did you mean `tags`?" },
    { filename: "b.kdl", code: "kdl::wrong-type" },
  ]);
});

it("does not convert by a KDL Schema", () => {
  const { status, stderr } = new Sandbox().kdl("to-json --schema niri", { input: "" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("is not a JSON Schema")]);
});
