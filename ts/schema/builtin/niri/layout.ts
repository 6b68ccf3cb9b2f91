import type { ChildrenRule, NodeRule } from "../../model.js";
import { BOOLEAN, choice, decimal, described, integer, number } from "../kinds.js";
import {
  prop,
  repeatable,
  requiredProp,
  section,
  sections,
  setting,
  settings,
  withProps,
} from "../rules.js";
import {
  colors,
  columnDisplay,
  cssColor,
  flags,
  INTEGER,
  LENGTH,
  nullable,
  OFFSET,
  onOff,
} from "./values.js";

/** The rules that the layout shares with window rules, layer rules and the overview. */
export interface SharedRules {
  focusRing: NodeRule;
  border: NodeRule;
  shadow: NodeRule;
  /** What all shadows have. */
  shadowShape: NodeRule[];
  /** A colour and a gradient for each state of a window. */
  paints: NodeRule[];
  /** A block with one size, or none. */
  oneSize: ChildrenRule;
}

/** Makes the shared rules. */
export function sharedRules(): SharedRules {
  const paints = [
    ...colors({
      "active-color": "The colour for the active window.",
      "inactive-color": "The colour for other windows.",
      "urgent-color": "The colour for a window that asks for attention.",
    }),
    ...["active", "inactive", "urgent"].map((state) =>
      gradient(`${state}-gradient`, `A gradient in place of \`${state}-color\`.`),
    ),
  ];
  const outline = {
    id: "outline",
    nodes: [
      ...onOff("it"),
      setting("width", "The thickness, in logical pixels.", LENGTH),
      ...paints,
    ],
  };
  const shadowShape = [
    ...onOff("the shadow"),
    withProps("offset", "How far the shadow is moved, in logical pixels.", [
      prop("x", "To the right.", OFFSET),
      prop("y", "Down.", OFFSET),
    ]),
    setting("softness", "The size of the blur, in logical pixels.", number(0, 1024)),
    setting("spread", "How far the shadow is grown, in logical pixels.", number(-1024, 1024)),
    ...colors({ color: "The shadow's colour and opacity." }),
  ];
  return {
    focusRing: section(
      "focus-ring",
      "An outline around the active window, which takes no room.",
      outline,
    ),
    border: section("border", "An outline around every window, which takes room from it.", outline),
    shadow: section("shadow", "A shadow behind the window or surface.", [
      ...shadowShape,
      setting(
        "draw-behind-window",
        "Whether it is drawn under the window too, not only around it.",
        BOOLEAN,
      ),
      ...colors({ "inactive-color": "The shadow's colour for inactive windows." }),
    ]),
    shadowShape,
    paints,
    oneSize: {
      id: "size",
      nodes: sizes(),
      groups: [{ names: ["proportion", "fixed"], max: 1, expected: "a size" }],
    },
  };
}

function gradient(name: string, description: string): NodeRule {
  const hues = ["shorter", "longer", "increasing", "decreasing"].map((way) => `oklch ${way} hue`);
  const spaces = choice("srgb", "srgb-linear", "oklab", "oklch", ...hues);
  return withProps(name, description, [
    requiredProp("from", "The colour at the start.", cssColor()),
    requiredProp("to", "The colour at the end.", cssColor()),
    prop("angle", "The direction in degrees, as in CSS.", integer(-32_768, 32_767), 180),
    prop("relative-to", "What the gradient spans.", choice("window", "workspace-view"), "window"),
    prop("in", "The colour space to blend in.", spaces, "srgb"),
  ]);
}

function sizes(): NodeRule[] {
  return [
    setting("proportion", "A share of the output, such as 0.5, or 1.0 for all of it.", decimal()),
    setting("fixed", "A size in logical pixels.", INTEGER),
  ].map(repeatable);
}

/** The `layout` section: as the top level and outputs have it, and as workspaces do. */
export function layouts(shared: SharedRules): [NodeRule, NodeRule] {
  const { focusRing, border, shadow, paints, oneSize } = shared;
  const presets = { id: "sizes", nodes: sizes() };
  const centring = described({
    never: "It is only scrolled into view.",
    always: "Every time.",
    "on-overflow": "If it does not fit beside the column that had focus.",
  });
  const struts = ["left", "right", "top", "bottom"].map((side) =>
    setting(side, `At the ${side}, in logical pixels.`, OFFSET, 0),
  );
  const common = [
    setting("gaps", "The room around windows, in logical pixels.", LENGTH, 16),
    setting("center-focused-column", "When focusing a column centres it.", centring, "never"),
    ...flags({ "always-center-single-column": "Centres a column that is alone on its workspace." }),
    setting(
      "default-column-display",
      "How new columns show their windows.",
      columnDisplay(),
      "normal",
    ),
    section("default-column-width", "The width of new windows. If empty, they choose.", oneSize),
    ...sections(presets, {
      "preset-column-widths": "The widths that `switch-preset-column-width` goes through.",
      "preset-window-heights": "The heights that `switch-preset-window-height` goes through.",
    }),
    focusRing,
    border,
    shadow,
    section("tab-indicator", "The marks beside a tabbed column.", [
      ...onOff("the indicator"),
      ...flags({
        "hide-when-single-tab": "Shows none for a column of one window.",
        "place-within-column": "Counts the indicator as a part of the column's size.",
      }),
      setting("gap", "Its distance from the window, in logical pixels.", OFFSET),
      ...settings(LENGTH, {
        width: "Its thickness, in logical pixels.",
        "gaps-between-tabs": "The room between its marks, in logical pixels.",
        "corner-radius": "How round its marks are, in logical pixels.",
      }),
      withProps("length", "How long it is.", [
        prop(
          "total-proportion",
          "As a share of the window's side, such as 0.5 or 1.0.",
          nullable(decimal()),
        ),
      ]),
      setting("position", "The side that it is on.", choice("left", "right", "top", "bottom")),
      ...paints,
    ]),
    section("struts", "Room that is kept free at the edges of the output.", struts),
    ...colors({ "background-color": "The colour behind the windows of a workspace." }),
  ];
  return [
    section("layout", "How windows are sized, placed and outlined.", [
      ...common,
      ...flags({ "empty-workspace-above-first": "Keeps an empty workspace at the top too." }),
      section("insert-hint", "The mark that shows where a dragged window will land.", [
        ...onOff("the hint"),
        ...colors({ color: "The hint's colour." }),
        gradient("gradient", "A gradient in place of `color`."),
      ]),
    ]),
    section("layout", "Layout settings for this workspace alone.", common),
  ];
}
