import assert from "node:assert/strict";
import * as peer from "@bgotink/kdl";
import * as dessert from "@bgotink/kdl/dessert";
import { marshal, marshalDocument, parse, t, unmarshal } from "kdl-wasm";
import { median } from "./harness.mjs";

const Route = t.struct({
  path: t.string().tag(",arg"),
  timeout: t.int(),
  cached: t.boolean(),
  methods: t.list(t.string()),
});
const Server = t.struct({
  name: t.string().tag(",arg"),
  port: t.int(),
  root: t.string().tag(",child"),
  env: t.record(t.string()),
  routes: t.list(Route).tag("route,multiple"),
});
const Config = t.struct({ servers: t.list(Server).tag("server,multiple") });

// The same type for dessert, which takes a function for each direction.
const readRoute = (node) => ({
  path: node.argument.required("string"),
  timeout: node.property.required("timeout", "number"),
  cached: node.property.required("cached", "boolean"),
  methods: node.child.required("methods", (child) => child.argument.rest("string")),
});
const readServer = (node) => ({
  name: node.argument.required("string"),
  port: node.property.required("port", "number"),
  root: node.child.required("root", (child) => child.argument.required("string")),
  env: node.child.required("env", (child) => Object.fromEntries(child.property.rest("string"))),
  routes: node.children("route", readRoute),
});
const readConfig = (document) => ({ servers: document.children("server", readServer) });

function writeRoute(node, route) {
  node.argument(route.path);
  node.property("timeout", route.timeout);
  node.property("cached", route.cached);
  node.child("methods", (child) => route.methods.forEach((method) => child.argument(method)));
}
function writeServer(node, server) {
  node.argument(server.name);
  node.property("port", server.port);
  node.child("root", (child) => child.argument(server.root));
  node.child("env", (child) => {
    for (const [key, value] of Object.entries(server.env)) child.property(key, value);
  });
  for (const route of server.routes) node.child("route", writeRoute, route);
}
function writeConfig(document, config) {
  for (const server of config.servers) document.child("server", writeServer, server);
}

function routes(count) {
  return Array.from({ length: count }, (_, id) => ({
    path: `/api/v${id}`,
    timeout: 30 + id,
    cached: id % 2 === 0,
    methods: ["GET", "POST"],
  }));
}

const ROUNDS = 15;

/** A document keeps what a first reading builds, so this times only first readings. */
function firstReadings(cases) {
  const samples = cases.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    cases.forEach(({ open, read }, at) => {
      const document = open();
      const start = performance.now();
      read(document);
      samples[at].push(performance.now() - start);
    });
  }
  return samples.map(median);
}

/** A config of the usual size, which kdl-rs parses unless the scanner is asked for. */
function eachParser(bench, text) {
  assert.equal(parse(text).parser, "kdl-rs");
  const { dessert: theirs, ...ours } = bench.time(
    "Typed values: reading a small file",
    {
      unmarshal: () => unmarshal(text, Config),
      'unmarshal, parser: "kdl-rs"': () => unmarshal(text, Config, { parser: "kdl-rs" }),
      'unmarshal, parser: "scanner"': () => unmarshal(text, Config, { parser: "scanner" }),
      dessert: () => dessert.parse(text, readConfig),
    },
    { text },
  );
  for (const [name, ms] of Object.entries(ours)) {
    bench.ratio(`${name}, times as fast as dessert`, theirs / ms);
  }
}

