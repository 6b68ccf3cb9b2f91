import type { Span } from "../diagnostics/diagnostic.js";
import { namedColor } from "../schema/color-names.js";
import { hintsOf } from "./entry-rules.js";
import { type LanguageOptions, schemaIn } from "./options.js";
import { eachNode, withAncestors } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { spelling, stringOf } from "./outline/literals.js";
import type { Outline, OutlineNode } from "./outline/model.js";

/** A colour, with each part from 0 to 1. */
export interface Color {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

/** A colour in a text. The span leaves out a string's quotes. */
export interface ColorSwatch extends Span {
  color: Color;
}

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const FUNCTION = /^rgba?\( *(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?:[,/ ]+(\d*\.?\d+)(%?))? *\)$/i;
const BYTES = /^\d{1,3}(?:[ \t]+\d{1,3}){2,3}$/;
const COLOR_NODE_NAME = /colou?r|^themes?$|^[fb]g$|^(?:fore|back)ground$/i;
/** Longer tokens cannot be colours, and are not parsed. */
const MAX_LENGTH = 48;

/**
 * The colours in a text: strings such as `"#7fc8ff"` and `"rgb(127, 200, 255)"`, and three or
 * four numbers up to 255 in or below a node that is named for a colour or a theme. A name such as
 * `"red"` counts where the schema says that the value is a colour.
 */
export function colors(text: string, options: LanguageOptions = {}): ColorSwatch[] {
  const tree = outline(text, options);
  const schema = schemaIn(options);
  const swatches: ColorSwatch[] = [];
  eachNode(tree.nodes, (node) => {
    let hints: ReturnType<typeof hintsOf> | undefined;
    for (const entry of node.entries) {
      const { value } = entry;
      if (!value || value.end - value.start > MAX_LENGTH) continue;
      const string = stringOf(tree, value);
      if (string === undefined) continue;
      const named = schema && namedColor(string);
      const isColor = named && (hints ??= hintsOf(tree, node, schema)).get(entry) === "color";
      const color = parseColor(isColor ? named : string);
      // If the string has escapes, there is no literal span for a picker to replace.
      const at = color ? spelling(tree, value).indexOf(string) : -1;
      if (at < 0) continue;
      const start = value.start + at;
      swatches.push({ start, end: start + string.length, color: color! });
    }
    const numbers = colorInNumbers(tree, node);
    if (numbers) swatches.push(numbers);
  });
  return swatches;
}

function parseColor(text: string): Color | undefined {
  if (HEX.test(text)) {
    const digits = text.length > 5 ? text.slice(1) : text.slice(1).replace(/./g, "$&$&");
    return colorOf(digits.match(/../g)!.map((pair) => parseInt(pair, 16)));
  }
  const call = FUNCTION.exec(text);
  if (!call) return undefined;
  const alpha = Number(call[4] ?? 1) / (call[5] ? 100 : 1);
  return colorOf([...call.slice(1, 4).map(Number), alpha * 255]);
}

function colorInNumbers(tree: Outline, node: OutlineNode): ColorSwatch | undefined {
  const { entries } = node;
  if (entries.length !== 3 && entries.length !== 4) return undefined;
  const span = { start: entries[0]!.start, end: entries.at(-1)!.end };
  const words = spelling(tree, span);
  if (!BYTES.test(words)) return undefined;
  if (!withAncestors(node).some(({ name }) => COLOR_NODE_NAME.test(name))) return undefined;
  const color = colorOf(words.split(/\s+/).map(Number));
  return color && { ...span, color };
}

function colorOf(bytes: readonly number[]): Color | undefined {
  if (bytes.some((byte) => byte > 255)) return undefined;
  const [red, green, blue, alpha = 1] = bytes.map((byte) => byte / 255);
  return { red: red!, green: green!, blue: blue!, alpha };
}

/** Writes a colour to stand in place of a swatch, in its notation. A name becomes hexadecimal. */
export function colorText(text: string, swatch: Span, color: Color): string {
  const old = text.slice(swatch.start, swatch.end);
  const bytes = [color.red, color.green, color.blue, color.alpha].map((part) =>
    Math.round(Math.min(1, Math.max(0, part || 0)) * 255),
  );
  const opaque = bytes[3] === 255;
  // An app that reads three numbers refuses a fourth.
  if (BYTES.test(old)) return bytes.slice(0, old.split(/\s+/).length).join(" ");
  if (FUNCTION.test(old)) {
    const parts = bytes.slice(0, 3).join(", ");
    return opaque ? `rgb(${parts})` : `rgba(${parts}, ${Number((bytes[3]! / 255).toFixed(3))})`;
  }
  const hadAlpha = HEX.test(old) && (old.length === 5 || old.length === 9);
  const digits = bytes
    .slice(0, opaque && !hadAlpha ? 3 : 4)
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
  if (HEX.test(old)) return `#${/[A-F]/.test(old) ? digits.toUpperCase() : digits}`;
  // In KDL 2 a colour's name may stand without quotes, which its digits cannot.
  const isBare = namedColor(old) !== undefined && text[swatch.start - 1] !== '"';
  return isBare ? `"#${digits}"` : `#${digits}`;
}
