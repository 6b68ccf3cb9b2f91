import { kdl } from "kdl-wasm/codemirror";
import { symbols } from "kdl-wasm/language";
import plugin from "kdl-wasm/prettier";
import { parseSchema, validate } from "kdl-wasm/schema";

/** Uses each entry that stands on the scanner alone. What it must give is in ../support.ts. */
export async function scenario({ t }) {
  const schema = parseSchema("document { node port { value { type number; }; }; }");
  const { text } = await plugin.parsers.kdl.parse("a   1", { tabWidth: 4, endOfLine: "lf" });
  return {
    invalidLines: validate('port 1\nport "x"\n', schema).map(({ line }) => line),
    invalidByType: validate('port "x"\n', t.struct({ port: t.int() })).length,
    symbols: symbols("a { b }\nc").map(({ name }) => name),
    formatted: text,
    hasExtension: kdl() instanceof Object,
  };
}
