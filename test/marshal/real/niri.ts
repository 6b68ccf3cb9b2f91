import { t } from "../../../ts/marshal/index.js";

// niri reads a setting only from a child, and a rule's conditions only from properties.
const child = { scalars: "child", strictPlacement: true } as const;
const props = { strictPlacement: true } as const;
/** For sections of which only some settings are spelt out here. */
const partly = { ...child, allowUnknownNodes: true } as const;

const CssColor = t
  .string()
  .check((color) => /^(?:#[\da-f]{3,8}|[a-z]+)$/i.test(color), "expected a colour");
const Channel = t.int({ min: 0, max: 255 });
const Color = t.union([CssColor, t.tuple([Channel, Channel, Channel, Channel])]);
const Width = t.union({ proportion: t.float({ min: 0, max: 1 }), fixed: t.int({ min: 1 }) });
const Gradient = t.struct({ from: CssColor, to: CssColor, angle: t.int().default(180) });

const Border = t.struct(
  {
    off: t.flag(),
    width: t.number().default(4),
    activeColor: Color.optional(),
    inactiveColor: Color.optional(),
    urgentColor: Color.optional(),
    activeGradient: Gradient.optional(),
  },
  child,
);

const Strut = t.number().tag(",omitempty");

const Layout = t.struct(
  {
    gaps: t.number({ min: 0 }).default(16),
    backgroundColor: Color.optional(),
    centerFocusedColumn: t.enum(["never", "always", "on-overflow"]).default("never"),
    presetColumnWidths: t.list(Width).tag(",omitempty"),
    defaultColumnWidth: Width.optional(),
    focusRing: Border.default({}),
    border: Border.default({ off: true }),
    struts: t
      .struct({ left: Strut, right: Strut, top: Strut, bottom: Strut }, child)
      .tag(",omitempty"),
  },
  child,
);

const Workspace = t.union([t.int({ min: 1 }), t.string()]);

const Action = t.union(
  {
    spawn: t.list(t.string()),
    spawnSh: t.string(),
    focusWorkspace: Workspace,
    moveColumnToWorkspace: Workspace,
    moveWindowToWorkspace: Workspace,
    setColumnWidth: t.string(),
    setWindowHeight: t.string(),
  },
  { names: "kebab", other: t.struct({}) },
);

const Bind = t.struct({
  repeat: t.boolean().default(true).tag(",omitempty"),
  cooldown: t.duration().optional().tag("cooldown-ms,format:milli"),
  allowWhenLocked: t.boolean().tag(",omitempty"),
  allowInhibiting: t.boolean().default(true).tag(",omitempty"),
  hotkeyOverlayTitle: t.string().nullable().optional(),
  action: Action.tag(",child"),
});

const Keyboard = t.struct(
  { repeatDelay: t.int({ min: 0 }).default(600), numlock: t.flag({ boolean: true }) },
  partly,
);
const Input = t.struct({ keyboard: Keyboard.default({}) }, partly);

const Point = t.float().tag(",arg");
const Curve = t.union(
  {
    linear: t.struct({}),
    easeOutQuad: t.struct({}),
    easeOutCubic: t.struct({}),
    easeOutExpo: t.struct({}),
    cubicBezier: t.struct({ x1: Point, y1: Point, x2: Point, y2: Point }),
  },
  { by: "arg", names: "kebab" },
);
const Spring = t.struct({ dampingRatio: t.float(), stiffness: t.int(), epsilon: t.float() }, props);
const off = t.flag();
const Animation = t.union([
  t.struct({ off, durationMs: t.int({ min: 0 }).optional(), curve: Curve.optional() }, child),
  t.struct({ off, spring: Spring }, child),
]);
const Animations = t.struct(
  { off, windowOpen: Animation.optional(), workspaceSwitch: Animation.optional() },
  partly,
);

const Match = t.struct(
  { appId: t.string().optional(), title: t.string().optional() },
  { ...props, allowUnknownProps: true },
);
const WindowRule = t.struct(
  {
    matches: t.list(Match).tag("match,multiple"),
    excludes: t.list(Match).tag("exclude,multiple"),
    openFloating: t.boolean().optional(),
    openOnWorkspace: t.string().optional(),
  },
  partly,
);

/** The main sections of a config file. */
export const Niri = t.struct({
  input: Input.default({}),
  layout: Layout.default({}),
  animations: Animations.default({}),
  windowRules: t.list(WindowRule).tag("window-rule,multiple"),
  binds: t.map(Bind).tag(",omitempty"),
  rest: t.list(t.node()).tag(",children"),
});
