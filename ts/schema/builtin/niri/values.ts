import type { TreeNode } from "../../../data/located.js";
import type { NodeRule } from "../../model.js";
import {
  BOOLEAN,
  described,
  integer,
  matching,
  number,
  STRING,
  U8,
  type ValueSpec,
} from "../kinds.js";
import { args, node, nodes, setting, withArgs, type Descriptions } from "../rules.js";
import { COLOR_SYNTAX } from "./colors.js";

/** A number as Rust reads it from a string. */
export const DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

/** A 32-bit integer. */
export const INTEGER: ValueSpec = { types: ["integer"], notation: "integer", formats: ["i32"] };

/** A 32-bit integer of 0 or more. */
export const NATURAL: ValueSpec = { types: ["integer"], notation: "integer", formats: ["u32"] };

/** A 64-bit integer of 0 or more. */
export const COUNT: ValueSpec = {
  types: ["integer"],
  notation: "integer",
  atLeast: 0,
  formats: ["u64"],
};

/** A 16-bit integer of 0 or more. */
export const U16: ValueSpec = /* @__PURE__ */ integer(0, 65_535);

/** A length in logical pixels. */
export const LENGTH: ValueSpec = /* @__PURE__ */ number(0, 65_535);

/** A distance in logical pixels, in either direction. */
export const OFFSET: ValueSpec = /* @__PURE__ */ number(-65_535, 65_535);

/** The corners of a screen or window. */
export const CORNERS: string[] = ["top-left", "top-right", "bottom-left", "bottom-right"];

/** The name of a workspace, which may be written in any case. */
export function workspaceName(role: "declares" | "refersTo"): ValueSpec {
  return { ...STRING, ignoreCase: true, [role]: "workspace" };
}

/** The identity of a node that its first argument names, in any case. */
export function byArgument({ name, entries }: TreeNode): string {
  const named = String(entries.find(({ key }) => key === undefined)?.value);
  return `${name} ${named.replace(/[A-Z]/g, (letter) => letter.toLowerCase())}`;
}

/** A CSS colour. */
export function cssColor(): ValueSpec {
  const pattern = String.raw`(?i:\s*(?:#?(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+(?:\(.*\))?)\s*)`;
  return {
    ...matching(pattern, 'a CSS colour like "#7fc8ff"'),
    syntax: COLOR_SYNTAX,
    hint: "color",
  };
}

/** Colours, each given as a string or as red, green, blue and alpha. */
export function colors(table: Descriptions): NodeRule[] {
  return Object.entries(table).flatMap(([name, description]) => [
    setting(name, description, cssColor()),
    withArgs(name, description, U8, 4),
  ]);
}

/** Switches that are on when named, and that an argument can turn off again. */
export function flags(table: Descriptions): NodeRule[] {
  return nodes(table, { values: [args(BOOLEAN, 0, 1)] });
}

/** The pair that turns a feature on and off. */
export function onOff(what: string): NodeRule[] {
  return [node("on", `Turns ${what} on.`), node("off", `Turns ${what} off.`)];
}

/** How a column shows its windows. */
export function columnDisplay(): ValueSpec {
  return described({ normal: "Stacked, all in view.", tabbed: "One at a time, as tabs." });
}

/** The kinds of capture. */
export function capture(): ValueSpec {
  return described({
    screencast: "Screencasts alone.",
    "screen-capture": "Screencasts, and screenshots by other tools.",
  });
}

/** A value of an optional property or argument. niri takes null for it as if it were absent. */
export function nullable<T extends ValueSpec>(kind: T): T {
  return { ...kind, tolerated: { types: ["null"] } };
}
