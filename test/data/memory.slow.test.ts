import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { read } from "../../ts/index.js";

const entry = new URL("../../dist/index.js", import.meta.url).href;

/** What a script prints, in a process whose heap is capped. */
function run(megabytes: number, script: string): string {
  const flags = [`--max-old-space-size=${megabytes}`, "--expose-gc", "--input-type=module"];
  const code = `import * as kdl from ${JSON.stringify(entry)};\n${script}`;
  return execFileSync(process.execPath, [...flags, "-e", code], { encoding: "utf8" }).trim();
}

test.each([
  ["at the top", "", ""],
  ["in one block", "b {\n", "}"],
])("toJson takes two million nodes %s in a 1 GB heap", (_, before, after) => {
  const [one, two] = ["a\n", "a\na\n"].map(
    (nodes) => `${JSON.stringify(read(before + nodes + after), null, 2)}\n`.length,
  );
  const text = `${JSON.stringify(before)} + "a\\n".repeat(2e6) + "${after}"`;
  const length = Number(run(1024, `console.log(kdl.toJson(${text}).length)`));
  expect(length).toBe(one + (2e6 - 1) * (two - one));
});

test.each([
  'toJson("a {\\n".repeat(127) + "a\\n".repeat(2e5) + "}".repeat(127))',
  'fromPlainJson("[".repeat(127) + "0,".repeat(12e5) + "0" + "]".repeat(127))',
])("a result that no string can hold is refused: %s", (call) => {
  expect(run(2048, `try { kdl.${call} } catch (error) { console.log(error.code) }`)).toBe(
    "kdl::too-large",
  );
});

test("strings that are kept from a stream do not keep the stream", () => {
  const script = `
    function* chunks() {
      for (let i = 0; i < 1000; i++) yield 'keep "a string of some length ' + i + '"\\n' + ('drop "' + "x".repeat(990) + '"\\n').repeat(60);
    }
    const kept = [];
    for await (const node of kdl.readStream(chunks())) if (node.name === "keep") kept.push(node.args[0]);
    gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log(kept.length, Math.round((heapUsed + external) / 2 ** 20));`;
  const [count, megabytes] = run(1024, script).split(" ").map(Number);
  expect(count).toBe(1000);
  expect(megabytes).toBeLessThan(25);
});
