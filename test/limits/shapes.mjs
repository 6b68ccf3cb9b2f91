// The valid texts that are hardest on a parser. Each takes a scale, 1 or 10, and gives the text
// with what it holds: top-level nodes, the first node's entries, and the size of its first value.

const numbered = (count, spell) => Array.from({ length: count }, (_, n) => spell(n)).join("");

/** @type {Record<string, (scale: number) => { text: string, nodes: number, entries: number, size: number }>} */
export const SHAPES = {
  "one huge line": (scale) => ({
    text: `n${' "ab"'.repeat(50_000 * scale)}\n`,
    nodes: 1,
    entries: 50_000 * scale,
    size: 2,
  }),
  "one huge string": (scale) => ({
    text: `n "${String.raw`größe\t `.repeat(100_000 * scale)}"\n`,
    nodes: 1,
    entries: 1,
    size: 700_000 * scale,
  }),
  "one huge multi-line string": (scale) => ({
    text: `n """\n${"    line\n".repeat(100_000 * scale)}    """\n`,
    nodes: 1,
    entries: 1,
    size: 500_000 * scale - 1,
  }),
  "tiny nodes": (scale) => ({
    text: "a\n".repeat(100_000 * scale),
    nodes: 100_000 * scale,
    entries: 0,
    size: 0,
  }),
  "properties on one node": (scale) => ({
    text: `n${numbered(10_000 * scale, (n) => ` key${n}=${n}`)}\n`,
    nodes: 1,
    entries: 10_000 * scale,
    size: 0,
  }),
  "long runs of #": (scale) => {
    const fence = "#".repeat(1000 * scale);
    const nearMisses = `x"${fence.slice(1)}`.repeat(500);
    return {
      text: `n ${fence}"${nearMisses}"${fence}\n`,
      nodes: 1,
      entries: 1,
      size: nearMisses.length,
    };
  },
  "a huge integer": (scale) => ({
    text: `n ${"7".repeat(50_000 * scale)}\n`,
    nodes: 1,
    entries: 1,
    size: 50_000 * scale,
  }),
  "nested comments": (scale) => ({
    text: `${"/*".repeat(100_000 * scale)} ${"*/".repeat(100_000 * scale)}\nn\n`,
    nodes: 1,
    entries: 0,
    size: 0,
  }),
  "slashdashed blocks": (scale) => ({
    text: `${"a /-{ ".repeat(100)}b${" }".repeat(100)}\n`.repeat(200 * scale),
    nodes: 200 * scale,
    entries: 0,
    size: 0,
  }),
};
