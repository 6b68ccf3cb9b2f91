/* Colours as niri reads them: those of CSS, with `hsv()` and with hexadecimal digits that lack a `#`. */
import { closest } from "../../../diagnostics/suggest.js";
import { namedColor, namedColors } from "../../color-names.js";
import type { StringProblem, Syntax } from "../../model.js";

const HEX = /^#?(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const CALL = /^(rgba?|hsla?|hwba?|hsva?|(?:ok)?l(?:ab|ch))\s*\(([^]*)\)$/i;
const CHANNELS =
  /^ *([^ ,/]+)(?: *, *| +)([^ ,/]+)(?: *, *| +)([^ ,/]+)(?:(?: *[,/] *| +)([^ ,/]+))? *$/;
const CHANNEL = /^(?:none|[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(%|deg|g?rad|turn)?)$/i;

function accepts(written: string): boolean {
  const text = written.trim();
  if (HEX.test(text)) return true;
  const [, name, inside] = CALL.exec(text) ?? [];
  if (name === undefined) return namedColor(text) !== undefined;
  // A colour that is relative to another may hold any calculation.
  if (/^ *from /i.test(inside!)) return true;
  const hueAt = /^h/i.test(name) ? 0 : /ch$/i.test(name) ? 2 : -1;
  const channels: (string | undefined)[] | undefined = CHANNELS.exec(inside!)?.slice(1);
  const isValid = (channel = "1", at: number): boolean => {
    const found = CHANNEL.exec(channel);
    return found !== null && (found[1] === undefined || (found[1] === "%") !== (at === hueAt));
  };
  return channels?.every(isValid) ?? false;
}

function explain(text: string): StringProblem {
  const hex = text.replace(/^(?:0x|#+)|^rgba?\((?=[\da-f]+\)$)/i, "#").replace(/[);]$/, "");
  if (HEX.test(hex)) return { correction: hex };
  if (text.startsWith("#")) return { reason: "Write 3, 4, 6 or 8 hexadecimal digits." };
  if (CALL.test(text)) return { reason: "It takes three numbers, and may have an alpha." };
  return { correction: closest(text, namedColors().keys()) };
}

/** The syntax of a colour. */
export const COLOR_SYNTAX: Syntax = { accepts, explain };
