import { diffLines } from "diff";
import { describe, expect, it } from "vitest";
import { KdlNode, parse } from "../../ts/document/index.js";
import { marshal, unmarshal, type AnyType } from "../../ts/marshal/index.js";
import { corpus, hasShared, type SharedFile } from "../support/shared.js";
import { Niri } from "./real/niri.js";
import { Usage } from "./real/usage.js";
import { ZellijKeybinds, ZellijLayout } from "./real/zellij.js";
import { briefly } from "./support/helpers.js";

const KINDS: [RegExp, AnyType][] = [
  [/^zellij--(?:layout|session)|^zjstatus/, ZellijLayout],
  [/zellij.*config|^kdl-rs--zellij/, ZellijKeybinds],
  [/niri/, Niri],
  [/^usage--(?!config-types)|^hk--usage/, Usage],
];

/** This file writes `bind Alt+= Alt++`, which KDL reads as a property. */
const SLIP = "kdl-rs--zellij-unquoted-bindings.kdl";

const files = corpus().flatMap((file) => {
  const type = KINDS.find(([pattern]) => pattern.test(file.name))?.[1];
  return type
    ? [{ ...file, type: type as typeof Niri, allowUnknownProps: file.name === SLIP }]
    : [];
});

function named(name: string): SharedFile {
  return corpus().find((file) => file.name === name)!;
}

/** How many lines went and how many came. */
function changedLines(before: string, after: string): [removed: number, added: number] {
  const changes = diffLines(before, after);
  const count = (side: "removed" | "added"): number =>
    changes.reduce((sum, change) => sum + (change[side] ? change.count : 0), 0);
  return [count("removed"), count("added")];
}

/** The strings of a value that may be any one line of text, each as its holder and key. */
function* freeText(value: unknown): Generator<[Record<string, unknown>, string]> {
  if (typeof value !== "object" || value === null || value instanceof KdlNode) return;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  for (const [key, held] of entries) {
    const isFree = /^(?:help|usage|mode|how|location|cwd|hotkeyOverlayTitle|format_left|\d+)$/.test(
      key,
    );
    if (typeof held !== "string") yield* freeText(held);
    else if (isFree && !held.includes("\n")) yield [value as Record<string, unknown>, key];
  }
}

describe.skipIf(!hasShared)("the real files of zellij, niri and usage", () => {
  it("are all found", () => {
    expect(files).toHaveLength(32);
  });

  it.each(files)("$name comes back byte for byte", ({ text, type, version, allowUnknownProps }) => {
    const value = unmarshal(text, type, { version, allowUnknownProps });
    expect(marshal(value, type, { base: text, version })).toBe(text);
  });

  it.each(files)(
    "$name is written afresh with the same value",
    ({ text, type, version, allowUnknownProps }) => {
      const value = unmarshal(text, type, { version, allowUnknownProps });
      for (const to of [1, 2] as const) {
        const again = unmarshal(marshal(value, type, { version: to }), type, { version: to });
        expect(data(again)).toEqual(data(value));
      }
    },
  );

  it.each(files)(
    "$name changes by one line when one field does",
    ({ text, type, version, allowUnknownProps }) => {
      const base = parse(text, { version });
      const value = unmarshal(base, type, { allowUnknownProps });
      const fields = [...freeText(value)];
      const chosen = fields.filter((_, at) => at % Math.ceil(fields.length / 6) === 0);
      for (const [holder, key] of chosen) {
        const old = holder[key];
        holder[key] = "changed here";
        const written = marshal(value, type, { base });
        expect(changedLines(text, written)).toEqual([1, 1]);
        expect(data(unmarshal(written, type, { version, allowUnknownProps }))).toEqual(data(value));
        holder[key] = old;
      }
      if (type === Niri && base.get("layout")) {
        value.layout.gaps += 1;
        const written = marshal(value, type, { base });
        expect(changedLines(text, written)).toEqual([base.get("layout", "gaps") ? 1 : 0, 1]);
      } else if (type !== Niri) expect(chosen.length).toBeGreaterThan(0);
    },
  );

  it.each(files)("$name can be made to hold the value of another file", (file) => {
    const { text, type, version } = file;
    const others = files.filter(
      (other) => other.type === type && other !== file && other.text.length < 40_000,
    );
    const other = others[files.indexOf(file) % others.length]!;
    const value = unmarshal(other.text, type, { version: other.version, allowUnknownProps: true });
    const written = marshal(value, type, { base: text, version });
    expect(data(unmarshal(written, type, { version, allowUnknownProps: true }))).toEqual(
      data(value),
    );
  });

  it("gives what the files say", () => {
    const { keybinds } = unmarshal(named("zellij--default-config.kdl").text, ZellijKeybinds);
    expect(keybinds.modes.locked!.binds).toEqual([
      { keys: ["Ctrl g"], actions: [{ kind: "SwitchToMode", mode: "Normal" }] },
    ]);
    const { layout, binds } = unmarshal(named("dotfriedrice--niri-config.kdl").text, Niri);
    expect([layout.gaps, layout.focusRing.width, layout.border.off]).toEqual([8, 1, true]);
    expect(binds.get("Mod+O")).toMatchObject({
      repeat: false,
      action: { kind: "other", name: "toggle-overview" },
    });
    const tabs = unmarshal(named("zellij--session-layout.kdl").text, ZellijLayout).layout!.tabs;
    expect(tabs[0]!.floatingPanes[1]).toMatchObject({
      command: "top",
      startSuspended: true,
      x: 31,
    });
    const fd = unmarshal(named("usage--fd.kdl").text, Usage);
    expect([fd.bin, fd.flags[0]!.usage, fd.flags[0]!.default]).toEqual([
      "fd",
      "-H --hidden",
      "false",
    ]);
  });

  it("finds the key that a file meant to bind and did not", () => {
    expect(briefly(named(SLIP).text, ZellijKeybinds)).toEqual([
      expect.stringMatching(
        /^unknown-property <Alt\+> keybinds\.shared_except\[\d\]\.bind\[\d\]: /,
      ),
    ]);
  });
});

/** A value with its nodes as plain data. */
function data(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_, held) => (held instanceof Map ? [...held] : held)));
}
