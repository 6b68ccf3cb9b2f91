// Time grows linearly on the texts that are hardest on a parser.
import { check, convert, format, parse, read } from "kdl-wasm";
import { SHAPES } from "../../test/limits/shapes.mjs";

const JOBS = { format, check, convert: (text) => convert(text, { to: 1 }), read, parse };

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
};
