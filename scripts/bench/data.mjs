// Plain data: `read`, `stringify`, queries, and a stream of 1 GB (or of STREAM_MB megabytes).
import { parse as peerParse } from "@bgotink/kdl";
import { parseWithoutFormatting as peerParseV1 } from "@bgotink/kdl/v1-compat";
import { jikToJson, jsonToJik, parse, read, stringify } from "kdl-wasm";
import { format as kdljsFormat } from "kdljs";

const STREAM_BYTES = Number(process.env.STREAM_MB ?? 1000) * 1e6;

/** The same data as kdljs has it. */
function forKdljs({ name, type, args, props, children, argTypes, propTypes }) {
  return {
    name,
    values: args,
    properties: props,
    children: children.map(forKdljs),
    tags: { name: type, values: argTypes ?? [], properties: propTypes ?? {} },
  };
}

/** The same data as JSON, but for the few numbers that JSON cannot hold. */
function jsonOf(nodes) {
  return JSON.stringify(nodes, (_, value) => (typeof value === "bigint" ? Number(value) : value));
}

/** About a chunk of log records. They are valid in both versions, which a stream must check. */
function records() {
  const nodes = Array.from({ length: 500 }, (_, id) => ({
    name: "request",
    args: [id, `/api/items/${(id * 7919) % 10_007}`],
    props: { method: id % 5 ? "GET" : "POST", status: id % 17 ? 200 : 404, ms: (id % 977) / 8 },
    children: [
      {
        name: "client",
        args: [`10.0.${id % 256}.${id % 251}`],
        props: { agent: "Mozilla/5.0 (X11; Linux)" },
      },
      { name: "tags", args: ["edge", id % 50 ? "cached" : "größe"] },
    ],
  }));
  return stringify(nodes);
}

function reading(bench, version) {
  const text = bench.corpus(version);
  const json = jsonOf(read(text));
  const peer = version === 1 ? peerParseV1 : peerParse;
  const cases = {
    read: () => read(text, { version }),
    "@bgotink/kdl": () => peer(text),
    "JSON.parse of the same data": () => JSON.parse(json),
  };
  const ms = bench.time(`Reading KDL ${version}`, cases, { text });
  bench.ratio(
    `read of KDL ${version}, times as fast as @bgotink/kdl`,
    ms["@bgotink/kdl"] / ms.read,
    { atLeast: 5 },
  );
}

function writing(bench) {
  const nodes = read(bench.corpus(2));
  const theirs = nodes.map(forKdljs);
  // Taking the length in bytes makes the engine join a string that is still in pieces.
  const cases = {
    stringify: () => Buffer.byteLength(stringify(nodes)),
    kdljs: () => Buffer.byteLength(kdljsFormat(theirs)),
  };
  const ms = bench.time("Writing plain nodes", cases, { text: stringify(nodes) });
  bench.ratio("stringify, times as fast as kdljs", ms.kdljs / ms.stringify, { atLeast: 3 });
}

/**
 * `read` takes turns with the stream, so that a busy machine slows both alike. It gets a short
 * text, on which it is at its fastest.
 */
function streaming(bench) {
  const input = records();
  const { result, peakMb } = bench.child(
    `import { read, readStream } from "kdl-wasm";
    const block = Buffer.from(input);
    const round = Buffer.concat(Array(100).fill(block));
    const total = { bytes: 0, nodes: 0, readBytes: 0, readMs: 0 };
    async function* source() {
      for (; total.bytes < ${STREAM_BYTES}; total.bytes += round.length) {
        for (let at = 0; at < round.length; at += 65536) yield Buffer.from(round.subarray(at, at + 65536));
        const start = performance.now();
        for (let call = 0; call < 30; call++, total.readBytes += block.length) read(block);
        total.readMs += performance.now() - start;
      }
    }
    const start = performance.now();
    for await (const _ of readStream(source())) total.nodes++;
    done({ ...total, ms: performance.now() - start - total.readMs });`,
    { input },
  );
  const { bytes, nodes, ms, readBytes, readMs } = result;
  if (nodes !== (bytes / Buffer.byteLength(input)) * read(input).length)
    throw new Error("The stream lost nodes");
  bench.section("Streaming log records");
  bench.report(`read, of ${Math.round(readBytes / 1e6)} MB in short texts`, readMs, readBytes);
  bench.report(`readStream, of ${Math.round(bytes / 1e6)} MB`, ms, bytes);
  bench.ratio("readStream, as a share of read's speed", bytes / ms / (readBytes / readMs), {
    atLeast: 0.5,
  });
  bench.ratio("readStream, peak resident memory", peakMb, { atMost: 200, unit: "MB" });
}

function growth(bench) {
  bench.section("Growth");
  bench.growth("a query of 20 `++` steps", (scale) => {
    const doc = parse("a\n".repeat(2000 * scale));
    return () => doc.query(`${"a ++ ".repeat(20)}b`);
  });
  bench.growth("JSON to JSON-in-KDL and back", (scale) => {
    const json = jsonOf(read(bench.corpus(1).repeat(scale)));
    return () => jikToJson(jsonToJik(json));
  });
}

export default async (bench) => {
  reading(bench, 2);
  reading(bench, 1);
  writing(bench);
  streaming(bench);
  growth(bench);
};
