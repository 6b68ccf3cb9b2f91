import type { DocumentRule, NodeRule } from "../../model.js";
import { BOOLEAN, choice, either, integer, matching, PATH, STRING } from "../kinds.js";
import { args, byName, linked, node, repeatable, setting, settings } from "../rules.js";
import { keybinds } from "./keybinds.js";
import { options } from "./options.js";
import { partsOf } from "./templates.js";
import { themes, webTheme } from "./themes.js";
import {
  block,
  checkPluginSettings,
  field,
  group,
  MANUAL,
  pluginName,
  reservedAliases,
  pluginSettings,
  unchecked,
  withBraces,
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
  const cwd = field("cwd", "The plugin's working folder.", unchecked(PATH));
  const url = matching(
    String.raw`\s*(?:(?i:zellij:|https?:/*[^/\s])|file:)[^]*`,
    'a URL like "file:/path/plugin.wasm", "https://…" or "zellij:tab-bar"',
  );
  const location = field("location", "The plugin's URL.", url, {
    examples: pluginName().examples!.filter((name) => String(name).includes(":")),
    tolerated: { types: ["number", "boolean", "null"] },
  });
  const alias = node(undefined, "An alias. Other settings go to the plugin.", {
    otherNames: { declares: "plugin", reservedNames: reservedAliases() },
    identity: byName,
    props: [location, cwd],
    ...pluginSettings(),
    // zellij skips an alias that has no location.
    check: (found, context) => {
      if (partsOf(found).has("location")) checkPluginSettings(found, context);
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
  const frames = settings(
    { ...unchecked(BOOLEAN), default: false },
    {
      rounded_corners: "Whether their corners are round.",
      hide_session_name: "Whether the session's name is left out of the bar.",
    },
  );
  const env = group("env", "Variables for the programs in panes.", [repeatable(variable)]);
  const rules = linked(MANUAL, {
    "keybindings.html": [keybinds()],
    "options.html#": options(),
    "themes.html": [themes()],
    "plugin-aliases.html": [group("plugins", "Short names for plugins.", [repeatable(alias)])],
    "plugin-loading.html": [
      group("load_plugins", "Plugins that start in the background with a session.", [
        repeatable(loaded),
      ]),
    ],
    "options.html": [
      group("ui", "The looks of the interface.", [
        group("pane_frames", "The frames of panes.", frames),
      ]),
      withBraces(env),
    ],
    "web-client.html": [webClient()],
  });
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
    children: { nodes: [...own, ...block(rules).nodes], otherTagsAllowed: true },
  };
}

function webClient(): NodeRule {
  const tolerated = either({ types: ["string", "boolean", "null"] }, { notation: "decimal" });
  const shapes = ["block", "bar", "underline"];
  return group("web_client", "The terminal in the browser.", [
    setting("font", "The name of its font.", unchecked(STRING), "monospace"),
    setting("font_size", "The size of its font.", { ...integer(1, 65_535), tolerated }),
    setting("base_url", "The path that it is served under, behind a proxy.", unchecked(STRING)),
    setting("cursor_style", "The cursor's shape.", choice(...shapes)),
    setting(
      "cursor_inactive_style",
      "The cursor's shape without focus.",
      choice(...shapes, "outline", "no_style"),
    ),
    ...settings(unchecked(BOOLEAN), {
      cursor_blink: "Whether the cursor blinks.",
      mac_option_is_meta: "Whether Option acts as Alt on a Mac.",
    }),
    webTheme(),
  ]);
}