function againstDessert(bench) {
  const servers = Array.from({ length: 500 }, (_, id) => ({
    name: `web-${id}`,
    port: 8000 + id,
    root: `/srv/site ${id}`,
    env: { MODE: "production", REGION: `zone-${id % 7}` },
    routes: routes(5),
  }));
  const config = { servers };
  const text = marshal(config, Config);
  assert.deepEqual(unmarshal(dessert.format(writeConfig, config), Config), config);
  assert.deepEqual(dessert.parse(text, readConfig), config);

  const [ours, theirs] = [parse(text), peer.parse(text)];
  const again = bench.time(
    "Typed values: reading a parsed document again",
    {
      unmarshal: () => unmarshal(ours, Config),
      dessert: () => dessert.deserialize(theirs, readConfig),
    },
    { text },
  );
  bench.ratio("unmarshal, times as fast as dessert", again.dessert / again.unmarshal, {
    atLeast: 1,
  });

  bench.section("Typed values: reading a document that was just parsed");
  const [first, peerFirst] = firstReadings([
    { open: () => parse(text), read: (document) => unmarshal(document, Config) },
    { open: () => peer.parse(text), read: (document) => dessert.deserialize(document, readConfig) },
  ]);
  bench.report("unmarshal", first);
  bench.report("dessert", peerFirst);
  bench.ratio("first unmarshal, times as fast as dessert", peerFirst / first, { atLeast: 1 });

  const whole = bench.time(
    "Typed values: reading text",
    { unmarshal: () => unmarshal(text, Config), dessert: () => dessert.parse(text, readConfig) },
    { text },
  );
  bench.ratio("parse and unmarshal, times as fast as dessert", whole.dessert / whole.unmarshal);

  eachParser(bench, marshal({ servers: servers.slice(0, 20) }, Config));

  const ms = bench.time(
    "Typed values: writing",
    {
      marshal: () => marshal(config, Config),
      "dessert to text": () => dessert.format(writeConfig, config),
      marshalDocument: () => marshalDocument(config, Config),
      "dessert to a document": () => dessert.serialize(null, writeConfig, config),
    },
    { text },
  );
  bench.ratio("marshal, times as fast as dessert", ms["dessert to text"] / ms.marshal, {
    atLeast: 1,
  });
  bench.ratio(
    "marshalDocument, times as fast as dessert",
    ms["dessert to a document"] / ms.marshalDocument,
    { atLeast: 1.5 },
  );
}

const CHANGES = {
  "one item changed": (items, change) => items.with(items.length >> 1, change(items[0])),
  "every item changed": (items, change) => items.map(change),
  reversed: (items) => items.toReversed(),
};

function writingBack(bench) {
  bench.section("Write-back of a list of 1,000 and of 10,000 items");
  const lists = {
    nodes: [t.list(Route).tag("route,multiple"), routes, (route) => ({ ...route, timeout: 1 })],
    arguments: [
      t.list(t.string()),
      (count) => routes(count).map(({ path }) => path),
      (path) => `${path}/`,
    ],
  };
  for (const [kind, [list, make, change]] of Object.entries(lists)) {
    const Type = t.struct({ items: list });
    for (const [name, edit] of Object.entries(CHANGES)) {
      bench.growth(`${kind}, ${name}`, (scale) => {
        const items = make(1000 * scale);
        const base = marshal({ items }, Type).replaceAll(/^route/gm, "// A comment.\nroute");
        const value = { items: edit(items, change) };
        assert.deepEqual(unmarshal(marshal(value, Type, { base }), Type), value);
        return () => marshal(value, Type, { base });
      });
    }
  }
}

/** A union tries its choices in turn, so each miss must be cheap. */
function missingAnEnum(bench) {
  const words = Array.from({ length: 400 }, (_, id) => `keyword-${id}`);
  const read = (item) => {
    const Type = t.struct({ items: t.list(item) });
    return () => unmarshal(document, Type);
  };
  const items = Array.from({ length: 10_000 }, (_, id) => `keywords-${id}`);
  const document = parse(marshal({ items }));
  bench.time("Typed values: 10,000 strings", {
    "as strings": read(t.string()),
    "past an enum of 400 values": read(t.union([t.enum(words), t.string()])),
  });
}

export default async (bench) => {
  againstDessert(bench);
  missingAnEnum(bench);
  writingBack(bench);
};
