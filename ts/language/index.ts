// The `kdl-wasm/language` entry: what an editor needs, as plain functions of a text and an offset.
export {
  type CodeAction,
  type CodeActionKind,
  type CodeActionOptions,
  codeActions,
  quickFixes,
} from "./actions.js";
export { type Color, colors, type ColorSwatch, colorText } from "./colors.js";
export { complete, type Completion, type Completions } from "./completion/index.js";
export { diagnostics, type DiagnosticsOptions } from "./diagnostics.js";
export { applyEdits, type TextEdit } from "./edits.js";
export { formatEdits, type FormatEditsOptions } from "./formatting.js";
export { hover, type Hover } from "./hover.js";
export { type DocumentLink, links } from "./links.js";
export { markdownOf } from "./markdown.js";
export {
  definitions,
  type FileEdit,
  type FileSpan,
  type Reference,
  references,
  rename,
} from "./navigation/index.js";
export type { LanguageOptions, OtherFile } from "./options.js";
export { outline } from "./outline/index.js";
export type {
  Outline,
  OutlineBlock,
  OutlineEntry,
  OutlineNode,
  OutlinePart,
} from "./outline/model.js";
export { type FoldingRange, foldingRanges, indentationAt, selectionRanges } from "./ranges.js";
export { type SemanticToken, semanticTokens } from "./semantic-tokens.js";
export { type DocumentSymbol, symbols } from "./symbols.js";
export { versionOf } from "./version.js";
