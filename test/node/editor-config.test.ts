import { describe, expect, it } from "vitest";
import { settingsFor } from "../../ts/node/editor-config.js";
import { compileGlob } from "../../ts/node/glob.js";
import { Sandbox } from "../cli/sandbox.js";

describe("a glob", () => {
  it.each([
    ["*.kdl", ["a.kdl", ".kdl"], ["a/b.kdl", "a.kdlx"]],
    ["a**.kdl", ["a.kdl", "a/b/c.kdl"], ["b/a.kdl"]],
    ["a/**/z", ["a/z", "a/b/c/z"], ["az", "a/bz"]],
    ["?.kdl", ["a.kdl", "🦀.kdl"], ["ab.kdl", "/.kdl"]],
    ["[a-c_]", ["b", "_"], ["d", "-"]],
    ["[!a-c]", ["d"], ["b", "/"]],
    ["[^a]", ["b"], ["a"]],
    ["[a/b]", ["[a/b]"], ["a"]],
    ["*.{kdl,kdl-{schema,x},}", ["a.kdl", "a.kdl-schema", "a."], ["a.kdl-"]],
    ["{one}", ["{one}"], ["one"]],
    ["{a,b", ["{a,b"], ["a"]],
    ["v{-2..10}0", ["v-20", "v00", "v100"], ["v110", "v010", "v-0"]],
    ["{**/*.kdl,b}", ["a.kdl", "x/y/a.kdl", "b"], ["x/b"]],
    ["s/{**/a,b}", ["s/a", "s/x/a"], ["s/xa"]],
    ["s**/a", ["s/a", "sx/y/a"], ["sa"]],
    ["{/a,x//b}", ["a", "x/b"], ["x/a", "xb"]],
    ["*/a{/b,}", ["x/a", "x/a/b"], ["a", "x/ab"]],
    ["{10..08}", ["08", "10"], ["8", "07", "010"]],
    ["{a..c}", ["b"], ["d", "-"]],
    ["[[:digit:]_][![:punct:]]", ["1a", "_1"], ["aa", "1[", "1/"]],
    ["*.@(kdl|j*)", ["a.kdl", "a.json"], ["a.", "a.kdlkdl"]],
    ["+(a|bc)?(d)*(e)", ["a", "bcad", "aee"], ["d", "add"]],
    ["!(a|b*).kdl", ["c.kdl", "ab.kdl"], ["a.kdl", "bc.kdl", "c/c.kdl"]],
    ["(a)+(b", ["(a)+(b"], ["ab"]],
    [String.raw`\*\{a,b}`, ["*{a,b}"], ["xa"]],
  ])("%s matches only what it should", (glob, matching, others) => {
    expect([...matching, ...others].filter(compileGlob(glob))).toEqual(matching);
  });

  it("does not backtrack, expand its braces or overflow the stack", () => {
    const name = "a".repeat(200);
    expect(compileGlob(`${"*a".repeat(50)}b`)(name)).toBe(false);
    expect(compileGlob(`${"+(a|*a)".repeat(9)}b`)(name)).toBe(false);
    expect(compileGlob("{a,aa}".repeat(150))(name)).toBe(true);
    expect(compileGlob(`${"{a,".repeat(20_000)}${"}".repeat(20_000)}`)("b")).toBe(false);
  });
});

function settingsUnder(config: string | Uint8Array, path = "a.kdl") {
  return settingsFor(new Sandbox({ ".editorconfig": config }).path(path));
}

describe("an .editorconfig", () => {
  it.each([
    ["a Latin-1 comment", Buffer.from("# caf\xe9\n[*]\nindent_size = 2\n", "latin1")],
    ["a byte-order mark and CRLF", "\ufeff[*]\r\nindent_size = 2\r\n"],
    ["tabs, capitals and no final newline", "\t[*.kdl]\n\tINDENT_SIZE\t=\t2"],
    ["a size that follows the tab width", "[*]\nindent_size = Tab\ntab_width = 2\n"],
  ])("is read with %s", (_, config) => {
    expect(settingsUnder(config).indent).toBe(2);
  });

  it("gives the nearest and latest value, up to a root", () => {
    const box = new Sandbox({
      ".editorconfig": "[*]\nkdl_align = keep\n",
      "a/.editorconfig": 'root = True\n[*]\nindent_size = 2\nkdl_version = 1\nkdl_schema = "s x"\n',
      "a/b/.editorconfig": "[*]\nindent_size = 3\n[c.kdl]\nindent_size = 5\nkdl_version = unset\n",
    });
    expect(settingsFor(box.path("a/b/c.kdl"))).toEqual({
      indent: 5,
      schema: { name: "s x", folder: box.path("a") },
    });
  });

  it.each([
    ["true # top", undefined],
    ['"true"', undefined],
    ["False", 2],
    ["", 2],
  ])("with root = %s inherits the indent %s", (root, indent) => {
    const box = new Sandbox({
      ".editorconfig": "[*]\nindent_size = 2\n",
      "a/.editorconfig": `root = ${root}\n`,
    });
    expect(settingsFor(box.path("a/b.kdl")).indent).toBe(indent);
  });

  it("anchors a section that has a slash to its own folder", () => {
    const config = "[conf/*.kdl]\nindent_size = 2\n[/top.kdl]\nindent_size = 3\n";
    const paths = ["conf/a.kdl", "x/conf/a.kdl", "top.kdl", "x/top.kdl"];
    expect(paths.map((path) => settingsUnder(config, path).indent)).toEqual([
      2,
      undefined,
      3,
      undefined,
    ]);
  });

  it("does not give a broken section's values to the section above it", () => {
    expect(settingsUnder("[*]\nindent_size = 2\n[*.md\nindent_size = 8\n").indent).toBe(2);
  });
});
