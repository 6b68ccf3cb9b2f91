import { describe, expect, it } from "vitest";
import { marshal, unmarshal, type Infer } from "../../ts/marshal/index.js";
import { Niri } from "./real/niri.js";
import { briefly, lines } from "./support/helpers.js";

const base = lines(
  "input {",
  "  keyboard {",
  "    numlock // at login",
  '    track-layout "window"',
  "  }",
  "}",
  "layout {",
  "  border {",
  "    active-color 255 200 127 255 // orange",
  '    inactive-color "#505050"',
  "  }",
  "}",
  "animations {",
  "  window-open {",
  "    duration-ms 150",
  '    curve "cubic-bezier" 0.05 0.7 0.1 1 // snappy',
  "  }",
  "  workspace-switch {",
  "    // Bouncy.",
  "    spring damping-ratio=1.0 stiffness=1000 epsilon=0.0001",
  "  }",
  "}",
);
const options = { version: 1 } as const;

describe("the shapes of a niri config", () => {
  it("are read", () => {
    const { input, layout, animations } = unmarshal(base, Niri, options);
    expect(input.keyboard.numlock).toBe(true);
    expect(layout.border).toMatchObject({
      activeColor: [255, 200, 127, 255],
      inactiveColor: "#505050",
    });
    expect(animations).toEqual({
      off: false,
      windowOpen: {
        off: false,
        durationMs: 150,
        curve: { kind: "cubicBezier", x1: 0.05, y1: 0.7, x2: 0.1, y2: 1 },
      },
      workspaceSwitch: {
        off: false,
        spring: { dampingRatio: 1, stiffness: 1000, epsilon: 0.0001 },
      },
    });
  });

  const spring = { dampingRatio: 1, stiffness: 800, epsilon: 0.0001 };
  it.each<[string, string, (config: Infer<typeof Niri>) => unknown]>([
    ["numlock //", "numlock false //", ({ input }) => (input.keyboard.numlock = false)],
    ["200 127", "100 127", ({ layout }) => (layout.border.activeColor = [255, 100, 127, 255])],
    ["255 200 127 255", '"red"', ({ layout }) => (layout.border.activeColor = "red")],
    ['"#505050"', "1 2 3 4", ({ layout }) => (layout.border.inactiveColor = [1, 2, 3, 4])],
    ["=1000", "=800", ({ animations }) => (animations.workspaceSwitch = { off: false, spring })],
    [
      '"cubic-bezier" 0.05 0.7 0.1 1',
      '"linear"',
      ({ animations }) =>
        (animations.windowOpen = { off: false, durationMs: 150, curve: { kind: "linear" } }),
    ],
  ])("are written back: %s becomes %s", (before, after, change) => {
    const config = unmarshal(base, Niri, options);
    change(config);
    expect(marshal(config, Niri, { base, ...options })).toBe(base.replace(before, after));
  });

  it("are written back as another shape", () => {
    const config = unmarshal(base, Niri, options);
    config.animations.windowOpen = { off: false, spring };
    expect(unmarshal(marshal(config, Niri, { base, ...options }), Niri, options)).toEqual(config);
  });

  it.each([
    ["layout { background-color 0 0 300 0; }", /^out-of-range <300> .*from 0 to 255/],
    ["layout { background-color 0 0 0; }", /^missing-field .*an integer/],
    ['layout { background-color "#"; }', /^check-failed .*expected a colour/],
    ["layout gaps=4", /^unknown-property <gaps>/],
    ['window-rule { match { title "a"; }; }', /^unknown-node <title>/],
    [
      "animations { window-open { spring stiffness=1 epsilon=1; }; }",
      /missing the property `damping-ratio`/,
    ],
    ['animations { window-open { curve "lineer"; }; }', /^wrong-type <"lineer">/],
    ["input { keyboard { numlock 1; }; }", /^wrong-type <1> .*expected a boolean/],
  ])("give one error for %s", (text, error) => {
    expect(briefly(text, Niri, options)).toEqual([expect.stringMatching(error)]);
  });

  it("are written without their defaults", () => {
    const config = unmarshal("layout { gaps 4; }", Niri);
    expect(marshal(config, Niri, { omitDefaults: true })).toBe(
      lines("layout {", "    gaps 4", "}"),
    );
  });
});
