// Measures `fromJsonSchema` on two public collections, and prints each case that fails.
//
//   npm run build && node scripts/json-schema-laws.mjs ../schemastore ../JSON-Schema-Test-Suite
//
// The folders are checkouts of SchemaStore/schemastore and json-schema-org/JSON-Schema-Test-Suite.
// Only examples named `*.json` are read, so convert those in YAML and TOML first to count them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fromPlainJson, KdlError, marshal, t, tryUnmarshal, unmarshal } from "kdl-wasm";
import { fromJsonSchema } from "kdl-wasm/schema";

const [store, suite] = process.argv.slice(2);
const options = { parser: "scanner" };
const tallies = new Map();

const readJson = (path) => JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
const jsonFilesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith(".json"));
const plainText = (value) => fromPlainJson(JSON.stringify(value));

/** Counts one case of a law. It fails if `holds` gives false or throws. */
function tally(law, name, holds) {
  let problem;
  try {
    if (!holds()) problem = "does not hold";
  } catch (error) {
    problem = error.message.split("\n")[0];
  }
  if (problem) console.log(`${law}: ${name}: ${problem}`);
  const { held = 0, of = 0 } = tallies.get(law) ?? {};
  tallies.set(law, { held: held + (problem ? 0 : 1), of: of + 1 });
}

/** Whether the validator accepts a value. `marshal` runs it on the value itself. */
function accepts(type, value) {
  try {
    marshal(value, type);
    return true;
  } catch (error) {
    if (error instanceof KdlError) return false;
    throw error;
  }
}

function measureStoreSchema(name) {
  const schema = readJson(join(store, "src/schemas/json", `${name}.json`));
  let standsAlone = true;
  let type;
  tally("A schema is prepared", name, () => {
    return (type = fromJsonSchema(schema, { resolve: () => void (standsAlone = false) }));
  });
  if (!type || !standsAlone) return;
  const examples = (kind) =>
    jsonFilesIn(join(store, "src", kind, name)).map((file) => {
      return [`${name}/${file}`, readJson(join(store, "src", kind, name, file))];
    });
  for (const [file, value] of examples("test")) {
    const readsBack = (law, by, write) =>
      tally(law, file, () => isDeepStrictEqual(unmarshal(write(value, by), by, options), value));
    readsBack("A valid example comes back from marshal", type, marshal);
    readsBack("A valid example comes back from fromPlainJson", type, plainText);
    readsBack("A valid example comes back through t.json()", t.json(), marshal);
  }
  for (const [file, value] of examples("negative_test")) {
    tally("An invalid example is refused by marshal", file, () => !accepts(type, value));
    tally("An invalid example is refused as KDL", file, () => {
      return !tryUnmarshal(plainText(value), type, options).ok;
    });
  }
}

function measureDraft(draft, $schema) {
  // The suite's references to this host mean the files in its folder `remotes`.
  const resolve = (uri) => {
    const path = join(suite, "remotes", uri.replace("http://localhost:1234/", ""));
    return existsSync(path) ? readJson(path) : undefined;
  };
  for (const file of jsonFilesIn(join(suite, "tests", draft))) {
    for (const { description, schema, tests } of readJson(join(suite, "tests", draft, file))) {
      const declared = typeof schema === "boolean" ? schema : { $schema, ...schema };
      for (const test of tests) {
        tally(
          `The suite's verdict, ${draft}`,
          `${file}: ${description}: ${test.description}`,
          () => {
            return accepts(fromJsonSchema(declared, { resolve }), test.data) === test.valid;
          },
        );
      }
    }
  }
}

for (const file of jsonFilesIn(join(store, "src/schemas/json")))
  measureStoreSchema(file.slice(0, -".json".length));
for (const draft of [4, 6, 7])
  measureDraft(`draft${draft}`, `http://json-schema.org/draft-0${draft}/schema#`);
for (const draft of ["2019-09", "2020-12"])
  measureDraft(`draft${draft}`, `https://json-schema.org/draft/${draft}/schema`);
console.table(Object.fromEntries(tallies));
