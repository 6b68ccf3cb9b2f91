import { IGNORABLE, type NodeRule } from "../../model.js";
import { BOOLEAN, choice, either, matching, PATH, STRING } from "../kinds.js";
import { args, node, nodes, repeatable, setting, withArgs, withProps } from "../rules.js";
import { launchers } from "./launchers.js";
import { layoutName } from "./options.js";
import {
  capitalOrLower,
  field,
  frameStyle,
  mode,
  propertiesAsArguments,
  SIDES,
  unchecked,
  wrapping,
} from "./values.js";

/** The actions that zellij accepts with any arguments and properties. It ignores the children of all. */
const LENIENT =
  /^(?:BreakPane|.*SwapLayout$|TogglePane(?:Pinned|InGroup)|ToggleGroupMarking|(?:Show|Hide)FloatingPanes|NewTab|OverrideLayout|EditScrollback|SwitchSession)/;

/** Everything that a key can be bound to. */
export function actions(): NodeRule[] {
  return [...plain(), ...withValues(), ...launchers()].map((rule) => {
    const [value] = rule.values;
    const readsAll = value && (value.max === Infinity || rule.ignores?.includes("arguments"));
    const check = readsAll
      ? propertiesAsArguments(value.notation ? "number" : "string")
      : undefined;
    const ignores = LENIENT.test(rule.name!) ? IGNORABLE : (["nodes"] as const);
    return repeatable({ ignores, check, ...rule });
  });
}

function plain(): NodeRule[] {
  return nodes({
    Quit: "Ends the session.",
    Detach: "Leaves the session running in the background.",
    NoOp: "Does nothing.",
    Confirm: "Answers a prompt with yes.",
    Deny: "Answers a prompt with no.",
    FocusNextPane: "Focuses the next pane.",
    FocusPreviousPane: "Focuses the pane before this one.",
    FocusLastPane: "Focuses the pane that had focus before.",
    SwitchFocus: "Focuses the pane with the next ID.",
    FocusHostSession: "Gives the keys to the outer of two nested sessions.",
    FocusGuestSession: "Gives the keys to the session nested in this pane.",
    ToggleHostFullscreen:
      "Switches this session's pane in the outer session to or from fullscreen.",
    CloseFocus: "Closes the pane.",
    Clear: "Empties the pane's screen and scrollback.",
    Copy: "Copies the selection.",
    CopyLastCommandOutput: "Copies what the last command printed.",
    SelectCommandAtScrollPosition: "Selects the command that the pane is scrolled to.",
    ScrollUp: "Scrolls up by a line.",
    ScrollDown: "Scrolls down by a line.",
    PageScrollUp: "Scrolls up by a page.",
    PageScrollDown: "Scrolls down by a page.",
    HalfPageScrollUp: "Scrolls up by half a page.",
    HalfPageScrollDown: "Scrolls down by half a page.",
    ScrollToTop: "Scrolls to the oldest line.",
    ScrollToBottom: "Scrolls to the newest line.",
    ScrollToPreviousPrompt: "Scrolls to the shell prompt above.",
    ScrollToNextPrompt: "Scrolls to the shell prompt below.",
    ToggleFocusFullscreen: "Switches the pane to or from fullscreen.",
    ToggleFocusNoUiFullscreen:
      "Switches the pane to or from a fullscreen that covers the bars too.",
    TogglePaneFrames: "Changes whether panes have frames.",
    TogglePaneEmbedOrFloating: "Switches the pane between floating and tiled.",
    ToggleFloatingPanes: "Shows or hides the floating panes.",
    TogglePanePinned: "Switches whether a floating pane stays on top.",
    TogglePaneInGroup: "Adds the pane to the group, or takes it out.",
    ToggleGroupMarking: "Switches whether panes join the group as they are focused.",
    ToggleActiveSyncTab: "Switches whether typing goes to all panes of the tab.",
    ToggleMouseMode: "Turns the use of the mouse on or off.",
    MovePaneBackwards: "Swaps the pane with the one before it.",
    UndoRenamePane: "Gives the pane its old name back.",
    UndoRenameTab: "Gives the tab its old name back.",
    GoToNextTab: "Goes to the next tab.",
    GoToPreviousTab: "Goes to the tab before this one.",
    ToggleTab: "Goes to the tab that had focus before.",
    CloseTab: "Closes the tab.",
    BreakPane: "Moves the pane to a new tab.",
    BreakPaneLeft: "Moves the pane to the tab on the left.",
    BreakPaneRight: "Moves the pane to the tab on the right.",
    NextSwapLayout: "Arranges the panes by the next swap layout.",
    PreviousSwapLayout: "Arranges the panes by the swap layout before.",
    DumpLayout: "Writes out the session's layout.",
    SetDarkTheme: "Changes to `theme_dark`.",
    SetLightTheme: "Changes to `theme_light`.",
    ToggleTheme: "Changes between the dark and the light theme.",
  });
}

