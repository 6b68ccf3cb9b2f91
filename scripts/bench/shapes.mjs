// Growth of time, and peak memory, on the texts that are hardest on a parser.
import { check, convert, format, parse, read } from "kdl-wasm";
import { SHAPES } from "../../test/limits/shapes.mjs";

const JOBS = { format, check, convert: (text) => convert(text, { to: 1 }), read, parse };

function peakMemory(bench) {
  const inputs = {
    "an empty text": "",
    "20 times the KDL 2 corpus": bench.corpus(2).repeat(20),
    "a million nodes of one letter": "a\n".repeat(1_000_000),
    "16 MiB of them": "a\n".repeat(8 * 2 ** 20),
  };
  bench.section("Peak resident memory of a new process");
  for (const [title, input] of Object.entries(inputs)) {
    for (const name of ["format", "read", "parse"]) {
      const body = `import { ${name} } from "kdl-wasm"; ${name}(input);`;
      const { peakMb } = bench.child(body, { input, flags: ["--max-old-space-size=4096"] });
      bench.ratio(`${name} of ${title}`, peakMb, { unit: "MB" });
    }
  }
}

export default async (bench) => {
  for (const [shape, make] of Object.entries(SHAPES)) {
    bench.section(shape);
    for (const [name, run] of Object.entries(JOBS)) {
      const prepare = (scale) => {
        const { text } = make(scale);
        return () => run(text);
      };
      // Quadratic work would give 100. The garbage collector alone can take a big tree past 20.
      bench.growth(name, prepare, { atMost: 35, rounds: 3 });
    }
  }
  peakMemory(bench);
};
