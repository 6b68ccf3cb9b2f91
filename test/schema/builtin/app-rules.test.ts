import { describe, expect, test } from "vitest";
import { nodesOf, type TreeNode } from "../../../ts/data/located.js";
import { builtinSchema, validate, type BuiltinSchemaName } from "../../../ts/schema/index.js";
import { nodeIdentity } from "../../../ts/schema/lookup.js";
import { readTree } from "../../../ts/text/tree.js";

function findings(name: BuiltinSchemaName, text: string, strict = true): string[] {
  return validate(text, builtinSchema(name), { strict }).map(({ severity, message, help }) =>
    [`${severity}: ${message}`, help].filter(Boolean).join(". "),
  );
}

/** Each text has one finding, which contains the words. Without words it has none. */
function testFindings(name: BuiltinSchemaName, cases: [text: string, says?: string][]): void {
  test.each(cases)("%s", (text, says = "") => {
    expect(findings(name, text)).toEqual(says ? [expect.stringContaining(says)] : []);
  });
}

describe("niri's numbers", () => {
  test.each([
    ["window-rule { opacity 1; }", "window-rule { opacity 1.0; }"],
    ["input { keyboard { repeat-rate 30.0; }; }", "input { keyboard { repeat-rate 30; }; }"],
    ["binds { A { focus-workspace 1e1; }; }", "binds { A { focus-workspace 10; }; }"],
  ])("%s has a fix", (text, fixed) => {
    const { start, end, text: put } = validate(text, builtinSchema("niri"))[0]!.fix!;
    expect(text.slice(0, start) + put + text.slice(end)).toBe(fixed);
  });

  testFindings("niri", [
    ["layout { gaps 1.5; }; cursor { xcursor-size 0x1e; }; window-rule { opacity 1e0; }"],
    ["window-rule { geometry-corner-radius 1 2.0 3 40000.0; }"],
    ["input { mouse { scroll-factor null; }; }", "warning: "],
    ["input { warp-mouse-to-focus mode=null; }", "warning: "],
    ["binds { A { do-screen-transition delay-ms=null; }; }", "warning: "],
    ["binds { A cooldown-ms=null { quit; }; }", "error: "],
    ["window-rule { geometry-corner-radius 40000; }", "must be from 0 to 32767"],
    ['output "a" { mode custom=true "800x600"; }', "needs a refresh rate"],
    ['output "a" { mode "80000x600"; }', "at most 65535"],
    [
      'output "a" { modeline 1.0 1 2 2 4 1 2 3 4 "+hsync" "+vsync"; }',
      "above the timing before it",
    ],
  ]);
});

describe("niri's binds", () => {
  const binds = (...keys: string[]) =>
    `binds { ${keys.map((key) => `"${key}" { quit; }; `).join("")}}`;

  testFindings("niri", [
    [binds("mod+return", "XF86_AudioMute", "U20AC", "Ctrl +WheelScrollUp", "Cyrillic_a")],
    [binds("XF86ScreenSaver", "XF86Screensaver")],
    [binds("Mod+Enter"), "error: binds: unknown node `Mod+Enter`. Did you mean `Mod+Return`?"],
    [binds("Esc"), "Did you mean `Escape`?"],
    [binds("Mod-Shift-,"), "Did you mean `Mod+Shift+comma`?"],
    [binds("Mod+XF86AudioMuet"), "Did you mean `Mod+XF86AudioMute`?"],
    [binds("Mod+Nonesuch"), "There is no key `Nonesuch`."],
    [binds("Mod+Ctrl+T", "control+mod+t"), "error: binds: `control+mod+t` is given more than once"],
    [binds("Page_Up", "Prior"), "given more than once"],
    [binds("Mod+K", "Super+K"), "warning: binds: `Super+K` is the same key as `Mod+K`"],
    [`input { mod-key "Alt"; }; ${binds("Mod+K", "Super+K", "Alt+K")}`, "`Alt+K` is the same key"],
    ['binds { A allow-when-locked=true { spawn-sh "a"; }; }'],
    ["binds { A allow-when-locked=false { quit; }; }", "needs `spawn` or `spawn-sh`"],
    ["recent-windows { binds { Tab { next-window; }; }; }", "needs a modifier"],
    ["recent-windows { binds { Alt+MouseLeft { next-window; }; }; }", "only keys of the keyboard"],
    ['workspace "Web"; workspace "web"', "given more than once"],
  ]);
});

