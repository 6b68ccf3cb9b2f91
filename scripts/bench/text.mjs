// format, check, convert and parse beside their peers; growth with the input.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as bgotink from "@bgotink/kdl";
import { parse as bgotinkParseV1 } from "@bgotink/kdl/v1-compat";
import { check, convert, format, parse } from "kdl-wasm";
import * as kdljs from "kdljs";

const KEEPING = 'format, align: "keep"';
const ALLOCATING = "floor: V8 making a string of the result";

const peerParse = (text, version) => (version === 1 ? bgotinkParseV1 : bgotink.parse)(text);

function peerFormat(text, version) {
  return bgotink.format(bgotink.clearFormat(peerParse(text, version)));
}

/** Touches every node and value, so that nothing that is built on demand goes untimed. */
function visit(nodes) {
  let count = 0;
  for (const node of nodes) {
    count += node.name.length + visit(node.children);
    for (const entry of node.entries) if (entry.value !== undefined) count++;
  }
  return count;
}

/** The version is detected, as it is for most users, so KDL 1 pays for a first try as KDL 2. */
function joined(bench, version) {
  const text = bench.corpus(version);
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  const result = Buffer.from(format(text), "utf16le");
  const ms = bench.time(
    `The joined KDL ${version} corpus`,
    {
      "floor: TextEncoder and TextDecoder": () => decoder.decode(encoder.encode(text)),
      [ALLOCATING]: () => result.toString("utf16le"),
      format: () => format(text),
      [KEEPING]: () => format(text, { align: "keep" }),
      'format, align: "always"': () => format(text, { align: "always" }),
      check: () => check(text),
      parse: () => visit(parse(text).nodes),
      'format, style: "kdl-rs"': () => format(text, { style: "kdl-rs" }),
      "@bgotink/kdl format": () => peerFormat(text, version),
      "@bgotink/kdl parse": () => peerParse(text, version),
      ...(version === 2 && { "kdljs parse": () => kdljs.parse(text) }),
    },
    { text },
  );
  const speed = (ours, other, atLeast) =>
    bench.ratio(`KDL ${version}: speed of ${ours} to ${other}`, ms[other] / ms[ours], { atLeast });
  speed("format", "@bgotink/kdl format", 50);
  bench.ratio(
    `KDL ${version}: share of format that is making the string`,
    ms[ALLOCATING] / ms.format,
  );
  speed(KEEPING, "@bgotink/kdl format", 30);
  speed("format", 'format, style: "kdl-rs"', version === 2 ? 50 : undefined);
  speed("check", "@bgotink/kdl parse", 35);
  if (version === 2) speed("parse", "kdljs parse", 1.5);
  speed("parse", "@bgotink/kdl parse", 4);
}

function converting(bench, version) {
  // KDL 1 cannot hold these numbers, so the files that have them are left out.
  const files = bench.files(version).filter(({ text }) => !/#(-?inf|nan)\b/.test(text));
  const text = files.map((file) => file.text).join("\n");
  const to = version === 1 ? 2 : 1;
  const cases = { format: () => format(text), convert: () => convert(text, { to }) };
  const ms = bench.time(`Converting ${files.length} joined files to KDL ${to}`, cases, { text });
  bench.ratio(`KDL ${version}: speed of convert to format`, ms.format / ms.convert, {
    atLeast: 0.5,
  });
}

function smallFiles(bench) {
  const files = [1, 2]
    .flatMap((version) => bench.files(version).map(({ text }) => ({ text, version })))
    .filter(({ text }) => text.length < 4000);
  const each = (run) => () => files.map(({ text, version }) => run(text, version));
  const ms = bench.time(
    `${files.length} files under 4 KB, one at a time`,
    {
      format: each((text) => format(text)),
      check: each((text) => check(text)),
      parse: each((text) => visit(parse(text).nodes)),
      "@bgotink/kdl format": each(peerFormat),
      "@bgotink/kdl parse": each(peerParse),
    },
    { text: files.map(({ text }) => text).join("") },
  );
  bench.ratio("speed of format to @bgotink/kdl format", ms["@bgotink/kdl format"] / ms.format);
  bench.ratio("speed of check to @bgotink/kdl parse", ms["@bgotink/kdl parse"] / ms.check);
  bench.ratio("speed of parse to @bgotink/kdl parse", ms["@bgotink/kdl parse"] / ms.parse);
}

const [KEEP, ALWAYS] = [{ align: "keep", indent: "auto" }, { align: "always" }];

const HARD_TO_FORMAT = [
  ["rows of a table, kept", (count) => "a   1\nbcd 2\n".repeat(count), KEEP],
  ["two long padded rows, kept", (count) => `a${"  1".repeat(count)}\n`.repeat(2), KEEP],
  ["padded nodes on one line, kept", (count) => "a  1; ".repeat(count), KEEP],
  [
    "continued lines, kept",
    (count) => `a${" 1".repeat(count)}${" \\\n      2".repeat(count)}`,
    KEEP,
  ],
  ["comments under one, kept", (count) => `a 1 // b\n${"    // c\n".repeat(count)}`, KEEP],
  [
    "a long name above rows, aligned",
    (count) => `${"n".repeat(count)} 1\n${"a 1\n".repeat(count)}`,
    ALWAYS,
  ],
  ["block comments to move", (count) => "  /* a\n  b */".repeat(count), {}],
  ["ignored nodes", (count) => "// kdl-fmt: ignore\na  1\n".repeat(count), KEEP],
];

function growth(bench) {
  const text = bench.corpus(2);
  const peakOf = (name, input) =>
    bench.child(`import * as kdl from "kdl-wasm"; kdl.${name}(input);`, { input }).peakMb;
  bench.section("Time, and peak memory above that of an empty text, at 1 and 10 times the corpus");
  for (const [name, run] of Object.entries({ format, check, parse })) {
    bench.growth(name, (scale) => {
      const input = text.repeat(scale);
      return () => run(input);
    });
    const [idle, small, large] = [0, 1, 10].map((scale) => peakOf(name, text.repeat(scale)));
    const megabytes = `${(small - idle).toFixed(1)} to ${(large - idle).toFixed(1)} MB`;
    bench.ratio(`${name}, memory (${megabytes})`, (large - idle) / (small - idle), { atMost: 12 });
  }
  bench.section("From 10,000 to 100,000 of a piece that makes work for the formatter");
  for (const [name, make, options] of HARD_TO_FORMAT) {
    bench.growth(name, (scale) => {
      const input = make(10_000 * scale);
      return () => format(input, options);
    });
  }
  bench.section("From 10,000 to 100,000 mistakes");
  for (const line of ["a #True\n", 'a "\\q" ', "}\n"]) {
    bench.growth(`check of ${JSON.stringify(line)}`, (scale) => {
      const input = line.repeat(10_000 * scale);
      return () => check(input);
    });
  }
}

export default async (bench) => {
  joined(bench, 2);
  joined(bench, 1);
  converting(bench, 2);
  converting(bench, 1);
  smallFiles(bench);
  growth(bench);
  const module = readFileSync(new URL("../../dist/kdl.wasm", import.meta.url));
  bench.section("The module");
  bench.ratio("as built", module.length / 1000, { unit: "KB" });
  bench.ratio("gzipped", gzipSync(module).length / 1000, { unit: "KB", atMost: 300 });
};
