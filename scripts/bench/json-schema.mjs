import assert from "node:assert/strict";
import { marshal, t, unmarshal } from "kdl-wasm";
import { fromJsonSchema, fromStandardSchema } from "kdl-wasm/schema";
import { z } from "zod";

const ZodConfig = z.object({
  name: z.string(),
  routes: z.array(
    z.object({
      path: z.string(),
      port: z.int().default(80),
      tags: z.array(z.string()),
      cache: z.object({ enabled: z.boolean(), seconds: z.number() }),
    }),
  ),
});

const TypedConfig = t.struct({
  name: t.string(),
  routes: t.list(
    t.struct({
      path: t.string(),
      port: t.int().default(80),
      tags: t.list(t.string()),
      cache: t.struct({ enabled: t.boolean(), seconds: t.number() }),
    }),
  ),
});

function configOf(count) {
  const routes = Array.from({ length: count }, (_, id) => ({
    path: `/api/${id}`,
    port: 8000 + id,
    tags: ["public", `team-${id % 7}`],
    cache: { enabled: id % 2 === 0, seconds: id / 2 },
  }));
  return { name: "app", routes };
}

/** A schema with many definitions that refer to each other, as the large ones of SchemaStore have. */
function largeSchema(count) {
  const definitionOf = (id) => ({
    type: "object",
    description: `The settings of part ${id}, which apply to all of its members.`,
    properties: {
      name: { type: "string", pattern: `^part-${id}`, description: "What the part is called." },
      mode: { enum: ["auto", "on", "off"], default: "auto", description: "When it is used." },
      size: { anyOf: [{ type: "integer", minimum: 0 }, { type: "string" }] },
      parts: { type: "array", items: { $ref: `#/$defs/part${(id * 7 + 1) % count}` } },
    },
    required: ["name"],
    additionalProperties: false,
  });
  const ids = Array.from({ length: count }, (_, id) => id);
  const $defs = Object.fromEntries(ids.map((id) => [`part${id}`, definitionOf(id)]));
  return JSON.stringify({ $ref: "#/$defs/part0", $defs });
}

export default function run(bench) {
  const value = configOf(84);
  const text = marshal(value, TypedConfig);
  const FromZod = fromStandardSchema(ZodConfig);
  const FromJson = fromJsonSchema(z.toJSONSchema(ZodConfig));
  for (const parser of [undefined, "scanner"]) {
    const read = (type) => () => unmarshal(text, type, { parser });
    const cases = {
      "a t type": read(TypedConfig),
      fromStandardSchema: read(FromZod),
      fromJsonSchema: read(FromJson),
      "t.json()": read(t.json()),
      "zod's own parse": () => ZodConfig.parse(value),
    };
    for (const one of Object.values(cases)) assert.deepEqual(one(), value);
    const ms = bench.time(`unmarshal through zod, parser: ${parser ?? "default"}`, cases, { text });
    const ratio = (ms.fromStandardSchema - ms["zod's own parse"]) / ms["a t type"];
    bench.ratio("less zod's own time, times as long as with a t type", ratio, { atMost: 1.5 });
  }

  const schemaText = largeSchema(820);
  const schema = JSON.parse(schemaText);
  const cases = {
    "JSON.parse": () => JSON.parse(schemaText),
    "fromJsonSchema, and a first unmarshal": () =>
      unmarshal("name part-0\nparts name=part-1", fromJsonSchema(schema), { parser: "scanner" }),
  };
  const [parse, prepare] = Object.values(
    bench.time("Preparing a JSON Schema", cases, { text: schemaText }),
  );
  bench.ratio("times as long as JSON.parse", prepare / parse, { atMost: 10 });

  bench.growth("unmarshal by a JSON Schema", (scale) => {
    const long = marshal(configOf(200 * scale), TypedConfig);
    return () => unmarshal(long, FromJson, { parser: "scanner" });
  });
}
