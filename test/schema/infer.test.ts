import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "../../ts/data/index.js";
import { inferSchema, parseSchema, validate } from "../../ts/schema/index.js";
import { format } from "../../ts/text/index.js";
import { errorOf } from "../support/errors.js";
import { corpus, hasShared } from "../support/shared.js";

function errors(samples: string[], schemaText = inferSchema(samples)) {
  const schema = parseSchema(schemaText);
  const found = samples.flatMap((sample) => validate(sample, schema));
  return [...schema.warnings, ...found.filter(({ severity }) => severity === "error")];
}

test("a first schema is readable, and requires what the samples agree on", () => {
  const text = inferSchema([
    "server a port=80 { tags x y }\nscale 1",
    "server b port=81 tls=#true\nserver c port=1; at x 1.5",
  ]);
  expect(text).toBe(`document {
    node "server" {
        min 1
        value { type "string"; min 1; max 1; }
        prop "port" { type "integer"; required #true; }
        prop "tls" { type "boolean"; }
        children {
            node "tags" {
                max 1
                value { type "string"; min 1; }
            }
        }
    }
    node "scale" {
        max 1
        value { type "integer"; min 1; max 1; }
    }
    node "at" {
        max 1
        value { type "string"; min 1; max 1; }
        value { type "number"; min 1; max 1; }
    }
}
`);
  expect(format(text)).toBe(text);
  expect(errors(["sever a port=1"], text)).toMatchObject([{ help: "Did you mean `server`?" }]);
});

test("it accepts any samples", () => {
  const name = fc.constantFrom("a", "b", "", "x y", "__proto__", '"#');
  const value = fc.constantFrom("s", 1, 1.5, 10n ** 30n, true, null, Infinity);
  const { nodes } = fc.letrec<{ nodes: never[] }>((tie) => ({
    nodes: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(
        fc.record({
          name,
          type: fc.constantFrom(undefined, undefined, "t"),
          args: fc.array(value, { maxLength: 6 }),
          props: fc.dictionary(name, value),
          children: tie("nodes"),
        }),
        { maxLength: 3 },
      ),
    ) as never,
  }));
  const law = fc.property(fc.array(nodes, { minLength: 1, maxLength: 3 }), (trees) => {
    expect(errors(trees.map((tree) => stringify(tree)))).toEqual([]);
  });
  fc.assert(law, { seed: 3, numRuns: 200 });
});

test("the deepest text, and one with thousands of names, get a schema too", () => {
  const names = Array.from({ length: 3000 }, (_, at) => `k${at}`);
  const wide = `m ${names.join("=1 ")}=1 { ${names.join(";")} }`;
  expect(errors([`${"a {".repeat(128)}${"}".repeat(128)}`, wide])).toEqual([]);
  expect(inferSchema([wide]).length).toBeLessThan(200);
});

test.skipIf(!hasShared)("it accepts each real file, and all of them together", () => {
  const texts = corpus().map(({ text }) => text);
  expect(texts.flatMap((text) => errors([text]))).toEqual([]);
  expect(errors(texts)).toEqual([]);
});

test("it writes either version", () => {
  expect(inferSchema(["a k=1; a k=2"], { outputVersion: 1 })).toContain("required true");
});

test("a sample may have options of its own", () => {
  expect(inferSchema([{ text: "port: 80", relaxed: { assignments: true } }])).toContain(
    'node "port"',
  );
});

test("a broken sample is named", () => {
  const error = errorOf(() => inferSchema(["a", { text: "b {", filename: "b.kdl" }]));
  expect(error.diagnostics[0]!.filename).toBe("b.kdl");
  expect(errorOf(() => inferSchema("a" as never)).code).toBe("kdl::invalid-input");
});
