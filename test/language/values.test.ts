import { describe, expect, test } from "vitest";
import { complete, diagnostics, hover } from "../../ts/language/index.js";
import { builtinSchema, parseAnySchema, parseSchema } from "../../ts/schema/index.js";
import { completed, cursor, offered } from "./support.js";

const niri = { schema: builtinSchema("niri") };
const zellij = { schema: builtinSchema("zellij") };
const layout = { schema: builtinSchema("zellij-layout") };

const itemAt = (marked, label, options) =>
  complete(...cursor(marked), options).items.find((item) => item.label === label)!;

/** An item's template, with a `|` at each place to fill in. */
function snippet(marked, label, options) {
  const { before, after, stops = [] } = itemAt(marked, label, options).template!;
  return [before, ...[0, ...stops].map((start, index) => after.slice(start, stops[index]))].join(
    "|",
  );
}

test.each([
  ["binds {\n|\n}", niri, ["Mod+", "Ctrl+", "Return"], ["Enter"]],
  ["binds {\nMod+|\n}", niri, ["Mod+Shift+", "Mod+T", "Mod+Escape"], ["Mod+Mod+", "Mod+Esc"]],
  ["binds {\nshift+mod+t { quit; }\nMod+Shift+|\n}", niri, ["Mod+Shift+Q"], ["Mod+Shift+T"]],
  ["binds {\nMod+audiom|\n}", niri, ["Mod+XF86AudioMute"], ["Mod+T"]],
  ["recent-windows { binds {\n|\n}; }", niri, ["Alt+"], ["Tab"]],
  [
    'keybinds { normal { bind "Ctrl |"; }; }',
    zellij,
    ['"Ctrl Alt "', '"Ctrl F11"'],
    ['"Ctrl Ctrl "'],
  ],
  ['layout { border { active-color "|"; }; }', niri, ['"rebeccapurple"'], []],
  ['workspace "a"\n/-workspace "b"\nwindow-rule { open-on-workspace |; }', niri, ['"a"'], ['"b"']],
  ['workspace "a"\nbinds { Mod+1 { focus-workspace "|"; }; }', niri, ['"a"'], []],
  ['workspace "a"\nworkspace "|"', niri, [], ['"a"']],
  ['themes { mine {}; }\ntheme "|"', zellij, ['"mine"', '"dracula"'], []],
  [
    'plugins { mine location="x"; }\nlayout { pane { plugin location="|"; }; }',
    layout,
    ['"mine"', '"tab-bar"'],
    [],
  ],
  ["layout {\ntab\n|\n}", layout, ["tab"], ["pane"]],
  ["layout {\npane |\n}", layout, ["stacked", "close_on_exit"], []],
])("%j offers the app's values", (marked, options, wanted, unwanted) => {
  const labels = offered(marked, options);
  expect(labels).toEqual(expect.arrayContaining(wanted));
  expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
});

test("declared names come from the config's other files too", () => {
  const otherFiles = () => [{ filename: "a.kdl", text: 'workspace "chat"' }];
  expect(offered('window-rule { open-on-workspace "|', { ...niri, otherFiles })).toEqual([
    '"chat"',
  ]);
});

describe("paths", () => {
  const FOLDERS = { "": [".hidden.kdl", "a.kdl", "b.xkb", "parts/"], "parts/": ["c d.kdl"] };
  const listFolder = (folder) => FOLDERS[folder] ?? [];

  test.each([
    ['include "|"', ['"a.kdl"', '"parts/"']],
    ['include ".|"', ['".hidden.kdl"', '"a.kdl"', '"parts/"']],
    ['include "parts/|"', ['"parts/c d.kdl"']],
    ['include "none/|"', []],
    ['input { keyboard { xkb { file "|"; }; }; }', ['"a.kdl"', '"b.xkb"', '"parts/"']],
  ])("at %j", (marked, labels) => expect(offered(marked, { ...niri, listFolder })).toEqual(labels));

  test("a folder leaves the cursor inside the string", () => {
    expect(snippet("include |", '"parts/"', { ...niri, listFolder })).toBe('"parts/|"');
    expect(completed('include "parts/c|', '"parts/c d.kdl"', { listFolder })).toBe(
      'include "parts/c d.kdl"',
    );
  });
});

