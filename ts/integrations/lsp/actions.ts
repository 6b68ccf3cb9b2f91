// Code actions: as edits for a client that supports them, and as commands for an older one.
import * as lsp from "vscode-languageserver";
import { type CodeActionKind, codeActions } from "../../language/index.js";
import { reportsOf } from "./diagnostics.js";
import type { OpenFile, OpenFiles } from "./open-file.js";
import {
  type DocumentChange,
  spanOf,
  toChange,
  toDiagnostic,
  toWorkspaceEdit,
} from "./translate.js";
import type { Workspace } from "./workspace.js";

const KINDS: Record<CodeActionKind, string> = {
  fix: "quickfix",
  toggle: "refactor.rewrite",
  "fix-all": "source.fixAll.kdl",
  convert: "source.convert.kdl",
};

/** Its one argument is a `TextDocumentEdit`. */
const APPLY_EDIT = "kdl.applyEdit";

/** A client that supports neither actions with edits nor `workspace/applyEdit` is offered none. */
export function actionCapabilitiesFor(client: lsp.ClientCapabilities): lsp.ServerCapabilities {
  if (client.textDocument?.codeAction?.codeActionLiteralSupport)
    return { codeActionProvider: { codeActionKinds: Object.values(KINDS) } };
  return client.workspace?.applyEdit
    ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } }
    : { codeActionProvider: false };
}

/** Answers `textDocument/codeAction`. */
export function actions(
  { document, text, options }: OpenFile,
  { range, context }: lsp.CodeActionParams,
  client: lsp.ClientCapabilities,
  files: OpenFiles,
): (lsp.CodeAction | lsp.Command)[] {
  const supports = client.textDocument?.codeAction;
  // Editors ask at each move of the cursor. Actions on the whole file need an explicit request.
  const isAutomatic = context.triggerKind === lsp.CodeActionTriggerKind.Automatic;
  const only = context.only ?? (isAutomatic ? ["quickfix", "refactor"] : [""]);
  const kinds = (Object.keys(KINDS) as CodeActionKind[]).filter((kind) =>
    only.some((wanted) => wanted === "" || `${KINDS[kind]}.`.startsWith(`${wanted}.`)),
  );
  const { diagnostics } = reportsOf(files).get(document.uri)!;
  const found = codeActions(text, spanOf(document, range), { ...options, kinds, diagnostics });
  return found.map(({ title, kind, edits, diagnostic, preferred }) => {
    const change = toChange(document, edits);
    if (!supports?.codeActionLiteralSupport)
      return { title, command: APPLY_EDIT, arguments: [change] };
    return {
      title,
      kind: KINDS[kind],
      edit: toWorkspaceEdit([change], client),
      ...(diagnostic && { diagnostics: [toDiagnostic(document, diagnostic, client)] }),
      ...(preferred && supports.isPreferredSupport && { isPreferred: true }),
    };
  });
}

/** Has the client apply the edit of a command, unless the text has changed since it was offered. */
export async function executeCommand(
  connection: lsp.Connection,
  workspace: Workspace,
  { command, arguments: given }: lsp.ExecuteCommandParams,
  client: lsp.ClientCapabilities,
): Promise<null> {
  const change: unknown = given?.[0];
  if (command !== APPLY_EDIT || !lsp.TextDocumentEdit.is(change)) {
    const message = `The only command is ${APPLY_EDIT}, with the argument that a code action gave`;
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
  }
  const { uri, version } = change.textDocument;
  if ((await workspace.files()).get(uri)?.document.version !== version) {
    const message = "The text has changed since this action was offered";
    throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, message);
  }
  // Messages are handled one at a time, so the client's answer cannot be waited for here.
  connection.workspace
    .applyEdit(toWorkspaceEdit([change as DocumentChange], client))
    .catch((error: unknown) => connection.console.error(String(error)));
  return null;
}
