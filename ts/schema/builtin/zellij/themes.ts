import { NO_NODES, type TreeNode } from "../../../data/located.js";
import { oneOf, quote } from "../../../diagnostics/wording.js";
import type { CheckContext, NodeRule } from "../../model.js";
import { either, matching, U8 } from "../kinds.js";
import { args, byName, node, repeatable, sections } from "../rules.js";
import { block, group, withBraces, wrapping } from "./values.js";

const ANSI_COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The colours of a palette, which is the older kind of theme. */
const PALETTE = "fg bg black red green yellow blue magenta cyan white orange";

/** A colour: in hex, or one of the terminal's 256, or red, green and blue. A wrong `optional` one is ignored. */
function color(name: string, description: string, optional = false): NodeRule[] {
  const hex = matching("#(?:[0-9a-fA-F]{3}){1,2}", 'a colour like "#7fc8ff"');
  const byte = wrapping(255);
  const tolerated = optional ? {} : byte.tolerated;
  const ignores = optional ? undefined : (["nodes", "repeats"] as const);
  const one = { ...either({ ...hex, hint: "color" }, U8), tolerated };
  return [args(one), args({ ...byte, tolerated }, 3)].map((value) =>
    node(name, description, { values: [value], ignores }),
  );
}

/** A theme of nothing but a palette's colours needs all of them. In any other, they have no effect. */
function checkPalette({ nameSpan, children }: TreeNode, context: CheckContext): void {
  const nodes = [...children];
  const palette = PALETTE.split(" ");
  const other = nodes.find(({ name }) => !palette.includes(name));
  const first = nodes.find(({ name }) => palette.includes(name));
  const missing = palette.filter((wanted) => !nodes.some(({ name }) => name === wanted));
  if (other && first) {
    const help = `A theme is read as a palette only if it has nothing else, and this has ${quote(other.name)}.`;
    context.warn(first.nameSpan, "the palette's colours have no effect", {
      help,
      other: other.nameSpan,
    });
  } else if (!other && missing.length > 0 && children !== NO_NODES) {
    const help = "A palette needs all eleven colours.";
    const message = `the palette has no ${oneOf(missing.map(quote))}`;
    context.refuse(nameSpan, message, { code: "kdl::missing-field", help });
  }
}

function named(names: string[]): NodeRule[] {
  return names.flatMap((name) => color(name, `The colour to use for ${name.replace("_", " ")}.`));
}

/** The `themes` section. */
export function themes(): NodeRule {
  const emphases = [0, 1, 2, 3].flatMap((level) =>
    color(`emphasis_${level}`, "A colour for parts that stand out."),
  );
  const needed = [...color("base", "The main colour."), ...emphases].map((rule) => ({
    ...rule,
    min: 1,
  }));
  const style = block([...needed, ...color("background", "The colour behind it.", true)], {
    id: "style",
  });
  const players = Array.from({ length: 10 }, (_, at) =>
    color(`player_${at + 1}`, `The colour of user ${at + 1}.`, true),
  );
  const styled = sections(style, {
    text_unselected: "Plain text.",
    text_selected: "Text that is selected.",
    ribbon_unselected: "Tabs and modes that are not active.",
    ribbon_selected: "The active tab or mode.",
    table_title: "The heads of tables.",
    table_cell_unselected: "The cells of tables.",
    table_cell_selected: "Selected cells.",
    list_unselected: "The items of lists.",
    list_selected: "Selected items.",
    frame_unselected: "The frames of panes without focus.",
    frame_selected: "The frame of the focused pane.",
    frame_highlight: "That frame, outside the base mode.",
    exit_code_success: "The status of a command that succeeded.",
    exit_code_error: "The status of a command that failed.",
  }).map(withBraces);
  const parts = [
    ...styled,
    group(
      "multiplayer_user_colors",
      "The colours that tell a session's users apart.",
      players.flat(),
    ),
    ...color("fg", "The colour of text, in a theme of the older kind."),
    ...color("bg", "The background, in a theme of the older kind."),
    ...named([...ANSI_COLORS, "orange"]),
  ];
  const theme = group(undefined, "A theme, by the name that `theme` chooses it with.", parts, {
    // zellij uses this theme when no other is chosen.
    otherNames: { declares: "theme", reservedNames: /^default$/ },
    identity: byName,
    check: checkPalette,
  });
  return withBraces(group("themes", "Colour themes.", [repeatable(withBraces(theme))]));
}

/** The `theme` of the web client's terminal. */
export function webTheme(): NodeRule {
  const others = {
    foreground: "The colour of text.",
    background: "The colour behind it.",
    cursor: "The cursor's colour.",
    cursor_accent: "The colour of the text under a block cursor.",
    selection_foreground: "The colour of selected text.",
    selection_background: "The colour behind selected text.",
    selection_inactive_background: "That colour while the terminal has no focus.",
  };
  const colors = [
    ...named([...ANSI_COLORS, ...ANSI_COLORS.map((name) => `bright_${name}`)]),
    ...Object.entries(others).flatMap(([name, description]) => color(name, description)),
  ];
  return withBraces(group("theme", "The terminal's colours in the browser.", colors));
}
