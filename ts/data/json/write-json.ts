import { printableJson } from "../../diagnostics/visible.js";
import { Numeral } from "../numeral.js";
import type { Json } from "./tree.js";

/** Lays a value out as `JSON.stringify` does. With no `indent` it takes one line. */
export function writeJson(value: Json, indent: string): string {
  return write(value, indent, indent && "\n");
}

function write(value: Json, indent: string, margin: string): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "boolean" || value === null) return String(value);
  if (value instanceof Numeral) return value.text;
  const inner = margin + indent;
  let body = "";
  if (Array.isArray(value)) {
    for (const item of value) body += (body && ",") + inner + write(item, indent, inner);
    return body ? `[${body}${margin}]` : "[]";
  }
  const colon = indent ? ": " : ":";
  for (const [key, item] of value) {
    body += (body && ",") + inner + quote(key) + colon + write(item, indent, inner);
  }
  return body ? `{${body}${margin}}` : "{}";
}

function quote(text: string): string {
  return /[^ !#-[\]-~]/.test(text) ? printableJson(text) : `"${text}"`;
}
