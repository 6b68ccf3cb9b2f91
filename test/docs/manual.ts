import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import * as kdl from "../../ts/index.js";
import * as schema from "../../ts/schema/index.js";
import { type Block, blocksOf, withClaims } from "./blocks.js";
import { Project } from "./project.js";

/** The README and the pages of the manual in a checkout. */
export function pagesIn(root: string): { path: string; text: string }[] {
  return ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith(".md"))
    .map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));
}

/** The fragment that links to a heading, as GitHub makes it. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

const isVerdict = ({ marks }: Block): boolean => marks.includes("wrong") || marks.includes("right");

const importOf = (entry: object, name: string): string =>
  `import { ${Object.keys(entry).join(", ")} } from "${name}";`;

/** Declares a test for each example in the manual of a checkout, against the package as it is now. */
export function testExamples(root: string): void {
  const runnable = pagesIn(root)
    .flatMap(({ path, text }) => blocksOf(text).map((block) => ({ ...block, path })))
    .filter(({ marks }) => !marks.includes("no-run"));
  const project = new Project();
  afterAll(() => project.close());

  describe("the examples in the docs", () => {
    const examples = runnable.filter((block) => block.language === "ts" && !isVerdict(block));

    it.each(examples)("$path line $line runs and gives what it shows", async ({ text }) => {
      const example = withClaims(text);
      const { claims, thrown } = await project.run(example.code);
      expect(thrown?.text).toBeUndefined();
      for (const { actual, expected } of claims) expect(actual).toEqual(expected);
      const reached = new Set(claims.map(({ index }) => index));
      expect(reached.size, "results that the example reached").toBe(example.claims);
    });

    it("are valid strict TypeScript", () => {
      // Blank lines in front make the errors' line numbers those of the page.
      const modules = examples.map(({ path, line, text }): [string, string] => [
        `${path.replaceAll("/", "-")}-${line}.ts`,
        "\n".repeat(line) + text,
      ]);
      expect(project.typeErrors(modules)).toBe("");
    });
  });

  describe("the examples of the codes", () => {
    const verdicts = runnable
      .filter(isVerdict)
      .map((block) => ({ ...block, verdict: block.marks.includes("wrong") ? "wrong" : "right" }));

    it.each(verdicts.filter(({ language }) => language === "kdl"))(
      "$heading: the $verdict text on line $line is so",
      ({ heading, marks, text, verdict }) => {
        const version = ([1, 2] as const).find((number) => marks.includes(`v${number}`));
        const codes = kdl.check(text, { version }).map(({ code }) => code);
        expect(codes).toEqual(verdict === "wrong" ? [heading] : []);
      },
    );

    it.each(verdicts.filter(({ language }) => language === "sh"))(
      "$heading: the $verdict command on line $line is so",
      ({ heading, text, verdict }) => {
        expect(project.shell(text)).toMatchObject(
          verdict === "wrong"
            ? { status: 1, stderr: expect.stringContaining(heading) }
            : { status: 0, stderr: "" },
        );
      },
    );

    it.each(verdicts.filter(({ language }) => language !== "kdl" && language !== "sh"))(
      "$heading: the $verdict code on line $line is so",
      async ({ heading, text, verdict }) => {
        const imports = importOf(kdl, "kdl-wasm") + importOf(schema, "kdl-wasm/schema");
        const { claims, thrown } = await project.run(`${imports}\n{\n${withClaims(text).code}}`);
        // What is reported rather than thrown is shown as a result.
        const codes = thrown?.codes ?? claims.flatMap(({ actual }) => actual);
        if (verdict === "wrong") expect(codes, thrown?.text).toContain(heading);
        else expect(thrown?.text).toBeUndefined();
        for (const { actual, expected } of claims) expect(actual).toEqual(expected);
      },
    );
  });
}
