import type { TreeNode } from "../../../data/located.js";
import type { CheckContext, NodeRule } from "../../model.js";
import { BOOLEAN, choice, decimal, integer, matching, number, STRING } from "../kinds.js";
import { args, node, nodes, prop, requiredProp, section, setting, withProps } from "../rules.js";
import { byArgument, colors, DECIMAL, INTEGER, U16 } from "./values.js";

/** The `output` section. `shared` are the settings that the top level has too. */
export function output(shared: NodeRule[]): NodeRule {
  const turns = ["90", "180", "270"];
  const transform = choice(
    "normal",
    ...turns,
    "flipped",
    ...turns.map((turn) => `flipped-${turn}`),
  );
  const mode = matching(
    String.raw`\d+x\d+(?:@${DECIMAL})?`,
    'a mode like "1920x1080" or "1920x1080@60"',
  );
  const polarities = ["hsync", "vsync"].map((sync) => args(choice(`+${sync}`, `-${sync}`)));
  const own = [
    ...nodes({
      off: "Turns the monitor off.",
      "focus-at-startup": "Gives it focus when niri starts.",
    }),
    node("mode", "The resolution and refresh rate.", {
      check: checkMode,
      values: [args(mode)],
      props: [
        prop("custom", "Whether to use it though the monitor does not offer it.", BOOLEAN, false),
      ],
    }),
    node(
      "modeline",
      "A mode by its timings: the clock in MHz as a decimal, four across, four down, and two polarities.",
      { values: [args(decimal()), args(U16, 8), ...polarities], check: checkModeline },
    ),
    setting("max-bpc", "The most bits for each colour channel.", {
      ...integer(6, 16),
      multipleOf: [2],
    }),
    setting("scale", "Physical pixels for each logical one.", number(0, 10)),
    setting("transform", "Turns the picture anticlockwise, or mirrors it.", transform, "normal"),
    withProps("position", "Where its top left corner is among the outputs.", [
      requiredProp("x", "Logical pixels to the right.", INTEGER),
      requiredProp("y", "Logical pixels down.", INTEGER),
    ]),
    withProps("variable-refresh-rate", "Turns adaptive sync on.", [
      prop("on-demand", "Only while a window with that rule is shown.", BOOLEAN, false),
    ]),
    ...colors({
      "background-color": "The colour behind its windows. `layout` has a newer setting for this.",
      "backdrop-color": "The colour behind its workspaces in the overview.",
    }),
  ];
  const description = "Settings for one monitor, by its connector or its make, model and serial.";
  return section("output", description, [...own, ...shared], {
    values: [args(STRING)],
    identity: byArgument,
  });
}

function checkMode({ entries }: TreeNode, context: CheckContext): void {
  const mode = entries.find(({ key }) => key === undefined);
  const [, width, height, rate] = /^(\d+)x(\d+)(?:@(.*))?$/.exec(String(mode?.value)) ?? [];
  if (width === undefined) return;
  const isCustom = entries.findLast(({ key }) => key === "custom")?.value === true;
  const code = "kdl::wrong-format";
  if (Number(width) > 65_535 || Number(height) > 65_535)
    context.refuse(mode!.valueSpan, "the width and height must be at most 65535", { code });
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
