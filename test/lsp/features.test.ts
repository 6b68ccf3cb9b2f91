import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SCHEMA_TEXT } from "../language/support.js";
import { range, Session } from "./support.js";

const DIRECTIVE = '/- kdl-schema "web.kdl-schema"\n';
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe("with a client that can do everything", () => {
  const server = new Session();
  const status = async (uri) =>
    (await server.next(({ method, params }) => method === "kdl/status" && params.uri === uri))
      .params;
  beforeAll(async () => {
    server.write("web.kdl-schema", SCHEMA_TEXT);
    const textDocument = {
      publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
      completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
      hover: { contentFormat: ["markdown"] },
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
        isPreferredSupport: true,
      },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    };
    await server.initialize({ capabilities: { textDocument, experimental: { kdlStatus: true } } });
  });
  afterAll(() => server.close());

  test("positions count UTF-16 units, and lines end only at LF, CR and CRLF", async () => {
    const { uri, diagnostics } = await server.open(
      "lines.kdl",
      'a\r\nb\rc\u2028d\fe\u0085"🦀" 1x\n',
    );
    expect(diagnostics[0].range).toEqual(range(2, 11, 2, 13));
    const contentChanges = [
      { range: range(2, 12, 2, 999), text: "" },
      { range: range(99, 0), text: "f\n" },
      { range: range(4, 0, 99, 0), text: "g 2y" },
    ];
    server.notify("textDocument/didChange", { textDocument: { uri, version: 1 }, contentChanges });
    const after = await server.diagnostics(uri, ({ version }) => version === 1);
    expect(after.map((one) => one.range)).toEqual([range(4, 2, 4, 4)]);
    server.notify("textDocument/didClose", { textDocument: { uri } });
    expect(await server.diagnostics(uri)).toEqual([]);
  });

  test("a schema gives marks, fixes, snippets, hovers and a link", async () => {
    const { uri, ask, diagnostics } = await server.open(
      "web.kdl",
      `${DIRECTIVE}server "a" prot=1 {\n  ssl\n}\n`,
    );
    expect(diagnostics).toMatchObject([
      { range: range(1, 11, 1, 15), severity: 1 },
      { severity: 2, tags: [2] },
    ]);
    const [fix] = await ask("codeAction", {
      range: range(1, 12),
      context: { diagnostics, only: ["quickfix"] },
    });
    expect(fix.edit.changes[uri]).toEqual([{ range: range(1, 11, 1, 15), newText: "port" }]);
    const { items } = await ask("completion", { position: { line: 4, character: 0 } });
    expect(items[1]).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: "limits {\n\t$0\n}" },
    });
    const { contents } = await ask("hover", { position: { line: 1, character: 0 } });
    expect(contents).toEqual({
      kind: "markdown",
      value: expect.stringContaining("A virtual host."),
    });
    expect(await ask("documentLink")).toEqual([
      { range: range(0, 14, 0, 30), target: server.uri("web.kdl-schema") },
    ]);
    expect((await status(uri)).message).toMatch(
      /^KDL 2, with the schema .*web.kdl-schema, as the file's directive says$/,
    );
  });

  test("actions on the whole file wait to be asked for", async () => {
    const { ask } = await server.open("actions.kdl", "a true\n");
    const kinds = async (context) =>
      (await ask("codeAction", { range: range(0, 0), context })).map(({ kind }) => kind);
    expect(await kinds({ triggerKind: 2 })).toEqual(["refactor.rewrite"]);
    expect(await kinds({ triggerKind: 1 })).toEqual(["refactor.rewrite", "source.convert.kdl"]);
    expect(await kinds({ only: ["source"] })).toEqual(["source.convert.kdl"]);
  });

  test("the structure of a text comes by line and character", async () => {
    const { ask } = await server.open("shape.kdl", 'a {\r\n  /* x\r\n\r\ny */ b "#f00"\r\n}\r\n');
    expect(await ask("documentSymbol")).toMatchObject([
      { range: range(0, 0, 4, 1), children: [{ name: "b" }] },
    ]);
    expect(await ask("foldingRange")).toEqual([
      { startLine: 0, endLine: 3 },
      { startLine: 1, endLine: 3, kind: "comment" },
    ]);
    const comment = [1, 2, 4, 6, 0, 2, 0, 4, 6, 0];
    expect((await ask("semanticTokens/full")).data).toEqual([
      0,
      0,
      1,
      0,
      0,
      ...comment,
      0,
      5,
      1,
      0,
      0,
      0,
      2,
      6,
      3,
      0,
    ]);
    expect((await ask("semanticTokens/range", { range: range(0, 0, 1, 0) })).data).toEqual([
      0, 0, 1, 0, 0,
    ]);
    const [swatch] = await ask("documentColor");
    expect(await ask("colorPresentation", swatch)).toMatchObject([
      { textEdit: { range: range(3, 8, 3, 12), newText: "#ff0000" } },
    ]);
    const [selection] = await ask("selectionRange", { positions: [{ line: 3, character: 5 }] });
    expect(selection).toMatchObject({
      range: range(3, 5, 3, 6),
      parent: { range: range(3, 5, 3, 13) },
    });
  });

  test("formatting follows .editorconfig before the editor, and a marker before .editorconfig", async () => {
    const options = { tabSize: 2, insertSpaces: true };
    const plain = await server.open("plain.kdl", "a {\nb\n}\n");
    expect(await plain.ask("formatting", { options })).toEqual([
      { range: range(1, 0), newText: "  " },
    ]);
    server.write("tabs/.editorconfig", "[*.kdl]\nindent_style = tab\nkdl_version = 1\n");
    const tabs = await server.open("tabs/a.kdl", "/- kdl-version 2\na #true {\nb\n}\nc  1\n");
    const edits = await tabs.ask("rangeFormatting", { options, range: range(2, 0, 2, 1) });
    expect(edits).toEqual([{ range: range(2, 0), newText: "\t" }]);
    expect((await server.open("tabs/b.kdl", "a #true\n")).diagnostics).toHaveLength(1);
  });

  test("it follows a schema that is named, made, broken and mended on disk", async () => {
    const { uri, diagnostics } = await server.open("live/a.kdl", "other\n");
    expect(diagnostics).toEqual([]);
    const after = async (name, text, code) => {
      server.write(name, text);
      return server.diagnostics(uri, (params) => codes(params.diagnostics)[0] === code);
    };
    const [missing] = await after(
      "live/.editorconfig",
      "[*.kdl]\nkdl_schema = s.kdl\n",
      "kdl::schema-not-read",
    );
    expect(missing.message).toMatch(/s\.kdl: no such file/);
    const [broken] = await after("live/s.kdl", "\ndocument {", "kdl::invalid-schema");
    expect(broken.message).toContain("on line 2");
    expect(await after("live/s.kdl", 'document { node "other"; }', undefined)).toEqual([]);
  });

  test("niri's files are known by their paths, until that is turned off", async () => {
    const { uri, diagnostics } = await server.open("niri/config.kdl", "layuot {\n}\n");
    expect(diagnostics[0].message).toContain("layout");
    expect(await status(uri)).toMatchObject({ schema: "niri", version: 1 });
    expect(
      (await server.open("niri/own.kdl", '/- kdl-schema "none"\nlayuot\n')).diagnostics,
    ).toEqual([]);
    server.notify("workspace/didChangeConfiguration", { settings: { kdl: { knownFiles: false } } });
    expect(await status(uri)).toMatchObject({ schema: null });
  });

  test("a schema's own file is checked as a schema", async () => {
    const { diagnostics } = await server.open("own.kdl-schema", 'document { node ref="nothing"; }');
    expect(codes(diagnostics)).toEqual(["kdl::invalid-schema"]);
  });
});

