import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { Project } from "../docs/project.js";
import { releasedFolder } from "../support/released.js";

const project = new Project();
afterAll(() => project.close());

const release = releasedFolder();
const [listed, helpers] = readFileSync(join(release, "test/package/api.txt"), "utf8").split(
  "// Not exported, but a part of the above\n",
);
const declarations = listed!
  .split(/^\/\/ /m)
  .slice(1)
  .map((entry) => {
    const [, name, text] = /^(\S+).*\n([^]*)/.exec(entry)!;
    const [, kind, generics] = /^(?:abstract )?(\w+) \w+(<)?/.exec(text!)!;
    return { name: name!, text: text!, kind: kind!, isGeneric: generics !== undefined };
  });

/**
 * A module that holds the released declarations against today's. Classes and generic types are
 * today's wherever another declaration names them, as they would be in a user's program.
 */
function comparison(): string {
  const lines = ['import * as now from "kdl-wasm";', "type Fits<Wide, _Narrow extends Wide> = 0;"];
  for (const { name, text, kind, isGeneric } of declarations) {
    const declared = text.replace(/^(?=function|const|class|abstract)/gm, "declare ");
    if (name.startsWith("t.")) lines.push(`now.${name} satisfies Function;`);
    else if (kind === "function" || kind === "const") {
      lines.push(declared, `now.${name} satisfies typeof ${name};`);
    } else if (isGeneric || name === "AnyType") {
      lines.push(`import type { ${name} } from "kdl-wasm";`);
    } else if (kind === "class") {
      const isValue = name !== "KdlParent";
      lines.push(`import ${isValue ? "" : "type "}{ ${name} } from "kdl-wasm";`);
      lines.push(
        declared
          .replace(`class ${name}`, `class Old${name}`)
          .replace(" extends KdlParent", "")
          .replace(/\): this;/g, `): ${name};`),
      );
      lines.push(
        isValue
          ? `${name} satisfies typeof Old${name};`
          : `type Keeps${name} = Fits<Old${name}, ${name}>;`,
      );
    } else {
      // A union of codes may grow, which a program that reads one has to allow for.
      if (name.endsWith("Code"))
        lines.push(text.replace(/^type \w+/, `type Old${name}`), `type ${name} = now.${name};`);
      else lines.push(text, `type Old${name} = ${name};`);
      lines.push(`type Takes${name} = Fits<now.${name}, Old${name}>;`);
      if (kind === "interface")
        lines.push(`type Keeps${name} = Fits<keyof now.${name}, keyof ${name}>;`);
    }
  }
  // The other generic helpers are the inner workings of `t`, which the next test covers by their results.
  const plain = helpers!.split("\n\n").filter((text) => !/^type (?!ClassOf)\w+</.test(text.trim()));
  return [...lines, ...plain.map((text) => text.replace(/^const/m, "declare const"))].join("\n");
}

it("every released declaration can be used as it was", () => {
  expect(declarations.length).toBeGreaterThan(100);
  expect(project.typeErrors([["comparison.ts", comparison()]])).toBe("");
});

it("the release's own programs on `t`, and its tests of what `t` infers, still compile", () => {
  const real = readdirSync(join(release, "test/marshal/real")).map((name) => `real/${name}`);
  const modules = ["types/inference.ts", ...real].map((path): [string, string] => [
    path.replace("/", "-"),
    readFileSync(join(release, "test/marshal", path), "utf8").replace(
      /"[./]+ts\/.*\.js"/g,
      '"kdl-wasm"',
    ),
  ]);
  expect(project.typeErrors(modules)).toBe("");
});
