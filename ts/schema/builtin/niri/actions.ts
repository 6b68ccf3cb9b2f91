import type { NodeRule } from "../../model.js";
import { BOOLEAN, either, matching, STRING, U8 } from "../kinds.js";
import { args, node, nodes, prop, setting, withArgs, withProps } from "../rules.js";
import { columnDisplay, COUNT, DECIMAL, nullable, U16, workspaceName } from "./values.js";

/** The action that runs a program. */
export function spawn(): NodeRule {
  return withArgs(
    "spawn",
    "Runs a program with its arguments, without a shell.",
    STRING,
    0,
    Infinity,
  );
}

/** Everything that a key can be bound to. */
export function actions(): NodeRule[] {
  return [...session(), ...focus(), ...moves(), ...sizing(), ...workspaces(), ...monitors()];
}

function session(): NodeRule[] {
  const pointer = (shown: boolean) =>
    prop("show-pointer", "Whether the pointer is in the picture.", BOOLEAN, shown);
  const toDisk = prop("write-to-disk", "Whether it is saved as well as copied.", BOOLEAN, true);
  return [
    spawn(),
    setting("spawn-sh", "Runs a command line with `sh`.", STRING),
    withProps("quit", "Ends niri.", [
      prop("skip-confirmation", "Whether to end it without asking.", BOOLEAN, false),
    ]),
    withProps("do-screen-transition", "Freezes the screen, then fades to what it shows by then.", [
      prop("delay-ms", "How long it stays frozen.", nullable(U16)),
    ]),
    withProps("screenshot", "Lets you pick an area to capture.", [pointer(true)]),
    withProps("screenshot-screen", "Captures the focused monitor.", [toDisk, pointer(true)]),
    withProps("screenshot-window", "Captures the focused window.", [toDisk, pointer(false)]),
    setting(
      "switch-layout",
      "Changes the keyboard layout.",
      matching(
        String.raw`next|prev|\+?0*(?:1?\d?\d|2[0-4]\d|25[0-5])`,
        '"next", "prev" or an index in quotes',
      ),
    ),
    withArgs(
      "set-dynamic-cast-monitor",
      "Makes the dynamic screencast show a monitor, by default the focused one.",
      { types: ["string", "null"] },
      0,
      1,
    ),
    ...nodes({
      suspend: "Puts the computer to sleep.",
      "power-off-monitors": "Turns all monitors off.",
      "power-on-monitors": "Turns all monitors on.",
      "close-window": "Asks the focused window to close.",
      "show-hotkey-overlay": "Shows the list of important keys.",
      "toggle-overview": "Opens or closes the overview.",
      "open-overview": "Opens the overview.",
      "close-overview": "Closes the overview.",
      "toggle-keyboard-shortcuts-inhibit":
        "Lets the focused app take niri's keys, or takes them back.",
      "toggle-window-rule-opacity": "Turns the focused window's opacity rule off or on.",
      "set-dynamic-cast-window": "Makes the dynamic screencast show the focused window.",
      "clear-dynamic-cast-target": "Makes the dynamic screencast show nothing.",
      "toggle-debug-tint": "Tints what is not scanned out directly.",
      "debug-toggle-opaque-regions": "Shows which regions are opaque.",
      "debug-toggle-damage": "Shows which regions are redrawn.",
    }),
  ];
}

function focus(): NodeRule[] {
  const sideways = ["left", "right"].flatMap((side) =>
    nodes({
      [`focus-column-${side}`]: `Focuses the column to the ${side}.`,
      [`focus-column-or-monitor-${side}`]: `Focuses the column to the ${side}, or else the monitor.`,
      [`focus-window-up-or-column-${side}`]: `Focuses the window above, or else the column to the ${side}.`,
      [`focus-window-down-or-column-${side}`]: `Focuses the window below, or else the column to the ${side}.`,
    }),
  );
  const vertical = Object.entries({ up: "above", down: "below" }).flatMap(([way, place]) =>
    nodes({
      [`focus-window-${way}`]: `Focuses the window ${place}.`,
      [`focus-window-or-monitor-${way}`]: `Focuses the window ${place}, or else the monitor.`,
      [`focus-window-or-workspace-${way}`]: `Focuses the window ${place}, or else the workspace.`,
      [`focus-workspace-${way}`]: `Goes to the workspace ${place}.`,
    }),
  );
  return [
    ...sideways,
    ...vertical,
    setting("focus-column", "Focuses a column by its number, from 1.", COUNT),
    setting("focus-window-in-column", "Focuses a window of this column by its number, from 1.", U8),
    ...nodes({
      "focus-column-first": "Focuses the first column.",
      "focus-column-last": "Focuses the last column.",
      "focus-column-right-or-first": "Focuses the column to the right, wrapping around.",
      "focus-column-left-or-last": "Focuses the column to the left, wrapping around.",
      "focus-window-top": "Focuses the top window of this column.",
      "focus-window-bottom": "Focuses the bottom window of this column.",
      "focus-window-down-or-top": "Focuses the window below, wrapping around.",
      "focus-window-up-or-bottom": "Focuses the window above, wrapping around.",
      "focus-window-previous": "Focuses the window that had focus before.",
      "focus-floating": "Focuses the floating windows.",
      "focus-tiling": "Focuses the tiled windows.",
      "switch-focus-between-floating-and-tiling":
        "Moves focus between the floating and the tiled windows.",
    }),
  ];
}

