// A Standard Schema only turns inputs into outputs. To write an output, an input must be found for it.
import { setOwn } from "../../data/plain-node.js";
import type { Path } from "../../diagnostics/wording.js";
import { equalityKey } from "../../marshal/equality-key.js";
import { addTo, copy, get, isPlain, type Fields } from "../../marshal/objects.js";
import { IssueError } from "../../marshal/plan/session.js";
import type { CheckIssue } from "../../marshal/types/hooks.js";

/** What a schema makes of an input. The value counts only if there are no issues. */
export interface Outcome {
  value: unknown;
  issues: readonly (CheckIssue & { path: Path })[];
}

/** An input, and the output that the schema made of it. */
interface Validated {
  input: unknown;
  output: unknown;
}

type Validate = (input: unknown) => Outcome;

/** How often wrong parts are taken out of an input, as each removal may make its parent wrong. */
const MAX_ROUNDS = 8;

/** An input without its wrong parts, and its output. If it is still not valid, it is its own output. */
export function validPart(given: unknown, validate: Validate): Validated {
  let input = given;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { value, issues } = validate(input);
    if (issues.length === 0) return { input, output: value };
    const paths = issues.map(({ path }) => path);
    const pruned = without(input, paths);
    if (same(pruned, input)) break;
    input = pruned;
  }
  return { input, output: input };
}

/** A value without the parts at some paths. An item that lacks a member goes too. */
function without(value: unknown, paths: readonly Path[]): unknown {
  if (!Array.isArray(value) && !isPlain(value)) return value;
  const byKey = new Map<string, Path[]>();
  for (const [key, ...rest] of paths) if (key !== undefined) addTo(byKey, String(key), rest);
  const kept = Object.entries(value).flatMap(([key, part]) => {
    const inner = byKey.get(key);
    const pruned = inner ? without(part, inner) : part;
    const isWrong = inner && (inner.some(({ length }) => length === 0) || same(pruned, part));
    return isWrong ? [] : [[key, pruned] as const];
  });
  return Array.isArray(value) ? kept.map(([, part]) => part) : Object.fromEntries(kept);
}

/**
 * An input whose output is `value`, and that keeps what it can of one of the `old` inputs. `encode`
 * gives the library's own idea of that input, if it has one. Throws an `IssueError` if there is none.
 */
export function inputFor(
  value: unknown,
  old: readonly unknown[],
  validate: Validate,
  encode: () => unknown,
): unknown {
  let refusal: IssueError | undefined;
  const gives = (input: unknown, base?: Validated): boolean => {
    const { value: output, issues } = validate(copy(input));
    const path = issues[0]?.path ?? difference(value, output);
    if (!path) return true;
    // The old text may show that the part is a transform's result, which the schema does not take.
    const [was, became] = [partAt(base?.input, path), partAt(base?.output, path)];
    const isTransformed =
      was !== undefined && !same(was, became) && typeof became === typeof partAt(value, path);
    refusal ??= issues.length === 0 || isTransformed ? oneWay(path) : invalid(issues[0]!);
    return false;
  };
  for (const isEncoded of [false, true]) {
    const fresh = isEncoded ? encode() : value;
    if (fresh === undefined) continue;
    // Try first the inputs that keep the most of an old one.
    for (const oldInput of old) {
      const base = validPart(oldInput, validate);
      for (const omitDefaults of [true, false]) {
        const input = edited(base, value, fresh, omitDefaults);
        if (gives(input, base)) return input;
      }
    }
    if (gives(fresh)) return fresh;
  }
  throw refusal ?? new IssueError({ message: "expected a value, found undefined", path: [] });
}

function oneWay(path: Path): IssueError {
  const message =
    "cannot be written, as the schema's transform only reads, and would not give this value back";
  const help = "Leave the value as it was read, or make the transform two-way, as `z.codec` is.";
  return new IssueError({ message, path, help });
}

function invalid(issue: Outcome["issues"][number]): IssueError {
  const help =
    "If a one-way transform made this value, it can only be saved unchanged, into the text that it was read from.";
  return new IssueError({ code: "kdl::check-failed", ...issue, help });
}

/**
 * The old `input`, with the parts in which `value` differs from the old `output` taken from `fresh`.
 * With `omitDefaults`, an object that was only a default gets just its changed members.
 */
function edited(old: Validated, value: unknown, fresh: unknown, omitDefaults: boolean): unknown {
  const { input, output } = old;
  if (same(output, value) && (omitDefaults || input !== undefined)) return input;
  const { isArray } = Array;
  if (isArray(value) && isArray(fresh) && isArray(input) && isArray(output)) {
    if (input.length !== output.length || value.length !== fresh.length) return fresh;
    const sources = oldIndexes(output, value);
    return value.map((item, index) => {
      const source = sources[index] ?? -1;
      return edited(
        { input: input[source], output: output[source] },
        item,
        fresh[index],
        omitDefaults,
      );
    });
  }
  const before = input ?? (omitDefaults ? {} : undefined);
  if (!isPlain(value) || !isPlain(fresh) || !isPlain(output) || !isPlain(before)) return fresh;
  const result: Fields = {};
  for (const key of new Set([...Object.keys(before), ...Object.keys(value)])) {
    const [part, now] = [{ input: get(before, key), output: get(output, key) }, get(value, key)];
    // A key that is in neither output was dropped or renamed by the schema, and stays.
    const member = same(part.output, now)
      ? part.input
      : edited(part, now, get(fresh, key), omitDefaults);
    if (member !== undefined) setOwn(result, key, member);
  }
  return result;
}

/** For each new item, the index of an equal old one, or else of the next old one that is left over. */
function oldIndexes(old: readonly unknown[], items: readonly unknown[]): (number | undefined)[] {
  const byKey = new Map<string, number[]>();
  for (let index = old.length - 1; index >= 0; index--)
    addTo(byKey, equalityKey(old[index]), index);
  const equal = items.map((item) => byKey.get(equalityKey(item))?.pop());
  const left = [...byKey.values()].flat().toSorted((a, b) => b - a);
  return equal.map((index) => index ?? left.pop());
}

/** The path of the first part of `value` that `output` does not have. The output may add defaults. */
function difference(value: unknown, output: unknown): Path | undefined {
  const areArrays = Array.isArray(value) && Array.isArray(output) && value.length === output.length;
  if (!areArrays && !(isPlain(value) && isPlain(output)))
    return same(value, output) ? undefined : [];
  for (const [key, part] of Object.entries(value as Fields)) {
    // As with a struct, a key that the schema drops is not written.
    if (part === undefined || !Object.hasOwn(output as Fields, key)) continue;
    const inner = difference(part, (output as Fields)[key]);
    if (inner) return [areArrays ? Number(key) : key, ...inner];
  }
  return undefined;
}

function same(a: unknown, b: unknown): boolean {
  return (
    a === b || (typeof a === "object" && typeof b === "object" && equalityKey(a) === equalityKey(b))
  );
}

function partAt(value: unknown, path: Path): unknown {
  return path.reduce((held, key) => (held as Fields | undefined)?.[key], value);
}
