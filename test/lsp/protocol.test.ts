import { afterEach, expect, test } from "vitest";
import { framed } from "../../scripts/bench/support/lsp-client.mjs";
import { range, Session } from "./support.js";

let server: Session;
afterEach(() => server.close());

const codeOf = async (method, params?) => (await server.request(method, params)).error?.code;

test("the life cycle is the specification's", async () => {
  server = new Session();
  const textDocument = { uri: server.uri("early.kdl"), languageId: "kdl", version: 0, text: '"' };
  server.notify("textDocument/didOpen", { textDocument });
  expect(await codeOf("textDocument/documentSymbol", { textDocument })).toBe(-32002);
  expect(await codeOf("initialize", {})).toBe(-32602);
  await server.initialize();
  expect(await codeOf("initialize", { capabilities: {} })).toBe(-32600);
  expect(await server.request("textDocument/documentSymbol", { textDocument })).toMatchObject({
    result: null,
  });
  expect(await server.request("shutdown", null)).toMatchObject({ result: null });
  expect(await codeOf("textDocument/documentSymbol", { textDocument })).toBe(-32600);
  server.notify("exit");
  expect(await server.status).toBe(0);
  expect(server.inbox).toEqual([]);
});

test("the end of the input, with no shutdown, gives the answers that are due and then status 1", async () => {
  server = new Session();
  const answer = server.request("initialize", { capabilities: {} });
  server.process.stdin.end();
  expect([(await answer).result.serverInfo.name, await server.status]).toEqual(["kdl", 1]);
});

test("a bad message gets its error, and the next one its answer", async () => {
  server = new Session();
  await server.initialize();
  const { uri, ask } = await server.open("a.kdl", "größe 1\n");
  const raw: [string, number | undefined][] = [
    [framed("{"), -32700],
    [framed(""), -32700],
    [framed("null"), -32600],
    [framed("[]"), -32600],
    [framed('{"id":{},"method":"shutdown"}'), -32600],
    ['Content-Length: many\r\n\r\n{"id":1}', -32700],
    ["Content-Length: 99999999999\r\n\r\n", -32700],
    [`Content-Type: text/json; charset=latin1\r\n${framed('{"method":"x"}')}`, -32700],
    [`Content-Type: text/json; charset=utf8\r\n${framed('{"method":"x"}')}`, undefined],
    ["stray words\n".repeat(10_000), undefined],
    [framed('{"method":"$/cancelRequest"}'), undefined],
    [framed('{"method":"$/setTrace"}'), undefined],
    [framed('{"id":"nobody","result":1}'), undefined],
    [
      framed('{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"x","text":1}}}'),
      undefined,
    ],
    [framed('{"method":"workspace/didChangeConfiguration","params":{"settings":null}}'), undefined],
  ];
  for (const [bytes, code] of raw) {
    server.process.stdin.write(bytes);
    expect(await ask("documentSymbol"), bytes.slice(0, 80)).toMatchObject([{ name: "größe" }]);
    const errors = server.inbox.splice(0).filter((message) => message.error);
    expect(errors.map(({ id, error }) => [id, error.code])).toEqual(code ? [[null, code]] : []);
  }

  expect(await codeOf("no/such", {})).toBe(-32601);
  expect(await codeOf("$/no-such", {})).toBe(-32601);
  expect(await codeOf("workspace/executeCommand", { command: "kdl.applyEdit" })).toBe(-32602);
  const { error } = await server.request("textDocument/hover", {
    textDocument: { uri },
    position: { line: -1 },
  });
  expect(error).toEqual({ code: -32602, message: expect.stringContaining("params.position.line") });
  const contentChanges = [
    { range: range(0, 0), text: "x" },
    { range: {}, text: "y" },
  ];
  server.notify("textDocument/didChange", { textDocument: { uri, version: 1 }, contentChanges });
  expect(await ask("documentSymbol")).toMatchObject([{ name: "größe" }]);
  expect(await server.stop()).toBe(0);
});

test("a message may come in pieces, and be about a text that is no file", async () => {
  server = new Session();
  await server.initialize();
  const textDocument = { uri: "untitled:1", languageId: "kdl", version: 0, text: "größe \ud800" };
  for (const byte of Buffer.from(
    framed(JSON.stringify({ method: "textDocument/didOpen", params: { textDocument } })),
  )) {
    await new Promise((resolve) => server.process.stdin.write(Buffer.of(byte), resolve));
  }
  expect(await server.diagnostics("untitled:1")).toMatchObject([{ range: range(0, 6, 0, 7) }]);
});
