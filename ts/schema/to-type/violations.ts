import { QUOTING_HELP, wrongTypeMessage } from "../../diagnostics/sentences.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { clip, oneOf, show, type Path } from "../../diagnostics/wording.js";
import { literalIn } from "../../marshal/decode/coerce.js";
import type { MarshalCode } from "../../marshal/codes.js";
import type { Value } from "../../syntax/value.js";
import { admits, TYPE_NAMES, typeOf } from "./keywords.js";

/** The message for a key that an object must not have. */
export const UNKNOWN_KEY = "is not a name that the schema allows here";

/** One way in which a value breaks a JSON Schema. Its message is built only if it is shown. */
export interface Violation {
  code: MarshalCode;
  /** From the value that was checked. */
  path: Path;
  message(): string;
  help?(): string | undefined;
  /** Set if the last key of the path is at fault, rather than its value. */
  atKey?: boolean;
  /** For `type`, `enum` and `const`: what would have been valid. */
  wanted?: Wanted | undefined;
}

/** The types and the values that a schema asks for, and the value that it got. */
interface Wanted {
  types: readonly string[];
  values: readonly unknown[];
  found: unknown;
}

/** The violation of a value that is of none of some types, and none of some values. */
export function mismatch(wanted: Wanted, path: Path = []): Violation {
  const { types, values, found } = wanted;
  const message = (): string => {
    const names = types.map((type) => TYPE_NAMES.get(type)!);
    return wrongTypeMessage(oneOf([...new Set([...values.map(shown), ...names])]), found);
  };
  return { code: "kdl::wrong-type", path, message, help: () => helpFor(wanted), wanted };
}

function shown(value: unknown): string {
  return typeof value === "object" ? clip(JSON.stringify(value), 60) : show(value as Value);
}

function helpFor({ types, values, found }: Wanted): string | undefined {
  if (typeof found === "object") return undefined;
  const fits = (value: unknown): boolean => admits(types, typeOf(value)) || values.includes(value);
  if (typeof found !== "string" && fits(String(found))) return QUOTING_HELP.add;
  if (typeof found === "string" && fits(literalIn(found))) return QUOTING_HELP.drop;
  if (values.length === 0 && types.includes("array"))
    return "In KDL, an array is a node, and `(array)` before its name makes one argument an array.";
  const words = values.filter((value) => typeof value === "string");
  return typeof found === "string" ? didYouMean(found, words, show) : undefined;
}

/** One mismatch that wants all that several of one value want. */
function combined(misses: readonly Violation[]): Violation {
  const all = misses.map(({ wanted }) => wanted!);
  const types = [...new Set(all.flatMap((one) => one.types))];
  const values = [...new Set(all.flatMap((one) => one.values))];
  return mismatch({ types, values, found: all[0]!.found }, misses[0]!.path);
}

/** Of the violations of each alternative in `anyOf` or `oneOf`, those that best say what to fix. */
export function nearestOf(alternatives: readonly (readonly Violation[])[]): readonly Violation[] {
  let candidates = alternatives;
  // An alternative is not the one meant if the value is of another type, or if a member that tells
  // the alternatives apart has another value. If that rules out all, say what they take together.
  for (const depth of [0, 1]) {
    const misses = candidates.map((violations) =>
      violations.find(({ wanted, path }) => {
        return wanted && path.length === depth && (depth === 0 || wanted.values.length > 0);
      }),
    );
    const left = candidates.filter((_, at) => !misses[at]);
    if (left.length > 0) candidates = left;
    else if (misses.length > 1 && misses.every((miss) => miss!.path[0] === misses[0]!.path[0]))
      return [combined(misses as Violation[])];
  }
  const wrongKeys = (violations: readonly Violation[]): number =>
    violations.filter(({ path, code, atKey }) => {
      return path.length <= 1 && (atKey || code === "kdl::missing-field");
    }).length;
  const [best] = candidates.toSorted((a, b) => wrongKeys(a) - wrongKeys(b) || a.length - b.length);
  // A pattern often stands beside an `enum` only to allow its words in other cases.
  const listed = alternatives
    .flat()
    .find(({ path, wanted }) => path.length === 0 && wanted?.values.length);
  if (listed && best?.[0]!.code === "kdl::wrong-format")
    return [{ ...best[0], help: listed.help! }];
  return best ?? [mismatch({ types: [], values: [], found: "a value" })];
}
