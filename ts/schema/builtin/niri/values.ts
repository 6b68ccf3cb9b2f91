import type { NodeRule } from "../../model.js";
import {
  args,
  BOOLEAN,
  described,
  each,
  integer,
  matching,
  node,
  setting,
  type Kind,
} from "../rules.js";

/** The largest 16-bit number, at which niri caps most lengths and delays. */
export const MOST = 65_535;

/** A number as Rust reads it from a string. */
export const DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

/** A 32-bit integer. */
export const INTEGER: Kind = { types: ["integer"], formats: ["i32"] };

/** A 32-bit integer of 0 or more. */
export const NATURAL: Kind = { types: ["integer"], formats: ["u32"] };

/** A CSS colour. The names of colours and the insides of functions are not checked. */
export function cssColor(): Kind {
  const pattern = String.raw`(?i:\s*(?:#?(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+(?:\(.*\))?)\s*)`;
  return { ...matching(pattern, 'a CSS colour like "#7fc8ff"'), hint: "color" };
}

/** Colours, each given as a string or as red, green, blue and alpha. */
export function colors(table: Record<string, string>): NodeRule[] {
  return each(table, (name, description) => [
    setting(name, description, cssColor()),
    node(name, description, { values: [args(integer(0, 255), 4)] }),
  ]);
}

/** Switches that are on when named, and that an argument can turn off again. */
export function flags(table: Record<string, string>): NodeRule[] {
  return each(table, (name, description) =>
    node(name, description, { values: [args(BOOLEAN, 0, 1)] }),
  );
}

/** The pair that turns a feature on and off. */
export function onOff(what: string): NodeRule[] {
  return [node("on", `Turns ${what} on.`), node("off", `Turns ${what} off.`)];
}

/** How a column shows its windows. */
export function columnDisplay(): Kind {
  return described({ normal: "Stacked, all in view.", tabbed: "One at a time, as tabs." });
}

/** The kinds of capture. */
export function capture(): Kind {
  return described({
    screencast: "Screencasts alone.",
    "screen-capture": "Screencasts, and screenshots by other tools.",
  });
}
