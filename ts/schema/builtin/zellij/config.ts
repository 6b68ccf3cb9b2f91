import type { DocumentRule, NodeRule } from "../../model.js";
import {
  args,
  BOOLEAN,
  choice,
  integer,
  matching,
  node,
  PATH,
  prop,
  section,
  setting,
  settings,
  STRING,
  usually,
} from "../rules.js";
import { actions } from "./actions.js";
import { options } from "./options.js";
import { themes, webTheme } from "./themes.js";
import { block, group, mode, MODES, pluginSettings } from "./values.js";

/** The rules for zellij's `config.kdl`, and for its theme files. */
export function zellij(): DocumentRule {
  return zellijDocument("zellij", "The config and themes", []);
}

/** A file that holds zellij's settings beside its `own` nodes. */
export function zellijDocument(title: string, what: string, own: NodeRule[]): DocumentRule {
  const cwd = prop("cwd", "The plugin's working folder.", PATH, { orChild: true });
  const location = prop("location", "The plugin's URL.", STRING, { orChild: true });
  const { nodes } = block([
    keybinds(),
    ...options(),
    themes(),
    group("plugins", "Short names for plugins.", [
      node(undefined, "An alias. Other settings go to the plugin.", {
        otherNames: {},
        props: [location, cwd],
        ...pluginSettings(),
      }),
    ]),
    group("load_plugins", "Plugins that start in the background with a session.", [
      node(undefined, "A plugin's URL or alias. Other settings go to the plugin.", {
        otherNames: {},
        props: [cwd],
        ...pluginSettings(),
      }),
    ]),
    group("ui", "The looks of the interface.", [
      group(
        "pane_frames",
        "The frames of panes.",
        settings(usually(false, BOOLEAN), {
          rounded_corners: "Whether their corners are round.",
          hide_session_name: "Whether the session's name is left out of the bar.",
        }),
      ),
    ]),
    group("env", "Variables for the programs in panes.", [
      node(undefined, "A variable's value.", {
        otherNames: {},
        values: [args({ types: ["string", "integer"] })],
      }),
    ]),
    group("web_client", "The terminal in the browser.", [
      setting("font", "The name of its font.", usually("monospace", STRING)),
      setting("font_size", "The size of its font.", integer(1, 65_535)),
      setting("base_url", "The path that it is served under, behind a proxy.", STRING),
      setting("cursor_style", "The cursor's shape.", choice("block", "bar", "underline")),
      setting(
        "cursor_inactive_style",
        "The cursor's shape without focus.",
        choice("block", "bar", "underline", "outline", "no_style"),
      ),
      ...settings(BOOLEAN, {
        cursor_blink: "Whether the cursor blinks.",
        mac_option_is_meta: "Whether Option acts as Alt on a Mac.",
      }),
      webTheme(),
    ]),
  ]);
  return {
    info: { title, description: `${what} of zellij 0.45.0.`, version: "0.45.0", kdlVersion: 1 },
    unknownNames: "warning",
    children: { nodes: [...own, ...nodes], otherTagsAllowed: true },
  };
}

function keybinds(): NodeRule {
  const names =
    "page(?:up|down)|left|right|up|down|home|end|backspace|del(?:ete)?|insert|f(?:[1-9]|1[0-2])|tab|esc|enter|(?:caps|scroll|num)lock|printscreen|pause|menu|space";
  const key = matching(
    String.raw`(?i:\s*(?:(?:ctrl|alt|shift|super)\s+)*(?:\S|${names})\s*)`,
    'a key like "a", "Enter" or "Ctrl Shift p"',
  );
  const values = [args(key, 0, Infinity)];
  const unbind = node("unbind", "Frees keys, so that they reach the pane.", { values });
  const bindings = block(
    [
      group("bind", "Keys, and the actions that each runs in order.", actions(), { values }),
      unbind,
    ],
    { id: "bindings" },
  );
  const props = [
    prop("clear-defaults", "Whether zellij's own keys are dropped first.", usually(false, BOOLEAN)),
  ];
  const modes = { values: [args(mode(), 0, Infinity)] };
  return group(
    "keybinds",
    "Keys, by the input mode that they work in.",
    [
      ...Object.entries(MODES).map(([name, description]) => {
        const aliases = name === "EnterSearch" ? [name, "Entersearch"] : [name];
        return section(name.toLowerCase(), description, bindings, { aliases, props });
      }),
      section("shared", "Keys for all modes.", bindings, modes),
      section("shared_except", "Keys for all modes but these.", bindings, modes),
      section("shared_among", "Keys for these modes.", bindings, modes),
      unbind,
    ],
    { props },
  );
}
