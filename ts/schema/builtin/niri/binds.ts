import type { NodeRule, PropRule } from "../../model.js";
import {
  BOOLEAN,
  choice,
  each,
  integer,
  node,
  number,
  prop,
  repeatable,
  section,
  setting,
  settings,
  withDefault,
} from "../rules.js";
import { shortcutIdentity } from "../shortcuts.js";
import { actions, spawn } from "./actions.js";
import { bindNames, checkModClashes, keyGrammar } from "./keys.js";
import { colors, COUNT, nullable, onOff, onPage, U16_MAX } from "./values.js";

/** A `binds` block: the main one, or that of the window switcher. */
function bindings(
  description: string,
  forSwitcher: boolean,
  own: PropRule[],
  nodes: NodeRule[],
): NodeRule {
  const grammar = keyGrammar();
  const names = nodes.map(({ name }) => name!);
  const groups = [{ names, otherNames: true, min: 1, max: 1, expected: "an action" }];
  const bind = section(
    undefined,
    "A key, and the one action that it runs.",
    { nodes: nodes.map(repeatable), groups },
    {
      otherNames: bindNames(grammar, forSwitcher),
      unique: 0,
      identity: ({ name }) => shortcutIdentity(grammar, name),
      props: [
        ...own,
        prop(
          "allow-inhibiting",
          "Whether an app may take this key for itself.",
          withDefault(true, BOOLEAN),
        ),
        prop("hotkey-overlay-title", "Its line in the list of keys, or null to leave it out.", {
          types: ["string", "null"],
        }),
      ],
    },
  );
  return section("binds", description, [repeatable(bind)], {
    check: (block, context) => checkModClashes(grammar, block, context),
  });
}

/** The sections that bind keys and switches to actions. */
export function binds(): NodeRule[] {
  const own = [
    prop("repeat", "Whether holding the key repeats the action.", withDefault(true, BOOLEAN)),
    prop("cooldown-ms", "The least time between two runs.", COUNT),
    prop(
      "allow-when-locked",
      "Whether a spawning action works on the lock screen.",
      withDefault(false, BOOLEAN),
      { requires: [["spawn", "spawn-sh"]] },
    ),
  ];
  const run = { id: "switch-action", nodes: [{ ...spawn(), min: 1 }] };
  const events = {
    "lid-open": "When the laptop's lid opens.",
    "lid-close": "When the laptop's lid closes.",
    "tablet-mode-on": "When a convertible becomes a tablet.",
    "tablet-mode-off": "When a convertible becomes a laptop.",
  };
  return [
    ...onPage(
      "Key-Bindings",
      bindings("Keys, mouse buttons and scrolling, and what they do.", false, own, actions()),
    ),
    ...onPage(
      "Switch-Events",
      section(
        "switch-events",
        "Programs to run when a hardware switch flips.",
        each(events, (name, description) => section(name, description, run)),
      ),
    ),
    ...onPage("Recent-Windows", recentWindows()),
  ];
}

function recentWindows(): NodeRule {
  const props = [
    prop("scope", "Where the windows come from.", nullable(choice("all", "output", "workspace"))),
    prop("filter", "Shows only the windows of the focused app.", choice("app-id")),
  ];
  return section("recent-windows", "The switcher that goes through recently used windows.", [
    ...onOff("the switcher"),
    setting(
      "debounce-ms",
      "How long a window needs focus to count as used.",
      withDefault(750, integer(0, U16_MAX)),
    ),
    setting(
      "open-delay-ms",
      "How long the keys are held before the switcher shows.",
      withDefault(150, integer(0, U16_MAX)),
    ),
    section("highlight", "The mark behind the chosen window.", [
      ...colors({
        "active-color": "Its colour.",
        "urgent-color": "Its colour for a window that asks for attention.",
      }),
      ...settings(number(0, U16_MAX), {
        padding: "How far it reaches past the preview, in logical pixels.",
        "corner-radius": "How round it is, in logical pixels.",
      }),
    ]),
    section("previews", "The pictures of the windows.", [
      setting(
        "max-height",
        "Their greatest height, in logical pixels.",
        withDefault(480, number(1, U16_MAX)),
      ),
      setting(
        "max-scale",
        "Their greatest size, as a share of the window's.",
        withDefault(0.5, number(0, 1)),
      ),
    ]),
    bindings(
      "The keys of the switcher. Each needs a modifier.",
      true,
      [],
      [
        node("next-window", "Chooses the next window.", { props }),
        node("previous-window", "Chooses the window before.", { props }),
      ],
    ),
  ]);
}
