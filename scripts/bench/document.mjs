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

const SMALL_FILE = 30_000;
const SCANNER = { version: 2, parser: "scanner" };

function parsing(bench) {
  const text = bench.corpus(2);
  const ms = bench.time(
    "Parsing the joined KDL 2 corpus into objects, which the scanner does",
    {
      parse: () => touch(parse(text, { version: 2 })),
      kdljs: () => kdljs.parse(text),
      "@bgotink/kdl": () => bgotink.parse(text),
    },
    { text, rounds: 9 },
  );
  bench.ratio("parse, times as fast as kdljs", ms.kdljs / ms.parse, { atLeast: 1.5 });
  bench.ratio("parse, times as fast as @bgotink/kdl", ms["@bgotink/kdl"] / ms.parse, {
    atLeast: 4,
  });

  const old = bench.corpus(1);
  const oldMs = bench.time(
    "Parsing the joined KDL 1 corpus into objects",
    { parse: () => touch(parse(old, { version: 1 })), "@bgotink/kdl": () => parseV1(old) },
    { text: old, rounds: 9 },
  );
  bench.ratio("parse, times as fast as @bgotink/kdl", oldMs["@bgotink/kdl"] / oldMs.parse, {
    atLeast: 4,
  });
}

/** The texts that kdl-rs is slowest on, beside an ordinary text of the same size. */
function parsingSlowTexts(bench) {
  const filled = (unit, opener = "", depth = 0) => {
    const [before, after] = [opener.repeat(depth), `\n${"}\n".repeat(depth)}`];
    return before + unit.repeat((64_000 - before.length - after.length) / unit.length) + after;
  };
  const texts = {
    ordinary: filled(config(10)),
    "comments in slashdashed blocks": filled("/**/", "a /-{\n", 6),
    "nodes in a slashdashed block": filled("b 1\n", "a /-{\n", 1),
    "deeply nested nodes": filled("b 1\n", "a {\n", 120),
    "tiny nodes": filled("a;"),
    "empty blocks": filled("a{};"),
  };
  for (const version of [1, 2]) {
    const runs = Object.entries(texts).map(([name, text]) => [
      name,
      () => parse(text, { version }),
    ]);
    const title = `Parsing 64 KB of KDL ${version} by default`;
    const ms = bench.time(title, Object.fromEntries(runs), { rounds: 5 });
    const slowest = Math.max(...Object.values(ms));
    bench.ratio("the slowest, times the ordinary text", slowest / ms.ordinary, { atMost: 3 });
  }
}

function parsingSmallFiles(bench) {
  const texts = bench
    .files(2)
    .map(({ text }) => text)
    .filter((text) => Buffer.byteLength(text) < SMALL_FILE);
  const ms = bench.time(
    `Parsing ${texts.length} KDL 2 files under 30 KB, one at a time`,
    {
      scanner: () => texts.map((text) => touch(parse(text, SCANNER))),
      default: () => texts.map((text) => touch(parse(text, { version: 2 }))),
      "@bgotink/kdl": () => texts.map((text) => bgotink.parse(text).nodes.length),
    },
    { text: texts.join(""), rounds: 9 },
  );
  const peer = ms["@bgotink/kdl"];
  bench.ratio("the scanner, times as fast as @bgotink/kdl", peer / ms.scanner, { atLeast: 3 });
  bench.ratio("the default, times as fast as @bgotink/kdl", peer / ms.default);
}

function printing(bench) {
  const text = bench.corpus(2);
  const [ours, edited, theirs] = [parse(text), parse(text), bgotink.parse(text)];
  for (const node of edited.walk()) node.setProp("edited", 1);
  const theirsEdited = bgotink.parse(edited.toString());
  const ms = bench.time(
    "Printing a document",
    {
      toString: () => Buffer.byteLength(ours.toString()),
      "@bgotink/kdl": () => Buffer.byteLength(bgotink.format(theirs)),
      "toString, every node edited": () => Buffer.byteLength(edited.toString()),
      "@bgotink/kdl, of that text": () => Buffer.byteLength(bgotink.format(theirsEdited)),
    },
    { text, rounds: 9 },
  );
  const ratio = ms["@bgotink/kdl"] / ms.toString;
  bench.ratio("toString, times as fast as @bgotink/kdl", ratio, { atLeast: 1.5 });
  const editedRatio = ms["@bgotink/kdl, of that text"] / ms["toString, every node edited"];
  bench.ratio("the same with every node edited", editedRatio);
}

export default async (bench) => {
  parsing(bench);
  parsingSmallFiles(bench);
  parsingSlowTexts(bench);
  printing(bench);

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
  growth("inserting at an index", config, (doc, count) => {
    for (let n = 0; n < count; n++) doc.insert((n * 7919) % count, new KdlNode("extra"));
    return doc.toString();
  });
  growth("finding by offset, and moving", config, (doc, count) => {
    for (let n = 0; n < count; n++) {
      const node = doc.nodeAt((n * 7919) % doc.source.length);
      if (node) doc.append(node);
    }
    return doc.toString();
  });
  bench.growth("building from nothing", (scale) => () => {
    const doc = new KdlDocument();
    for (let n = 0; n < SMALL * scale; n++) {
      const children = [new KdlNode("route", { args: ["/"] })];
      doc.append(new KdlNode("server", { args: ["host"], props: { port: n }, children }));
    }
    return doc.toString();
  });
};
