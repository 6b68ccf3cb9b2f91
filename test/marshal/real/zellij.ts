import { t } from "../../../ts/marshal/index.js";

const snake = { names: "snake" } as const;
const Size = t.union([t.int({ min: 0 }), t.string()]);
const Direction = t.enum(["vertical", "horizontal", "Vertical", "Horizontal"]);

const Plugin = t.struct({
  location: t.string(),
  config: t.record(t.any()).tag(",children"),
});

const Pane = t.struct(
  {
    name: t.string().optional(),
    command: t.string().optional(),
    args: t.list(t.string()).tag(",omitempty"),
    cwd: t.string().optional(),
    splitDirection: Direction.optional(),
    size: Size.optional(),
    x: Size.optional(),
    y: Size.optional(),
    width: Size.optional(),
    height: Size.optional(),
    borderless: t.boolean().tag(",omitempty"),
    focus: t.boolean().tag(",omitempty"),
    stacked: t.boolean().tag(",omitempty"),
    startSuspended: t.boolean().tag(",omitempty"),
    plugin: Plugin.optional(),
    children: t.flag(),
    get panes() {
      return t.list(Pane).tag("pane,multiple");
    },
  },
  snake,
);

const tabFields = {
  name: t.string().optional(),
  splitDirection: Direction.optional(),
  focus: t.boolean().tag(",omitempty"),
  hideFloatingPanes: t.boolean().tag(",omitempty"),
  minPanes: t.int().optional(),
  maxPanes: t.int().optional(),
  children: t.flag(),
  panes: t.list(Pane).tag("pane,multiple"),
  floatingPanes: t.list(Pane).tag(",omitempty,unwrap:pane,multiple"),
};
const Tab = t.struct(tabFields, snake);

/** Each step of a swap layout is a `tab`, `floating_panes`, or the name of a template. */
const Swap = t.struct({
  name: t.string(),
  steps: t
    .list(t.struct({ template: t.string().tag(",name"), ...tabFields }, snake))
    .tag(",children"),
});

const swaps = {
  tabTemplates: t.list(Tab).tag("tab_template,multiple"),
  tiledSwaps: t.list(Swap).tag("swap_tiled_layout,multiple"),
  floatingSwaps: t.list(Swap).tag("swap_floating_layout,multiple"),
};

/** A layout file, or a file of swap layouts. */
export const ZellijLayout = t.struct(
  {
    layout: t
      .struct(
        {
          cwd: t.string().optional().tag(",child"),
          defaultTabTemplate: Tab.optional(),
          newTabTemplate: Tab.optional(),
          tabs: t.list(Tab).tag("tab,multiple"),
          panes: t.list(Pane).tag("pane,multiple"),
          ...swaps,
        },
        snake,
      )
      .optional(),
    sessionSerialization: t.boolean().default(true),
    ...swaps,
  },
  snake,
);

const Side = t.enum(["Left", "Right", "Up", "Down", "left", "right", "up", "down"]);

const Action = t.union(
  {
    Quit: t.struct({}),
    Detach: t.struct({}),
    GoToTab: t.struct({ index: t.int({ min: 1 }).tag(",arg") }),
    SwitchToMode: t.struct({ mode: t.string().tag(",arg") }),
    MoveFocus: t.struct({ side: Side.tag(",arg") }),
    MovePane: t.struct({ side: Side.optional().tag(",arg") }),
    NewPane: t.struct({ where: t.string().optional().tag(",arg") }),
    Resize: t.struct({ how: t.string().tag(",arg") }),
    Write: t.struct({ bytes: t.bytes().tag(",args") }),
    LaunchOrFocusPlugin: t.struct(
      {
        url: t.string().tag(",arg"),
        floating: t.boolean().tag(",omitempty"),
        moveToFocusedTab: t.boolean().tag(",omitempty"),
      },
      { ...snake, scalars: "child" },
    ),
  },
  { other: t.node() },
);

const Bind = t.struct({
  keys: t.list(t.string()).tag(",args"),
  actions: t.list(Action).tag(",children"),
});

const bindings = {
  clearDefaults: t.boolean().tag(",omitempty"),
  binds: t.list(Bind).tag("bind,multiple"),
};

/** The `keybinds` of a config file. */
export const ZellijKeybinds = t.struct({
  keybinds: t.struct({
    clearDefaults: t.boolean().tag(",omitempty"),
    shared: t
      .list(t.struct({ except: t.list(t.string()).tag(",args"), ...bindings }))
      .tag("shared_except,multiple"),
    modes: t.record(t.struct(bindings)).tag(",children"),
  }),
  rest: t.list(t.node()).tag(",children"),
});
