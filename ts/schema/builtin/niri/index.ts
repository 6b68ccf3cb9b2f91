import type { DocumentRule, NodeRule } from "../../model.js";
import {
  args,
  bare,
  BOOLEAN,
  choice,
  integer,
  matching,
  node,
  number,
  PATH,
  prop,
  repeatable,
  section,
  setting,
  STRING,
  usually,
} from "../rules.js";
import { animations } from "./animations.js";
import { binds } from "./binds.js";
import { input } from "./input.js";
import { layouts, looks } from "./layout.js";
import { capture, colors, DECIMAL, flags, INTEGER, MOST, NATURAL, onOff } from "./values.js";
import { windowRules } from "./window-rules.js";

/** The rules for niri's `config.kdl`, and for the files that it includes. */
export function niri(): DocumentRule {
  const shared = looks();
  const [layout, workspaceLayout] = layouts(shared);
  const hotCorners = section("hot-corners", "The corners where the pointer opens the overview.", [
    node("off", "Turns hot corners off."),
    ...["top-left", "top-right", "bottom-left", "bottom-right"].map((corner) =>
      node(corner, `Makes the ${corner} corner hot.`),
    ),
  ]);
  const workspace = section(
    "workspace",
    "A workspace with a name, which stays when it is empty.",
    [setting("open-on-output", "The output that it starts on.", STRING), workspaceLayout],
    { values: [args(STRING)], unique: 1 },
  );
  const nodes = [
    input(),
    repeatable(output([layout, hotCorners])),
    layout,
    ...binds(),
    ...windowRules(shared),
    repeatable(workspace),
    animations(),
    section("gestures", "What dragging to an edge or pointing at a corner does.", [
      edgeGesture(
        "dnd-edge-view-scroll",
        "Scrolls the view during a drag to the side.",
        "width",
        30,
      ),
      edgeGesture(
        "dnd-edge-workspace-switch",
        "Scrolls the overview during a drag to the top or bottom.",
        "height",
        50,
      ),
      hotCorners,
    ]),
    section("overview", "The zoomed-out view of the workspaces.", [
      setting("zoom", "How large the workspaces are in it.", usually(0.5, number(0, 1))),
      ...colors({ "backdrop-color": "The colour behind the workspaces." }),
      section("workspace-shadow", "The shadow behind each workspace.", shared.shadowShape),
    ]),
    section("blur", "How backgrounds are blurred, wherever they are.", [
      ...onOff("all blurring"),
      setting(
        "passes",
        "More give a wider, smoother and costlier blur.",
        usually(3, integer(0, 255)),
      ),
      setting("offset", "How far each pass spreads a pixel.", usually(3, number(0, 100))),
      setting("noise", "How much grain is added.", usually(0.02, number(0, 1000))),
      setting(
        "saturation",
        "Multiplies the strength of the colours.",
        usually(1.5, number(0, 1000)),
      ),
    ]),
    ...session(),
    debug(),
  ];
  return {
    info: {
      title: "niri",
      description:
        "The config of niri 26.04, with the additions of its main branch up to August 2026.",
      version: "26.4.0",
      kdlVersion: 1,
    },
    unknownNames: "strict",
    includes: { maxDepth: 9, patterns: false },
    children: { nodes },
  };
}

function output(shared: NodeRule[]): NodeRule {
  const turns = ["90", "180", "270"];
  return section(
    "output",
    "Settings for one monitor, by its connector or its make, model and serial.",
    [
      ...bare({
        off: "Turns the monitor off.",
        "focus-at-startup": "Gives it focus when niri starts.",
      }),
      node("mode", "The resolution and refresh rate.", {
        values: [
          args(
            matching(
              String.raw`\d+x\d+(?:@${DECIMAL})?`,
              'a mode like "1920x1080" or "1920x1080@60"',
            ),
          ),
        ],
        props: [
          prop(
            "custom",
            "Whether to use it though the monitor does not offer it.",
            usually(false, BOOLEAN),
          ),
        ],
      }),
      node(
        "modeline",
        "A mode by its timings: the clock in MHz, four across, four down, and two polarities.",
        {
          values: [
            args(number()),
            args(integer(0, MOST), 8),
            args(choice("+hsync", "-hsync")),
            args(choice("+vsync", "-vsync")),
          ],
        },
      ),
      setting("max-bpc", "The most bits for each colour channel.", {
        ...integer(6, 16),
        multipleOf: [2],
      }),
      setting("scale", "Physical pixels for each logical one.", number(0, 10)),
      setting(
        "transform",
        "Turns the picture anticlockwise, or mirrors it.",
        usually(
          "normal",
          choice("normal", ...turns, "flipped", ...turns.map((turn) => `flipped-${turn}`)),
        ),
      ),
      node("position", "Where its top left corner is among the outputs.", {
        props: [
          prop("x", "Logical pixels to the right.", INTEGER, { required: true }),
          prop("y", "Logical pixels down.", INTEGER, { required: true }),
        ],
      }),
      node("variable-refresh-rate", "Turns adaptive sync on.", {
        props: [
          prop(
            "on-demand",
            "Only while a window with that rule is shown.",
            usually(false, BOOLEAN),
          ),
        ],
      }),
      ...colors({
        "background-color": "The colour behind its windows. `layout` has a newer setting for this.",
        "backdrop-color": "The colour behind its workspaces in the overview.",
      }),
      ...shared,
    ],
    { values: [args(STRING)] },
  );
}

