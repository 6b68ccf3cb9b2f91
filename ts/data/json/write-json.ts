import { printableJson } from "../../diagnostics/visible.js";
import { Numeral } from "../numeral.js";
import type { Json } from "./tree.js";

/** Lays a value out as `JSON.stringify` does. With no `indent` it takes one line. */
export function writeJson(value: Json, indent: string): string {
  return write(value, indent, indent && "\n");
}

function write(value: Json, indent: string, margin: string): string {
  if (typeof value !== "object" || value === null) return printableJson(value);
  if (value instanceof Numeral) return value.text;
  const inner = margin + indent;
  const isArray = Array.isArray(value);
  const items = isArray
    ? value.map((item) => write(item, indent, inner))
    : Array.from(
        value,
        ([key, item]) => `${printableJson(key)}:${indent && " "}${write(item, indent, inner)}`,
      );
  const body = items.length > 0 ? inner + items.join(`,${inner}`) + margin : "";
  return isArray ? `[${body}]` : `{${body}}`;
}
