import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import { visible } from "../diagnostics/visible.js";
import { quote } from "../diagnostics/wording.js";
import { BOM, NEWLINE, SPACE_CLASS } from "../syntax/characters.js";
import { markerOf } from "../syntax/marker.js";
import { convert } from "../text/convert.js";
import { fixAll } from "../text/fixes.js";
import { clipped } from "./clipped.js";
import { diagnostics } from "./diagnostics.js";
import { editsBetween, type TextEdit } from "./edits.js";
import { unlessRefused } from "./formatting.js";
import { requestedVersion, type LanguageOptions } from "./options.js";
import { indexAt, lineage, surroundings } from "./outline/find.js";
import { outline } from "./outline/index.js";
import type { Outline, OutlineNode } from "./outline/model.js";

/** What an action is for: one diagnostic, all certain fixes, a `/-`, or the other KDL version. */
export type CodeActionKind = "fix" | "fix-all" | "toggle" | "convert";

/** A change that the user may choose. */
export interface CodeAction {
  title: string;
  kind: CodeActionKind;
  edits: TextEdit[];
  /** The problem that a `"fix"` mends. */
  diagnostic?: Diagnostic;
  /** Whether a `"fix"` is certain, rather than one of several guesses. */
  preferred?: boolean;
}

/** The options of {@link codeActions}. */
export interface CodeActionOptions extends LanguageOptions {
  /** The kinds to work out. The default is all. */
  kinds?: readonly CodeActionKind[] | undefined;
  /** The text's diagnostics, if they are at hand. */
  diagnostics?: readonly Diagnostic[] | undefined;
}

/** The actions for a cursor or a selection. */
export function codeActions(
  text: string,
  range: Span,
  options: CodeActionOptions = {},
): CodeAction[] {
  const wants = (kind: CodeActionKind): boolean => options.kinds?.includes(kind) ?? true;
  const problems =
    wants("fix") || wants("fix-all") ? (options.diagnostics ?? diagnostics(text, options)) : [];
  const isHere = ({ labels }: Diagnostic): boolean =>
    labels.some(({ start, end }) => start <= range.end && range.start <= end);
  return [
    ...(wants("fix") ? problems.filter(isHere).flatMap((one) => quickFixes(text, one)) : []),
    ...(wants("toggle") ? toggles(outline(text, options), range) : []),
    ...(wants("fix-all") ? certainFixes(text, problems, options) : []),
    ...(wants("convert") ? conversion(text, options) : []),
  ];
}

/** The ways to mend one diagnostic: its certain fix, and then the guesses, likeliest first. */
export function quickFixes(text: string, diagnostic: Diagnostic): CodeAction[] {
  const action = (title: string, { start, end, text: put }: TextEdit, preferred: boolean) =>
    ({
      title,
      kind: "fix",
      edits: [{ start, end, text: put }],
      diagnostic,
      preferred,
    }) satisfies CodeAction;
  const { fix, suggestions = [] } = diagnostic;
  const guesses = suggestions
    .filter(
      ({ start, end, text: put }) => start !== fix?.start || end !== fix.end || put !== fix.text,
    )
    .map((suggestion) => action(suggestion.title, suggestion, false));
  return fix ? [action(titleOf(text, fix), fix, true), ...guesses] : guesses;
}

function titleOf(text: string, fix: TextEdit): string {
  const old = text.slice(fix.start, fix.end);
  if (old === "") return `Insert ${shown(fix.text)}`;
  return fix.text === "" ? `Remove ${shown(old)}` : `Change to ${shown(fix.text)}`;
}

/** Text on one short line, for a title. */
function shown(text: string): string {
  if (text.trim() === "") return NEWLINE.test(text) ? "a line break" : "a space";
  return `\`${visible(clipped(text.trim(), 40))}\``;
}

