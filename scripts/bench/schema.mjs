import assert from "node:assert/strict";
import { parseWithoutFormatting as peerParse } from "@bgotink/kdl/v1-compat";
import { builtinSchema, builtinSchemaText, parseSchema, validate } from "kdl-wasm/schema";

function windowRules(count) {
  return Array.from({ length: count }, (_, id) => {
    const looks = `border {\n        active-color "#7fc8ff"\n        width ${id % 9}\n    }`;
    return `window-rule {\n    match app-id="app-${id}"\n    open-floating true\n    ${looks}\n}\n`;
  }).join("");
}

/** The real niri configs, or generated rules where the corpus is absent. */
function configs(bench) {
  const real = bench.files(1).filter(({ name }) => /niri-(?:config|keybindings)/.test(name));
  return real.length > 0 ? real : [{ name: "generated rules", text: windowRules(150) }];
}

export default function run(bench) {
  const niri = builtinSchema("niri");
  for (const { name, text } of configs(bench)) {
    assert.deepEqual(validate(text, niri), []);
    const cases = {
      validate: () => validate(text, niri),
      "@bgotink/kdl parse": () => peerParse(text),
    };
    const ms = bench.time(`Schemas: ${name}`, cases, { text });
    const ratio = ms["@bgotink/kdl parse"] / ms.validate;
    bench.ratio("validate, times as fast as @bgotink/kdl only parses", ratio, { atLeast: 1.5 });
  }

  const schemaText = builtinSchemaText("niri");
  bench.time(
    "Schemas: reading niri's as text",
    { parseSchema: () => parseSchema(schemaText) },
    { text: schemaText },
  );

  bench.section("Schemas: growth");
  const grows = (title, schema, make) =>
    bench.growth(title, (scale) => {
      const text = make(scale);
      return () => validate(text, schema);
    });
  grows("validate", niri, (scale) => windowRules(1000 * scale));
  grows("validate, with every node wrong", niri, (scale) => "windw-rule\n".repeat(5000 * scale));
  const variants = Array.from(
    { length: 150 },
    (_, id) => `node s { value { enum v${id}; min 1; max 1; }; }`,
  );
  const union = parseSchema(`document { ${variants.join("\n")} }`);
  grows("validate, with a union of 150 variants", union, (scale) =>
    "s v149\n".repeat(2000 * scale),
  );
  const pattern = parseSchema('document { node a { value { pattern "^(a+)+$"; }; }; }');
  grows(
    "validate, with the pattern ^(a+)+$",
    pattern,
    (scale) => `a "${"a".repeat(20_000 * scale)}!"`,
  );
}
