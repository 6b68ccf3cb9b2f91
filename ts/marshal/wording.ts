import { show } from "./formats/value-format.js";

/** The way from the whole value to one of its parts. */
export type Path = readonly (string | number)[];

/** Writes a path as JavaScript would, as in `routes[0].path`. */
export function spellPath(path: Path): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (!/^[\p{L}_$][\p{L}\p{N}_$]{0,60}$/u.test(step)) text += `[${show(step)}]`;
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
export function describe(value: unknown): string {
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
  return "message" in thrown ? String(thrown.message) : describe(thrown);
}

const MOST_LISTED = 12;

/** Joins choices with commas and a last "or". */
export function oneOf(choices: readonly string[]): string {
  if (choices.length <= 1) return choices[0] ?? "nothing";
  const more = choices.length - MOST_LISTED;
  if (more > 1) return `${choices.slice(0, MOST_LISTED).join(", ")} or one of ${more} more`;
  return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/** The known word that `word` is most likely a slip for. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const plain = simplified(word);
  let best: string | undefined;
  let limit = Math.max(1, Math.min(3, Math.floor(plain.length / 3)));
  for (const candidate of known) {
    const other = simplified(candidate);
    if (Math.abs(other.length - plain.length) > limit) continue;
    const edits = distance(plain, other);
    if (edits > limit || (edits > 0 && edits >= plain.length)) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/** Help for a word that is not among `known`: the nearest one, or else all of them. */
export function suggest(word: string, known: readonly string[]): string | undefined {
  const near = closest(word, known);
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  return known.length > 0 ? `Expected ${oneOf(known.map(quote))}.` : undefined;
}

function simplified(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        replace,
        above[j]! + 1,
        row[j - 1]! + 1,
        swapped ? older[j - 2]! + 1 : i + j,
      );
    }
    older = above;
    above = row;
  }
  return above[b.length]!;
}