/** Goes on until no certain fix is left, as `kdl check --fix` does. */
function certainFixes(
  text: string,
  problems: readonly Diagnostic[],
  options: LanguageOptions,
): CodeAction[] {
  if (!problems.some(({ fix }) => fix)) return [];
  const fixed = fixAll(text, { version: requestedVersion(text, options) }).text;
  return [{ title: "Apply every certain fix", kind: "fix-all", edits: editsBetween(text, fixed) }];
}

function toggles(tree: Outline, range: Span): CodeAction[] {
  const { node, block } = surroundings(tree, range.start);
  const nodes = chosenNodes(block?.nodes ?? tree.nodes, range, node, tree);
  const toggle = (title: string, edits: TextEdit[]): CodeAction => ({
    title,
    kind: "toggle",
    edits,
  });
  const named = (some: OutlineNode[]): string =>
    some.length > 1 ? `${some.length} nodes` : visible(quote(some[0]!.name));

  const actions: CodeAction[] = [];
  const on = nodes.filter(({ disabled }) => !disabled);
  if (on.length > 0) {
    const edits = on.map(({ start }) => ({ start, end: start, text: "/-" }));
    actions.push(toggle(`Disable ${named(on)}`, edits));
  }
  let off = nodes.filter(({ slashdashed }) => slashdashed);
  if (off.length === 0)
    off = lineage(block?.owner)
      .filter(({ slashdashed }) => slashdashed)
      .slice(-1);
  if (off.length > 0) {
    actions.push(
      toggle(
        `Enable ${named(off)}`,
        off.flatMap((one) => enabling(tree, one)),
      ),
    );
  }
  return actions;
}

const ONLY_SPACE = /* @__PURE__ */ new RegExp(`^[${BOM}${SPACE_CLASS}]*$`);

/** The nodes that start in a selection, with the one that it starts in or just before. */
function chosenNodes(
  siblings: readonly OutlineNode[],
  range: Span,
  current: OutlineNode | undefined,
  { text }: Outline,
): OutlineNode[] {
  const first = indexAt(siblings, range.start) + (current ? 0 : 1);
  const next = siblings[first];
  const isOnItsLine = next && ONLY_SPACE.test(text.slice(range.start, next.start));
  const last = Math.max(indexAt(siblings, range.end - 1), isOnItsLine ? first : -1);
  // A `/-` before these two is no switch: it makes a marker or a directive of them.
  return siblings
    .slice(first, last + 1)
    .filter(({ name, container }) => container || !/^kdl-(?:version|schema)$/.test(name));
}

/** Removes a node's `/-` and what joins it to the node. Comments between the two stay. */
function enabling({ tokens }: Outline, node: OutlineNode): TextEdit[] {
  const head = (node.annotation ?? node.nameSpan).start;
  const edits: TextEdit[] = [];
  for (let index = indexAt(tokens, node.start); tokens[index]!.start < head; index++) {
    const { kind, start } = tokens[index]!;
    const endsComment = kind === "newline" && tokens[index - 1]!.kind === "comment";
    const end = Math.min(tokens[index + 1]!.start, head);
    if (kind !== "comment" && !endsComment) edits.push({ start, end, text: "" });
  }
  return edits;
}

function conversion(text: string, options: LanguageOptions): CodeAction[] {
  const { version } = outline(text, options);
  const other = version === 1 ? 2 : 1;
  const action = (title: string, converted: string): CodeAction[] =>
    converted === text ? [] : [{ title, kind: "convert", edits: editsBetween(text, converted) }];

  const away = unlessRefused(() => convert(text, { version, to: other }));
  if (away !== undefined) {
    const isFixed = requestedVersion(text, options) !== undefined && !markerOf(text);
    const note = isFixed ? `, though its settings or schema ask for KDL ${version}` : "";
    return action(`Convert the file to KDL ${other}${note}`, away);
  }
  // A text that was pasted in the wrong version.
  const back = unlessRefused(() => convert(text, { version: other, to: version }));
  return back === undefined ? [] : action(`Convert the file to KDL ${version}`, back);
}
