// What differs on Windows. scripts/test-windows.sh runs this in Windows's Node, beside the installed package.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, toNamespacedPath } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { t } from "kdl-wasm";
import { loadFile } from "kdl-wasm/node";

const COMMAND = resolve("node_modules/kdl-wasm/dist/cli.cjs");
const UNTIDY = "a {\r\nb   1\r\n}\r\n";
const TWO_SPACES = "[*.kdl]\r\nindent_size = 2\r\n";

function folderWith(files) {
  const root = fs.mkdtempSync(join(tmpdir(), "kdl-"));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), text);
  }
  return root;
}

const read = (...path) => fs.readFileSync(join(...path), "utf8");

/** Runs the command, and gives what it printed once it has ended with `status`. */
function kdl(cwd, args, { status = 0, env, input = "" } = {}) {
  const options = {
    cwd,
    input,
    env: { ...process.env, ...env },
    encoding: "utf8",
    timeout: 60_000,
  };
  const run = spawnSync(process.execPath, [COMMAND, ...args], options);
  assert.equal(run.status, status, run.stderr);
  return run.stdout + run.stderr;
}

test("this is Windows's Node", () => assert.equal(process.platform, "win32"));

test("the command formats a file and standard input, and reports a mistake", () => {
  const root = folderWith({ "sub/a.kdl": UNTIDY, "bad.txt": "a {\r\n" });
  kdl(root, ["fmt", "."]);
  assert.equal(read(root, "sub/a.kdl"), "a {\r\n    b 1\r\n}\r\n");
  assert.equal(kdl(root, ["fmt", "-"], { input: "a   1" }), "a 1\n");
  assert.match(kdl(root, ["check", "bad.txt"], { status: 1 }), /bad\.txt:1:3/);
});

test("git is run from PATH, and never from the folder that is checked", () => {
  const root = folderWith({ ".git/HEAD": "", ".gitignore": "out/", "out/a.kdl": "", "a.kdl": "" });
  // Each git.exe is a copy of Node, which notes its own path as it starts.
  const tools = folderWith({
    "note.cjs": 'require("fs").appendFileSync(__dirname + "/started", process.execPath + "\\n");',
  });
  for (const folder of [root, tools]) fs.copyFileSync(process.execPath, join(folder, "git.exe"));
  const NODE_OPTIONS = `--require ${JSON.stringify(join(tools, "note.cjs"))}`;
  kdl(root, ["check", "."], { env: { NODE_OPTIONS, PATH: `.;${root};${tools}` } });
  const started = read(tools, "started").trim().split("\n");
  assert.deepEqual(started, [process.execPath, join(tools, "git.exe")]);
});

test("a \\\\?\\ path can be formatted, searched and edited, with or without an .editorconfig", () => {
  for (const [config, indent] of [
    [{}, "    "],
    [{ ".editorconfig": TWO_SPACES }, "  "],
  ]) {
    const files = { "a.kdl": UNTIDY, "b/b.kdl": UNTIDY, "c/c.kdl": UNTIDY };
    const root = toNamespacedPath(folderWith({ ...config, ...files }));
    kdl(".", ["fmt", join(root, "a.kdl"), join(root, "b"), join(root, "c", "*.kdl")]);
    for (const name of Object.keys(files)) {
      assert.equal(read(root, name), `a {\r\n${indent}b 1\r\n}\r\n`);
    }
    kdl(".", ["set", join(root, "a.kdl"), "a", "b", "2"]);
    assert.equal(read(root, "a.kdl"), `a {\r\n${indent}b 2\r\n}\r\n`);
  }
});

test("a pattern ignores case, and takes either slash", () => {
  const root = folderWith({ "Conf/a.kdl": UNTIDY, "Conf/B.KDL": UNTIDY });
  for (const pattern of ["conf\\*.KDL", "c*/?.kdl"]) {
    const output = kdl(root, ["fmt", "--check", pattern], { status: 1 });
    assert.match(output, /a\.kdl/);
    assert.match(output, /B\.KDL/);
  }
});

test("loadFile follows ~\\ and a relative include, and saves through a \\\\?\\ path", async () => {
  const home = folderWith({ "a.kdl": "port 80 // kept\r\n" });
  const root = folderWith({
    "main.kdl": 'include #"~\\a.kdl"#\r\ninclude "sub/../b.kdl"\r\n',
    "b.kdl": "jobs 1\r\n",
  });
  process.env.USERPROFILE = home;
  const Config = t.struct({ port: t.int(), jobs: t.int() });
  const file = await loadFile(toNamespacedPath(join(root, "main.kdl")), Config, { include: true });
  assert.deepEqual(file.value, { port: 80, jobs: 1 });
  await file.save({ port: 81, jobs: 2 });
  assert.deepEqual(
    [read(home, "a.kdl"), read(root, "b.kdl")],
    ["port 81 // kept\r\n", "jobs 2\r\n"],
  );
});

test("the server formats a file by its .editorconfig", { timeout: 60_000 }, async (context) => {
  const root = folderWith({ ".editorconfig": TWO_SPACES });
  const server = spawn(process.execPath, [COMMAND, "lsp"]);
  context.after(() => server.kill());
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  const uri = pathToFileURL(join(root, "a.kdl")).href;
  const textDocument = { uri, languageId: "kdl", version: 1, text: "a {\nb\n}\n" };
  const options = { tabSize: 8, insertSpaces: true };
  send({ id: 1, method: "initialize", params: { capabilities: {}, processId: null } });
  send({ method: "textDocument/didOpen", params: { textDocument } });
  send({ id: 2, method: "textDocument/formatting", params: { textDocument, options } });
  let output = "";
  for await (const chunk of server.stdout) if (/"id":2,.*[}\]]\}/.test((output += chunk))) break;
  assert.match(output, /"newText":" {2}(b\\n)?"/);
});
