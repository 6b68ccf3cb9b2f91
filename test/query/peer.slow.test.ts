import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { parse as peerParse, type Document, type Node } from "@bgotink/kdl";
import { parseWithoutFormatting as peerParseV1 } from "@bgotink/kdl/v1-compat";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, type KdlNode } from "../../ts/document/index.js";
import { spellValue } from "../../ts/text/spell.js";
import { corpus, hasShared } from "../support/shared.js";

// The peer ships its query module without listing it among its exports.
const manifest = pathToFileURL(createRequire(import.meta.url).resolve("@bgotink/kdl/package.json"));
const peerQuery = (await import(new URL("query.js", manifest).href)) as {
  parse(selector: string): { selectors: { filters: [string, unknown][] }[] };
  Selector: new (steps: [string, unknown][]) => unknown;
  Query: new (selectors: unknown[]) => { find(document: Document): Iterable<Node> };
};

type Step = readonly [combinator: string, filter: string];

/** The peer evaluates `+` and `++`, but its parser refuses them, so it gets one filter at a time. */
function peerSelect(selectors: Step[][], document: Document): Iterable<Node> {
  const peerStep = ([combinator, filter]: Step): [string, unknown] => [
    combinator,
    peerQuery.parse(filter).selectors[0]!.filters[0]![1],
  ];
  return new peerQuery.Query(
    selectors.map((steps) => new peerQuery.Selector(steps.map(peerStep))),
  ).find(document);
}

function spell(steps: Step[]): string {
  return `top() ${steps.flat().join(" ")}`.replace(/^top\(\) >> /, "");
}

const OPERATORS = ["=", "!=", ">", "<", ">=", "<=", "^=", "$=", "*="];
const quoted = (text: string): string => spellValue(text, 2);

function peerNodes(document: Document | null): Node[] {
  return (document?.nodes ?? []).flatMap((node) => [node, ...peerNodes(node.children)]);
}

/** Filters made of a node's own parts, so that most of them match something. */
function filtersFor(node: KdlNode): string[] {
  const filters = ["[]", "()", quoted(node.name), `[name() ^= ${quoted(node.name.slice(0, 1))}]`];
  if (node.type) filters.push(`(${quoted(node.type)})`, `[tag() = ${quoted(node.type)}]`);
  let index = 0;
  for (const { key, value, type } of node.entries.slice(0, 4)) {
    const accessor = key === undefined ? `val(${index++})` : `prop(${quoted(key)})`;
    filters.push(`${quoted(node.name)}[${accessor}]`);
    if (type) filters.push(`[${accessor} = (${quoted(type)})]`);
    // The peer rounds large integers, and NaN equals nothing there.
    if (typeof value === "bigint" || Number.isNaN(value)) continue;
    filters.push(
      ...OPERATORS.map((operator) => `[${accessor} ${operator} ${spellValue(value, 2)}]`),
    );
  }
  return filters;
}

describe.skipIf(!hasShared)("on real files", () => {
  it("queries select what @bgotink/kdl selects", () => {
    let [compared, nonEmpty] = [0, 0];
    for (const { name, version, text } of corpus()) {
      const doc = parse(text, { version });
      const peer = version === 1 ? peerParseV1(text) : peerParse(text);
      const nodes = doc.query("[]");
      if (nodes.length === 0) continue;
      const places = new Map<unknown, number>();
      for (const all of [nodes, peerNodes(peer)])
        all.forEach((node, place) => places.set(node, place));

      const filter = fc.oneof(
        fc.constant("[]"),
        fc.constantFrom(...nodes).chain((node) => fc.constantFrom(...filtersFor(node))),
      );
      const first = fc.tuple(fc.constantFrom(">>", ">>", ">"), filter);
      const later = fc.array(fc.tuple(fc.constantFrom(">", ">>", "+", "++"), filter), {
        maxLength: 2,
      });
      const selector = fc.tuple(first, later).map(([step, steps]): Step[] => [step, ...steps]);
      for (const selectors of fc.sample(fc.array(selector, { minLength: 1, maxLength: 2 }), {
        seed: 4,
        numRuns: 60,
      })) {
        const query = selectors.map(spell).join(" || ");
        const expected = Array.from(peerSelect(selectors, peer), (node) => places.get(node));
        expect(
          doc.query(query).map((node) => places.get(node)),
          `${name}: ${query}`,
        ).toEqual(expected);
        compared++;
        if (expected.length > 0) nonEmpty++;
      }
    }
    expect(nonEmpty).toBeGreaterThan(compared / 2);
  });
});
