import { describe, expect, test } from "vitest";
import {
  builtinSchema,
  builtinSchemaNames,
  builtinSchemaText,
  parseSchema,
  validate,
  type BuiltinSchemaName,
} from "../../../ts/schema/index.js";
import { rulesOf } from "../../../ts/schema/model.js";
import { errorOf } from "../../support/errors.js";
import { corpus, hasShared } from "../../support/shared.js";

function findings(name: BuiltinSchemaName, text: string): string[] {
  return validate(text, builtinSchema(name)).map(({ severity, message, help }) =>
    [`${severity}: ${message}`, help].filter(Boolean).join(". "),
  );
}

test.each(builtinSchemaNames)(
  "%s is a sound schema, with a description for every node and property",
  (name) => {
    const schema = parseSchema(builtinSchemaText(name));
    expect(schema.warnings).toEqual([]);
    expect(schema.info).toMatchObject({ title: name, kdlVersion: 1, version: expect.any(String) });
    const nodes = new Set(rulesOf(schema).children.nodes);
    for (const { children } of nodes) for (const node of children?.nodes ?? []) nodes.add(node);
    expect(nodes.size).toBeGreaterThan(200);
    expect(
      [...nodes].flatMap((node) => [node, ...node.props]).filter((rule) => !rule.description),
    ).toEqual([]);
    expect(builtinSchema(name)).toBe(builtinSchema(name));
  },
);

test("an unknown name is refused", () => {
  expect(errorOf(() => builtinSchema("zelij" as never)).diagnostics).toMatchObject([
    { code: "kdl::unknown-schema", help: "Did you mean `zellij`?" },
  ]);
});

describe.skipIf(!hasShared)("real files", () => {
  const files = corpus().filter(
    ({ name }) => /niri|zellij/.test(name) && !name.startsWith("kdl-rs--"),
  );

  test.each(files)("$name passes, under the schema and under its text", ({ name, text }) => {
    const app = name.includes("niri")
      ? "niri"
      : name.includes("layout")
        ? "zellij-layout"
        : "zellij";
    expect(findings(app, text)).toEqual([]);
    expect(validate(text, parseSchema(builtinSchemaText(app)))).toEqual([]);
  });
});

describe("niri", () => {
  test.each([
    'include "a.kdl" optional=true; include "b.kdl"',
    'layout { border { active-color 1 2 3 4; inactive-color "rgba(1, 2, 3, 0.5)"; }; default-column-width {}; }',
    'input { mod-key "alt"; keyboard { numlock false; }; }',
    'binds { ctrl+Alt+1 { focus-workspace 1; }; XF86AudioMute { focus-workspace "web"; }; }',
    'animations { window-open { curve "cubic-bezier" 0 -1 1 2; duration-ms 5; }; }',
    "environment { DISPLAY null; }; screenshot-path null",
  ])("accepts %s", (text) => expect(findings("niri", text)).toEqual([]));

  test.each([
    ["layout { gap 4; }", "Did you mean `gaps`?"],
    ["gaps 4", "warning: Unknown node `gaps`. `gaps` belongs in `layout`"],
    ['layout { gaps "4"; }', "error: layout.gaps: expected a number"],
    ['layout { border { active-color "#12"; }; }', "expected a CSS colour"],
    ["layout { border { active-color 1 2 3; }; }", "missing an argument"],
    ["layout {}; layout {}", "`layout` is given more than once"],
    ["binds { Mod+Q { close-windw; }; }", "Did you mean `close-window`?"],
    ["binds { Mod+Q; }", "missing an action"],
    ["binds { Mod+Q { quit; suspend; }; }", "an action is given more than once"],
    ["binds { Mod+Q { quit; }; Mod+Q { quit; }; }", "`Mod+Q` is given more than once"],
    ["binds { Hyper+Q { quit; }; }", "Expected a key like `Mod+Shift+T`"],
    ['binds { Mod+R { set-column-width "ten"; }; }', 'expected a size like "800"'],
    ['animations { window-open { curve "ease-out-quda"; }; }', 'Did you mean "ease-out-quad"?'],
    ["prefer-no-csd #true", "the schema says"],
  ])("finds the one mistake in %s", (text, says) => {
    expect(findings("niri", text)).toEqual([expect.stringContaining(says)]);
  });
});

describe("zellij", () => {
  const bound = (action: string) => `keybinds { normal { bind "Ctrl a" { ${action}; }; }; }`;

  test.each([
    'theme "a"; default_mode "locked"',
    'keybinds clear-defaults=true { RenameTab { unbind "Esc"; }; shared_except "Locked" "tab" { bind "Alt +" "é" { Resize "Increase left"; }; }; }',
    bound('LaunchOrFocusPlugin "x" own="1" { floating true; anything "goes"; }'),
    'web_client { theme { black 1; blue "#123"; red 1 2 3; }; }',
  ])("accepts %s", (text) => expect(findings("zellij", text)).toEqual([]));

  test.each([
    ["pane_frame false", "Did you mean `pane_frames`?"],
    ['mouse_mode "false"', "Write it without quotes."],
    [bound("NewPain"), "Did you mean `NewPane`?"],
    [bound('SwitchToMode "Nromal"'), 'Did you mean "Normal"?'],
    ['keybinds { normal { bind "Ctrl+a" { Quit; }; }; }', "expected a key like"],
    ['web_client { theme { cursor "red"; }; }', "expected a colour like"],
  ])("finds the one mistake in %s", (text, says) => {
    expect(findings("zellij", text)).toEqual([expect.stringContaining(says)]);
  });

  test.each([
    'layout { side size="30%"; pane_template { name "side"; command "top"; }; }; pane_frames false',
    'layout { tab_template name="t" { children; }; t name="a" { pane { size 1; }; floating_panes { pane x=0; }; }; }',
  ])("accepts the layout %s", (text) => expect(findings("zellij-layout", text)).toEqual([]));

  test.each([
    ['layout { pane { comand "top"; }; }', "Did you mean `command`?"],
    ['layout { pane_template name="side"; sidee; }', "Did you mean `side`?"],
    ['layout { pane size="120%"; }', "expected a percentage"],
    ["layout { pane { plugin; }; }", "missing the property or child `location`"],
    ["pane", "`pane` belongs in `layout`"],
  ])("finds the one mistake in the layout %s", (text, says) => {
    expect(findings("zellij-layout", text)).toEqual([expect.stringContaining(says)]);
  });
});
