import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { COMMAND, Session } from "./support.js";

const NAMES = ["niri/config.kdl", "niri/cfg/a.kdl", "niri/cfg/b.kdl", "shared/c.kdl"];
const line = fc.constantFrom(
  'workspace "web"',
  "layout { gaps true; }",
  "layuot",
  "// kdl-check: ignore\nlayuot",
  'include "missing.kdl"',
  'include optional=true "missing.kdl"',
  ...NAMES.map((name) => `include "ROOT/${name}"`),
);
const file = fc.record({
  head: fc.constantFrom(
    "",
    "",
    '/- kdl-schema "niri"',
    '/- kdl-schema "none"',
    '/- kdl-schema "nirri"',
  ),
  lines: fc.array(line, { minLength: 1, maxLength: 4 }),
  newline: fc.constantFrom("\n", "\r\n"),
  bom: fc.constantFrom("", "\uFEFF"),
  isOpen: fc.boolean(),
});
const configs = fc.tuple(fc.boolean(), fc.array(file, { minLength: 4, maxLength: 4 }));

test("the server reports what `kdl check` does for the open files", async () => {
  let compared = 0;
  const property = fc.asyncProperty(configs, async ([strict, files]) => {
    const server = new Session();
    const open: [path: string, text: string][] = [];
    files.forEach(({ head, lines, newline, bom, isOpen }, index) => {
      const text = [head, ...lines, ""]
        .join(newline)
        .replaceAll("ROOT", index === 1 || index === 2 ? "../.." : "..");
      server.write(NAMES[index]!, bom + text);
      if (isOpen || index === 0) open.push([NAMES[index]!, text]);
    });
    const paths = open.map(([name]) => join(server.folder, name));
    const args = [COMMAND, "check", "--format", "json", ...(strict ? ["--strict"] : []), ...paths];
    const expected = JSON.parse(spawnSync(process.execPath, args).stdout.toString()).map(
      (one) => `${one.filename}:${one.line} ${one.severity} ${one.message}`,
    );

    await server.initialize({ initializationOptions: { strict } });
    for (const [name, text] of open) await server.open(name, text);
    // An empty change makes the server send each open file's diagnostics once more.
    const published = new Map();
    for (const [name] of open) {
      const uri = server.uri(name);
      server.notify("textDocument/didChange", {
        textDocument: { uri, version: 1 },
        contentChanges: [],
      });
      published.set(uri, await server.diagnostics(uri, ({ version }) => version === 1));
    }
    await server.request("shutdown");
    for (const { params } of server.inbox) {
      if (
        params.diagnostics &&
        params.version === undefined &&
        !open.some(([name]) => server.uri(name) === params.uri)
      )
        published.set(params.uri, params.diagnostics);
    }
    const actual = [...published].flatMap(([uri, diagnostics]) =>
      diagnostics.map(({ range, severity, message }) => {
        const place = `${fileURLToPath(uri)}:${range.start.line + 1}`;
        return `${place} ${severity === 1 ? "error" : "warning"} ${message.split("\n")[0]}`;
      }),
    );
    await server.close();
    expect(actual.toSorted()).toEqual(expected.toSorted());
    compared += expected.length;
  });
  await fc.assert(property, { seed: 25, numRuns: 30, endOnFailure: true });
  expect(compared).toBeGreaterThan(60);
});
