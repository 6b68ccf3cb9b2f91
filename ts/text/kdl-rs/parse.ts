// kdl-rs as a parser. It is always given the author's own text.
import type { Draft } from "../../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Version } from "../../syntax/version.js";
import { type KdlRsError, type KdlRsNode, parseWithKdlRs } from "../../wasm/binding.js";
import { Operation } from "../../wasm/instance.js";
import { valueAt, withValues } from "../../wasm/records.js";
import { scanTokens } from "../../wasm/tokens.js";
import { utf8Length } from "../../wasm/utf8.js";
import { accepts, attempt, guarded, isRelaxed, errorsOf } from "../engine.js";
import { badOption } from "../option-checks.js";
import type { ParseOptions } from "../options.js";
import { errorIn } from "../source.js";
import { scannedTree, type Tree } from "../scanned-tree.js";
import { budgetFor, budgetForInvalid, defaultBudget, rereadsTooMuch } from "./cost.js";
import { hazardIn, stopped } from "./faults.js";
import { valuesByRecord } from "./graft.js";

/** The most bytes that kdl-rs parses by default. A larger text would cost it seconds. */
const MAX_BY_DEFAULT = 64 << 10;

/** The most bytes that kdl-rs parses when it is asked for. It can need 600 times as much memory. */
const MAX_ON_REQUEST = 2 << 20;

type Parsed = { nodes: KdlRsNode[]; errors?: undefined } | { errors: Draft[] };

function tryParse(text: string, version: Version, isValid: boolean, options: ParseOptions): Parsed {
  return guarded(options, () => {
    const hazard = hazardIn(text, scanTokens(text, { version }).tokens);
    if (hazard) return { errors: [hazard] };
    // kdl-rs stops at the first error in KDL 1, so there it sees the same tokens as the scanner.
    const bytes = utf8Length(text);
    const budget = isValid || version === 1 ? budgetFor(bytes) : budgetForInvalid(text, bytes);
    const outcome = parseWithKdlRs(text, version, budget);
    if ("stop" in outcome) return { errors: [stopped(outcome.stop)] };
    return "errors" in outcome ? { errors: draftsOf(outcome.errors) } : outcome;
  });
}

function draftsOf(errors: KdlRsError[]): Draft[] {
  const drafts = errors.slice(0, MAX_DIAGNOSTICS).map(({ start, end, message, label, help }) => ({
    code: "kdl-rs::syntax",
    message,
    labels: [{ start, end, text: label }],
    help,
  }));
  if (errors.length <= MAX_DIAGNOSTICS) return drafts;
  const { start, end } = errors[MAX_DIAGNOSTICS - 1]!;
  return drafts.with(-1, {
    code: "kdl-rs::too-many-diagnostics",
    message: "More errors were left out, from here on",
    labels: [{ start, end, text: "the next one" }],
    help: "Mend those above, and check again.",
  });
}

/** The scanner's tree of a valid text, with kdl-rs's values in it if kdl-rs reads the text the same way. */
export function preferKdlRs(tree: Tree, options: ParseOptions): Tree {
  const { text, version } = tree;
  const nodes = guarded(options, () => nodesIfQuick(text, version));
  const values = nodes && valuesByRecord(nodes, tree);
  if (!values) return tree;
  for (const [at, value] of values) if (!Object.is(value, valueAt(tree, at))) return tree;
  return { ...tree, ...withValues(tree, values), parser: "kdl-rs" };
}

/** kdl-rs's nodes for a valid text, unless it refuses the text or would be slow on it. */
function nodesIfQuick(text: string, version: Version): KdlRsNode[] | undefined {
  const bytes = text.length > MAX_BY_DEFAULT ? Infinity : utf8Length(text);
  if (bytes > MAX_BY_DEFAULT) return undefined;
  // In a valid text, only slashdashes and block comments are hazards.
  if (/\/[*-]/.test(text)) {
    const { tokens } = scanTokens(text, { version });
    if (hazardIn(text, tokens) || rereadsTooMuch(text, tokens)) return undefined;
  }
  const outcome = parseWithKdlRs(text, version, defaultBudget(bytes, version));
  return "nodes" in outcome ? outcome.nodes : undefined;
}

/**
 * kdl-rs's own nodes or errors. The scanner only chooses the version; where it finds the text valid in
 * neither, kdl-rs may accept it in either.
 */
function parseEitherVersion(text: string, options: ParseOptions): Parsed & { version: Version } {
  if (isRelaxed(options)) badOption("relaxed", 'absent with `parser: "kdl-rs"`', options.relaxed);
  const reply = attempt(Operation.Check, text, options);
  const version = reply?.version ?? 2;
  if (!reply) return { version, errors: errorsOf(text, reply, options) };
  if (utf8Length(text) > MAX_ON_REQUEST) {
    const message = `The text is larger than the limit of ${MAX_ON_REQUEST >> 20} MiB for kdl-rs`;
    const help = "Use the default parser.";
    return { version, errors: [{ code: "kdl::too-large", message, help }] };
  }
  const result = tryParse(text, version, !reply.refused, options);
  if (result.errors && reply.refused && !reply.declared) {
    const other = version === 1 ? 2 : 1;
    const second = tryParse(text, other, false, options);
    if (!second.errors) return { ...second, version: other };
  }
  return { ...result, version };
}

/** kdl-rs's errors in a text. It has no warnings. */
export function checkWithKdlRs(text: string, options: ParseOptions): Draft[] {
  return parseEitherVersion(text, options).errors ?? [];
}

/** kdl-rs's tree of a text, with no fallback to the scanner. Throws kdl-rs's errors. */
export function treeFromKdlRs(text: string, options: ParseOptions): Tree {
  // This comes first, so that too many nodes are refused before kdl-rs spends memory on them.
  const scanned = accepts(text, options) ? scannedTree(Operation.Parse, text, options) : undefined;
  const result = parseEitherVersion(text, options);
  if (result.errors) throw errorIn(text, result.errors, options);
  const { nodes, version } = result;
  const layout = scanned ?? scannedTree(Operation.ParseAnything, text, { ...options, version });
  const values = valuesByRecord(nodes, layout);
  if (values) return { ...layout, ...withValues(layout, values), parser: "kdl-rs" };
  const related = scanned ? [] : errorsOf(text, attempt(Operation.Check, text, options), options);
  const draft = {
    code: "kdl-rs::misread",
    message:
      "kdl-rs accepts this text, but finds other nodes and entries in it than the specification does",
    help: "A document has to know where each of its parts stands, so none can be built. Use the default parser.",
    related,
  };
  throw errorIn(text, [draft], options);
}
