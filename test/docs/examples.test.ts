import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import * as kdl from "../../ts/index.js";
import { type Block, blocksOf, withClaims } from "./blocks.js";
import { Project, ROOT } from "./project.js";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

const blocks = pages.flatMap(({ path, text }) =>
  blocksOf(text).map((block) => ({ ...block, path })),
);
const runnable = blocks.filter(({ marks }) => !marks.includes("no-run"));
const isVerdict = ({ marks }: Block): boolean => marks.includes("wrong") || marks.includes("right");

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

describe("the page of codes", () => {
  const page = pages.find(({ path }) => path === "docs/codes.md")!.text;
  const listed = Array.from(page.matchAll(/^### `(kdl::[^`]+)`/gm), ([, code]) => code!);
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
      const imports = `import { ${Object.keys(kdl).join(", ")} } from "kdl-wasm";`;
      const { claims, thrown } = await project.run(`${imports}\n{\n${withClaims(text).code}}`);
      if (verdict === "wrong") expect(thrown?.codes ?? [], thrown?.text).toContain(heading);
      else expect(thrown?.text).toBeUndefined();
      for (const { actual, expected } of claims) expect(actual).toEqual(expected);
    },
  );

  it("lists each code in the source once, and no other", () => {
    const codes = readdirSync(join(ROOT, "ts"), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(join(ROOT, "ts", name), "utf8"))
      .flatMap((source) => source.match(/(?<=")kdl::[a-z0-9-]+(?=")/g) ?? []);
    expect(listed.toSorted()).toEqual([...new Set(codes)].sort());
  });

  it.each(["wrong", "right"])("gives every code a %s example", (mark) => {
    const shown = blocks.filter(({ marks }) => marks.includes(mark)).map(({ heading }) => heading);
    // No text or call is wrong in these cases. test/limits and test/runtimes bring them about.
    shown.push("kdl::engine-failure", "kdl::too-many-diagnostics", "kdl::wasm-unavailable");
    expect(listed.filter((code) => !shown.includes(code))).toEqual([]);
  });
});

it.each(pages)("$path links only to files that exist", ({ path, text }) => {
  const prose = text.replace(/^ *(`{3,})[^]*?^ *\1$/gm, "").replace(/`[^`\n]*`/g, "");
  const targets = Array.from(prose.matchAll(/\]\(([^):#]+)[)#]/g), ([, target]) => target!);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(path), target)))).toEqual([]);
});
