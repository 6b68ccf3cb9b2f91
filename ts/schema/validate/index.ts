import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { describe } from "../../diagnostics/describe.js";
import { fail } from "../../diagnostics/error.js";
import { markerOf } from "../../syntax/marker.js";
import { check } from "../../text/check.js";
import { ignoredIn } from "../../text/ignore-comments.js";
import type { ReadOptions, TextInput } from "../../text/options.js";
import { toText } from "../../text/source.js";
import { isValid, readTree } from "../../text/tree.js";
import { jsonRulesOf } from "../json-rules.js";
import { Budget, OverBudget } from "../limits.js";
import { rulesOf, type Schema } from "../model.js";
import { locateFindings, soften, type Finding, type SeverityOptions } from "../severity.js";
import { nodesOf, type TreeNode } from "../../data/located.js";
import { Checker } from "./checker.js";
import type { ValidationContext } from "./reporter.js";

/** What {@link validateTree} needs to know of the text behind a tree. */
interface TreeOptions extends ValidationContext {
  /** Whether top-level nodes may be hidden by a syntax error or be in another file, so that none is missing. */
  incomplete?: boolean | undefined;
  /** The text's length, which the limit on work grows with. */
  length?: number | undefined;
}

/** Options of {@link validateText}. */
export type ValidateTextOptions = ReadOptions &
  SeverityOptions &
  Pick<TreeOptions, "incomplete" | "countIncluded" | "maxFindings">;

/** What a schema finds wrong in a tree, in source order. `locateFindings` makes diagnostics of it. */
export function validateTree(
  nodes: Iterable<TreeNode>,
  schema: Schema,
  options: TreeOptions = {},
): Finding[] {
  const checker = new Checker(rulesOf(schema), nodes, Budget.forText(options.length ?? 0), options);
  try {
    checker.checkDocument(options.incomplete === true);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    checker.problems.stop({
      code: "kdl::too-large",
      message: "Validating this text against the schema passes the limit on work",
      labels: [{ ...checker.place, text: "stopped here" }],
      help: "The schema has too many alternatives, or too large a pattern, for a text like this.",
    });
  }
  return checker.problems.drafts();
}

/** As `validate`, for one text and a schema alone. It brings no code for types into a bundle. */
export function validateText(
  input: TextInput,
  schema: Schema,
  options: ValidateTextOptions = {},
): Diagnostic[] {
  if (typeof schema !== "object" || schema === null || !("~rules" in schema)) {
    const help = "Get one from `parseSchema` or `builtinSchema`, or pass a type made with `t`.";
    fail("kdl::invalid-input", `Expected a schema, but got ${describe(schema)}`, help);
  }
  const { filename, relaxed } = options;
  const wanted = schema.info.kdlVersion;
  let text: string;
  try {
    text = toText(input, options);
  } catch {
    // `check` knows which of these mistakes to give, and which to throw.
    return check(input, options);
  }
  const marker = markerOf(text);
  const bySchema = options.version === undefined && marker === undefined && wanted !== undefined;
  const reading = { filename, relaxed, version: bySchema ? wanted : options.version };
  const syntax = check(text, reading);
  if (syntax.some(isError)) {
    if (!bySchema) return syntax;
    const why = "the schema says that its app reads that version";
    const first = syntax[0]!;
    if (first.help) first.help = first.help.replace("that version was asked for", why);
    if (!options.guessed || options.strict) return syntax;
    // A guess at the version makes no valid text invalid.
    const inAnyVersion = check(text, { filename, relaxed });
    return inAnyVersion.some(isError) ? inAnyVersion : soften(syntax);
  }
  const tree = readTree(text, reading);
  const { version } = tree;
  const { validateText } = jsonRulesOf(schema);
  const isIgnored = validateText && ignoredIn(text, { version, relaxed });
  const drafts: Finding[] =
    validateText?.(text, { version, relaxed }).filter(
      ({ labels: [at] = [] }) => !at || !isIgnored!(at.start),
    ) ??
    validateTree(nodesOf(tree), schema, {
      ...options,
      length: text.length,
      source: { text, version },
    });
  if (!options.version && marker && wanted && version !== wanted) {
    drafts.push({
      code: "kdl::unread-version",
      severity: "warning",
      strictError: !isValid(text, { version: wanted, relaxed }),
      message: `This file is marked as KDL ${version}, but its app reads KDL ${wanted}`,
      labels: [{ start: marker.indexOf("/-"), end: marker.trimEnd().length }],
    });
  }
  if (drafts.length === 0) return syntax;
  const start = ({ labels }: Diagnostic): number => labels[0]?.start ?? 0;
  const found = locateFindings(text, drafts, options);
  return [...syntax, ...found].toSorted((a, b) => start(a) - start(b));
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