test("a client that can do nothing gets plain results, and none that it cannot take", async () => {
  const server = new Session(["--no-known-files"]);
  server.write("web.kdl-schema", SCHEMA_TEXT);
  const { capabilities } = await server.initialize();
  expect(capabilities).toMatchObject({ positionEncoding: "utf-16", codeActionProvider: false });
  const { ask, diagnostics } = await server.open(
    "a.kdl",
    `${DIRECTIVE}server "a" port=1 port=2 {\n  ssl\n}\n`,
  );
  expect(diagnostics.map(Object.keys)).toEqual(
    [0, 1].map(() => ["range", "severity", "code", "source", "message"]),
  );
  const { items } = await ask("completion", { position: { line: 4, character: 0 } });
  expect(items[0]).toMatchObject({
    textEdit: { newText: "server" },
    documentation: "A virtual host.",
  });
  expect((await ask("hover", { position: { line: 1, character: 0 } })).contents.kind).toBe(
    "plaintext",
  );
  expect(await ask("documentSymbol")).toMatchObject([
    { name: "server" },
    { name: "ssl", containerName: "server" },
  ]);
  expect((await server.open("niri/config.kdl", "layuot\n")).diagnostics).toEqual([]);
  expect(new Set(server.inbox.map(({ method }) => method))).toEqual(new Set(["window/logMessage"]));
  await server.close();
});