function edgeGesture(name: string, description: string, extent: string, pixels: number): NodeRule {
  return section(name, description, [
    setting(
      `trigger-${extent}`,
      "How far from the edge it starts, in logical pixels.",
      usually(pixels, number(0, MOST)),
    ),
    setting("delay-ms", "The wait before it starts.", usually(100, integer(0, MOST))),
    setting("max-speed", "The speed at the very edge.", usually(1500, number(0, 1_000_000))),
  ]);
}

function session(): NodeRule[] {
  const stringOrNull = [args({ types: ["string", "null"] }, 0, 1)];
  return [
    ...[
      node("include", "Reads another file here.", {
        values: [args({ ...STRING, hint: "include" })],
        props: [prop("optional", "Whether the file may be missing.", usually(false, BOOLEAN))],
      }),
      node("spawn-at-startup", "Runs a program with its arguments when niri starts.", {
        values: [args(STRING, 0, Infinity)],
      }),
      setting("spawn-sh-at-startup", "Runs a command line with `sh` when niri starts.", STRING),
    ].map(repeatable),
    ...flags({ "prefer-no-csd": "Asks apps to draw no title bars or frames of their own." }),
    node("screenshot-path", "Where screenshots go, with `strftime` fields, or null to save none.", {
      values: stringOrNull,
    }),
    section("environment", "Variables for the programs that niri starts.", [
      repeatable(
        node(undefined, "A variable's value, or null to unset it.", {
          otherNames: {},
          values: stringOrNull,
        }),
      ),
    ]),
    section("cursor", "The pointer's looks.", [
      setting("xcursor-theme", "The name of the theme.", usually("default", STRING)),
      setting("xcursor-size", "The pointer's size.", usually(24, integer(0, 255))),
      ...flags({ "hide-when-typing": "Hides the pointer when a key is pressed." }),
      setting("hide-after-inactive-ms", "Hides the pointer once it has rested this long.", NATURAL),
    ]),
    section(
      "clipboard",
      "The clipboard.",
      flags({ "disable-primary": "Turns off pasting the selection with the middle button." }),
    ),
    section(
      "hotkey-overlay",
      "The list of important keys.",
      flags({
        "skip-at-startup": "Does not show it when niri starts.",
        "hide-not-bound": "Leaves out the actions that have no key.",
      }),
    ),
    section(
      "config-notification",
      "Notices about this file.",
      flags({ "disable-failed": "Shows none when the config cannot be read." }),
    ),
    section("xwayland-satellite", "Support for X11 apps.", [
      ...onOff("that support"),
      setting("path", "The program to run for it.", usually("xwayland-satellite", PATH)),
    ]),
  ];
}

function debug(): NodeRule {
  return section("debug", "Experiments and workarounds, which may change in any release.", [
    setting("preview-render", "Draws the monitors as a capture would see them.", capture()),
    setting("render-drm-device", "The device that does all rendering.", PATH),
    repeatable(setting("ignore-drm-device", "A device to leave alone.", PATH)),
    ...flags({
      "dbus-interfaces-in-non-session-instances":
        "Offers the D-Bus interfaces outside a session too.",
      "wait-for-frame-completion-before-queueing":
        "Lets each frame finish rendering before it is handed on.",
      "enable-overlay-planes": "Allows direct scanout to overlay planes.",
      "disable-cursor-plane": "Draws the pointer with the rest of the frame.",
      "disable-direct-scanout": "Composites every frame.",
      "keep-max-bpc-unchanged":
        "Leaves the monitors' bits per channel as they are. Only older versions have it.",
      "disable-10bit-output": "Keeps to 8 bits for each colour channel.",
      "restrict-primary-scanout-to-matching-format":
        "Scans out directly only if the buffer's format is the same.",
      "force-disable-connectors-on-resume":
        "Resets all outputs on waking or on coming back from another console.",
      "force-pipewire-invalid-modifier": "Makes screencasts use the invalid DRM modifier.",
      "emulate-zero-presentation-time": "Acts as if the driver gave no presentation times.",
      "disable-resize-throttling": "Sends windows new sizes without waiting for them.",
      "disable-transactions": "Does not hold back windows that change together.",
      "keep-laptop-panel-on-when-lid-is-closed":
        "Leaves the built-in screen on under a closed lid.",
      "disable-monitor-names": "Ignores the monitors' makes, models and serials.",
      "strict-new-window-focus-policy":
        "Focuses a new window only if it has a valid activation token.",
      "honor-xdg-activation-with-invalid-serial":
        "Lets apps take focus with a token that is not valid.",
      "deactivate-unfocused-windows": "Tells every window without focus that it is inactive.",
      "skip-cursor-only-updates-during-vrr":
        "Does not redraw for the pointer alone under adaptive sync.",
    }),
  ]);
}