test.each([
  ["|", "output", niri, 'output "|" {\n\t|\n}'],
  ["keybinds { normal {\n|\n}; }", "bind", zellij, 'bind "|" {\n\t|\n}'],
  ["keybinds { normal { | }; }", "bind", zellij, 'bind "|" { | };'],
  ['output "a" {\n|\n}', "position", niri, "position x=| y=|"],
  ["binds {\nMod+|\n}", "Mod+T", niri, "Mod+T {\n\t|\n}"],
  ["switch-events {\n|\n}", "lid-open", niri, 'lid-open {\n\tspawn "|"\n}'],
  ["layout {\n|\n}", "pane_template", layout, 'pane_template name="|"'],
])("at %j, the snippet of %s has what the node requires", (marked, label, options, expected) => {
  expect(snippet(marked, label, options)).toBe(expected);
});

describe("what a schema says in words", () => {
  const schemaWith = (link) =>
    parseSchema(`document {
      info { link "https://example.com/" rel="documentation"; }
      node "a" {
        link ${JSON.stringify(link)}
        prop "old" description="A switch." { type "boolean"; deprecated "Use new."; }
        children { node "b"; }
      }
      node "mode" {
        value {
          alternative { enum "x" "y" { choice "x" description="The first."; }; }
          alternative { enum "x" "y" { choice "y" description="The second."; }; }
          alternative { enum "z" { choice "z" { deprecated "Use x."; }; }; }
        }
      }
    }`);
  const options = { schema: schemaWith("https://example.com/a#b_c") };

  test("a choice keeps its description when another alternative repeats it", () => {
    const { items } = complete(...cursor("mode |"), options);
    expect(items.map((item) => item.description)).toEqual([
      "The first.",
      "The second.",
      "Deprecated. Use x.",
    ]);
    expect(hover(...cursor('mode "x|"'), options)!.text).toContain("The first.");
  });

  test.each([
    ["a o|ld=#true", "old", "Use new."],
    ['mode "|z"', '"z"', "Use x."],
  ])("the deprecation in %j shows everywhere", (marked, label, advice) => {
    expect(itemAt(marked, label, options)).toMatchObject({
      deprecated: true,
      description: expect.stringContaining(advice),
    });
    expect(hover(...cursor(marked), options)!.text).toContain(`Deprecated. ${advice}`);
    expect(diagnostics(cursor(marked)[0], options)).toMatchObject([
      { code: "kdl::deprecated", help: advice },
    ]);
  });

  test("a hover links to the nearest page of the manual", () => {
    expect(hover(...cursor("a { |b; }"), options)!.markdown).toMatch(
      /<https:\/\/example.com\/a#b_c>$/,
    );
    expect(hover("mode", 0, options)!.url).toBe("https://example.com/");
    expect(hover(...cursor("input { touchpad { t|ap; }; }"), niri)!.url).toMatch(/niri.*Input/);
    expect(hover("keybinds {}", 0, zellij)!.url).toMatch(/zellij.dev.*keybindings/);
  });

  test.each(["command:run", "https://a.b/> ![x](y)"])("the link %j is left out", (link) => {
    expect(hover("a", 0, { schema: schemaWith(link) })).not.toHaveProperty("url");
  });

  test("a hover spells decimals as niri wants them", () => {
    const { text } = hover(...cursor("window-rule { opa|city 0.5; }"), niri)!;
    expect(text).toMatch(/0\.0.*1\.0/s);
    expect(text).not.toMatch(/(?<![\d.]|KDL )[01](?!\.?\d)/);
  });
});

test.each([
  ["old #true", { type: "boolean", deprecationMessage: "Use new." }],
  ["old { a 1; }", { type: "object", properties: { a: {} }, deprecationMessage: "Use new." }],
])("a JSON Schema's deprecation of %j is shown", (text, old) => {
  const options = {
    schema: parseAnySchema(JSON.stringify({ type: "object", properties: { old } })),
  };
  expect(itemAt("|", "old", options).deprecated).toBe(true);
  expect(hover(text, 0, options)!.text).toContain("Deprecated. Use new.");
});
