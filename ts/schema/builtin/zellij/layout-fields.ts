import type { PropRule } from "../../model.js";
import {
  BOOLEAN,
  described,
  either,
  integer,
  matching,
  PATH,
  STRING,
  type ValueSpec,
} from "../kinds.js";
import { prop } from "../rules.js";
import { capitalOrLower, field, unchecked } from "./values.js";

/** A number of cells from `least`, or a percentage. zellij takes a negative number as a huge one. */
function size(least: 0 | 1, isFloating: boolean): ValueSpec {
  const percent = String.raw`0*(?:100|[1-9]\d?${least === 0 ? "|0" : ""})%`;
  const cells = isFloating && least === 1 ? String.raw`0*[1-9]\d*` : String.raw`\d+`;
  const negative = integer(undefined, -1);
  const others: ValueSpec[] = [
    { types: ["boolean", "null"] },
    { types: ["number"], notation: "decimal" },
  ];
  return {
    ...either(
      integer(least),
      matching(String.raw`\+?(?:${percent}|${cells})`, 'a percentage like "50%"'),
    ),
    tolerated: isFloating ? either(negative, ...others) : negative,
  };
}

/** The properties of the kinds of pane, and of tabs. */
export function fields(): Record<"tiled" | "floating" | "anyPane" | "tab" | "counts", PropRule[]> {
  const direction = capitalOrLower(
    described({ horizontal: "One above another.", vertical: "Side by side." }),
  );
  const split = field("split_direction", "How the panes in it are arranged.", direction, {
    default: "horizontal",
  });
  const common = [
    field("name", "Its title.", STRING),
    field("cwd", "The working folder, from that of what holds it.", PATH),
    field("focus", "Whether it has focus at the start.", BOOLEAN),
  ];
  // zellij reads these only when it draws the pane, and drops one that it cannot read.
  const color: ValueSpec = {
    ...matching(
      String.raw`#[\da-fA-F]{3,}|rgb:[\da-fA-F]+/[\da-fA-F]+/[\da-fA-F]+`,
      'a colour like "#7fc8ff" or "rgb:7f/c8/ff"',
    ),
    hint: "color",
    tolerated: STRING,
  };
  const requires = [["command"]];
  const pane = [
    ...common,
    field("command", "The program to run in place of the shell.", PATH, {
      excludes: ["edit", "plugin"],
    }),
    field("edit", "A file to open in the editor.", PATH, { excludes: ["plugin"] }),
    field("close_on_exit", "Whether the pane closes when its command ends.", BOOLEAN, { requires }),
    field("start_suspended", "Whether its command waits for Enter.", BOOLEAN, { requires }),
    field("borderless", "Whether it has no frame.", BOOLEAN),
    field("contents_file", "A file with what it shows at the start.", PATH),
    field("default_fg", "The colour of its text.", color),
    field("default_bg", "The colour behind its text.", color),
  ];
  const tiled = [
    split,
    field("size", "Its rows or columns, or its share of what holds it.", size(1, false)),
    field("stacked", "Whether the panes in it form a stack.", BOOLEAN),
    field("expanded", "Whether it is the open pane of its stack.", BOOLEAN),
    field("exclude_from_sync", "Whether typing into the whole tab passes it over.", BOOLEAN),
  ];
  const floating = [
    field("x", "Its distance from the left.", size(0, true)),
    field("y", "Its distance from the top.", size(0, true)),
    field("width", "Its width.", size(1, true)),
    field("height", "Its height.", size(1, true)),
    field("pinned", "Whether it stays on top.", BOOLEAN),
  ];
  const limits = { max_panes: "at most", min_panes: "at least", exact_panes: "just" };
  const count: ValueSpec = { ...integer(0), tolerated: { types: ["number", "boolean", "null"] } };
  const counts = Object.entries(limits).map(([name, bound], at) => ({
    ...prop(name, `This swap layout is for ${bound} so many panes.`, count),
    excludes: at > 0 ? Object.keys(limits).slice(0, at) : undefined,
  }));
  const [name, cwd, focus] = common;
  const tab = [
    unchecked(name!),
    cwd!,
    unchecked(focus!),
    split,
    field("hide_floating_panes", "Whether its floating panes start hidden.", unchecked(BOOLEAN)),
  ];
  return {
    tiled: [...pane, ...tiled],
    floating: [...pane, ...floating],
    // zellij refuses these two in a template, whatever their value.
    anyPane: [...pane, ...tiled, ...floating].filter(
      (one) => one.name !== "size" && one.name !== "pinned",
    ),
    tab,
    counts,
  };
}
