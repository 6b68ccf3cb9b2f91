import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { blocksOf } from "./blocks.js";
import { pagesIn, testExamples } from "./manual.js";
import { ROOT } from "./project.js";

const pages = pagesIn(ROOT);

testExamples(ROOT);

describe("the page of codes", () => {
  const page = pages.find(({ path }) => path === "docs/codes.md")!.text;
  const listed = Array.from(page.matchAll(/^### `(kdl::[^`]+)`/gm), ([, code]) => code!);
  const blocks = blocksOf(page);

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
