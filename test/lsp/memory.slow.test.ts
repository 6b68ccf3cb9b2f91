import { expect, test } from "vitest";
import { range, Session } from "./support.js";

/** Has the server collect its garbage and log the bytes that it holds, when it gets a signal. */
const PROBE = `process.on("SIGUSR2", () => {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  const body = JSON.stringify({ method: "held", params: { bytes: heapUsed + external } });
  process.stdout.write("Content-Length: " + body.length + "\\r\\n\\r\\n" + body);
});`;

test("memory stays flat over 10,000 edits, each checked and some completed", async () => {
  const server = new Session(
    [],
    ["--expose-gc", `--import=data:text/javascript,${encodeURIComponent(PROBE)}`],
  );
  await server.initialize();
  const rules = 'window-rule {\n    match app-id="a"\n    opacity 0.5\n}\n'.repeat(40);
  const { uri, ask } = await server.open("niri/config.kdl", `\n${rules}`);
  let version = 0;
  const heldAfter = async (edits: number) => {
    for (const last = version + edits; version < last;) {
      const text = ["layout", `name${version}`, `spawn-at-startup "${version}`][version++ % 3];
      const contentChanges = [{ range: range(0, 0, 0, 99), text }];
      server.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
      await server.diagnostics(uri, (params) => params.version === version);
      if (version % 10 === 0) await ask("completion", { position: { line: 0, character: 3 } });
    }
    server.process.kill("SIGUSR2");
    return (await server.next(({ method }) => method === "held")).params.bytes;
  };
  const warm = await heldAfter(1000);
  // A leak of one text, of 2 KB, for each edit would be 20 MB.
  expect((await heldAfter(10_000)) - warm).toBeLessThan(1_000_000);
  await server.close();
}, 300_000);
