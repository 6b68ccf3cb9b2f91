import { describe, expect, test } from "vitest";
import { applyEdits, definitions, references, rename } from "../../ts/language/index.js";
import { builtinSchema } from "../../ts/schema/index.js";
import { cursor } from "./support.js";

const niri = { schema: builtinSchema("niri") };
const zellij = { schema: builtinSchema("zellij") };
const layout = { schema: builtinSchema("zellij-layout") };

/** The line, from 1, and the text of each place that a function gives for the `|`. */
function places(find, marked, options = {}) {
  const [text, offset] = cursor(marked);
  return find(text, offset, options).map(
    ({ start, end }) => `${text.slice(0, start).split("\n").length}: ${text.slice(start, end)}`,
  );
}

function renamed(marked, name, options = {}) {
  const [text, offset] = cursor(marked);
  return applyEdits(text, rename(text, offset, name, options));
}

describe("a niri workspace", () => {
  const text = `workspace "web"
/-workspace "web"
window-rule { open-on-workspace "W|eb"; }
binds { Mod+1 { focus-workspace r"web"; }; Mod+2 { spawn "web"; }; }
`;

  test("is defined by its enabled declaration, in any case", () => {
    expect(places(definitions, text, niri)).toEqual(['1: "web"']);
    expect(places(references, text, niri)).toEqual([
      '1: "web"',
      '2: "web"',
      '3: "Web"',
      '4: r"web"',
    ]);
  });

  test("is renamed in each spelling, and in no other string", () => {
    expect(renamed(text, 'a "b"', niri)).toBe(`workspace "a \\"b\\""
/-workspace "a \\"b\\""
window-rule { open-on-workspace "a \\"b\\""; }
binds { Mod+1 { focus-workspace r#"a "b""#; }; Mod+2 { spawn "web"; }; }
`);
    expect(renamed('workspace "w|eb"', "WEB", niri)).toBe('workspace "WEB"');
  });

  test("is found beside a syntax error, and in other files", () => {
    const otherFiles = () => [{ filename: "a.kdl", text: 'gaps "\nworkspace "web"\n' }];
    const [use, offset] = cursor('window-rule {\n  open-on-workspace "|web"\n  opacity 1x');
    expect(definitions(use, offset, { ...niri, otherFiles })).toEqual([
      { filename: "a.kdl", start: 17, end: 22 },
    ]);
  });

  test("is renamed in other files, unless a syntax error there may hide a use", () => {
    const edited = (other) => {
      const otherFiles = () => [{ filename: "a.kdl", text: other }];
      return rename('workspace "web"', 11, "x", { ...niri, otherFiles }).map((one) => one.filename);
    };
    expect(edited('window-rule { open-on-workspace "web"; }')).toEqual([undefined, "a.kdl"]);
    expect(() => edited('window-rule { match title="a; open-on-workspace "web"; }')).toThrow(
      /a.kdl has a syntax error/,
    );
  });

  test.each([
    ['workspace "a|"\nworkspace "b"', "B", /`B` is already in use/],
    ['workspace "a|"\nwindow-rule { open-on-workspace "b"; }', "b", /`b` is already in use/],
    ['/-workspace "a"\nwindow-rule { open-on-workspace "a|"; }', "b", /Only a name/],
    ['workspace "a|"', "", /cannot be used/],
    ['window-rule { open-on-workspace "a|"; }', "b", /Only a name that the config declares/],
    ["lay|out {}", "b", /Only a name/],
  ])("in %j cannot be renamed to %j", (marked, name, message) => {
    expect(() => renamed(marked, name, niri)).toThrow(message);
  });
});

describe("a zellij template", () => {
  const text = `layout {
    tab_template { name "work"; ed|it2; }
    pane_template name="edit2" command="vi"
    work { edit2; pane name="edit2"; }
}`;

  test("is declared by a property or by a child", () => {
    expect(places(definitions, text, layout)).toEqual(['3: "edit2"']);
    const atTab = text.replace("|", "").replace("    work", "    wo|rk");
    expect(places(definitions, atTab, layout)).toEqual(['2: "work"']);
  });

  test("gets quotes where its new name needs them", () => {
    expect(renamed(text, "vi=1", layout)).toBe(`layout {
    tab_template { name "work"; "vi=1"; }
    pane_template name="vi=1" command="vi"
    work { "vi=1"; pane name="edit2"; }
}`);
  });

  test("cannot take the name of a node", () => {
    expect(() => renamed(text, "pane", layout)).toThrow(/`pane` cannot be used/);
  });

  test("is not looked for in other files", () => {
    const otherFiles = () => [{ filename: "b.kdl", text: text.replace("|", "") }];
    expect(places(references, text, { ...layout, otherFiles })).toHaveLength(3);
  });
});

test("zellij's themes and plugin aliases are declared by the names of nodes", () => {
  expect(renamed('theme "d|ark"\nthemes { dark {}; }', "night", zellij)).toBe(
    'theme "night"\nthemes { night {}; }',
  );
  const plugins = 'plugins {\n  bar location="zellij:tab-bar"\n}\nload_plugins { b|ar; }';
  expect(places(definitions, plugins, zellij)).toEqual(["2: bar"]);
});

test.each([
  ["themes { def|ault {}; }", "mine", "default"],
  ["themes { mi|ne {}; }", "default", "default"],
  ['plugins { tab-|bar location="file:/a.wasm"; }', "bar", "tab-bar"],
  ['plugins { b|ar location="file:/a.wasm"; }', "file:b", "file:b"],
])("%j is not renamed to %j, as zellij reserves %j", (marked, name, reserved) => {
  expect(() => renamed(marked, name, zellij)).toThrow(`\`${reserved}\` a meaning of its own`);
});

describe("a schema's ref", () => {
  const text = `document {
    node "a" ref=#"[id="po|rt"]"#
    node "b" ref="definitions > node[val() = extra]"
    definitions {
        node id=port
        node extra
    }
}`;

  test("leads to an id, or to what any other query selects", () => {
    expect(places(definitions, text)).toEqual(["5: port"]);
    expect(places(definitions, text.replace("|", "").replace("> node", ">| node"))).toEqual([
      "6: node",
    ]);
    expect(places(definitions, 'document { node ref="[|["; }')).toEqual([]);
  });

  test("follows its id through a rename", () => {
    const expected = text.replace("po|rt", "a b").replace("id=port", 'id="a b"');
    expect(renamed(text, "a b")).toBe(expected);
    expect(() => renamed(text, 'a"b')).toThrow(/cannot be used/);
  });
});
