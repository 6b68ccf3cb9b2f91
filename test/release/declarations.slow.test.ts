import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { Project } from "../docs/project.js";
import { declarationsOf } from "../package/declarations.js";
import { importReleased, releasedExports, releasedFolder, RELEASES } from "../support/released.js";

const project = new Project();
afterAll(() => project.close());

/** The declarations of one entry of a release, and the helpers that they use. */
function declarationsIn(commit: string, entry: string) {
  const path = join(releasedFolder(commit), releasedExports(commit)[entry].import.types);
  const { exported, used } = declarationsOf(path);
  const parse = (text: string) => {
    const [, kind, name, generics] = /^(?:abstract )?(\w+) ([\w$]+)(<)?/.exec(text)!;
    return { name: name!, text, kind: kind!, isGeneric: generics !== undefined };
  };
  return {
    declarations: Array.from(exported, ([name, text]) => ({
      ...parse(text),
      name: name.split(" ")[0]!,
    })),
    helpers: used.map(parse),
  };
}

/**
 * A module that holds the released declarations of an entry against today's. Classes and generic
 * types are today's wherever another declaration names them, as they would be in a user's program.
 */
function comparison(commit: string, entry: string): string {
  const { declarations, helpers } = declarationsIn(commit, entry);
  const from = JSON.stringify(posix.join("kdl-wasm", entry));
  const lines = [`import * as now from ${from};`, "type Fits<Wide, _Narrow extends Wide> = 0;"];
  for (const { name, text, kind, isGeneric } of declarations) {
    const declared = text.replace(/^(?=function|const|class|abstract)/gm, "declare ");
    if (name.startsWith("t.")) lines.push(`now.${name} satisfies Function;`);
    else if (kind === "function" || kind === "const") {
      lines.push(declared, `now.${name} satisfies typeof ${name};`);
    } else if (isGeneric || name === "AnyType") {
      lines.push(`import type { ${name} } from ${from};`);
    } else if (kind === "class") {
      const isValue = name !== "KdlParent";
      lines.push(`import ${isValue ? "" : "type "}{ ${name} } from ${from};`);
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
  const inMain = new Set(declarationsIn(commit, ".").declarations.map(({ name }) => name));
  for (const { name, text, isGeneric } of helpers) {
    if (entry !== "." && inMain.has(name)) lines.push(`import type { ${name} } from "kdl-wasm";`);
    // The other generic helpers are the internals of `t`, which the next test covers by their results.
    else if (!isGeneric || entry !== "." || ["ClassOf", "WithoutType"].includes(name))
      lines.push(text.replace(/^(?=const|function|class)/gm, "declare "));
  }
  return lines.join("\n");
}

describe.each(RELEASES)("of the release %s", (commit) => {
  const release = releasedFolder(commit);

  // `lite` and `slim` repeat the main entry's declarations, and the integrations use those of their hosts.
  const entries = [".", "./node", "./schema", "./language"].filter(
    (entry) => entry in releasedExports(commit),
  );
  it.each(entries)("every declaration of %s can be used as it was", (entry) => {
    const module = comparison(commit, entry);
    expect(module).toContain("satisfies");
    expect(project.typeErrors([["comparison.ts", module]])).toBe("");
  });

  it("every entry still has each of its exports", async () => {
    const code = Object.keys(releasedExports(commit)).filter(
      (entry) => releasedExports(commit)[entry].import,
    );
    for (const entry of code) {
      const names = Object.keys(await import(posix.join("kdl-wasm", entry)));
      expect(names, entry).toEqual(
        expect.arrayContaining(Object.keys(await importReleased(commit, entry))),
      );
    }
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
});
