import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { KdlError } from "../../ts/diagnostics/index.js";
import { KdlDocument, KdlNode, type KdlParent } from "../../ts/document/index.js";
import { marshalDocument, type AnyType } from "../../ts/marshal/index.js";
import { planOf } from "../../ts/marshal/plan/plan.js";
import { settingsFor } from "../../ts/marshal/plan/settings.js";
import { typedValues } from "../marshal/support/random-types.js";
import { loadFiles, type Files } from "./support.js";

const runs = { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 100) };
const dice = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(999))));

/** Writes values as the files of a config, and notes which top-level fields each file has a part of. */
class RandomConfig {
  readonly files: Files = {};
  readonly layers: string[] = [];
  readonly fields = new Map<string, Set<string>>();

  constructor(
    private readonly type: AnyType,
    private readonly rolls: Iterator<number>,
    private readonly readonlyShare = 0,
  ) {}

  roll(sides: number): number {
    return this.rolls.next().value % sides;
  }

  /** Adds a source. With `gaps`, some of its nodes and properties are left out. */
  addLayer(value: unknown, gaps: boolean, prefix = ""): void {
    const document = marshalDocument(value as never, this.type, { version: this.roll(2) ? 1 : 2 });
    for (const node of gaps ? [...document.walk()] : []) {
      if (node.name.startsWith("field") && this.roll(3) === 0) node.remove();
      for (const { key } of node.entries)
        if (key?.startsWith("field") && this.roll(3) === 0) node.removeProp(key);
    }
    this.layers.push(this.addFile(document, prefix));
  }

  private addFile(document: KdlDocument, prefix: string, field?: string): string {
    const name = `${prefix || (this.roll(100) < this.readonlyShare ? "ro" : "")}f${this.fields.size}`;
    const fields = new Set<string>();
    this.fields.set(name, fields);
    this.split(document, name.startsWith("ro") ? "ro" : "", field, fields);
    this.files[name] = `// Head of ${name}\n\n${document.toString()}`;
    return name;
  }

  /** Moves some runs of children, at any depth, into included files of either version. */
  private split(
    parent: KdlParent,
    prefix: string,
    field: string | undefined,
    fields: Set<string>,
  ): void {
    const { children } = parent;
    if (children.length > 0 && this.roll(4) === 0) {
      const start = this.roll(children.length);
      const run = children.slice(start, start + 1 + this.roll(3));
      const include = new KdlNode("include");
      run[0]!.before(include);
      const file = new KdlDocument({ version: this.roll(2) ? 1 : 2, nodes: run });
      include.addArg(this.addFile(file, prefix, field));
    }
    const { layout } = planOf(this.type, settingsFor({}));
    for (const child of parent.children.filter(({ name }) => name !== "include")) {
      const own = field ?? (layout.nodes.get(child.name) ?? layout.restNodes)!.key;
      this.split(child, prefix, own, fields.add(own));
    }
  }
}

/** The value with one of its top-level fields taken from another, and that field's key. */
function withOneField(value: unknown, other: unknown, config: RandomConfig): [unknown, string] {
  const keys = Object.keys({ ...(value as object), ...(other as object) });
  const key = keys[config.roll(keys.length)] ?? "field0";
  const entries = Object.entries({
    ...(value as object),
    [key]: (other as Record<string, unknown>)[key],
  });
  return [Object.fromEntries(entries.filter(([, held]) => held !== undefined)), key];
}

/** The value at a path, in which the keys of a `Map` are strings. */
function valueAt(value, path: readonly (string | number)[]) {
  const step = (outer, key) =>
    outer instanceof Map ? [...outer].find(([own]) => String(own) === key)?.[1] : outer?.[key];
  return path.reduce(step, value);
}

const inReadOnlyFile = ({ filename }) => filename?.startsWith("ro") === true;
const sizeOf = (value) => (value instanceof Map ? value.size : Object.keys(value ?? {}).length);
const isOrdered = (value) => Array.isArray(value) || value instanceof Map;

