import { afterAll, beforeAll, expect, test } from "vitest";
import { range, Session } from "./support.js";

// This client takes actions only as commands.
const server = new Session();
beforeAll(() =>
  server.initialize({
    capabilities: {
      workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
      textDocument: { completion: { completionItem: { insertReplaceSupport: true } } },
    },
  }),
);
afterAll(() => server.close());

const change = (uri, version, ...contentChanges) =>
  server.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });

test("an action's command applies its edit, but not to a text that has changed", async () => {
  const { uri, ask } = await server.open("command.kdl", "a 1\n");
  const [action] = await ask("codeAction", { range: range(0, 0), context: { diagnostics: [] } });
  expect(action.title).toBe("Disable `a`");
  const asked = new Promise((resolve) => {
    server.answer = ({ params }) => (resolve(params.edit), { applied: true });
  });
  await server.request("workspace/executeCommand", action);
  expect(await asked).toEqual({
    documentChanges: [
      { textDocument: { uri, version: 0 }, edits: [{ range: range(0, 0), newText: "/-" }] },
    ],
  });
  change(uri, 1, { text: "b 2\n" });
  expect((await server.request("workspace/executeCommand", action)).error.code).toBe(-32801);
});

test("a completion replaces the word after the cursor only on request", async () => {
  const { ask } = await server.open("word.kdl", 'border "x"\nborgaps 1\nborder "y"\n');
  const at = (line, character, context?) =>
    ask("completion", { position: { line, character }, context });
  expect((await at(1, 3)).items[0].textEdit).toEqual({
    insert: range(1, 0, 1, 3),
    replace: range(1, 0, 1, 7),
    newText: "border",
  });
  expect((await at(2, 8)).items[0].textEdit.insert).toEqual(range(2, 7, 2, 10));
  expect(await at(2, 7, { triggerKind: 2, triggerCharacter: " " })).toBeNull();
});

test("an indented text keeps its step, whatever the editor's default", async () => {
  const { ask } = await server.open("step.kdl", "a {\n    b\nc\n}\n");
  expect(await ask("formatting", { options: { tabSize: 8, insertSpaces: false } })).toEqual([
    { range: range(2, 0), newText: "    " },
  ]);
});

test("lines are counted rightly after a change joins a CR to an LF", async () => {
  const { uri } = await server.open("join.kdl", "a\rb\nc 1x\n");
  change(uri, 1, { range: range(1, 0, 1, 1), text: "" });
  const [problem] = await server.diagnostics(uri, ({ version }) => version === 1);
  expect(problem.range).toEqual(range(1, 2, 1, 4));
});

test("a word with a dash is matched as a whole, and a lone dash opens no list", async () => {
  const { ask } = await server.open("dash.kdl", "focus-ring\ncenter-focused\ncenter-\n/-");
  const context = { triggerKind: 2, triggerCharacter: "-" };
  expect(await ask("completion", { position: { line: 2, character: 7 }, context })).toMatchObject({
    isIncomplete: true,
    items: [{ label: "center-focused" }],
  });
  expect(await ask("completion", { position: { line: 3, character: 2 }, context })).toBeNull();
});
