import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../../ts/document/index.js";
import { marshal, marshalDocument, t, unmarshal, type Infer } from "../../ts/marshal/index.js";
import { format } from "../../ts/text/index.js";
import { typedValues } from "./support/random-types.js";

const runs = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 300) };

/** Takes some parts of one value and the rest of another of its type, so that much stays the same. */
function mixed(a: unknown, b: unknown, coin: () => boolean): unknown {
  const isStruct = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" &&
    value !== null &&
    Object.keys(value).some((key) => key.startsWith("field")) &&
    !("kind" in value);
  if (!isStruct(a) || !isStruct(b)) return coin() ? a : b;
  const entries = Object.keys({ ...a, ...b }).map((key) => [key, mixed(a[key], b[key], coin)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

describe.each([1, 2] as const)("random types in KDL %i", (version) => {
  it("reads back what it writes", () => {
    fc.assert(
      fc.property(typedValues, ({ type, value }) => {
        expect(unmarshal(marshal(value, type, { version }), type, { version })).toEqual(value);
      }),
      runs,
    );
  });

  it("writes the same formatted text directly and through a document", () => {
    fc.assert(
      fc.property(typedValues, ({ type, value }) => {
        const text = marshal(value, type, { version });
        expect(format(text, { version })).toBe(text);
        expect(marshalDocument(value, type, { version }).toString()).toBe(text);
      }),
      runs,
    );
  });

  it("writes back an unchanged value as the same text, and a changed one as that value", () => {
    fc.assert(
      fc.property(typedValues, fc.infiniteStream(fc.boolean()), ({ type, value, other }, coins) => {
        const base = `// Head\n\n${marshal(value, type, { version }).replaceAll("    ", "\t")}\n// Foot`;
        expect(marshal(value, type, { base, version })).toBe(base);
        for (const next of [other, mixed(value, other, () => coins.next().value)]) {
          const written = marshal(next, type, { base, version });
          expect(unmarshal(written, type, { version })).toEqual(next);
          expect(written).toMatch(/\/\/ Head\n[^]*\/\/ Foot/);
          const back = marshal(value, type, { base: written, version });
          expect(unmarshal(back, type, { version })).toEqual(value);
        }
      }),
      runs,
    );
  });
});

describe("random untyped values", () => {
  const single = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constant(null));
  const name = fc.constantFrom("a", "b", "c", "__proto__", "two words");
  // An array of fewer than two single values has no spelling of its own.
  const { object } = fc.letrec<{ value: unknown; object: object }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      single,
      fc.array(tie("value"), { minLength: 2, maxLength: 3 }),
      tie("object"),
    ),
    object: fc.array(fc.tuple(name, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
  }));

  it("are read back, fresh and written into the text of another", () => {
    fc.assert(
      fc.property(object, object, (value, other) => {
        const base = marshal(value);
        expect(unmarshal(base)).toEqual(value);
        expect(unmarshal(marshal(other, { base }))).toEqual(other);
      }),
      runs,
    );
  });
});

describe("random changes to a commented list", () => {
  const Config = t.struct({
    routes: t
      .list(
        t.struct({
          path: t.string().tag(",arg"),
          port: t.int().default(80),
          hosts: t.list(t.string()),
        }),
      )
      .tag("route,multiple"),
  });
  type Route = Infer<typeof Config>["routes"][number];
  const edit = fc.record({
    kind: fc.constantFrom("remove", "insert", "move", "port", "hosts"),
    at: fc.nat(),
    to: fc.nat(),
  });

  it("keep the comments of every item that survives, with that item", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 8 }),
        fc.array(edit, { maxLength: 8 }),
        fc.constantFrom("\n", "\r\n"),
        (count, edits, newline) => {
          const base = Array.from({ length: count }, (_, id) =>
            [
              `// above /${id}`,
              `route "/${id}" { // beside /${id}`,
              `  hosts "h" // inside /${id}`,
              "}",
              `other ${id}`,
              "",
            ].join(newline),
          ).join(newline);
          const { routes } = unmarshal(base, Config, { allowUnknownNodes: true });
          edits.forEach(({ kind, at, to }, step) => {
            const route: Route | undefined = routes[at % routes.length];
            if (kind === "insert")
              routes.splice(to % (routes.length + 1), 0, {
                path: `new${step}`,
                port: 80,
                hosts: [],
              });
            if (!route) return;
            if (kind === "port") route.port = to;
            if (kind === "hosts") route.hosts.push(`h${to}`);
            if (kind === "remove" || kind === "move") routes.splice(at % routes.length, 1);
            if (kind === "move") routes.splice(to % (routes.length + 1), 0, route);
          });
          const written = marshal({ routes }, Config, { base });
          expect(unmarshal(written, Config, { allowUnknownNodes: true })).toEqual({ routes });
          const document = parse(written);
          expect(document.getAll("other")).toHaveLength(count);
          for (const node of document
            .getAll("route")
            .filter(({ args }) => String(args[0]).startsWith("/"))) {
            const comments = [
              node.comment,
              node.trailingComment,
              node.get("hosts")!.trailingComment,
            ];
            expect(comments).toEqual(
              ["above", "beside", "inside"].map((where) => `${where} ${node.args[0]}`),
            );
          }
        },
      ),
      runs,
    );
  });
});
