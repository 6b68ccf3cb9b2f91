import type { DocumentRule, NodeRule } from "../../model.js";
import { BOOLEAN, number, PATH, STRING, U8 } from "../kinds.js";
import {
  args,
  byName,
  linked,
  node,
  prop,
  repeatable,
  section,
  setting,
  withArgs,
} from "../rules.js";
import { animations } from "./animations.js";
import { bindPages } from "./binds.js";
import { input } from "./input.js";
import { layouts, sharedRules, type SharedRules } from "./layout.js";
import { output } from "./output.js";
import {
  byArgument,
  capture,
  colors,
  CORNERS,
  flags,
  LENGTH,
  NATURAL,
  onOff,
  U16,
  workspaceName,
} from "./values.js";
import { rulePages } from "./window-rules.js";

/** The start of the address of each page of the manual that is about the config. */
const MANUAL = "https://niri-wm.github.io/niri/Configuration:-";

/** The rules for niri's `config.kdl`, and for the files that it includes. */
export function niri(): DocumentRule {
  const shared = sharedRules();
  const [layout, workspaceLayout] = layouts(shared);
  const hotCorners = section("hot-corners", "The corners where the pointer opens the overview.", [
    node("off", "Turns hot corners off."),
    ...CORNERS.map((corner) => node(corner, `Makes the ${corner} corner hot.`)),
  ]);
  const workspace = section(
    "workspace",
    "A workspace with a name, which stays when it is empty.",
    [setting("open-on-output", "The output that it starts on.", STRING), workspaceLayout],
    { values: [args(workspaceName("declares"))], unique: 1, identity: byArgument },
  );
  const include = node("include", "Reads another file here.", {
    values: [args({ ...STRING, hint: "include" })],
    props: [prop("optional", "Whether the file may be missing.", BOOLEAN, false)],
  });
  const pages = {
    Input: [input()],
    Outputs: [repeatable(output([layout, hotCorners]))],
    Layout: [layout],
    ...bindPages(),
    ...rulePages(shared),
    "Named-Workspaces": [repeatable(workspace)],
    Animations: [animations()],
    Gestures: [gestures(hotCorners)],
    "Miscellaneous#": [overview(shared), blur(), ...session()],
    Include: [repeatable(include)],
    "Debug-Options": [debug()],
  };
  return {
    info: {
      title: "niri",
      description:
        "The config of niri 26.04, with the additions of its main branch up to August 2026.",
      version: "26.4.0",
      documentation: `${MANUAL}Introduction`,
      kdlVersion: 1,
    },
    app: "niri 26.04",
    unknownNames: "strict",
    includes: { maxDepth: 9, patterns: false },
    children: { nodes: linked(MANUAL, pages) },
  };
}

function gestures(hotCorners: NodeRule): NodeRule {
  const edge = (trigger: string, pixels: number): NodeRule[] => [
    setting(trigger, "How far from the edge it starts, in logical pixels.", LENGTH, pixels),
    setting("delay-ms", "The wait before it starts.", U16, 100),
    setting("max-speed", "The speed at the very edge.", number(0, 1_000_000), 1500),
  ];
  const [side, top] = [edge("trigger-width", 30), edge("trigger-height", 50)];
  return section("gestures", "What dragging to an edge or pointing at a corner does.", [
    section("dnd-edge-view-scroll", "Scrolls the view during a drag to the side.", side),
    section(
      "dnd-edge-workspace-switch",
      "Scrolls the overview during a drag to the top or bottom.",
      top,
    ),
    hotCorners,
  ]);
}

function overview({ shadowShape }: SharedRules): NodeRule {
  return section("overview", "The zoomed-out view of the workspaces.", [
    setting("zoom", "How large the workspaces are in it.", number(0, 1), 0.5),
    ...colors({ "backdrop-color": "The colour behind the workspaces." }),
    section("workspace-shadow", "The shadow behind each workspace.", shadowShape),
  ]);
}

function blur(): NodeRule {
  return section("blur", "How backgrounds are blurred, wherever they are.", [
    ...onOff("all blurring"),
    setting("passes", "More give a wider, smoother and costlier blur.", U8, 3),
    setting("offset", "How far each pass spreads a pixel.", number(0, 100), 3),
    setting("noise", "How much grain is added.", number(0, 1000), 0.02),
    setting("saturation", "Multiplies the strength of the colours.", number(0, 1000), 1.5),
  ]);
}

function session(): NodeRule[] {
  const stringOrNull = [args({ types: ["string", "null"] }, 0, 1)];
  const variable = node(undefined, "A variable's value, or null to unset it.", {
    otherNames: {},
    identity: byName,
    values: stringOrNull,
  });
  return [
    ...[
      withArgs(
        "spawn-at-startup",
        "Runs a program with its arguments when niri starts.",
        STRING,
        0,
        Infinity,
      ),
      setting("spawn-sh-at-startup", "Runs a command line with `sh` when niri starts.", STRING),
    ].map(repeatable),
    ...flags({ "prefer-no-csd": "Asks apps to draw no title bars or frames of their own." }),
    node("screenshot-path", "Where screenshots go, with `strftime` fields, or null to save none.", {
      values: stringOrNull,
    }),
    section("environment", "Variables for the programs that niri starts.", [repeatable(variable)]),
    section("cursor", "The pointer's looks.", [
      setting("xcursor-theme", "The name of the theme.", STRING, "default"),
      setting("xcursor-size", "The pointer's size.", U8, 24),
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
      setting("path", "The program to run for it.", PATH, "xwayland-satellite"),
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
