import { expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

it("`kdl diff` prints a line for each, and ends as `diff` does", () => {
  const box = new Sandbox({
    "a.kdl": 'bind "a b" k=1 { x; }\nbind "c"\nold { y 1; }\n',
    "b.kdl": 'bind "a b" j=#true { x 2 }\nbind c\n',
    "bad.kdl": "a {",
  });
  expect(box.kdl("diff a.kdl b.kdl")).toEqual({
    status: 1,
    stderr: "",
    stdout: `- old: old {
-       y 1
-   }
- 'bind=a b' --prop k: 1
+ 'bind=a b' --prop j: #true
+ 'bind=a b' x: 2
`,
  });
  expect(box.kdl("diff a.kdl -", { input: box.read("a.kdl") }).status).toBe(0);
  expect(box.kdl("diff a.kdl bad.kdl").status).toBe(2);
  expect(box.kdl("diff a.kdl none.kdl").status).toBe(2);
});

it.each([
  ["a removed node below one that moved", "s 1 { x 7; }; s 2", "s 1", "a.kdl"],
  ["a removed property", "s 1 k=7; s 2", "s 1", "a.kdl"],
  ["a list item", "l { - 1; - 1; }", "l { - 1; - 1; - 7; }", "b.kdl"],
  ["a name with an equals sign", '"a=b" 1; "a=b" 2', '"a=b" 1; "a=b" 7', "b.kdl"],
  ["a name like an option", '"--x" k=1', '"--x" k=7', "b.kdl"],
  ["a name of two lines", '"a\\n\'b" 1', '"a\\n\'b" 7', "b.kdl"],
])("gives a path that `kdl get` follows, for %s", (_, a, b, file) => {
  const box = new Sandbox({ "a.kdl": a, "b.kdl": b });
  const path = /^. (.*): .*7$/m.exec(box.kdl("diff a.kdl b.kdl").stdout)?.[1];
  expect(box.shell(`kdl get ${file} ${path}`)).toEqual(printed("7\n"));
});
