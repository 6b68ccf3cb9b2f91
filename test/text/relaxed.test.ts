import { describe, expect, test } from "vitest";
import { parse } from "../../ts/document/index.js";
import { check } from "../../ts/text/index.js";

/** Each node as its name, arguments, properties and children, once the text is known to print back. */
function nodesOf(text, relaxed) {
  const document = parse(text, { relaxed });
  expect(document.toString()).toBe(text);
  expect(check(text, { relaxed })).toEqual([]);
  const flat = (node) => [
    node.name,
    ...node.args,
    ...[...node.props].map(([key, value]) => ({ [key]: value })),
    ...node.children.map(flat),
  ];
  return document.nodes.map(flat);
}

describe("nginx syntax", () => {
  const nginx = { nginx: true };

  test.each([
    ["# site\nlocation / { root /var/www; } # end", [["location", "/", ["root", "/var/www"]]]],
    ["proxy http://a.example:80/x?y=1 // c", [["proxy", "http://a.example:80/x?y=1"]]],
    ["location ~ \\.(php|cgi)$ {}", [["location", "~", "\\.(php|cgi)$"]]],
    ["location = /-/up {}", [["location", "=", "/-/up"]]],
    ["if ($a = b) {}", [["if", "($a", "=", "b)"]]],
    ["say 'it\\'s \"so\"' 'a b'", [["say", 'it\'s "so"', "a b"]]],
    [
      "listen 10.0.0.1:80 8080 dir=/srv on=#true",
      [["listen", "10.0.0.1:80", 8080, { dir: "/srv" }, { on: true }]],
    ],
    [
      'location ~ "\\.php$" \'^\\d+\\t\' "it\\\'s"',
      [["location", "~", "\\.php$", "^\\d+\t", "it's"]],
    ],
    ["404 /missing true", [["404", "/missing", true]]],
  ])("%j", (text, nodes) => expect(nodesOf(text, nginx)).toEqual(nodes));

  test("a pattern with an escape that KDL reads otherwise is refused", () => {
    expect(check('match "\\s\\d"', { relaxed: nginx })).toMatchObject([
      { code: "kdl::bad-escape" },
    ]);
  });

  test("errors point into the text", () => {
    expect(check("root /a;\nsay 'hi", { relaxed: nginx })).toMatchObject([
      { code: "kdl::unclosed-string", line: 2, column: 5 },
    ]);
  });
});

test("assignments let a colon or an equals sign follow a name", () => {
  const text = 'a: 1\nb = "x"\nc=2\n"d": 3\ne : 4\nf: {\n  ns:g 5\n}\nh:"y"';
  const nodes = [
    ["a", 1],
    ["b", "x"],
    ["c", 2],
    ["d", 3],
    ["e", 4],
    ["f", ["ns:g", 5]],
    ["h", "y"],
  ];
  expect(nodesOf(text, { assignments: true })).toEqual(nodes);
  expect(parse("port: 80", { relaxed: { assignments: true } }).nodes[0].nameSpan).toEqual({
    start: 0,
    end: 4,
  });
});

test.each([
  ["a:1", ["a", 1]],
  ["a:-1.5 2", ["a", -1.5, 2]],
  ["a:#true", ["a", true]],
  ["a:null", ["a", null]],
  ['a:#"x"#', ["a", "x"]],
  ["svg:path", ["svg:path"]],
  ["a:1x", ["a:1x"]],
  ["a:1 = 2", ["a:1", 2]],
])("a colon with no space assigns only a value that is no word: %j", (text, node) => {
  expect(nodesOf(text, { assignments: true })).toEqual([node]);
});

test("suffixes multiply numbers, and let durations through as text", () => {
  const values = ["n", 1000, 2_300_000, 32 * 2 ** 20, -1536, 10n ** 17n, "5m", "1h5m20s", "1.5ms"];
  expect(nodesOf("n 1K 2.3M 32Mb -1.5kb 100p 5m 1h5m20s 1.5ms", { suffixes: true })).toEqual([
    values,
  ]);
  expect(check("n 5x", { relaxed: { suffixes: true } })).toMatchObject([
    { code: "kdl::unquoted-string" },
  ]);
});

test("the modes combine", () => {
  const text = "cache: {\n  path = /tmp/a; size = 4kb\n}";
  expect(nodesOf(text, { nginx: true, assignments: true, suffixes: true })).toEqual([
    ["cache", ["path", "/tmp/a"], ["size", 4096]],
  ]);
});

test.each(["root /srv", "a = 1", "n 1k"])("strict reading refuses %j", (text) => {
  expect(check(text)).toMatchObject([{ severity: "error" }]);
});

test("a misspelt mode is refused", () => {
  expect(() => check("a", { relaxed: { ngnix: true } as object })).toThrow("`relaxed`");
});