function moves(): NodeRule[] {
  return [
    ...["left", "right"].flatMap((side) =>
      nodes({
        [`move-column-${side}`]: `Moves the column to the ${side}.`,
        [`move-column-${side}-or-to-monitor-${side}`]: `Moves the column to the ${side}, or else to the monitor there.`,
        [`consume-or-expel-window-${side}`]: `Moves the window out of its column to the ${side}, or if alone into the next.`,
        [`swap-window-${side}`]: `Swaps the window with the one to the ${side}.`,
      }),
    ),
    ...["up", "down"].flatMap((way) =>
      nodes({
        [`move-window-${way}`]: `Moves the window ${way} in its column.`,
        [`move-window-${way}-or-to-workspace-${way}`]: `Moves the window ${way}, or else to the next workspace that way.`,
      }),
    ),
    setting("move-column-to-index", "Moves the column to a position, from 1.", COUNT),
    setting("set-column-display", "Sets how the column shows its windows.", columnDisplay()),
    ...nodes({
      "move-column-to-first": "Makes the column the first.",
      "move-column-to-last": "Makes the column the last.",
      "consume-window-into-column": "Takes the window to the right into this column.",
      "expel-window-from-column": "Puts this column's bottom window in a column of its own.",
      "toggle-column-tabbed-display": "Switches the column between tabs and a stack.",
      "center-column": "Centres the column on the screen.",
      "center-window": "Centres the window on the screen.",
      "center-visible-columns": "Centres the columns that are fully in view.",
      "toggle-window-floating": "Switches the window between floating and tiled.",
      "move-window-to-floating": "Makes the window float.",
      "move-window-to-tiling": "Tiles the window.",
    }),
  ];
}

function sizing(): NodeRule[] {
  const change = matching(
    String.raw`[+-]?0*[0-2]?\d{1,9}|${DECIMAL}%`,
    'a size like "800", "50%" or "+10%"',
  );
  return [
    ...["column-width", "window-width", "window-height"].flatMap((name) => {
      const what = name.replace("-", "'s ");
      return [
        setting(`set-${name}`, `Sets the ${what}, or with a sign changes it.`, change),
        node(`switch-preset-${name}`, `Sets the ${what} to the next preset.`),
        node(`switch-preset-${name}-back`, `Sets the ${what} to the preset before.`),
      ];
    }),
    ...nodes({
      "reset-window-height": "Makes the window's height automatic again.",
      "maximize-column": "Switches the column to or from full width.",
      "maximize-window-to-edges": "Maximizes the window with no gaps or borders, or restores it.",
      "expand-column-to-available-width":
        "Widens the column into the room that others in view leave.",
      "fullscreen-window": "Switches the window to or from fullscreen.",
      "toggle-windowed-fullscreen":
        "Switches whether the window believes that it is in fullscreen.",
    }),
  ];
}

function workspaces(): NodeRule[] {
  const workspace = either(U8, workspaceName("refersTo"));
  const props = [prop("focus", "Whether focus goes along.", BOOLEAN, true)];
  return [
    setting("focus-workspace", "Goes to a workspace, by its number or name.", workspace),
    ...["window", "column"].flatMap((what) => [
      node(
        `move-${what}-to-workspace`,
        `Moves the ${what} to a workspace, by its number or name.`,
        { values: [args(workspace)], props },
      ),
      withProps(`move-${what}-to-workspace-up`, `Moves the ${what} to the workspace above.`, props),
      withProps(
        `move-${what}-to-workspace-down`,
        `Moves the ${what} to the workspace below.`,
        props,
      ),
    ]),
    setting("move-workspace-to-index", "Moves the workspace to a position, from 1.", COUNT),
    setting("set-workspace-name", "Names the workspace.", workspaceName("declares")),
    ...nodes({
      "unset-workspace-name": "Takes the workspace's name away.",
      "focus-workspace-previous": "Goes to the workspace that had focus before.",
      "move-workspace-up": "Moves the workspace up by one.",
      "move-workspace-down": "Moves the workspace down by one.",
    }),
  ];
}

function monitors(): NodeRule[] {
  const targets = {
    left: "the monitor to the left",
    right: "the monitor to the right",
    up: "the monitor above",
    down: "the monitor below",
    previous: "the previous monitor",
    next: "the next monitor",
  };
  const verbs = {
    "focus-monitor": "Focuses",
    "move-window-to-monitor": "Moves the window to",
    "move-column-to-monitor": "Moves the column to",
    "move-workspace-to-monitor": "Moves the workspace to",
  };
  return Object.entries(verbs).flatMap(([name, verb]) => [
    setting(name, `${verb} a monitor, by its name.`, STRING),
    ...Object.entries(targets).map(([way, target]) => node(`${name}-${way}`, `${verb} ${target}.`)),
  ]);
}
