import { afterAll, describe, expect, it } from "vitest";
import { blocksOf, withClaims } from "./blocks.js";
import { Project } from "./project.js";

const project = new Project();
afterAll(() => project.close());

describe("the runner of the docs' examples", () => {
  it("finds blocks with their marks and heading, also in lists and around other fences", () => {
    const page =
      "### `kdl::a`\n- item\n  ```kdl wrong v1\n  # b\n  ```\n````md\n```ts\n```\n````\n";
    expect(blocksOf(page)).toEqual([
      { line: 3, heading: "kdl::a", language: "kdl", marks: ["wrong", "v1"], text: "# b\n" },
      { line: 6, heading: "kdl::a", language: "md", marks: [], text: "```ts\n```\n" },
    ]);
  });

  it("reports each value, as it was then, beside the literal that follows it", async () => {
    const { code } = withClaims(`
      const list: number[] = [1]; // => [1]
      list.push(2); // => 3
      Math.max(
        ...list,
      );
      // => {
      //   wrong: true }
      // An ordinary comment.
    `);
    expect((await project.run(code)).claims).toEqual([
      { index: 0, actual: [1], expected: [1] },
      { index: 1, actual: 2, expected: 3 },
      { index: 2, actual: 2, expected: { wrong: true } },
    ]);
  });

  it("refuses a result that it cannot check", () => {
    expect(() => withClaims("if (1) {} // => 1")).toThrow("No value comes before");
    expect(() => withClaims("1; // => about one")).toThrow("no literal");
  });

  it("reports what an example throws, and its type errors", async () => {
    expect((await project.run("throw new Error('boom')")).thrown?.text).toContain("boom");
    expect(project.typeErrors([["wrong.ts", "const a: string = 1;"]])).toContain("TS2322");
  });
});
