// The settings that a client can give, in any of the protocol's three ways.
import * as lsp from "vscode-languageserver";

/** The `kdl` section of a client's settings. */
export interface ServerSettings {
  /** Whether the files of niri and zellij get their schemas by their paths. */
  knownFiles: boolean;
  /** Whether findings have the severities of `kdl check --strict`. */
  strict: boolean;
}

const SECTION = "kdl";

/** How long diagnostics wait for a client's settings, in case it never answers. */
const PATIENCE_MS = 2000;

/** Merges initialization options, pushed settings and answers to `workspace/configuration`. */
export class ClientSettings {
  /** From the initialization options, and then from `workspace/didChangeConfiguration`. */
  private given: Partial<ServerSettings>;
  /** From the last answer to `workspace/configuration`. These take precedence. */
  private pulled: Partial<ServerSettings> = {};
  /** True until the first answer, before which diagnostics might be for the wrong schema. */
  isPending: boolean;

  constructor(
    private readonly connection: lsp.Connection,
    { capabilities: { workspace = {} }, initializationOptions }: lsp.InitializeParams,
    private readonly changed: () => void,
  ) {
    this.given = settingsIn(initializationOptions);
    const canPull = (this.isPending = workspace?.configuration === true);
    connection.onInitialized(() => {
      // Some clients announce changes only to a server that has registered for them.
      if (workspace?.didChangeConfiguration?.dynamicRegistration) {
        const { type } = lsp.DidChangeConfigurationNotification;
        connection.client.register(type, { section: SECTION }).catch(() => {});
      }
      if (canPull) this.pull();
    });
    connection.onDidChangeConfiguration((params) => {
      const pushed = settingsIn(params?.settings?.[SECTION]);
      this.update({ ...this.given, ...pushed }, { ...this.pulled, ...pushed });
      if (canPull) this.pull();
    });
    if (canPull) setTimeout(() => this.update(this.given, this.pulled), PATIENCE_MS).unref();
  }

  /** The settings in force. */
  get current(): ServerSettings {
    return { knownFiles: true, strict: false, ...this.given, ...this.pulled };
  }

  /** Not awaited: messages are handled one at a time, and the answer is one of them. */
  private pull(): void {
    this.connection.workspace.getConfiguration(SECTION).then(
      (answer: unknown) => this.update(this.given, settingsIn(answer)),
      () => this.update(this.given, this.pulled),
    );
  }

  private update(given: Partial<ServerSettings>, pulled: Partial<ServerSettings>): void {
    const before = JSON.stringify([this.current, this.isPending]);
    [this.given, this.pulled, this.isPending] = [given, pulled, false];
    if (JSON.stringify([this.current, false]) !== before) this.changed();
  }
}

/** The valid settings in whatever a client sent. */
function settingsIn(section: unknown): Partial<ServerSettings> {
  const { knownFiles, strict } = Object(section) as Record<string, unknown>;
  return {
    ...(typeof knownFiles === "boolean" && { knownFiles }),
    ...(typeof strict === "boolean" && { strict }),
  };
}
