// Data as JavaScript, which unlike JSON can show a bigint, `-0`, `NaN` and `Infinity`.
import { StreamLanguage } from "@codemirror/language";

const WIDTH = 70;

/** The JavaScript that makes a value. */
export function literal(value, margin = "") {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") return JSON.stringify(value);
  if (Object.is(value, -0)) return "-0";
  if (typeof value !== "object" || value === null) return String(value);
  const inner = `${margin}  `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${literal(item, inner)}`);
  const width = items.reduce((sum, item) => sum + item.length + 2, margin.length);
  if (width > WIDTH || items.some((item) => item.includes("\n"))) {
    return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${margin}${close}`;
  }
  const line = items.join(", ");
  return open === "{" && line !== "" ? `{ ${line} }` : open + line + close;
}

function keyOf(key) {
  // Any other spelling of this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  return /^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key);
}

/** Colours what {@link literal} writes. */
export const literalLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^"(?:[^"\\]|\\.)*"|^\w+(?=:)/)) {
      return stream.peek() === ":" ? "propertyName" : "string";
    }
    if (stream.match(/^-?\d[\w.+-]*/)) return "number";
    if (stream.match(/^-?\w+/)) return "atom";
    stream.next();
    return null;
  },
});
