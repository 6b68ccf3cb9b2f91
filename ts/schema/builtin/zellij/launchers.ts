import type { NodeRule } from "../../model.js";
import { BOOLEAN, choice, matching, PATH, STRING, type ValueSpec } from "../kinds.js";
import { args, node, setting, settings } from "../rules.js";
import { layoutName } from "./options.js";
import {
  capitalOrLower,
  group,
  pluginName,
  pluginSettings,
  SIDES,
  unchecked,
  wrapping,
} from "./values.js";

/** A setting in an action's block. zellij ignores one whose value is wrong. */
function option(name: string, description: string, kind: ValueSpec): NodeRule {
  return setting(name, description, unchecked(kind));
}

/** The parts of an action that takes a plugin's name, and hands the plugin its other children. */
function pluginAction(min: number, nodes: NodeRule[]): Partial<NodeRule> {
  return {
    values: [args({ ...pluginName(), expected: "a plugin's URL or alias" }, min, 1)],
    ...pluginSettings(nodes),
    otherPropsAllowed: false,
    props: [{ otherNames: {}, description: "A setting for the plugin.", ...STRING }],
    ignores: ["arguments"],
  };
}

/** The actions that open a tab, run a program, or start or message a plugin. */
export function launchers(): NodeRule[] {
  const cwd = option("cwd", "The working folder.", PATH);
  const floating = option("floating", "Whether the pane floats.", BOOLEAN);
  const placing = [
    floating,
    ...settings(unchecked(BOOLEAN), {
      in_place: "Whether it takes the focused pane's place for a while.",
      close_replaced_pane: "Whether the pane whose place it takes is closed.",
    }),
  ];
  const tab = [
    option("layout", "The layout's name or file.", layoutName()),
    option("name", "The tab's name.", STRING),
    cwd,
  ];
  const launching = [
    ...placing,
    cwd,
    option("skip_plugin_cache", "Whether to compile the plugin anew.", BOOLEAN),
  ];
  const message = settings(unchecked(STRING), {
    name: "The message's name.",
    payload: "The message's content.",
  });
  const size = matching(String.raw`\d+%?`, 'a size in quotes, like "20" or "50%"');
  const running = [
    cwd,
    ...placing,
    option("name", "The pane's title.", STRING),
    option("direction", "The side that the pane opens on.", capitalOrLower(choice(...SIDES))),
    ...settings(unchecked(BOOLEAN), {
      close_on_exit: "Whether the pane closes when the program ends.",
      start_suspended: "Whether the program waits for Enter.",
      stacked: "Whether the pane joins a stack.",
      pinned: "Whether a floating pane stays on top.",
      borderless: "Whether a floating pane has no frame.",
    }),
    ...settings(unchecked(size), {
      x: "A floating pane's distance from the left.",
      y: "A floating pane's distance from the top.",
      width: "A floating pane's width.",
      height: "A floating pane's height.",
    }),
  ];
  return [
    group("NewTab", "Opens a tab.", tab),
    group("OverrideLayout", "Rearranges the session by another layout.", [
      ...tab,
      ...settings(unchecked(BOOLEAN), {
        retain_existing_terminal_panes: "Whether terminals that the layout lacks stay open.",
        retain_existing_plugin_panes: "Whether plugins that the layout lacks stay open.",
        apply_only_to_active_tab: "Whether the other tabs are left alone.",
      }),
    ]),
    group("Run", "Runs a program with its arguments in a new pane.", running, {
      values: [args(STRING, 1, Infinity)],
    }),
    node(
      "LaunchPlugin",
      "Starts a plugin. Other settings go to the plugin.",
      pluginAction(1, launching),
    ),
    node(
      "LaunchOrFocusPlugin",
      "Focuses a plugin, or starts it. Other settings go to the plugin.",
      pluginAction(1, [
        ...launching,
        option("move_to_focused_tab", "Whether a running plugin comes to this tab.", BOOLEAN),
      ]),
    ),
    node(
      "MessagePlugin",
      "Sends a message to a plugin, or to all. Other settings go to the plugin.",
      pluginAction(0, [
        ...message,
        floating,
        cwd,
        option("title", "The title of the plugin's pane, if it is started.", STRING),
        ...settings(unchecked(BOOLEAN), {
          launch_new: "Whether to start another even if one runs.",
          skip_cache: "Whether to compile the plugin anew.",
        }),
      ]),
    ),
    group("MessagePluginId", "Sends a message to a running plugin, by its ID.", message, {
      values: [args(wrapping(), 0, 1)],
    }),
  ];
}
