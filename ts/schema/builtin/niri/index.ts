import type { DocumentRule, NodeRule } from "../../model.js";
import {
  args,
  BOOLEAN,
  integer,
  node,
  number,
  PATH,
  prop,
  repeatable,
  section,
  setting,
  STRING,
  withDefault,
} from "../rules.js";
import { animations } from "./animations.js";
import { binds } from "./binds.js";
import { input } from "./input.js";
import { layouts, sharedRules } from "./layout.js";
import { output } from "./output.js";
import {
  byArgument,
  capture,
  colors,
  flags,
  MANUAL,
  NATURAL,
  onOff,
  onPage,
  U16_MAX,
  workspaceName,
} from "./values.js";
import { windowRules } from "./window-rules.js";

/** The rules for niri's `config.kdl`, and for the files that it includes. */
export function niri(): DocumentRule {
  const shared = sharedRules();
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
    { values: [args(workspaceName("declares"))], unique: 1, identity: byArgument },
  );
  const include = node("include", "Reads another file here.", {
    values: [args({ ...STRING, hint: "include" })],
    props: [prop("optional", "Whether the file may be missing.", withDefault(false, BOOLEAN))],
  });
  const [windowRule, layerRule] = windowRules(shared);
  const nodes = [
    ...onPage("Input", input()),
    ...onPage("Outputs", repeatable(output([layout, hotCorners]))),
    ...onPage("Layout", layout),
    ...binds(),
    ...onPage("Window-Rules", windowRule!),
    ...onPage("Layer-Rules", layerRule!),
    ...onPage("Named-Workspaces", repeatable(workspace)),
    ...onPage("Animations", animations()),
    ...onPage(
      "Gestures",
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
    ),
    ...onPage(
      "Miscellaneous#",
      section("overview", "The zoomed-out view of the workspaces.", [
        setting("zoom", "How large the workspaces are in it.", withDefault(0.5, number(0, 1))),
        ...colors({ "backdrop-color": "The colour behind the workspaces." }),
        section("workspace-shadow", "The shadow behind each workspace.", shared.shadowShape),
      ]),
      section("blur", "How backgrounds are blurred, wherever they are.", [
        ...onOff("all blurring"),
        setting(
          "passes",
          "More give a wider, smoother and costlier blur.",
          withDefault(3, integer(0, 255)),
        ),
        setting("offset", "How far each pass spreads a pixel.", withDefault(3, number(0, 100))),
        setting("noise", "How much grain is added.", withDefault(0.02, number(0, 1000))),
        setting(
          "saturation",
          "Multiplies the strength of the colours.",
          withDefault(1.5, number(0, 1000)),
        ),
      ]),
      ...session(),
    ),
    ...onPage("Include", repeatable(include)),
    ...onPage("Debug-Options", debug()),
  ];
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
    children: { nodes },
  };
}

function edgeGesture(name: string, description: string, extent: string, pixels: number): NodeRule {
  return section(name, description, [
    setting(
      `trigger-${extent}`,
      "How far from the edge it starts, in logical pixels.",
      withDefault(pixels, number(0, U16_MAX)),
    ),
    setting("delay-ms", "The wait before it starts.", withDefault(100, integer(0, U16_MAX))),
    setting("max-speed", "The speed at the very edge.", withDefault(1500, number(0, 1_000_000))),
  ]);
}

function session(): NodeRule[] {
  const stringOrNull = [args({ types: ["string", "null"] }, 0, 1)];
  return [
    ...[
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
          identity: ({ name }) => name,
          values: stringOrNull,
        }),
      ),
    ]),
    section("cursor", "The pointer's looks.", [
      setting("xcursor-theme", "The name of the theme.", withDefault("default", STRING)),
      setting("xcursor-size", "The pointer's size.", withDefault(24, integer(0, 255))),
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
      setting("path", "The program to run for it.", withDefault("xwayland-satellite", PATH)),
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
