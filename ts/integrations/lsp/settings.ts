// The settings that a client can give, in any of the protocol's three ways.
import * as lsp from "vscode-languageserver";

/** The `kdl` section of a client's settings. */
export interface ServerSettings {
  /** Whether the files of niri and zellij get their schemas by their paths. */
  knownFiles: boolean;
  /** Whether findings have the severities of `kdl check --strict`. */
  strict: boolean;
  /** True until the client's first answer, before which diagnostics might be for the wrong schema. */
  isPending: boolean;
}

/** What holds where a client gives nothing. */
export const DEFAULT_SETTINGS: ServerSettings = {
  knownFiles: true,
  strict: false,
  isPending: false,
};

const SECTION = "kdl";

/** How long diagnostics wait for a client's settings, in case it never answers. */
const PATIENCE_MS = 2000;

/** Calls `apply` at once, and whenever the client pushes settings or answers `workspace/configuration`. */
export function followSettings(
  connection: lsp.Connection,
  { capabilities: { workspace }, initializationOptions }: lsp.InitializeParams,
  apply: (settings: ServerSettings) => void,
): void {
  const canPull = workspace?.configuration === true;
  const given = { ...DEFAULT_SETTINGS, ...settingsIn(initializationOptions) };
  /** From the last answer. These take precedence. */
  let pulled: Partial<ServerSettings> = {};
  const update = (next = pulled): void => apply({ ...given, ...(pulled = next) });
  const pull = (): void => {
    if (!canPull) return;
    // Not awaited: messages are handled one at a time, and the answer is one of them.
    const answer = connection.workspace.getConfiguration(SECTION);
    void answer.then(settingsIn, () => pulled).then(update);
  };
  connection.onInitialized(() => {
    // Some clients announce changes only to a server that has registered for them.
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      const { type } = lsp.DidChangeConfigurationNotification;
      connection.client.register(type, { section: SECTION }).catch(() => {});
    }
    pull();
  });
  connection.onDidChangeConfiguration((params) => {
    const pushed = settingsIn(params?.settings?.[SECTION]);
    Object.assign(given, pushed);
    update({ ...pulled, ...pushed });
    pull();
  });
  apply({ ...given, isPending: canPull });
  setTimeout(update, PATIENCE_MS).unref();
}

/** The valid settings in whatever a client sent. */
function settingsIn(section: unknown): Partial<ServerSettings> {
  const { knownFiles, strict } = Object(section) as Record<string, unknown>;
  return {
    ...(typeof knownFiles === "boolean" && { knownFiles }),
    ...(typeof strict === "boolean" && { strict }),
  };
}
