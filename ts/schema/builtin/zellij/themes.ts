import type { NodeRule } from "../../model.js";
import {
  args,
  each,
  either,
  integer,
  matching,
  node,
  required,
  section,
  setting,
} from "../rules.js";
import { block, group } from "./values.js";

const ANSI_COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** A colour: in hex, or one of the terminal's 256, or red, green and blue. */
function color(name: string, description: string): NodeRule[] {
  const hex = matching("#(?:[0-9a-fA-F]{3}){1,2}", 'a colour like "#7fc8ff"');
  return [
    setting(name, description, either({ ...hex, hint: "color" }, integer(0, 255))),
    node(name, description, { values: [args(integer(0, 255), 3)] }),
  ];
}

function named(names: string[]): NodeRule[] {
  return names.flatMap((name) => color(name, `The colour to use for ${name.replace("_", " ")}.`));
}

/** The `themes` section. */
export function themes(): NodeRule {
  const emphases = [0, 1, 2, 3].flatMap((level) =>
    color(`emphasis_${level}`, "A colour for parts that stand out."),
  );
  const style = block(
    [
      ...[...color("base", "The main colour."), ...emphases].map(required),
      ...color("background", "The colour behind it."),
    ],
    { id: "style" },
  );
  const players = Array.from({ length: 10 }, (_, at) =>
    color(`player_${at + 1}`, `The colour of user ${at + 1}.`),
  );
  const theme = group(
    undefined,
    "A theme, by the name that `theme` chooses it with.",
    [
      ...each(
        {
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
        },
        (name, description) => section(name, description, style),
      ),
      group(
        "multiplayer_user_colors",
        "The colours that tell a session's users apart.",
        players.flat(),
      ),
      ...color("fg", "The colour of text, in a theme of the older kind."),
      ...color("bg", "The background, in a theme of the older kind."),
      ...named([...ANSI_COLORS, "orange"]),
    ],
    { otherNames: {} },
  );
  return group("themes", "Colour themes.", [theme]);
}

/** The `theme` of the web client's terminal. */
export function webTheme(): NodeRule {
  return group("theme", "The terminal's colours in the browser.", [
    ...named([...ANSI_COLORS, ...ANSI_COLORS.map((name) => `bright_${name}`)]),
    ...each(
      {
        foreground: "The colour of text.",
        background: "The colour behind it.",
        cursor: "The cursor's colour.",
        cursor_accent: "The colour of the text under a block cursor.",
        selection_foreground: "The colour of selected text.",
        selection_background: "The colour behind selected text.",
        selection_inactive_background: "That colour while the terminal has no focus.",
      },
      color,
    ),
  ]);
}
