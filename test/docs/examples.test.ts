import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { blocksOf } from "./blocks.js";
import { anchorOf, pagesIn, testExamples } from "./manual.js";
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
      .flatMap((source) => source.match(/(?<=")kdl::[a-z0-9-]*[a-z0-9](?=")/g) ?? []);
    expect(listed.toSorted()).toEqual([...new Set(codes)].sort());
  });

  it.each(["wrong", "right"])("gives every code a %s example", (mark) => {
    const shown = blocks.filter(({ marks }) => marks.includes(mark)).map(({ heading }) => heading);
    // No text or call is wrong in these cases. test/limits and test/runtimes bring them about.
    shown.push("kdl::engine-failure", "kdl::too-many-diagnostics", "kdl::wasm-unavailable");
    expect(listed.filter((code) => !shown.includes(code))).toEqual([]);
  });
});

describe("the links", () => {
  const packing = ["pack", "--dry-run", "--json", "--ignore-scripts"];
  const [{ files }] = JSON.parse(execFileSync("npm", packing, { cwd: ROOT, encoding: "utf8" }));
  const shipped = new Set(files.map(({ path }) => path));

  const proseOf = (text: string) => text.replace(/^ *(`{3,})[^]*?^ *\1$/gm, "");
  const anchorsOf = (page: string) =>
    Array.from(
      proseOf(pages.find(({ path }) => path === page)!.text).matchAll(/^#+ (.*)/gm),
      ([, title]) => anchorOf(title!),
    );

  it.each(pages)("of $path work in the installed package", ({ path, text }) => {
    const links = proseOf(text)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g);
    const broken = [...links].filter(([, file, anchor]) => {
      const target = file ? posix.join(posix.dirname(path), file) : path;
      return !shipped.has(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it("of the README lead to every page", () => {
    const [readme, ...others] = pages;
    expect(
      others.map(({ path }) => path).filter((path) => !readme!.text.includes(`(${path})`)),
    ).toEqual([]);
  });
});
