import type { ChildrenRule, NodeRule } from "../../model.js";
import { choice, decimal, number } from "../kinds.js";
import { args, node, repeatable, requiredProp, section, sections, setting } from "../rules.js";
import { NATURAL, onOff } from "./values.js";

const I32_MAX = 2_147_483_647;

/** The `animations` section. */
export function animations(): NodeRule {
  const curve = "How the animation's speed changes.";
  const point = [args(number(0, 1)), args(number(-I32_MAX - 1, I32_MAX))];
  const plain: ChildrenRule = {
    id: "animation",
    nodes: [
      node("off", "Turns this animation off."),
      setting("duration-ms", "How long an eased animation takes.", NATURAL),
      setting("curve", curve, choice("linear", "ease-out-quad", "ease-out-cubic", "ease-out-expo")),
      node("curve", curve, { values: [args(choice("cubic-bezier")), ...point, ...point] }),
      node("spring", "Moves like a spring, in place of a duration and curve.", {
        excludes: ["duration-ms", "curve"],
        props: [
          requiredProp("damping-ratio", "Below 1.0 it bounces.", decimal(0.1, 10)),
          requiredProp("stiffness", "The higher, the faster.", { ...NATURAL, atLeast: 1 }),
          requiredProp(
            "epsilon",
            "How near to rest it comes before it ends.",
            decimal(0.000_01, 0.1),
          ),
        ],
      }),
    ],
  };
  const shader = setting("custom-shader", "GLSL code that draws the animation.", {
    types: ["string", "null"],
  });
  const shaded = { ...plain, id: "window-animation", nodes: [...plain.nodes, repeatable(shader)] };
  return section("animations", "How things move.", [
    ...onOff("all animations"),
    setting("slowdown", "Multiplies the time that all animations take.", number(0, I32_MAX), 1),
    ...sections(shaded, {
      "window-open": "A window appearing.",
      "window-close": "A window going away.",
      "window-resize": "A window changing size.",
    }),
    ...sections(plain, {
      "workspace-switch": "Going to another workspace.",
      "horizontal-view-movement": "The view scrolling sideways.",
      "window-movement": "A window moving within its workspace.",
      "config-notification-open-close": "The notice about the config coming and going.",
      "exit-confirmation-open-close": "The question before quitting coming and going.",
      "screenshot-ui-open": "The screenshot tool appearing.",
      "overview-open-close": "Zooming to and from the overview.",
      "recent-windows-close": "The window switcher going away.",
    }),
  ]);
}