/** The rows of the manual's table that random configs can meet, each with a test of its condition. */
const REFUSALS: Record<string, (refusal) => boolean> = {
  "cannot be removed": (refusal) =>
    inReadOnlyFile(refusal) && !isDeepStrictEqual(refusal.old, refusal.next),
  "cannot be changed": (refusal) => inReadOnlyFile(refusal),
  "cannot be emptied": (refusal) => inReadOnlyFile(refusal) && sizeOf(refusal.next) === 0,
  "cannot be reordered": ({ old, next }) => isOrdered(old) && isOrdered(next),
  "has no place for an item": (refusal) => inReadOnlyFile(refusal) && isOrdered(refusal.old),
  "part of it is in an included file": ({ source }) => source.includes("include"),
  "every source is read-only": ({ layers }) => layers.every((name) => name.startsWith("ro")),
  "would give another value": ({ next }) => next instanceof Map && next.size > 1,
};

const manual = readFileSync(new URL("../../docs/loading.md", import.meta.url), "utf8");

it("the manual lists the refusals that these tests allow", () => {
  for (const words of Object.keys(REFUSALS)) expect(manual).toContain(`\n| \`${words}\` |`);
});

/** Holds a refusal to the manual: it has the words of a row, and that row's condition is met. */
function expectListed(
  { diagnostics: [diagnostic] }: KdlError,
  old: unknown,
  next: unknown,
  { files, layers }: RandomConfig,
): void {
  const { message, path = [], filename, source } = diagnostic!;
  const refusal = { filename, source, layers, old: valueAt(old, path), next: valueAt(next, path) };
  const rows = Object.entries(REFUSALS).filter(([words]) => message.toLowerCase().includes(words));
  const isListed = rows.some(([, applies]) => applies(refusal));
  expect(isListed, `${message} ${JSON.stringify(files)}`).toBe(true);
}

/** Saves a value and tests the laws. Says whether it was saved, rather than refused. */
function saves(config: RandomConfig, type: AnyType, next: unknown, onlyField?: string): boolean {
  const { files, layers } = config;
  const loaded = loadFiles(files, type, layers);
  let changed: Map<string, string>;
  try {
    changed = loaded.save(next as never);
  } catch (error) {
    if (!(error instanceof KdlError) || error.code !== "kdl::cannot-save") throw error;
    expectListed(error, loaded.value, next, config);
    return false;
  }
  const again = loadFiles({ ...files, ...Object.fromEntries(changed) }, type, layers);
  expect(again.diagnostics).toEqual([]);
  expect(again.value).toEqual(next);
  const target = layers.findLast((name) => !name.startsWith("ro"));
  for (const [name, text] of changed) {
    expect(name).not.toMatch(/^ro/);
    expect(text).toContain(`// Head of ${name}\n`);
    if (onlyField && name !== target) expect(config.fields.get(name)).toContain(onlyField);
  }
  return true;
}

it("reads a text that is split into includes as the same value, and saves changes into its parts", () => {
  const outcomes: boolean[] = [];
  fc.assert(
    fc.property(typedValues, dice, ({ type, value, other }, rolls) => {
      const config = new RandomConfig(type, rolls);
      config.addLayer(value, false);
      const loaded = loadFiles(config.files, type, config.layers);
      expect(loaded.diagnostics).toEqual([]);
      expect(loaded.value).toEqual(value);
      expect(loaded.save(value).size).toBe(0);
      outcomes.push(
        saves(config, type, other),
        saves(config, type, ...withOneField(value, other, config)),
      );
    }),
    runs,
  );
  // What is left is mostly a `Map` in an order that its files cannot give.
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.97);
});

it.each([
  ["writable layers", 0, "", 0.95],
  ["read-only defaults and includes", 20, "ro", 0.5],
])("saves into %s, or says why not", (_, readonlyShare, prefix, leastShare) => {
  const outcomes: boolean[] = [];
  fc.assert(
    fc.property(typedValues, dice, ({ type, value, other }, rolls) => {
      const config = new RandomConfig(type, rolls, readonlyShare);
      config.addLayer(value, false, prefix);
      config.addLayer(other, true);
      if (config.roll(2)) config.addLayer(value, true);
      const loaded = loadFiles(config.files, type, config.layers);
      // A gap can leave an item without a field that it needs.
      fc.pre(loaded.ok);
      expect(loaded.save(loaded.value).size).toBe(0);
      outcomes.push(
        saves(config, type, other),
        saves(config, type, ...withOneField(loaded.value, value, config)),
      );
    }),
    runs,
  );
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(leastShare);
});
