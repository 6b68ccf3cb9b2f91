import type { TreeNode } from "../../../data/located.js";
import type { CheckContext, NodeRule } from "../../model.js";
import {
  args,
  bare,
  BOOLEAN,
  choice,
  decimal,
  integer,
  matching,
  node,
  number,
  prop,
  section,
  setting,
  STRING,
  withDefault,
} from "../rules.js";
import { byArgument, colors, DECIMAL, INTEGER, U16_MAX } from "./values.js";

/** The `output` section. `shared` are the settings that the top level has too. */
export function output(shared: NodeRule[]): NodeRule {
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
        check: checkMode,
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
            withDefault(false, BOOLEAN),
          ),
        ],
      }),
      node(
        "modeline",
        "A mode by its timings: the clock in MHz as a decimal, four across, four down, and two polarities.",
        {
          check: checkModeline,
          values: [
            args(decimal()),
            args(integer(0, U16_MAX), 8),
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
        withDefault(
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
            withDefault(false, BOOLEAN),
          ),
        ],
      }),
      ...colors({
        "background-color": "The colour behind its windows. `layout` has a newer setting for this.",
        "backdrop-color": "The colour behind its workspaces in the overview.",
      }),
      ...shared,
    ],
    { values: [args(STRING)], identity: byArgument },
  );
}

function checkMode({ entries }: TreeNode, context: CheckContext): void {
  const mode = entries.find(({ key }) => key === undefined);
  const [, width, height, rate] = /^(\d+)x(\d+)(?:@(.*))?$/.exec(String(mode?.value)) ?? [];
  if (width === undefined) return;
  const isCustom = entries.findLast(({ key }) => key === "custom")?.value === true;
  const code = "kdl::wrong-format";
  if (Number(width) > U16_MAX || Number(height) > U16_MAX)
    context.refuse(mode!.valueSpan, `the width and height must be at most ${U16_MAX}`, { code });
  else if (isCustom && Number(rate ?? 0) <= 0) {
    const help = `Write it like "${width}x${height}@60".`;
    context.refuse(mode!.valueSpan, "a custom mode needs a refresh rate above 0", { code, help });
  }
}

/** The four timings across must increase, and so must the four down. */
function checkModeline({ entries }: TreeNode, context: CheckContext): void {
  for (const at of [2, 3, 4, 6, 7, 8]) {
    const [before, value] = [entries[at - 1]?.value, entries[at]?.value];
    if (typeof before === "number" && typeof value === "number" && value <= before)
      context.refuse(entries[at]!.valueSpan, `must be above the timing before it, ${before}`);
  }
}
