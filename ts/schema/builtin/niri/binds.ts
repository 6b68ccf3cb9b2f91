import type { NodeRule, PropRule } from "../../model.js";
import { BOOLEAN, choice, number } from "../kinds.js";
import {
  node,
  prop,
  repeatable,
  section,
  sections,
  setting,
  settings,
  withProps,
} from "../rules.js";
import { shortcutIdentity } from "../shortcuts.js";
import { actions, spawn } from "./actions.js";
import { bindNames, checkModClashes, keyGrammar } from "./keys.js";
import { colors, COUNT, LENGTH, nullable, onOff, U16 } from "./values.js";

/** A `binds` block. That of the window switcher has no properties of its `own`. */
function bindings(description: string, allowed: NodeRule[], own?: PropRule[]): NodeRule {
  const grammar = keyGrammar();
  const names = allowed.map(({ name }) => name!);
  const groups = [{ names, otherNames: true, min: 1, max: 1, expected: "an action" }];
  const bind = node(undefined, "A key, and the one action that it runs.", {
    otherNames: bindNames(grammar, !own),
    unique: 0,
    identity: ({ name }) => shortcutIdentity(grammar, name),
    props: [
      ...(own ?? []),
      prop("allow-inhibiting", "Whether an app may take this key for itself.", BOOLEAN, true),
      prop("hotkey-overlay-title", "Its line in the list of keys, or null to leave it out.", {
        types: ["string", "null"],
      }),
    ],
    children: { nodes: allowed.map(repeatable), groups },
  });
  return section("binds", description, [repeatable(bind)], {
    check: (block, context) => checkModClashes(grammar, block, context),
  });
}

/** The sections that bind keys and switches to actions, by their pages of the manual. */
export function bindPages(): Record<string, NodeRule[]> {
  const locked = prop(
    "allow-when-locked",
    "Whether a spawning action works on the lock screen.",
    BOOLEAN,
    false,
  );
  const own = [
    prop("repeat", "Whether holding the key repeats the action.", BOOLEAN, true),
    prop("cooldown-ms", "The least time between two runs.", COUNT),
    { ...locked, requires: [["spawn", "spawn-sh"]] },
  ];
  const run = { id: "switch-action", nodes: [{ ...spawn(), min: 1 }] };
  const events = sections(run, {
    "lid-open": "When the laptop's lid opens.",
    "lid-close": "When the laptop's lid closes.",
    "tablet-mode-on": "When a convertible becomes a tablet.",
    "tablet-mode-off": "When a convertible becomes a laptop.",
  });
  return {
    "Key-Bindings": [
      bindings("Keys, mouse buttons and scrolling, and what they do.", actions(), own),
    ],
    "Switch-Events": [
      section("switch-events", "Programs to run when a hardware switch flips.", events),
    ],
    "Recent-Windows": [recentWindows()],
  };
}

function recentWindows(): NodeRule {
  const props = [
    prop("scope", "Where the windows come from.", nullable(choice("all", "output", "workspace"))),
    prop("filter", "Shows only the windows of the focused app.", choice("app-id")),
  ];
  return section("recent-windows", "The switcher that goes through recently used windows.", [
    ...onOff("the switcher"),
    setting("debounce-ms", "How long a window needs focus to count as used.", U16, 750),
    setting("open-delay-ms", "How long the keys are held before the switcher shows.", U16, 150),
    section("highlight", "The mark behind the chosen window.", [
      ...colors({
        "active-color": "Its colour.",
        "urgent-color": "Its colour for a window that asks for attention.",
      }),
      ...settings(LENGTH, {
        padding: "How far it reaches past the preview, in logical pixels.",
        "corner-radius": "How round it is, in logical pixels.",
      }),
    ]),
    section("previews", "The pictures of the windows.", [
      setting(
        "max-height",
        "Their greatest height, in logical pixels.",
        { ...LENGTH, atLeast: 1 },
        480,
      ),
      setting("max-scale", "Their greatest size, as a share of the window's.", number(0, 1), 0.5),
    ]),
    bindings("The keys of the switcher. Each needs a modifier.", [
      withProps("next-window", "Chooses the next window.", props),
      withProps("previous-window", "Chooses the window before.", props),
    ]),
  ]);
}
