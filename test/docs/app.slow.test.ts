import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type Rolldown } from "vite";
import { afterAll, expect, it } from "vitest";
import { blocksOf } from "./blocks.js";
import { Project, ROOT } from "./project.js";

const blocks = blocksOf(readFileSync(join(ROOT, "docs/layers.md"), "utf8"));
const [app, session] = blocks.map(({ text }) => text);
const project = new Project();
afterAll(() => project.close());

/** Runs commands in which `greet` is the manual's app, with a config folder of their own. */
function run(folder: string, commands: string[]) {
  project.program("greet.js", app!);
  const setup = [`export XDG_CONFIG_HOME="$PWD/${folder}"`, 'greet() { "$NODE" greet.js "$@"; }'];
  return project.shell([...setup, ...commands].join("\n"));
}

it("the manual's app is strict TypeScript, and gives the session that is shown", () => {
  expect(project.typeErrors([["greet.ts", app!]])).toBe("");
  const commands = Array.from(session!.matchAll(/^\$ (.*)/gm), ([, command]) => `(${command})`);
  const stdout = session!.replace(/^\$ .*\n/gm, "");
  expect(run("shown", commands)).toMatchObject({ status: 0, stdout, stderr: "" });
});

it("its shipped schema finds a wrong value, and a second init keeps the file", () => {
  const { status, stderr } = run("wrong", [
    "greet config init",
    "echo 'times 0' >> wrong/greet/config.kdl",
    "greet config init 2> /dev/null || kdl check wrong/greet/config.kdl",
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("kdl::out-of-range")]);
});

it("the recipe for Vite builds a module from a .kdl file", async () => {
  const recipe = blocks.find(({ heading }) => heading.endsWith("Vite"))!;
  const configFile = project.program("vite.config.js", recipe.text);
  const input = project.program("main.js", 'export { default } from "./app.kdl";');
  project.shell("echo 'server port=80' > app.kdl");
  const options = { write: false, ssr: input };
  const built = await build({
    configFile,
    root: dirname(input),
    logLevel: "silent",
    build: options,
  });
  const [{ code }] = (built as Rolldown.RolldownOutput).output;
  const { default: value } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(value).toEqual({ server: { port: 80 } });
});
