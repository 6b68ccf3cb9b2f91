import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import { unlessRefused } from "../diagnostics/error.js";
import { visible } from "../diagnostics/visible.js";
import { NEWLINE } from "../syntax/characters.js";
import { markerOf } from "../syntax/marker.js";
import { convert } from "../text/convert.js";
import { fixAll } from "../text/fixes.js";
import { clipped } from "./clipped.js";
import { diagnostics, type DiagnosticsOptions } from "./diagnostics.js";
import { editsBetween, type TextEdit } from "./edits.js";
import { ignoreActions } from "./ignore-action.js";
import { requestedVersion, type LanguageOptions } from "./options.js";
import { overlaps } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { toggleActions } from "./toggle-action.js";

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
export interface CodeActionOptions extends DiagnosticsOptions {
  /** The kinds to work out. The default is all. */
  kinds?: readonly CodeActionKind[] | undefined;
  /** The text's diagnostics, if the caller has them already. */
  diagnostics?: readonly Diagnostic[] | undefined;
}

/** The actions for a cursor or a selection. */
export function codeActions(
  text: string,
  range: Span,
  options: CodeActionOptions = {},
): CodeAction[] {
  const wants = (kind: CodeActionKind): boolean => options.kinds?.includes(kind) ?? true;
  const needsProblems = wants("fix") || wants("fix-all");
  const problems = (
    needsProblems ? (options.diagnostics ?? diagnostics(text, options)) : []
  ).filter(({ filename }) => !options.include || filename === options.filename);
  const isHere = ({ labels }: Diagnostic): boolean => labels.some((one) => overlaps(one, range));
  const here = wants("fix") ? problems.filter(isHere) : [];
  return [
    ...here.flatMap((one) => quickFixes(text, one)),
    ...ignoreActions(text, here, range, options),
    ...(wants("toggle") ? toggleActions(outline(text, options), range) : []),
    ...(wants("fix-all") ? certainFixes(text, problems, options) : []),
    ...(wants("convert") ? conversion(text, options) : []),
  ];
}

/** The ways to mend one diagnostic: its certain fix, and then the guesses, likeliest first. */
export function quickFixes(text: string, diagnostic: Diagnostic): CodeAction[] {
  const { fix, suggestions = [] } = diagnostic;
  const isFix = (edit: TextEdit): boolean =>
    edit.start === fix?.start && edit.end === fix.end && edit.text === fix.text;
  const certain = fix ? [{ ...fix, title: titleOf(text, fix) }] : [];
  return [...certain, ...suggestions.filter((one) => !isFix(one))].map(({ title, ...edit }) => {
    return { title, kind: "fix", edits: [edit], diagnostic, preferred: isFix(edit) };
  });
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

/** Repeats until no certain fix is left, as `kdl check --fix` does. */
function certainFixes(
  text: string,
  problems: readonly Diagnostic[],
  options: LanguageOptions,
): CodeAction[] {
  if (!problems.some(({ fix }) => fix)) return [];
  const fixed = fixAll(text, { version: requestedVersion(text, options) }).text;
  return [{ title: "Apply every certain fix", kind: "fix-all", edits: editsBetween(text, fixed) }];
}

function conversion(text: string, options: LanguageOptions): CodeAction[] {
  const { version } = outline(text, options);
  const other = version === 1 ? 2 : 1;
  const action = (title: string, result: string): CodeAction[] =>
    result === text ? [] : [{ title, kind: "convert", edits: editsBetween(text, result) }];

  const converted = unlessRefused(() => convert(text, { version, to: other }));
  if (converted !== undefined) {
    const isPinned = requestedVersion(text, options) !== undefined && !markerOf(text);
    const note = isPinned ? `, though its settings or schema ask for KDL ${version}` : "";
    return action(`Convert the file to KDL ${other}${note}`, converted);
  }
  // A text that was pasted in the wrong version.
  const back = unlessRefused(() => convert(text, { version: other, to: version }));
  return back === undefined ? [] : action(`Convert the file to KDL ${version}`, back);
}
