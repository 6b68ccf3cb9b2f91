import type { Value } from "../syntax/value.js";

const SHOWN = 60;

/** A text, or its first `most` UTF-16 units and an ellipsis if it has more. No character is split. */
export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, "")}…` : text;
}

/** A value as a message shows it: quoted if it is a string, and clipped if it is long. */
export function show(value: Value): string {
  const clipped = clip(String(value), SHOWN);
  return typeof value === "string" ? JSON.stringify(clipped) : clipped;
}

/** The keys and indices that lead from a value to one of its parts. */
export type Path = readonly (string | number)[];

/** Writes a path, as in `window-rule[0].match`. A name that is not an identifier is quoted. */
export function spellPath(path: Path): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (!/^[\p{L}_$][\p{L}\p{N}_$-]{0,60}$/u.test(step)) text += `[${show(step)}]`;
    else text += text === "" ? step : `.${step}`;
  }
  return text;
}

/** Puts a field's path before what is wrong with it. */
export function atPath(path: Path, message: string): string {
  if (path.length > 0) return `${spellPath(path)}: ${message}`;
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** A name in backticks, clipped if it is long. */
export function quote(name: string): string {
  return `\`${show(name).slice(1, -1)}\``;
}

/** Names a value for a message, as in `the string "eighty"`. */
export function describeValue(value: unknown): string {
  switch (typeof value) {
    case "string":
      return `the string ${show(value)}`;
    case "number":
    case "bigint":
      return `the number ${show(value)}`;
    case "object": {
      if (value === null) return "null";
      if (Array.isArray(value)) return "an array";
      const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
      return name && name !== "Object" ? `an instance of ${String(name)}` : "an object";
    }
    case "function":
    case "symbol":
      return `a ${typeof value}`;
    default:
      return String(value);
  }
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  if (typeof thrown !== "object" || thrown === null) return String(thrown);
  return "message" in thrown ? String(thrown.message) : describeValue(thrown);
}

const MOST_LISTED = 12;

/** Joins choices with commas and a last "or". */
export function oneOf(choices: readonly string[]): string {
  if (choices.length <= 1) return choices[0] ?? "nothing";
  const more = choices.length - MOST_LISTED;
  if (more > 1) return `${choices.slice(0, MOST_LISTED).join(", ")} or one of ${more} more`;
  return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}
