// Looks for time that grows faster than the input, in seeded repetitions of the grammar's pieces.
import * as kdl from "kdl-wasm";

const PIECES = [
  ..."a 1 # \" ' \\ / * { } ( ) [ ] ; = , : r é “".split(" "),
  ...[
    " ",
    "\n",
    "\r",
    "/-",
    "/*",
    "*/",
    "//",
    '"""',
    '"""\n',
    '#"',
    '"#',
    "\\\n",
    "k=",
    "a ",
    "(t)",
    "{}",
    "/-{}",
    "\\u{",
    "1h",
    "\ufeff",
  ],
];
const OPERATIONS = {
  check: (text) => kdl.check(text),
  "relaxed check": (text) =>
    kdl.check(text, { relaxed: { nginx: true, assignments: true, suffixes: true } }),
  tokenize: (text) => kdl.tokenize(text),
  format: (text) => kdl.format(text),
  convert: (text) => [1, 2].map((to) => kdl.convert(text, { to })),
  read: (text) => kdl.read(text),
};
const SHAPES = Number(process.env.SHAPES ?? 300);
const SMALL = 20_000;

function milliseconds(run, text) {
  const start = performance.now();
  try {
    run(text);
  } catch (error) {
    if (!(error instanceof kdl.KdlError)) throw error;
  }
  return performance.now() - start;
}

export default async (bench) => {
  let state = 1;
  const below = (count) => (state = (state * 48271) % 0x7fffffff) % count;
  const some = (least) =>
    Array.from({ length: least + below(3) }, () => PIECES[below(PIECES.length)]).join("");

  const results = [];
  for (let shape = 0; shape < SHAPES; shape++) {
    const [head, body, tail] = [some(0), some(1), some(0)];
    const textOf = (scale) => head + body.repeat((SMALL * scale) / body.length) + tail;
    for (const [name, run] of Object.entries(OPERATIONS)) {
      results.push({
        name: `${name} of ${JSON.stringify([head, body, tail])}`,
        run,
        textOf,
        ms: milliseconds(run, textOf(1)),
      });
    }
  }
  bench.section(`The slowest of ${SHAPES} random shapes, as [start, repeated part, end]`);
  for (const { name, run, textOf } of results
    .toSorted((a, b) => b.ms - a.ms)
    .slice(0, SHAPES / 50)) {
    bench.growth(name, (scale) => {
      const text = textOf(scale);
      return () => milliseconds(run, text);
    });
  }
};