describe("niri's strings", () => {
  const color = (text: string) => `layout { background-color "${text}"; }`;
  const regex = (text: string) => `window-rule { match title=r#"${text}"#; }`;

  testFindings("niri", [
    ...["Teal", "fa0", "rgb(1 2 3 / 50%)", "hsv(1turn, 5%, 5%)", "rgb(from red r g b)"].map(
      (text): [string] => [color(text)],
    ),
    [color("gren"), 'Did you mean "green"?'],
    [color("rgba(33ccffee)"), 'Did you mean "#33ccffee"?'],
    [color("rgb(1,2)"), "three numbers"],
    [color("hsl(5%, 1, 1)"), "expected a CSS colour"],
    ...String.raw`(?i)^a\.b$ (?P<n>a)** [[:alpha:]&&[^]a]] \x{263A}\pL\z []-a]`
      .split(" ")
      .map((text): [string] => [regex(text)]),
    [regex("(?x) a # (")],
    [regex("*"), 'Did you mean ".*"?'],
    [regex("^(?!a)"), "cannot look ahead"],
    [regex(String.raw`(a)\1`), "cannot refer back"],
    [regex("a{"), "must start a count"],
    [regex("[z-a]"), "A range must"],
    [regex("(a"), "not closed"],
    [regex(String.raw`\e`), "an escape"],
  ]);
});

describe("zellij's config", () => {
  const bound = (key: string, action = "Quit") =>
    `keybinds { normal { bind "${key}" { ${action}; }; }; }`;

  testFindings("zellij", [
    [bound("Ctrl Semicolon"), 'Did you mean "Ctrl ;"?'],
    [bound("Ctrl+F11"), 'Did you mean "Ctrl F11"?'],
    [bound("Ctrl++"), 'Did you mean "Ctrl +"?'],
    [bound("Meta Return"), 'Did you mean "Super Enter"?'],
    [bound("a", 'SwitchToMode "Renametab"'), 'Did you mean "RenameTab"?'],
    [bound("a", "Write 300"), "warning: keybinds.normal.bind.Write: must be from 0 to 255"],
    [bound("a", 'Run "a" { floating "true"; }'), "zellij 0.45 accepts it, but does not use it"],
    [bound("a", 'Run "a" floating=true'), "error: "],
    [bound("a", 'LaunchPlugin "a" { ratio 0.5; }'), "`ratio` needs a string"],
    ['keybinds { normal { bind "a"; }; }', "missing the block of `bind`"],
    ['keybinds { unbind "a"; unbind "b"; }', "warning: keybinds: `unbind` is given more than once"],
    ['keybinds { normal { unbind "a"; unbind "b"; }; normal {}; }'],
    ['theme "a"; theme 5', "zellij 0.45 reads only the first"],
    ['plugins { a location="a.wasm"; }', "expected a URL"],
    ["themes { a { fg 1; }; }", "A palette needs all eleven colours."],
    [
      "themes { a { fg 1; multiplayer_user_colors {}; }; }",
      "warning: themes.a: the palette's colours have no effect",
    ],
  ]);
});

