import fc from "fast-check";
import { expect, test } from "vitest";
import { KdlError, type Diagnostic } from "../../ts/diagnostics/index.js";
import { parseSchema, validate, type Schema } from "../../ts/schema/index.js";
import { nearestRulesAt } from "../../ts/schema/lookup.js";
import { rulesOf } from "../../ts/schema/model.js";
import { printSchema } from "../../ts/schema/print.js";
import { nodesOf } from "../../ts/data/located.js";
import { readTree } from "../../ts/text/tree.js";

const RUNS = {
  seed: Number(process.env["FUZZ_SEED"] ?? 4),
  numRuns: Number(process.env["FUZZ_RUNS"] ?? 1000),
};

const pick = (words: string) => fc.constantFrom(...words.split("|"));
const block = (head: fc.Arbitrary<string>, body: fc.Arbitrary<string>) =>
  fc
    .tuple(head, fc.uniqueArray(body, { maxLength: 4, selector: onceKey }))
    .map(([start, lines]) => `${start} {\n${lines.join("\n")}\n}`);

/** Most words may not be repeated. */
function onceKey(line: string): string {
  return /^(?:node|prop|value|children|alternative) /.test(line) ? line : line.split(" ")[0]!;
}

const SIMPLE = pick(
  'type string|type integer boolean|enum a 1|enum { choice b { deprecated } }|except a|pattern ^a|format url u8|min-length 2|> 0|"<=" 1|% 0.5|tag { enum t }|tag { required }|hint path',
);
const VALIDATION = fc.oneof(SIMPLE, SIMPLE, block(fc.constant("alternative"), SIMPLE));
const COUNT = pick("min 1|max 1|max 2");
const VALUE = block(pick('value|value|value ref="[id=v]"'), fc.oneof(VALIDATION, COUNT));
const PROP = block(
  pick('prop a|prop b|prop|prop k ref="[id=v]"'),
  fc.oneof(VALIDATION, pick("required|or-child|default 1|deprecated")),
);

const { member } = fc.letrec<Record<"member" | "node" | "children", string>>((tie) => ({
  member: fc.oneof(
    { maxDepth: 3 },
    pick(
      'node a|node|node { other-names { except b } }|node ref="[id=n]"|other-nodes-allowed|node-names { enum c }|other-tags-allowed|tag t|tag t { node a }|tag-names { enum u }|group a b { min 1; max 1 }',
    ),
    { weight: 3, arbitrary: tie("node") },
  ),
  node: block(
    pick('node a|node b|node|node ref="[id=n]"'),
    fc.oneof(
      VALUE,
      PROP,
      COUNT,
      tie("children"),
      pick(
        "unique|unique arguments=1|deprecated|other-props-allowed|prop-names { enum c }|tag { enum t }",
      ),
    ),
  ),
  children: block(pick('children|children ref="[id=c]"'), tie("member")),
}));

const SCHEMA = fc.array(member, { maxLength: 3 }).map(
  (members) => `document {
${members.join("\n")}
definitions { value id=v { type string }; node a id=n { alias c; children id=c { node ref="[id=n]"; node b } } }
}`,
);

const { nodes: DOCUMENT } = fc.letrec<{ nodes: string }>((tie) => ({
  nodes: fc.oneof(
    { maxDepth: 3 },
    fc.constant(""),
    fc
      .array(
        fc.tuple(
          pick("a|a|b|c|(t)a|(u)b"),
          fc.array(pick("a|b|1|0.5|#true|(t)a|a=1|b=a|k=aa"), { maxLength: 2 }),
          tie("nodes"),
        ),
        { minLength: 1, maxLength: 2 },
      )
      .map((all) =>
        all.map(([name, entries, inner]) => `${name} ${entries.join(" ")} {${inner}}`).join(";"),
      ),
  ),
}));

function expectPlaced(diagnostics: readonly Diagnostic[], text: string) {
  const misplaced = diagnostics.filter(
    ({ labels }) =>
      labels.length === 0 || labels.some(({ start, end }) => !(start <= end && end <= text.length)),
  );
  expect(misplaced).toEqual([]);
}

/** The schema, unless it is refused in the proper way. */
function tryReading(text: string): Schema | undefined {
  try {
    return parseSchema(text);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    expectPlaced(error.diagnostics, text);
    return undefined;
  }
}

/** Help is left out: which places it names depends on how rules are shared. */
function gist({ severity, message, labels }: Diagnostic) {
  return { severity, message, labels };
}

function exercise(text: string, documents: string[]): boolean {
  const schema = tryReading(text);
  if (!schema) return false;
  const printed = parseSchema(printSchema(rulesOf(schema)));
  for (const document of documents) {
    const found = validate(document, schema);
    expectPlaced(found, document);
    expect(validate(document, printed).map(gist)).toEqual(found.map(gist));
    nearestRulesAt(schema, [...nodesOf(readTree(document))].slice(0, 1), 0);
  }
  return true;
}

const DOCUMENTS = fc.array(DOCUMENT, { minLength: 4, maxLength: 4 });

test("a random schema reports in place, and as its printed form does", () => {
  let read = 0;
  fc.assert(
    fc.property(
      SCHEMA,
      DOCUMENTS,
      (text, documents) => void (read += Number(exercise(text, documents))),
    ),
    RUNS,
  );
  expect(read).toBeGreaterThan(RUNS.numRuns / 2);
});

test("a damaged schema is read or refused, and nothing else", () => {
  const junk = pick(
    '|node|prop|value|children|tag|definitions|document|info|alias|other-names|choice|enum|min|pattern|id=n|id=c|ref="[id=c]"|ref="[id=n]"|ref="[]"|ref=1|-1|1e999|#nan|#null|""|"("|__proto__|99999999999999999999',
  );
  const edits = fc.array(fc.tuple(fc.nat(), junk, fc.boolean()), { minLength: 1, maxLength: 3 });
  const law = fc.property(SCHEMA, edits, DOCUMENTS, (text, changes, documents) => {
    const tokens = text.split(/(\s+)/);
    const places = tokens.flatMap((token, at) => (/[\s{};]/.test(token) ? [] : [at]));
    for (const [place, word, adds] of changes) {
      const at = places[place % places.length]!;
      tokens[at] = adds ? `${tokens[at]} ${word}` : word;
    }
    exercise(tokens.join(""), documents);
  });
  fc.assert(law, RUNS);
});
