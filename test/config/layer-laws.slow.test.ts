import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { load } from "../../ts/config/index.js";
import { KdlError } from "../../ts/diagnostics/index.js";
import { marshal, t } from "../../ts/marshal/index.js";
import { typedValues } from "../marshal/support/random-types.js";

const runs = { seed: Number(process.env.SEED ?? 24), numRuns: Number(process.env.RUNS ?? 100) };
const picks = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });

/** The new text of the file `user`, or undefined if the edit is refused. */
function textAfter(old: string, edit: () => Map<string, string>): string | undefined {
  try {
    const texts = edit();
    expect([...texts.keys()].filter((name) => name !== "user")).toEqual([]);
    return texts.get("user") ?? old;
  } catch (error) {
    if (error instanceof KdlError && error.code === "kdl::cannot-save") return undefined;
    throw error;
  }
}

const user = (text: string) => ({ filename: "user", text });

it("a value layer that holds a whole value loads as that value", () => {
  fc.assert(
    fc.property(typedValues, ({ type, value }) => {
      // An empty struct in a layer gives nothing, as `{ port: undefined }` does.
      fc.pre(!/\bfield\d+: \{\}/.test(inspect(value, { depth: null })));
      const config = load({ value, name: "all" } as never, type);
      expect(config.diagnostics).toEqual([]);
      expect(config.value).toEqual(value);
    }),
    runs,
  );
});

it("saving one field leaves the file's other fields as they were, whatever a value layer gives", () => {
  let saved = 0;
  fc.assert(
    fc.property(typedValues, picks, ({ type, value, other }: any, [pick, order]) => {
      const keys = Object.keys(other);
      const key = keys[pick! % keys.length];
      fc.pre(key !== undefined);
      const text = marshal(value, type);
      const sources = [user(text), { value: { ...other, [key!]: undefined }, name: "flags" }];
      const config: any = load((order! % 2 ? sources : sources.toReversed()) as never, type);
      fc.pre(config.ok);
      const after = textAfter(text, () => config.save({ ...config.value, [key!]: other[key!] }));
      if (after === undefined) return;
      saved++;
      expect(load(user(after), type).value).toEqual({ ...value, [key!]: other[key!] });
    }),
    runs,
  );
  expect(saved / runs.numRuns).toBeGreaterThan(0.9);
});

const Name = t.string().default("d");
const Item = t.struct({ id: t.string().tag(",arg"), a: Name, b: Name });
const Pair = t.struct({ a: Name.tag(",arg"), b: Name.tag(",arg"), c: Name });
const Config = t.struct({
  a: Name,
  pair: Pair.default({}),
  whole: Pair.merge("replace").default({}),
  tags: t.list(Name),
  joined: t.list(Name).tag("j,multiple"),
  items: t.list(Item, { key: "id" }).merge("by-key").tag("item,multiple"),
  record: t.record(Pair),
  either: t.union({ one: Pair }).default({ kind: "one" }),
  loose: t.any().default({ a: "d" }),
});

const VARIABLES = {
  A: "SECRET",
  PAIR_A: "SECRET",
  PAIR_B: "SECRET",
  WHOLE_C: "SECRET",
  TAGS: "SECRET,x",
  JOINED: "SECRET",
  ITEMS: '[{"id": "i", "a": "SECRET"}, {"id": "SECRET"}]',
  RECORD_K_A: "SECRET",
  EITHER: '{"kind": "one", "a": "SECRET"}',
  LOOSE: '{"a": "SECRET", "b": "x"}',
};
const LINES = [
  "a f",
  "pair f",
  "whole f f",
  "tags f",
  "j f",
  "item i b=f",
  "record { k f f; }",
  "loose a=f",
];

/** A path to a single value inside another, chosen by some numbers. */
function pathInto(value: any, numbers: readonly number[]): (string | number)[] {
  const isPlain = Array.isArray(value) || value?.constructor === Object || value instanceof Map;
  const keys = !isPlain
    ? []
    : value.keys instanceof Function
      ? [...value.keys()]
      : Object.keys(value);
  const key = keys.filter((each) => each !== "kind")[numbers[0]! % keys.length];
  if (key === undefined) return [];
  return [key, ...pathInto(value instanceof Map ? value.get(key) : value[key], numbers.slice(1))];
}

it("no save, set or unset writes the value of a variable", () => {
  const outcomes = { written: 0, refused: 0 };
  const names = fc.subarray(Object.keys(VARIABLES));
  fc.assert(
    fc.property(
      names,
      fc.subarray(LINES),
      fc.boolean(),
      picks,
      (given, lines, isFirst, numbers) => {
        const text = lines.join("\n");
        const env = { env: Object.fromEntries(given.map((name) => [name, VARIABLES[name]])) };
        const open = (): any => load(isFirst ? [env, user(text)] : [user(text), env], Config);
        const path = pathInto(open().value, numbers);
        const save = (change: (outer: any, key: any) => unknown) => () => {
          const config = open();
          change(
            path.slice(0, -1).reduce((outer, key) => outer[key], config.value),
            path.at(-1),
          );
          return config.save(config.value);
        };
        const edits = [
          save((outer, key) => typeof outer[key] === "string" && (outer[key] = "new")),
          save(
            (outer) => Array.isArray(outer) && outer.push(outer.at(-1)?.id ? { id: "new" } : "new"),
          ),
          save((outer) => Array.isArray(outer) && outer.reverse()),
          () => open().unset(path),
          () =>
            path.includes(1) || typeof open().get(path) !== "string"
              ? new Map()
              : open().set(path, "new"),
        ];
        for (const edit of edits) {
          const after = textAfter(text, edit);
          expect(after ?? "").not.toContain("SECRET");
          if (after !== text) outcomes[after === undefined ? "refused" : "written"]++;
        }
      },
    ),
    { ...runs, numRuns: 3 * runs.numRuns },
  );
  expect(outcomes.written).toBeGreaterThan(outcomes.refused);
});

it("set changes one value at any path, and writing it again changes nothing", () => {
  fc.assert(
    fc.property(typedValues, picks, ({ type, value, other }: any, numbers) => {
      const text = marshal(value, type, { omitDefaults: true });
      const config: any = load(user(text), type);
      const own = pathInto(value, numbers);
      const key = Object.keys(other)[0];
      fc.pre(own.length > 0 && key !== undefined && config.get(own) !== undefined);
      const pinned = textAfter(text, () => config.set(own, config.get(own)))!;
      const again: any = load(user(pinned), type);
      expect(again.value).toEqual(value);
      expect(again.set(own, config.get(own)).size).toBe(0);
      const changed = textAfter(text, () => config.set([key], other[key!]))!;
      expect(load(user(changed), type).value).toEqual({ ...value, [key!]: other[key!] });
    }),
    runs,
  );
});
