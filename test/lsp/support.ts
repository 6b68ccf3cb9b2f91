import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Client } from "../../scripts/bench/support/lsp-client.mjs";

/** The built command. */
export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** `kdl lsp`, with a folder of its own. */
export class Session extends Client {
  folder = mkdtempSync(join(tmpdir(), "kdl-lsp-"));

  constructor(flags: string[] = [], nodeFlags: string[] = []) {
    super([...nodeFlags, COMMAND, "lsp", "--stdio", ...flags]);
    this.write(".editorconfig", "root = true\n");
  }

  write(name: string, text: string) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  uri(name: string) {
    return pathToFileURL(join(this.folder, name)).href;
  }

  /** Opens a text, and gives its first diagnostics, and a way to ask about it. */
  async open(name: string, text: string) {
    const uri = this.uri(name);
    this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "kdl", version: 0, text },
    });
    const ask = async (method: string, params = {}) => {
      const { result, error } = await this.request(`textDocument/${method}`, {
        textDocument: { uri },
        ...params,
      });
      if (error) throw new Error(error.message);
      return result;
    };
    return { uri, ask, diagnostics: await this.diagnostics(uri) };
  }

  async close() {
    this.process.stdin.end();
    await this.status;
    rmSync(this.folder, { recursive: true });
  }
}

/** A range, from its lines and characters. */
export function range(line: number, character: number, endLine = line, endCharacter = character) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}
