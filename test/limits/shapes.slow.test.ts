import { describe, expect, it } from "vitest";
import { check } from "../../ts/text/index.js";
import { capped } from "./capped.js";
import { SHAPES } from "./shapes.mjs";

describe.each(Object.keys(SHAPES))("%s", (name) => {
  it.each([
    { scale: 1, megabytes: 400 },
    { scale: 10, megabytes: 1500 },
  ])("is read and written whole at $scale times the size", ({ scale, megabytes }) => {
    const { nodes, entries, size } = SHAPES[name]!(scale);
    const found = capped(
      { megabytes },
      ({ kdl, shapes }, [name, scale]) => {
        const { text } = shapes[name]!(scale);
        const measure = (count: number, args: readonly unknown[], props: number): number[] => [
          count,
          args.length + props,
          String(args[0] ?? "").length,
        ];
        const plain = (source: string): number[] => {
          const all = kdl.read(source);
          return measure(all.length, all[0]!.args, Object.keys(all[0]!.props).length);
        };
        const document = (): [boolean, number[]] => {
          const doc = kdl.parse(text);
          const { args, props } = doc.nodes[0]!;
          return [doc.toString() === text, measure(doc.nodes.length, args, props.size)];
        };
        return {
          checked: kdl.check(text),
          formatIsSame: kdl.format(text) === text,
          read: plain(text),
          converted: plain(kdl.convert(text, { to: 1 })),
          written: plain(kdl.stringify(kdl.read(text))),
          parsed: document(),
        };
      },
      [name, scale] as const,
    );
    const data = [nodes, entries, size];
    expect(found).toEqual({
      checked: [],
      formatIsSame: true,
      read: data,
      converted: data,
      written: data,
      parsed: [true, data],
    });
  });
});

describe("a million of one mistake", () => {
  const pieces = [
    "{",
    "}",
    "(",
    '"',
    "# ",
    '#"',
    "/*",
    "/-",
    "\\",
    "=",
    "\0",
    "a /-{\n",
    'a "\\q"\n',
  ];

  it.each(pieces)("%j gets a short answer and a short report", (piece) => {
    const found = capped(
      { megabytes: 600 },
      async ({ kdl, attempt }, piece) => {
        const source = piece.repeat(1_000_001);
        const diagnostics = kdl.check(source);
        const readers = [kdl.format, kdl.read, kdl.parse];
        return {
          count: diagnostics.length,
          code: diagnostics.find(({ severity }) => severity === "error")!.code,
          outcomes: await Promise.all(readers.map((reader) => attempt(() => reader(source)))),
          reportLength: kdl.render(diagnostics, { source }).length,
        };
      },
      piece,
    );
    expect(found.count).toBeLessThanOrEqual(100);
    expect(found.reportLength).toBeLessThan(200_000);
    expect(found.outcomes).toEqual(Array(3).fill(expect.stringContaining(found.code)));
  });
});

it.each([
  ["<", "kdl::merge-conflict"],
  ["-", "kdl::bad-number"],
])("a very long row of %s in an invalid text gets a diagnostic", (character, code) => {
  expect(check(`a 1.\n${character.repeat(15e6)}\n`)).toMatchObject([{ code }]);
});
