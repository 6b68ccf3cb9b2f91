import { existsSync, readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import {
  format,
  fromPlainJson,
  load,
  marshal,
  tryUnmarshal,
  unmarshal,
  type AnyType,
} from "../../../ts/index.js";
import { fromJsonSchema, parseSchema, toSchema, validate } from "../../../ts/schema/index.js";
import { sampled } from "./generated.js";

const parser = "scanner";
const folder = new URL("../../../../shared/json-schemas/", import.meta.url);
const parsed = (path: string) => JSON.parse(readFileSync(new URL(path, folder), "utf8"));
const examples = (path: string) =>
  existsSync(new URL(path, folder))
    ? readdirSync(new URL(path, folder)).map((name) => parsed(path + name))
    : [];

/** The real JSON Schemas that lie beside the checkout, with their examples. */
export function realJsonSchemas() {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name !== "LICENSE") : [];
  return names.map((name) => ({
    name,
    schema: parsed(`${name}/schema.json`),
    valid: examples(`${name}/valid/`),
    invalid: examples(`${name}/invalid/`),
  }));
}

/** A valid value comes back from what `marshal` and `fromPlainJson` write. */
export function expectRoundTrips(type: AnyType, value: unknown): void {
  const text = marshal(value as never, type);
  expect(unmarshal(text, type, { parser })).toEqual(value);
  expect(format(text)).toBe(text);
  expect(unmarshal(fromPlainJson(JSON.stringify(value)), type, { parser })).toEqual(value);
}

/** A value comes back from a text that held another, and the same value leaves that text alone. */
export function expectWriteBack(type: AnyType, old: unknown, value: unknown): void {
  for (const base of [marshal(old as never, type), fromPlainJson(JSON.stringify(old))]) {
    expect(marshal(old as never, type, { base })).toBe(base);
    expect(unmarshal(marshal(value as never, type, { base }), type, { parser })).toEqual(value);
    const saved = load({ filename: "a", text: base }, type, { parser }).save!(value as never);
    expect(tryUnmarshal(saved.get("a") ?? base, type, { parser })).toEqual({ ok: true, value });
  }
}

/** Holds all the laws on generated schemas. */
export function checkGenerated(numRuns: number): void {
  const cases = sampled.chain(({ schema, values }) =>
    fc.tuple(fc.constant(schema), values, values),
  );
  const property = fc.property(cases, ([schema, old, value]) => {
    const type = fromJsonSchema(schema);
    expectRoundTrips(type, value);
    expectWriteBack(type, old, value);
    const exported = parseSchema(toSchema(type));
    // An exported schema has no rule for the `(root)-` around an object whose only key is `-`.
    if (Object.keys(Object(value)).join() === "-") return;
    expect(validate(marshal(value, type), exported)).toEqual([]);
    expect(validate(fromPlainJson(JSON.stringify(value)), exported)).toEqual([]);
  });
  fc.assert(property, { numRuns, seed: Number(process.env.FUZZ_SEED ?? 1) });
}