function withValues(): NodeRule[] {
  const side = capitalOrLower(choice(...SIDES));
  const id = unchecked(wrapping());
  const resize = matching(
    String.raw`(?i:\s*(?:(?:increase|decrease|[+-]|left|right|up|down)(?:\s+|$))*)`,
    'a change like "Increase" or "Decrease Left"',
  );
  return [
    setting("SwitchToMode", "Changes the input mode.", mode()),
    setting("SetPaneFrameStyle", "Sets how panes are framed.", frameStyle()),
    withArgs("Resize", "Grows or shrinks the pane, on one side or all.", resize, 0, 1),
    setting("MoveFocus", "Focuses the pane on one side.", side),
    setting("MoveFocusOrTab", "Focuses the pane on one side, or else the tab.", side),
    setting("MoveTab", "Moves the tab by one place.", capitalOrLower(choice("Left", "Right"))),
    withArgs(
      "MovePane",
      "Swaps the pane with the one on a side, or with the next.",
      { ...side, tolerated: choice("") },
      0,
      1,
    ),
    withArgs(
      "NewPane",
      "Opens a pane, on a side or wherever there is room.",
      { ...either(side, choice("stacked")), tolerated: choice("") },
      0,
      1,
    ),
    node("GoToTab", "Goes to a tab by its number, from 1.", {
      values: [args(wrapping(255))],
      ignores: ["nodes", "arguments"],
    }),
    setting(
      "Search",
      "Goes to the next result in a direction.",
      capitalOrLower(choice("up", "down")),
    ),
    setting(
      "SearchToggleOption",
      "Turns an option of the search on or off.",
      capitalOrLower(
        choice("CaseSensitivity", "WholeWord", "Wrap"),
        "Casesensitivity",
        "Wholeword",
      ),
    ),
    setting("DumpScreen", "Writes what the pane shows to a file.", PATH),
    setting("RenameSession", "Names the session.", STRING),
    withArgs("WriteChars", "Types text into the pane.", STRING, 0, Infinity),
    ...nodes(
      {
        Write: "Sends bytes to the pane.",
        PaneNameInput: "Types bytes into the pane's name. 0 clears it.",
        TabNameInput: "Types bytes into the tab's name. 0 clears it.",
        SearchInput: "Types bytes into the search. 0 clears it.",
      },
      { values: [args(wrapping(255), 0, Infinity)] },
    ),
    ...["Show", "Hide"].map((verb) =>
      withArgs(
        `${verb}FloatingPanes`,
        `${verb}s the floating panes of this tab, or of one by its ID.`,
        id,
        0,
        1,
      ),
    ),
    withProps("EditScrollback", "Opens the pane's scrollback in the editor.", [
      field("ansi", "Whether colours are kept, as escape codes.", unchecked(BOOLEAN)),
    ]),
    withProps("SwitchSession", "Goes to another session.", [
      field("name", "The session's name.", STRING, { required: true }),
      field("tab_position", "The tab to focus, from 0.", id),
      field("pane_id", "The pane to focus.", id),
      field("is_plugin", "Whether `pane_id` is a plugin's.", unchecked(BOOLEAN)),
      field("layout", "The layout, if the session is new.", unchecked(layoutName())),
      field("cwd", "The working folder, if the session is new.", unchecked(PATH)),
    ]),
  ];
}
