import { expect, it } from "vitest";
import { Sandbox } from "./sandbox.js";

const SPY = 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));';

it.each([
  ["fmt --check valid.kdl", false],
  ["fmt --check niri.kdl", false],
  ["check valid.kdl", false],
  ["check --fix valid.kdl", false],
  ["check broken.kdl", true],
])("`kdl %s` loads the library: %s", (args, loads) => {
  const box = new Sandbox({
    "spy.cjs": SPY,
    "valid.kdl": "a true\n",
    "niri.kdl": '/- kdl-schema "niri"\nprefer-no-csd\n',
    "broken.kdl": "a {\n",
  });
  const { stdout } = box.kdl(args, { env: { NODE_OPTIONS: "--require ./spy.cjs" } });
  expect(stdout.includes("cli-library")).toBe(loads);
});
