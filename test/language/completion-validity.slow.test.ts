import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../../ts/index.js";
import { applyEdits, complete, outline } from "../../ts/language/index.js";
import { eachNode } from "../../ts/language/outline/find.js";
import { builtinSchema, parseSchema, validate } from "../../ts/schema/index.js";
import { offered } from "./support.js";

const flag = t.boolean().optional();
const level = t.enum(["low", "high"]).optional();
const Variant = t.union({ circle: t.struct({ flag }), square: t.struct({ level }) });
const Shapes = t.union([
  t.struct({ flag, path: level }),
  t.struct({ flag, url: level, retry: flag }),
]);
const Unions = t.struct({
  one: Variant.optional(),
  inline: t.struct({ shape: Variant.tag(",child").optional(), level }).optional(),
  shapes: t.list(Shapes).tag(",multiple"),
  byArg: t.union({ a: t.struct({ flag }), b: t.struct({ level }) }, { by: "arg" }).optional(),
  byProp: t
    .union({ a: t.struct({ flag }), b: t.struct({ level }) }, { by: { prop: "type" } })
    .optional(),
  byType: t.union({ a: t.struct({ flag }), b: t.struct({ level }) }, { by: "type" }).optional(),
});

const RULES = parseSchema(`document {
    node "job" {
        max 3
        unique arguments=1
        value { min 1; max 1; enum "a" "b" "c" "d"; except "d"; }
        prop "quiet" { type "boolean"; excludes "log"; or-child; }
        prop "size" { type "number"; notation "decimal"; default 2; }
        children {
            node "log" { alias "trace"; max 1; }
            node "x"; node "y"; node "z"
            group "x" "y" "z" { max 2; }
        }
    }
}`);

/** What validation says, apart from what is yet to be typed. */
const refusals = (text, schema) =>
  validate(text, schema, { version: 1, strict: true })
    .filter(({ code, severity }) => severity === "error" && code !== "kdl::missing-field")
    .map(({ message }) => message);

/** Each way to make room for a new node or entry, with the cursor's offset. */
function openings(text) {
  const at = (offset, before, after = "") =>
    [text.slice(0, offset) + before + after + text.slice(offset), offset + before.length] as const;
  const found = [at(text.length, "", "\n")];
  eachNode(outline(text, { version: 1 }).nodes, ({ nameSpan, entries, blocks: [block] }) => {
    const { end } = entries.at(-1) ?? nameSpan;
    found.push(at(end, " "), block ? at(block.end - 1, "", "\n") : at(end, " {\n", "\n}"));
  });
  // The latest additions come first, which makes documents deep.
  return found.toReversed();
}

/** The text with one of the items at an offset, and with a value if that item is a key. */
function pick(text, offset, choice, schema) {
  const { start, end, items } = complete(text, offset, { schema, version: 1 });
  const item = items[choice % items.length];
  if (!item) return undefined;
  const result = applyEdits(text, [{ start, end, text: item.text }]);
  const goesOn = item.kind === "property" || item.partial;
  if (!goesOn) return result;
  const cursor = start + (item.template?.before ?? item.text).length;
  return pick(result, cursor, choice * 7 + 3, schema);
}

test.each([
  ["unions of a type", Unions, 200],
  ["bounds, groups and exclusions", RULES, 100],
  ["niri", builtinSchema("niri"), 100],
  ["zellij", builtinSchema("zellij"), 50],
  ["zellij's layouts", builtinSchema("zellij-layout"), 150],
])("a text made of completions alone is never refused: %s", (_title, schema, runs) => {
  const steps = fc.array(fc.tuple(fc.nat(5), fc.noBias(fc.nat(10_000))), {
    minLength: 16,
    maxLength: 16,
  });
  let taken = 0;
  const property = fc.property(steps, (choices) => {
    let text = "";
    for (const [place, choice] of choices) {
      const places = openings(text);
      const next = pick(...places[place % places.length]!, choice, schema);
      if (next === undefined) continue;
      expect(refusals(next, schema), next).toEqual([]);
      text = next;
      taken++;
    }
  });
  fc.assert(property, { seed: 25, numRuns: runs });
  expect(taken).toBeGreaterThan(3 * runs);
});

test.each([
  ["one {\n|\n}", ["circle", "square"]],
  ["one {\ncircle\n|\n}", []],
  ["one {\ncircle\nsquare\n|\n}", []],
  ["inline {\nsquare\n|\n}", ["level"]],
  ["shapes {\nflag true\n|\n}", ["path", "url", "retry"]],
  ['shapes {\nurl "low"\n|\n}', ["flag", "retry"]],
  ['shapes | {\npath "low"\n}', ["flag"]],
  ['by-arg "b" {\n|\n}', ["level"]],
  ['by-prop level="low" type=|', ['"b"']],
])("in a union, %j offers %j", (marked, labels) => {
  expect(offered(marked, { schema: Unions, version: 1 })).toEqual(labels);
});

test.each([
  ['job "a"\njob |', ['"b"', '"c"', "quiet", "size"]],
  ['job "a"\njob "b"\njob "c"\n|', []],
  ['job "a" quiet=true {\nx\nx\n|\n}', []],
  ['job "a" {\ntrace\n|\n}', ["x", "y", "z"]],
  ['job "a" size=|', ["2.0"]],
])("under a schema's rules, %j offers %j", (marked, labels) => {
  expect(offered(marked, { schema: RULES, version: 1 })).toEqual(labels);
});

test("a node that needs an annotation comes with it", () => {
  expect(offered("|", { schema: Unions })).toEqual(
    expect.arrayContaining(["(a)by-type", "(b)by-type"]),
  );
});
