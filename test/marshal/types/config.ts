// Compiled, never run: see static-types.slow.test.ts.
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { load, type EditableConfig, type LoadedConfig } from "../../../ts/config/index.js";
import { t, type AnyType, type Infer, type Input } from "../../../ts/marshal/index.js";
import { fromStandardSchema } from "../../../ts/schema/index.js";

const Pane = t.struct({
  size: t.int().default(1),
  get panes() {
    return t.list(Pane).tag("pane,multiple");
  },
});
const Config = t.struct({
  server: t.struct({ host: t.string(), port: t.int().default(80) }).optional(),
  env: t.record(t.string()),
  codes: t.map(t.int(), t.boolean()),
  pane: Pane,
});
const file = { filename: "a.kdl", text: "" };
declare const port: number | undefined;
declare const key: string;

const config = load(
  [file, { env: {}, prefix: "A_" }, { value: { server: { port } }, name: "-p" }],
  Config,
);
// @ts-expect-error A value layer has the config's types.
load([file, { value: { server: { port: "80" } }, name: "-p" }], Config);
// @ts-expect-error And its names.
load([file, { value: { server: { prot: 80 } }, name: "-p" }], Config);

config.set(["server", "port"], 81, { in: "a.kdl" });
config.set(["server"], { host: "h" });
config.set(["env", "ANY"], "x");
config.set(["codes", 404], true);
config.set(["pane", "panes", 0, "panes", 1, "size"], 2);
config.unset(["server", "host"]);
// @ts-expect-error The value has the setting's type.
config.set(["server", "port"], "81");
// @ts-expect-error There is no such field.
config.set(["server", "prot"], 81);
// @ts-expect-error Nor is there one further in.
config.unset(["pane", "panes", 0, "sise"]);
// @ts-expect-error Nothing is inside a number.
config.unset(["server", "port", "x"]);
// @ts-expect-error That is what `unset` is for.
config.set(["server", "port"], undefined);

expectTypeOf(config.get(["server", "port"])).toEqualTypeOf<number | undefined>();
expectTypeOf(config.readText(["server", "host"], "")).toEqualTypeOf<string>();
expectTypeOf(config.get(key)).toBeUnknown();
config.set(key, config.readText(key, ""));
config.set(key.split("."), 1);

const Zod = fromStandardSchema(z.object({ size: z.string().transform(Number) }));
load([file, { value: { size: "1" }, name: "-s" }], Zod).set(["size"], "2");

// A result can be held in a wider type, and made by a generic function.
export const wide: LoadedConfig<unknown, never> = config;
export const plain: LoadedConfig<Infer<typeof Config>> = config;
export const wrap = <T extends AnyType>(type: T): LoadedConfig<Infer<T>, Input<T>> =>
  load(file, type);
export const editable: EditableConfig<Infer<typeof Config>> = config;
export const loose: LoadedConfig<unknown> = config;
