import { IGNORABLE, type DocumentRule, type NodeRule } from "../../model.js";
import {
  args,
  BOOLEAN,
  choice,
  integer,
  linked,
  matching,
  node,
  PATH,
  prop,
  repeatable,
  setting,
  settings,
  STRING,
  withDefault,
} from "../rules.js";
import { keybinds } from "./keybinds.js";
import { options } from "./options.js";
import { themes, webTheme } from "./themes.js";
import {
  block,
  checkPluginSettings,
  group,
  MANUAL,
  pluginName,
  pluginSettings,
  unchecked,
} from "./values.js";

/** The rules for zellij's `config.kdl`, and for its theme files. */
export function zellij(): DocumentRule {
  const document = zellijDocument("zellij", "The config and themes", "configuration", []);
  return { ...document, ignores: ["nodes"] };
}

/** A file that holds zellij's settings beside its `own` nodes. `page` is its page of the manual. */
export function zellijDocument(
  title: string,
  what: string,
  page: string,
  own: NodeRule[],
): DocumentRule {
  const either = { orChild: true, ignores: IGNORABLE };
  const cwd = prop("cwd", "The plugin's working folder.", unchecked(PATH), either);
  const url = matching(
    String.raw`\s*(?:(?i:zellij:|https?:/*[^/\s])|file:)[^]*`,
    'a URL like "file:/path/plugin.wasm", "https://…" or "zellij:tab-bar"',
  );
  const location = prop("location", "The plugin's URL.", url, {
    ...either,
    examples: pluginName().examples!.filter((name) => String(name).includes(":")),
    tolerated: { types: ["number", "boolean", "null"] },
  });
  const byName: NodeRule["identity"] = ({ name }) => name;
  const alias = node(undefined, "An alias. Other settings go to the plugin.", {
    otherNames: { declares: "plugin" },
    identity: byName,
    props: [location, cwd],
    ...pluginSettings(),
    // zellij skips an alias that has no location.
    check: (found, context) => {
      const parts = [
        ...found.entries.map(({ key }) => key),
        ...Array.from(found.children, ({ name }) => name),
      ];
      if (parts.includes("location")) checkPluginSettings(found, context);
    },
  });
  const loaded = node(undefined, "A plugin's URL or alias. Other settings go to the plugin.", {
    otherNames: pluginName(),
    props: [cwd],
    ...pluginSettings(),
  });
  const variable = node(undefined, "A variable's value.", {
    otherNames: {},
    identity: byName,
    values: [args({ types: ["string", "integer"], notation: "integer" })],
  });
  const frames = settings(withDefault(false, unchecked(BOOLEAN)), {
    rounded_corners: "Whether their corners are round.",
    hide_session_name: "Whether the session's name is left out of the bar.",
  });
  const onPage = (name: string, rule: NodeRule): NodeRule => linked(`${MANUAL}${name}.html`, rule);
  const { nodes } = block([
    onPage("keybindings", keybinds()),
    ...options().map((rule) => linked(`${MANUAL}options.html#${rule.name}`, rule)),
    onPage("themes", themes()),
    onPage("plugin-aliases", group("plugins", "Short names for plugins.", [repeatable(alias)])),
    onPage(
      "plugin-loading",
      group("load_plugins", "Plugins that start in the background with a session.", [
        repeatable(loaded),
      ]),
    ),
    onPage(
      "options",
      group("ui", "The looks of the interface.", [
        group("pane_frames", "The frames of panes.", frames),
      ]),
    ),
    onPage(
      "options",
      group("env", "Variables for the programs in panes.", [repeatable(variable)], {
        blockRequired: true,
      }),
    ),
    onPage(
      "web-client",
      group("web_client", "The terminal in the browser.", [
        setting("font", "The name of its font.", withDefault("monospace", unchecked(STRING))),
        setting("font_size", "The size of its font.", {
          ...integer(1, 65_535),
          tolerated: {
            alternatives: [{ types: ["string", "boolean", "null"] }, { notation: "decimal" }],
          },
        }),
        setting("base_url", "The path that it is served under, behind a proxy.", unchecked(STRING)),
        setting("cursor_style", "The cursor's shape.", choice("block", "bar", "underline")),
        setting(
          "cursor_inactive_style",
          "The cursor's shape without focus.",
          choice("block", "bar", "underline", "outline", "no_style"),
        ),
        ...settings(unchecked(BOOLEAN), {
          cursor_blink: "Whether the cursor blinks.",
          mac_option_is_meta: "Whether Option acts as Alt on a Mac.",
        }),
        webTheme(),
      ]),
    ),
  ]);
  return {
    info: {
      title,
      description: `${what} of zellij 0.45.0.`,
      version: "0.45.0",
      documentation: `${MANUAL}${page}.html`,
      kdlVersion: 1,
    },
    app: "zellij 0.45",
    unknownNames: "strict",
    children: { nodes: [...own, ...nodes], otherTagsAllowed: true },
  };
}
