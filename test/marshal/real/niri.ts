import { t } from "../../../ts/marshal/index.js";

const child = { scalars: "child" } as const;
const Color = t
  .string()
  .check((color) => /^(?:#[\da-f]{3,8}|[a-z]+)$/i.test(color), "expected a colour");
const Width = t.union({ proportion: t.float({ min: 0, max: 1 }), fixed: t.int({ min: 1 }) });
const Gradient = t.struct({ from: Color, to: Color, angle: t.int().default(180) });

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

/** The `layout` and `binds` of a config file. */
export const Niri = t.struct({
  layout: Layout.default({}),
  binds: t.map(Bind).tag(",omitempty"),
  rest: t.list(t.node()).tag(",children"),
});
