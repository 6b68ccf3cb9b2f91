// Parsing into documents beside the peers, and the growth of editing time.
import * as bgotink from "@bgotink/kdl";
import { parse as parseV1 } from "@bgotink/kdl/v1-compat";
import * as kdljs from "kdljs";
import { KdlDocument, KdlNode, parse } from "kdl-wasm";

/** A smaller document dies in the young heap, which makes ten times the work look like thirty. */
const SMALL = 10_000;

/** Asks for every node and entry, since their objects are made on first use. */
function touch(parent) {
  let count = 0;
  for (const node of parent.children) count += node.entries.length + touch(node);
  return count;
}

function config(count) {
  const server = (n) => `// Server ${n}\ns${n} "host" port=${n} {\n    route "/" { up 1; }\n}\n`;
  return Array.from({ length: count }, (_, n) => server(n)).join("\n");
}

const EDITS = [
  (node, n) => node.setProp("port", n + 1),
  (node) => node.append(new KdlNode("tls", { args: ["on"] })),
  (node) => node.setComment("Changed"),
  (node) => node.after(new KdlNode("extra")),
  (node) => node.document.append(node),
  (node) => node.document.prepend(node.get("route")),
  (node) => node.disable(),
  (node) => node.remove(),
];

/** Looks a node up by name and edits it, `count` times, in a scattered order. */
function edit(doc, count) {
  for (let n = 0; n < count; n++) EDITS[n % EDITS.length](doc.get(`s${(n * 7919) % count}`), n);
  return doc.toString();
}

export default async (bench) => {
  const text = bench.corpus(2);
  const ms = bench.time(
    "Parsing KDL 2 into objects",
    {
      parse: () => touch(parse(text, { version: 2 })),
      kdljs: () => kdljs.parse(text),
      "@bgotink/kdl": () => bgotink.parse(text),
    },
    { text, rounds: 9 },
  );
  bench.ratio("parse, times as fast as kdljs", ms.kdljs / ms.parse, { atLeast: 1.5 });
  bench.ratio("parse, times as fast as @bgotink/kdl", ms["@bgotink/kdl"] / ms.parse);

  const old = bench.corpus(1);
  const oldMs = bench.time(
    "Parsing KDL 1 into objects",
    { parse: () => touch(parse(old, { version: 1 })), "@bgotink/kdl": () => parseV1(old) },
    { text: old, rounds: 9 },
  );
  bench.ratio("parse, times as fast as @bgotink/kdl", oldMs["@bgotink/kdl"] / oldMs.parse);

  const [ours, theirs] = [parse(text), bgotink.parse(text)];
  const printMs = bench.time(
    "Printing a document",
    {
      toString: () => Buffer.byteLength(ours.toString()),
      "@bgotink/kdl": () => Buffer.byteLength(bgotink.format(theirs)),
    },
    { text, rounds: 9 },
  );
  bench.ratio(
    "toString, times as fast as @bgotink/kdl",
    printMs["@bgotink/kdl"] / printMs.toString,
  );

  bench.section("Editing, from 10,000 to 100,000 nodes or arguments, with a copy and a print");
  const growth = (title, prepare, run) =>
    bench.growth(title, (scale) => {
      const doc = parse(prepare(SMALL * scale), { version: 2 });
      return () => run(doc.clone(), SMALL * scale);
    });
  growth("one mixed edit a node", config, edit);
  growth("reversing siblings", config, (doc) => doc.reorder(doc.nodes.toReversed()).toString());
  growth(
    "setting and adding arguments",
    (count) => `n${" 0x1".repeat(count)}`,
    (doc, count) => {
      for (let n = 0; n < count; n++) doc.get("n").setArg(n, n).addArg(n);
      return doc.toString();
    },
  );
  bench.growth("building from nothing", (scale) => () => {
    const doc = new KdlDocument();
    for (let n = 0; n < SMALL * scale; n++) {
      const children = [new KdlNode("route", { args: ["/"] })];
      doc.append(new KdlNode("server", { args: ["host"], props: { port: n }, children }));
    }
    return doc.toString();
  });
};
