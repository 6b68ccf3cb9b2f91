import type { NodeRule, PropRule } from "../../model.js";
import { BOOLEAN, choice, decimal, either, integer, number, STRING } from "../kinds.js";
import {
  prop,
  repeatable,
  requiredProp,
  section,
  setting,
  settings,
  withArgs,
  withProps,
} from "../rules.js";
import { type SharedRules } from "./layout.js";
import { RUST_REGEX_SYNTAX } from "./rust-regex.js";
import { capture, columnDisplay, CORNERS, nullable, OFFSET, U16, workspaceName } from "./values.js";

function matchers(what: string, own: PropRule[]): NodeRule[] {
  const props = [
    ...own,
    prop("at-startup", "Whether niri started within the last minute.", BOOLEAN),
  ].map(nullable);
  return [
    withProps("match", `Applies the rule to the ${what} that fit all its properties.`, props),
    withProps("exclude", `Spares the ${what} that fit all its properties.`, props),
  ].map(repeatable);
}

/** The `window-rule` and `layer-rule` sections, by their pages of the manual. */
export function rulePages(shared: SharedRules): Record<string, NodeRule[]> {
  const { focusRing, border, shadow, paints, oneSize } = shared;
  const regex = { ...STRING, syntax: RUST_REGEX_SYNTAX, expected: "a regular expression" };
  const rounding = "The radius of all corners, or of each, clockwise from the top left.";
  const radius = { ...either(integer(0, 32_767), decimal(0)), expected: "a number" };
  const surface = [
    ...[1, 4].map((count) => withArgs("geometry-corner-radius", rounding, radius, count)),
    setting("opacity", "From 0.0 for clear to 1.0 for solid.", decimal()),
    section("background-effect", "What happens to whatever shows through it.", [
      ...settings(BOOLEAN, {
        blur: "Whether that is blurred.",
        xray: "Whether only the wallpaper shows through, not other windows.",
      }),
      ...settings(number(0, 1000), {
        noise: "How much grain is added.",
        saturation: "Multiplies the strength of the colours.",
      }),
    ]),
  ];
  const common = [
    shadow,
    ...surface,
    section("popups", "Settings for its menus and tooltips.", surface),
    setting("block-out-from", "The captures that show a black box in its place.", capture()),
    setting("baba-is-float", "Whether it bobs up and down.", BOOLEAN),
  ];
  const anchor = choice(...CORNERS, "top", "bottom", "left", "right");
  const windowRule = section(
    "window-rule",
    "Settings for the windows that match. Later rules win.",
    [
      ...matchers("windows", [
        prop("app-id", "A regular expression to find in the app's ID.", regex),
        prop("title", "A regular expression to find in the title.", regex),
        prop("is-active", "Whether it is the active window of its workspace.", BOOLEAN),
        prop("is-focused", "Whether it has the keyboard.", BOOLEAN),
        prop("is-active-in-column", "Whether it is the active window of its column.", BOOLEAN),
        prop("is-floating", "Whether it floats.", BOOLEAN),
        prop("is-window-cast-target", "Whether a screencast shows this very window.", BOOLEAN),
        prop("is-urgent", "Whether it asks for attention.", BOOLEAN),
      ]),
      section("default-column-width", "Its width on opening. If empty, it chooses.", oneSize),
      section("default-window-height", "Its height on opening. If empty, it chooses.", oneSize),
      setting(
        "default-column-display",
        "How a column made for it shows its windows.",
        columnDisplay(),
      ),
      withProps("default-floating-position", "Where it first floats.", [
        requiredProp("x", "Logical pixels across.", OFFSET),
        requiredProp("y", "Logical pixels up or down.", OFFSET),
        prop("relative-to", "The corner or side to measure from.", anchor, "top-left"),
      ]),
      setting("open-on-output", "The output that it opens on.", STRING),
      setting(
        "open-on-workspace",
        "The named workspace that it opens on.",
        workspaceName("refersTo"),
      ),
      ...settings(BOOLEAN, {
        "open-maximized": "Whether it opens in a column of full width.",
        "open-maximized-to-edges": "Whether it opens maximized, with no gaps or borders.",
        "open-fullscreen": "Whether it opens in fullscreen.",
        "open-floating": "Whether it opens floating.",
        "open-focused": "Whether it gets focus on opening.",
        "draw-border-with-background": "Whether its outlines are filled in behind it.",
        "clip-to-geometry": "Whether it is cut to its shape, rounded corners included.",
        "variable-refresh-rate": "Whether showing it turns on an on-demand variable refresh rate.",
        "tiled-state": "Whether it is told that it is tiled.",
      }),
      ...settings(U16, {
        "min-width": "Its least width, in logical pixels.",
        "min-height": "Its least height, in logical pixels.",
        "max-width": "Its greatest width, in logical pixels.",
        "max-height": "Its greatest height, in logical pixels.",
      }),
      setting(
        "on-xdg-activate",
        "What happens when it asks for focus.",
        choice("ignore", "set-urgent", "focus"),
      ),
      setting("scroll-factor", "Multiplies the speed of scrolling in it.", number(0, 100)),
      focusRing,
      border,
      section("tab-indicator", "The colours of its tab.", paints),
      ...common,
    ],
  );
  const layerRule = section(
    "layer-rule",
    "Settings for the bars, launchers and other layer surfaces that match.",
    [
      ...matchers("surfaces", [
        prop("namespace", "A regular expression to find in the namespace.", regex),
        prop("layer", "The layer that it is on.", choice("background", "bottom", "top", "overlay")),
      ]),
      setting(
        "place-within-backdrop",
        "Whether a background is drawn behind the workspaces, not in each.",
        BOOLEAN,
      ),
      ...common,
    ],
  );
  return { "Window-Rules": [repeatable(windowRule)], "Layer-Rules": [repeatable(layerRule)] };
}
