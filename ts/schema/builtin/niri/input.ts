import type { NodeRule } from "../../model.js";
import {
  BOOLEAN,
  choice,
  decimal,
  described,
  matching,
  number,
  PATH,
  STRING,
  U8,
} from "../kinds.js";
import {
  args,
  node,
  nodes,
  prop,
  section,
  setting,
  settings,
  withArgs,
  withProps,
} from "../rules.js";
import { DECIMAL, flags, NATURAL, nullable, U16 } from "./values.js";

/** The `input` section. */
export function input(): NodeRule {
  const off = node("off", "Ignores these devices.");
  const leftHanded = node("left-handed", "Sets the device up for the left hand.");
  const pointer = [
    off,
    leftHanded,
    ...nodes({
      "natural-scroll": "Reverses the direction of scrolling.",
      "scroll-button-lock":
        "One press of the scroll button starts scrolling, and the next ends it.",
      "middle-emulation": "The left and right buttons together make a middle click.",
    }),
    setting("accel-speed", "How much the pointer speeds up.", number(-1, 1), 0),
    setting(
      "accel-profile",
      "How the pointer's speed follows the hand's.",
      described({ adaptive: "Fast movements go further.", flat: "No acceleration." }),
    ),
    setting(
      "scroll-method",
      "What makes the device scroll.",
      choice("no-scroll", "two-finger", "edge", "on-button-down"),
    ),
    setting(
      "scroll-button",
      "The code of the button to hold for `on-button-down` scrolling.",
      NATURAL,
    ),
  ];
  const factor = nullable(number(-100, 100));
  const scrollFactor = node("scroll-factor", "Multiplies the speed of scrolling.", {
    values: [args(nullable(number(0, 100)), 0, 1)],
    props: [
      prop("horizontal", "The factor for sideways scrolling. Below 0 it reverses.", factor),
      prop("vertical", "The factor for scrolling up and down. Below 0 it reverses.", factor),
    ],
  });
  const absolute = [
    off,
    setting("map-to-output", "The output that the device's surface stands for.", STRING),
    withArgs(
      "calibration-matrix",
      "The six decimals of a libinput calibration matrix, such as 1.0 and 0.0.",
      decimal(),
      0,
      Infinity,
    ),
  ];
  const warpModes = described({
    "center-xy": "If it was outside the window.",
    "center-xy-always": "Every time.",
  });
  const modifiers = "Super Alt Ctrl Shift Mod3 Mod5 Win Control ISO_Level3_Shift ISO_Level5_Shift";
  const modifier = { ...choice(...modifiers.split(" ")), ignoreCase: true };

  return section("input", "Keyboards, pointing devices and focus.", [
    keyboard(),
    section("touchpad", "Settings for all touchpads.", [
      ...pointer,
      scrollFactor,
      ...nodes({
        tap: "A tap is a click.",
        dwt: "Ignores the touchpad during typing.",
        dwtp: "Ignores the touchpad while the trackpoint is in use.",
        "drag-lock": "A drag goes on when the finger lifts briefly.",
        "disabled-on-external-mouse": "Ignores the touchpad while a mouse is plugged in.",
      }),
      setting("drag", "Whether a tap followed by a touch drags.", BOOLEAN),
      setting(
        "click-method",
        "What decides which button a click is.",
        described({ "button-areas": "Where it is.", clickfinger: "How many fingers touch." }),
      ),
      setting(
        "tap-button-map",
        "The buttons for taps of one, two and three fingers.",
        choice("left-right-middle", "left-middle-right"),
      ),
    ]),
    section("mouse", "Settings for all mice.", [...pointer, scrollFactor]),
    section("trackpoint", "Settings for all pointing sticks.", pointer),
    section("trackball", "Settings for all trackballs.", pointer),
    section("tablet", "Settings for all drawing tablets.", [
      ...absolute,
      leftHanded,
      ...nodes({
        "map-to-focused-output": "The surface stands for whichever output has focus.",
        "map-to-focused-window": "The surface stands for whichever window has focus.",
      }),
    ]),
    section("touch", "Settings for all touchscreens.", absolute),
    ...flags({
      "disable-power-key-handling": "Leaves the power button to the system.",
      "workspace-auto-back-and-forth":
        "Asking for the current workspace by index goes to the previous one.",
    }),
    withProps("warp-mouse-to-focus", "Moves the pointer to a window when it gains focus.", [
      prop("mode", "When the pointer is centred on both axes.", nullable(warpModes)),
    ]),
    withProps("focus-follows-mouse", "Focuses what the pointer moves over.", [
      prop(
        "max-scroll-amount",
        "Not if the view would scroll further than this.",
        nullable(matching(`${DECIMAL}%`, 'a percentage like "10%"')),
      ),
    ]),
    setting("mod-key", "The key that `Mod` stands for.", modifier, "Super"),
    setting(
      "mod-key-nested",
      "The key that `Mod` stands for when niri runs in a window.",
      modifier,
      "Alt",
    ),
  ]);
}

function keyboard(): NodeRule {
  return section("keyboard", "Settings for all keyboards.", [
    section("xkb", "The keymap.", [
      ...settings(STRING, {
        layout: "Layouts, with commas between them.",
        variant: "A variant for each layout.",
        options: "XKB options, with commas between them.",
        model: "The keyboard's model.",
        rules: "The XKB rules to use.",
      }),
      setting("file", "A keymap file, in place of the other settings.", PATH),
    ]),
    setting("repeat-delay", "Milliseconds before a held key repeats.", U16, 600),
    setting("repeat-rate", "Repeats in a second.", U8, 25),
    setting(
      "track-layout",
      "What remembers the active layout.",
      described({ global: "One layout for everything.", window: "Each window has its own." }),
      "global",
    ),
    ...flags({ numlock: "Turns Num Lock on at the start." }),
  ]);
}