describe("zellij's layouts", () => {
  const cases: [string, string?][] = [
    ["tab; pane", "both tabs and panes"],
    ["tab focus=true; tab focus=true", "Only one tab can have focus"],
    ['tab { name "a"; }', "Write `name` as a property."],
    ['pane { args "a"; }', "`args` needs `command`"],
    ['pane command="a" args="b"', "warning: layout.pane: unknown property `args`"],
    ['pane command="a" edit="b"', "`command` cannot be used with `edit`"],
    ['pane command="a" { pane; }', "holds panes cannot have `command`"],
    ["pane stacked=true { pane; pane expanded=true; }"],
    ["pane stacked=true", "A stack needs panes"],
    ["pane expanded=true", "Only a pane in a stack"],
    ["pane stacked=true { pane { pane; }; }", "cannot hold panes"],
    ['pane stacked=true split_direction="vertical" { pane; }', "cannot be vertical"],
    ['pane_template name="a" command="x"; a { args "y"; }'],
    ['pane_template name="a"; a { args "y"; }', "here or in the template"],
    ['pane_template name="a"; tab_template name="a"', "Two templates are named `a`"],
    [
      'pane_template name="c" { a; }; pane_template name="a" { b; }; pane_template name="b" { a; }',
      "`a` uses itself",
    ],
    ['pane_template name="a" x=1; a', "cannot be used for a tiled pane"],
    ['pane_template name="tab"', 'must not be "tab"'],
    ['pane_template name="a" { pane { children; }; }; default_tab_template { a; }; tab { pane; }'],
    ["default_tab_template { children; children; }; tab", "makes zellij crash"],
    ['pane_template name="a" { focus true; children; }; a', "makes zellij crash"],
    ['tab_template name="a" { pane { children; children; }; }; a { pane; }', "makes zellij crash"],
    ['pane_template name="a" { children; children; pane; }; a { pane; }'],
    ['pane_template name="unused" { children; children; }'],
    ["default_tab_template { pane; }; tab { pane; }", "needs one `children` node"],
    ["default_tab_template { children; }; tab size=1", "warning: "],
    ["tab size=1", "error: "],
    ["swap_tiled_layout { tab min_panes=1 max_panes=2; }", "cannot be used with"],
  ];
  testFindings("zellij-layout", [
    ...cases.map(([text, says]): [string, string] => [`layout { ${text}; }`, says ?? ""]),
    ['theme "a"', "Missing the node `layout`"],
    ['layout; pane_template name="a"', "must be inside `layout`"],
    ["swap_tiled_layout { ui { pane; }; }", "warning: "],
  ]);

  test("a long chain of templates needs no deep recursion", () => {
    const chain = Array.from(
      { length: 5000 },
      (_, at) => `pane_template name="t${at}" { t${at + 1}; }\n`,
    );
    expect(
      findings("zellij-layout", `layout {\n${chain.join("")}pane_template name="t5000"\n}`),
    ).toEqual([]);
  });
});

describe("the help for an unknown name", () => {
  test("has the likelier remedy first, and then what the app does", () => {
    expect(findings("niri", "layout { gap 8; }", false)).toEqual([
      "warning: layout: unknown node `gap`. Did you mean `gaps`? `gap` belongs in `layout > tab-indicator`. niri 26.04 refuses it.",
    ]);
    expect(findings("zellij", "pane_frame false")).toEqual([
      "warning: Unknown node `pane_frame`. Did you mean `pane_frames`? zellij 0.45 ignores it.",
    ]);
  });

  test("leaves what the app does to the label, where it is only a spelling and not `strict`", () => {
    expect(validate("layuot", builtinSchema("niri"))).toMatchObject([
      { help: "Did you mean `layout`?", labels: [{ text: "niri 26.04 refuses it" }] },
    ]);
  });
});

test.each([
  ["niri", "binds { Mod+Shift+T; shift+mod+t; Mod+T; }"],
  ["niri", 'output "DP-1"; output "dp-1"; output "DP-2"'],
  ["zellij", 'keybinds { normal { bind "Ctrl a" "b"; bind "b" "ctrl  a"; bind "b"; }; }'],
  ["zellij", "keybinds { normal; Normal; locked; }"],
] as const)("in %s, only the first two are the same node: %s", (name, text) => {
  const parents: TreeNode[] = [];
  let nodes = [...nodesOf(readTree(text, {}))];
  for (; nodes.length === 1; nodes = [...nodes[0]!.children]) parents.push(nodes[0]!);
  const [first, second, third] = nodes.map((node) =>
    nodeIdentity(builtinSchema(name), [...parents, node]),
  );
  expect(second).toBe(first);
  expect(third).not.toBe(first);
});
