// The rules that turn nodes into data without a type, shared by `unmarshal` and plain JSON.

/** The annotation in `(root)- { - value }`, which wraps JSON that top-level nodes cannot express. */
export const ROOT_ANNOTATION = "root";

/** About how many characters of single values go on one line, as arguments or properties. */
const LINE_WIDTH = 72;

/** Whether some single values are short enough to be written on one line. */
export function fitsOnLine(values: readonly unknown[]): boolean {
  let room = LINE_WIDTH;
  return values.every((value) => (room -= 1 + String(value).length) >= 0);
}

/** The entries and children of a node, or the nodes of a document. An argument has no key. */
export interface Contents {
  entries: readonly { readonly key?: unknown }[];
  children: readonly { readonly name: string }[];
}

/** The three shapes of data. A value is a string, a number, a boolean or null. */
export type Shape = "value" | "array" | "object";

/** In JSON, the shape that `(array)` or `(object)` gives a node. An array must not lose a name. */
export function annotatedShape(
  type: string | undefined,
  { entries, children }: Contents,
): Shape | undefined {
  if (type !== "array") return type === "object" ? type : undefined;
  return areArguments(entries) && areDashes(children) ? type : undefined;
}

/** One argument is a value. Several, or children that are all named `-`, are an array. The rest are objects. */
export function shapeOf({ entries, children }: Contents): Shape {
  if (entries.length === 0) return children.length > 0 && areDashes(children) ? "array" : "object";
  if (children.length > 0 || !areArguments(entries)) return "object";
  return entries.length === 1 ? "value" : "array";
}

// These two use loops, because V8 is slow to run `every` on the frozen arrays of a document.
function areArguments(entries: Contents["entries"]): boolean {
  for (let at = 0; at < entries.length; at++) if (entries[at]!.key !== undefined) return false;
  return true;
}

function areDashes(children: Contents["children"]): boolean {
  for (let at = 0; at < children.length; at++) if (children[at]!.name !== "-") return false;
  return true;
}

/**
 * The parts of each member of an object, by key: arguments by their index, properties by key and
 * children by name. `keyOf` gives `undefined` for an argument. Of two properties with one key only the
 * later counts, and any other repeat is kept.
 */
export function partsByKey<Part>(
  parts: readonly Part[],
  keyOf: (part: Part) => string | undefined,
  isProperty: (part: Part) => boolean,
): Map<string, Part[]> {
  const members = new Map<string, Part[]>();
  let position = 0;
  for (const part of parts) {
    const key = keyOf(part) ?? String(position++);
    const held = members.get(key);
    if (!held) members.set(key, [part]);
    else if (isProperty(part) && isProperty(held.at(-1)!)) held[held.length - 1] = part;
    else held.push(part);
  }
  return members;
}
