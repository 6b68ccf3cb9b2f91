import { expect, test } from "vitest";
import { render } from "../../ts/diagnostics/index.js";
import { validate } from "../../ts/schema/index.js";
import { messages, schema } from "./support.js";

const RULES = `
  node server {
    value { type string; min 1; max 1 }
    prop port { type integer; ">=" 1; "<=" 65535; required }
    prop mode { enum fast safe }
    children {
      node root { max 1; value { type string; min 1; max 1 } }
      node tls { children { node cert { min 1 } } }
    }
  }`;

function report(text: string, rules = RULES) {
  return validate(text, schema(rules)).map(({ code, message, help, labels }) => ({
    code,
    message,
    help,
    at: labels.map(({ start, end }) => text.slice(start, end)),
  }));
}

test("all problems come at once, each at its value", () => {
  expect(report('server 1 port="80" mode=fsat\nserver b c port=0')).toEqual([
    {
      code: "kdl::wrong-type",
      message: "server[0]: expected a string, found the number 1",
      help: "Put it in quotes.",
      at: ["1"],
    },
    {
      code: "kdl::wrong-type",
      message: 'server[0].port: expected an integer, found the string "80"',
      help: "Write it without quotes.",
      at: ['"80"'],
    },
    {
      code: "kdl::wrong-type",
      message: 'server[0].mode: expected "fast" or "safe", found the string "fsat"',
      help: 'Did you mean "fast"?',
      at: ["fsat"],
    },
    {
      code: "kdl::unknown-argument",
      message: 'server[1]: unexpected argument: the string "c"',
      at: ["c"],
    },
    {
      code: "kdl::out-of-range",
      message: "server[1].port: must be from 1 to 65535, but is 0",
      at: ["0"],
    },
  ]);
});

test("a misspelt name is one problem, with a choice that mends it", () => {
  const [only, ...rest] = validate("server a prot=1", schema(RULES));
  expect(rest).toEqual([]);
  expect(only).toMatchObject({
    code: "kdl::unknown-property",
    help: "Did you mean `port`?",
    path: ["server"],
    suggestions: [{ start: 9, end: 13, text: "port" }],
  });
  expect(only!.fix).toBeUndefined();
});

test("a slip that is only a warning does not hide what is missing", () => {
  expect(
    report("server a prot=1", `unknown-names warning; ${RULES}`).map(({ code }) => code),
  ).toEqual(["kdl::missing-field", "kdl::unknown-property"]);
});

test("a repeat shows every place", () => {
  const text = "server a port=1 { root x; root y; root z }";
  expect(validate(text, schema(RULES))).toMatchObject([
    {
      message: "server: `root` is given more than once",
      labels: [{ start: 26 }, { start: 34 }, { start: 18, text: "first given here" }],
    },
  ]);
});

test.each([
  ["cert", "`cert` belongs in `server > tls`."],
  ["server a port=1 { server }", "`server` belongs at the top level."],
  ["server a port=1 { mode fast }", "Write `mode` as a property."],
  ["server a port=1 root=x", "Write `root` as a child node."],
  ["server a port=1 { zzz }", "Expected `root` or `tls`."],
])("the help for %s", (text, help) => {
  expect(report(text).map((one) => one.help)).toEqual([help]);
});

test("what is missing is named", () => {
  expect(messages(RULES, "server { tls }")).toEqual([
    "server: missing the argument of `server`: a string",
    "server: missing the property `port`",
    "server.tls: missing the node `cert`",
  ]);
  expect(messages("node a { min 3 }", "a")).toEqual(["Missing 2 of at least 3 nodes `a`"]);
});

test("the nearest alternative is reported", () => {
  const rules = `
    node shape { value { enum circle; min 1 }; children { node r { min 1; value { type number } } } }
    node shape { value { enum box; min 1 }; children { node w; node h } }
    node size { prop px { type number } }
    node size { prop em }`;
  expect(messages(rules, "shape circle { r x }")).toEqual([
    'shape.r: expected a number, found the string "x"',
  ]);
  expect(messages(rules, "shape box { r 1 }")).toEqual(["shape: unknown node `r`"]);
  expect(messages(rules, "size px=x")).toEqual([
    'size.px: expected a number, found the string "x"',
  ]);
});

test("a value that passes no alternative is told of them all, or of the one that came close", () => {
  const rules = "node a { value { alternative { type integer; > 0 }; alternative { enum auto } } }";
  expect(messages(rules, "a x 0")).toEqual([
    'a: expected an integer or "auto", found the string "x"',
    "a: must be above 0, but is 0",
  ]);
});

test("a problem that two rules find is given once", () => {
  expect(messages("node a; node { max 9 }", "a 1")).toEqual([
    "a: unexpected argument: the number 1",
  ]);
});

test("warnings never crowd out an error", () => {
  const found = validate(`${"x\n".repeat(5000)}a 1`, schema("unknown-names warning; node a"));
  expect(found).toHaveLength(100);
  expect(found.at(-1)).toMatchObject({
    severity: "error",
    message: expect.stringContaining("4901 more"),
  });
});

test("diagnostics are plain, and bring their text for `render`", () => {
  const found = validate("sever", schema(RULES));
  expect(JSON.parse(JSON.stringify(found))).toStrictEqual(found);
  expect(render(found, { color: false })).toContain("│ sever");
});

test.each([
  ["number", 'a "4"', "4"],
  ["number", 'a "1.0"', "1.0"],
  ["boolean", 'a r"true"', "true"],
  ["boolean", 'a #"true"#', "#true"],
  ["string", "a 1.10", '"1.10"'],
  ["string", "a #true", '"true"'],
])("a %s in `%s` is offered as %s", (type, text, fixed) => {
  const [found] = validate(text, schema(`node a { value { type ${type} } }`));
  expect(found!.suggestions).toMatchObject([{ start: 2, end: text.length, text: fixed }]);
});
