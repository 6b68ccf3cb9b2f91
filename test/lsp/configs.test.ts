import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { range, Session } from "./support.js";

const at = (line, character) => ({ position: { line, character } });

describe("a config of several files", () => {
  const server = new Session();
  /** Waits until a file's diagnostics have these codes. */
  const marked = (name, ...codes) =>
    server.diagnostics(
      server.uri(name),
      ({ diagnostics }) => diagnostics.map(({ code }) => code).join() === codes.join(),
    );
  const edit = (name, text) => {
    server.inbox.length = 0;
    const textDocument = { uri: server.uri(name), version: 1 };
    server.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  };
  const close = (name) => {
    server.inbox.length = 0;
    server.notify("textDocument/didClose", { textDocument: { uri: server.uri(name) } });
  };
  const save = (name, text) => {
    server.inbox.length = 0;
    server.write(name, text);
    server.notify("textDocument/didSave", { textDocument: { uri: server.uri(name) } });
  };
  beforeAll(() =>
    server.initialize({
      capabilities: {
        workspace: { workspaceEdit: { documentChanges: true } },
        textDocument: {
          rename: { prepareSupport: true },
          completion: { completionItem: { snippetSupport: true } },
        },
      },
    }),
  );
  afterAll(() => server.close());

  test("an included file is marked where it is wrong, by its unsaved text while it is open", async () => {
    server.write("a/part.kdl", "\uFEFFlayuot\n");
    await server.open("a/main.kdl", '/- kdl-schema "niri"\ninclude "part.kdl"\n');
    expect(await marked("a/part.kdl", "kdl::unknown-node")).toMatchObject([
      { range: range(0, 0, 0, 6) },
    ]);
    const { diagnostics } = await server.open("a/part.kdl", "layout { gaps true; }\n");
    expect(diagnostics).toMatchObject([{ code: "kdl::wrong-type", severity: 2 }]);
    close("a/part.kdl");
    await marked("a/part.kdl", "kdl::unknown-node");
    edit("a/main.kdl", '/- kdl-schema "niri"\n');
    await marked("a/part.kdl");
  });

  test("a file is checked again when one that it includes is made, changed or opened", async () => {
    server.write(
      "b/s.kdl",
      'document { node "name" { min 1; }; node "use" { value { hint "include"; }; }; }',
    );
    const { diagnostics } = await server.open(
      "b/main.kdl",
      '/- kdl-schema "s.kdl"\nuse "part.kdl"\n',
    );
    expect(diagnostics).toHaveLength(2);
    save("b/part.kdl", "name\n");
    await marked("b/main.kdl");
    expect((await server.open("b/part.kdl", "\n")).diagnostics).toEqual([]);
    await marked("b/main.kdl", "kdl::missing-field");
  });

  test("an open schema counts with its unsaved text, under any name of its file", async () => {
    server.write("c/s.kdl-schema", 'document { node "a"; }');
    symlinkSync(join(server.folder, "c"), join(server.folder, "link"), "junction");
    await server.open("c/x.kdl", '/- kdl-schema "s.kdl-schema"\nb\n');
    await server.open("link/s.kdl-schema", "document {");
    await marked("c/x.kdl", "kdl::invalid-schema");
    edit("link/s.kdl-schema", 'document { node "b"; }');
    await marked("c/x.kdl");
    close("link/s.kdl-schema");
    await marked("c/x.kdl", "kdl::unknown-node");
  });

  test.skipIf(process.platform === "win32")("a cycle and a pipe are reported", async () => {
    server.write("d/niri/b.kdl", 'include "config.kdl"\n');
    execFileSync("mkfifo", [join(server.folder, "d/niri/pipe.kdl")]);
    const { diagnostics } = await server.open(
      "d/niri/config.kdl",
      'include "b.kdl"\ninclude "pipe.kdl"\n',
    );
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining("not a regular file") }]);
    expect(await server.diagnostics(server.uri("d/niri/b.kdl"))).toMatchObject([
      { code: "kdl::include-cycle" },
    ]);
  });

  test("names and files lead across a config whose main file is not open", async () => {
    const binds = 'include "../spaces.kdl"\nbinds { Mod+1 { focus-workspace "web"; }; }\n';
    server.write(
      "e/niri/config.kdl",
      'include "cfg/binds.kdl"\nwindow-rule { open-on-workspace "web"; }',
    );
    server.write("e/niri/cfg/binds.kdl", "");
    server.write("e/niri/spaces.kdl", '\uFEFFworkspace "web"\r\n');
    const { uri, ask } = await server.open("e/niri/cfg/binds.kdl", binds);
    const [main, spaces] = ["config", "spaces"].map((name) => server.uri(`e/niri/${name}.kdl`));
    expect(await ask("definition", at(0, 10))).toEqual([{ uri: spaces, range: range(0, 0) }]);
    expect(await ask("definition", at(1, 34))).toEqual([
      { uri: spaces, range: range(0, 10, 0, 15) },
    ]);
    const uses = await ask("references", { ...at(1, 34), context: { includeDeclaration: false } });
    expect(uses.map((one) => one.uri)).toEqual([uri, main]);
    expect(await ask("prepareRename", at(1, 34))).toEqual({
      range: range(1, 32, 1, 37),
      placeholder: "web",
    });
    expect(await ask("prepareRename", at(1, 2))).toBeNull();
    const { documentChanges } = await ask("rename", { ...at(1, 34), newName: "www" });
    expect(documentChanges.map(({ textDocument }) => textDocument)).toEqual([
      { uri, version: 0 },
      { uri: main, version: null },
      { uri: spaces, version: null },
    ]);
    await expect(ask("rename", { ...at(1, 2), newName: "x" })).rejects.toThrow(/Only a name/);
    const { items } = await ask("completion", at(0, 12));
    expect(items.map(({ label }) => label)).toEqual(['"../cfg/"', '"../spaces.kdl"']);
  });

  test("zellij's themes are found in their folder, and a directive leads to its schema", async () => {
    server.write("f/zellij/themes/mine.kdl", "themes {\n  mine {}\n}\n");
    const { ask } = await server.open("f/zellij/config.kdl", 'theme "mine"\n');
    expect(await ask("definition", at(0, 8))).toEqual([
      { uri: server.uri("f/zellij/themes/mine.kdl"), range: range(1, 2, 1, 6) },
    ]);
    server.write("f/s.kdl", "document");
    const own = await server.open("f/own.kdl", '/- kdl-schema "s.kdl"\n');
    expect(await own.ask("definition", at(0, 16))).toMatchObject([{ uri: server.uri("f/s.kdl") }]);
  });

  test("a cycle of open files is reported once, and an included file's own directive gives errors", async () => {
    const part = '/- kdl-schema "niri"\ninclude "config.kdl"\nlayout { gaps true; }\n';
    server.write("h/niri/part.kdl", part);
    await server.open("h/niri/config.kdl", 'include "part.kdl"\n');
    await marked("h/niri/part.kdl", "kdl::wrong-type", "kdl::include-cycle");
    expect((await server.open("h/niri/part.kdl", part)).diagnostics).toMatchObject([
      { code: "kdl::include-cycle", severity: 2 },
      { code: "kdl::wrong-type", severity: 1 },
    ]);
    edit("h/niri/config.kdl", 'include "part.kdl"\n');
    expect(await server.diagnostics(server.uri("h/niri/config.kdl"))).toEqual([]);
  });

  test.each([
    [
      "an ignored include",
      "niri/config.kdl",
      '// kdl-check: ignore\ninclude "a.kdl"\nworkspace "n"',
      "niri/a.kdl",
      'window-rule { open-on-workspace "n"; }',
    ],
    [
      "a layout's swap file",
      "zellij/layouts/a.kdl",
      'layout {\ntab_template name="n" { children; }; }',
      "zellij/layouts/a.swap.kdl",
      "swap_tiled_layout { n { pane; }; }",
    ],
    [
      "a layout in a subfolder",
      "zellij/config.kdl",
      'themes { "n" {}; }',
      "zellij/layouts/work/a.kdl",
      'layout\ntheme "n"',
    ],
  ])("rename reaches %s", async (title, name, text, otherName, otherText) => {
    server.write(`${title}/${otherName}`, otherText);
    server.write(
      `${title}/zellij/layouts/b.kdl`,
      'layout { tab_template name="n" { children; }; }',
    );
    const { uri, ask } = await server.open(`${title}/${name}`, text);
    const lines = text.split("\n");
    const position = at(lines.length - 1, lines.at(-1)!.indexOf('"n"'));
    const { documentChanges } = await ask("rename", { ...position, newName: "m" });
    const uris = documentChanges.map(({ textDocument }) => textDocument.uri);
    expect(uris).toEqual([uri, server.uri(`${title}/${otherName}`)]);
  });

  test("rename edits a closed file as it is on disk at that moment", async () => {
    server.write("i/zellij/themes/mine.kdl", "themes { mine {}; }");
    const { ask } = await server.open("i/zellij/config.kdl", 'theme "mine"\n');
    await ask("definition", at(0, 8));
    server.write("i/zellij/themes/mine.kdl", "// Mine\nthemes { mine {}; }");
    const { documentChanges } = await ask("rename", { ...at(0, 8), newName: "ours" });
    expect(documentChanges[1].edits).toEqual([{ range: range(1, 9, 1, 13), newText: "ours" }]);
  });

  test("a separator opens a list only in a key or a path, and a snippet has every stop", async () => {
    const { ask } = await server.open("g/niri/config.kdl", "binds {\n  Mod+\n}\n/\n\n");
    const after = (triggerCharacter, position) =>
      ask("completion", { ...position, context: { triggerKind: 2, triggerCharacter } });
    expect((await after("+", at(1, 6))).items.map(({ label }) => label)).toContain("Mod+Return");
    expect(await after("/", at(3, 1))).toBeNull();
    const { items } = await ask("completion", at(4, 0));
    expect(items.find(({ label }) => label === "output").textEdit.newText).toBe(
      'output "${1}" {\n\t$0\n}',
    );
  });
});

test("settings are asked for, before the first diagnostics and after each change", async () => {
  const server = new Session();
  let settings: unknown = { knownFiles: false };
  const asked: string[] = [];
  server.answer = ({ method }) => (asked.push(method), [settings]);
  const workspace = { configuration: true, didChangeConfiguration: { dynamicRegistration: true } };
  await server.initialize({ capabilities: { workspace } });
  const { uri, diagnostics } = await server.open("niri/config.kdl", "layuot\n");
  expect(diagnostics).toEqual([]);
  expect(asked).toEqual(["client/registerCapability", "workspace/configuration"]);
  const severitiesWith = async (next) => {
    settings = next;
    server.notify("workspace/didChangeConfiguration", { settings: null });
    return (await server.diagnostics(uri)).map(({ severity }) => severity);
  };
  expect(await severitiesWith({ strict: true })).toEqual([1]);
  expect(await severitiesWith(null)).toEqual([2]);
  await server.close();
});
