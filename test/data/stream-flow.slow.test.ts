import { PassThrough, Readable, Writable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import {
  read,
  readStream,
  stringify,
  writeStream,
  type PlainNodeInput,
} from "../../ts/data/index.js";
import { chunks, drain } from "./support.js";

/** A web stream of nodes without end, which records what is asked of it. */
function endless(): { stream: ReadableStream<string>; log: { pulls: number; cancelled: boolean } } {
  const log = { pulls: 0, cancelled: false };
  const stream = new ReadableStream<string>(
    {
      pull: (controller) => controller.enqueue(`n ${log.pulls++}\n`),
      cancel: () => void (log.cancelled = true),
    },
    { highWaterMark: 0 },
  );
  return { stream, log };
}

describe("readStream", () => {
  const text = 'a "é"\nb 2\n';

  it.each([
    ["a web stream", () => new Blob([text]).stream()],
    ["a Node stream", () => Readable.from(chunks(text, 4))],
    ["bytes and strings mixed", () => [Buffer.from("a "), '"é"\n', "", Buffer.from("b 2")]],
    ["a whole text", () => text],
  ])("reads %s", async (_, source) => {
    expect(await drain(readStream(source()))).toEqual({ items: read(text) });
  });

  it("copes with a source that fills one buffer again and again", async () => {
    function* reusing(): Generator<Uint8Array> {
      const buffer = new Uint8Array(1);
      for (const byte of Buffer.from(text)) yield buffer.fill(byte);
    }
    expect(await drain(readStream(reusing()))).toEqual({ items: read(text) });
  });

  it.each(["a 1\n", "a 1;", "a 1\r", 'a ""\n', "a { b; } // c\n", "a /-名\n"])(
    "yields %j without waiting for more",
    async (node) => {
      const source = new PassThrough();
      source.write(node);
      expect((await readStream(source).next()).value).toEqual(read(node)[0]);
    },
  );

  it("pulls only what is asked for, and cancels on break", async () => {
    const { stream, log } = endless();
    for await (const node of readStream(stream)) {
      await tick();
      if (node.args[0] === 2) break;
    }
    expect(log).toEqual({ pulls: 3, cancelled: true });
    expect(stream.locked).toBe(false);
  });

  it("stops its source after an error", async () => {
    const source = new PassThrough();
    source.write("a 1x\n");
    expect((await drain(readStream(source))).error).toBeDefined();
    expect(source.destroyed).toBe(true);
  });

  it("passes its source's error on", async () => {
    const source = new PassThrough();
    const reading = drain(readStream(source));
    source.destroy(new Error("disk gone"));
    await expect(reading).rejects.toThrow("disk gone");
  });

  it("aborts while its source is silent", async () => {
    const controller = new AbortController();
    const source = new PassThrough();
    const next = readStream(source, { signal: controller.signal }).next();
    await tick();
    controller.abort(new Error("enough"));
    await expect(next).rejects.toThrow("enough");
    expect(source.destroyed).toBe(true);
  });

  it("aborts between the nodes of one chunk, and before the first", async () => {
    const controller = new AbortController();
    const nodes = readStream(["a\nb\nc\n"], { version: 2, signal: controller.signal });
    await nodes.next();
    controller.abort(new Error("enough"));
    await expect(nodes.next()).rejects.toThrow("enough");
    const { stream, log } = endless();
    await expect(readStream(stream, { signal: controller.signal }).next()).rejects.toThrow(
      "enough",
    );
    expect(log).toEqual({ pulls: 0, cancelled: true });
  });

  it("reads a node that spans many thousands of chunks", async () => {
    const hashes = "#".repeat(500_000);
    const { items } = await drain(
      readStream(chunks(`a ${hashes}"x"${hashes} {\n${"b 1\n".repeat(200_000)}}\n`, 50)),
    );
    expect([items[0]!.args, items[0]!.children.length]).toEqual([["x"], 200_000]);
  });

  it("gives up on a node that never ends, at its start", async () => {
    function* unclosed(): Generator<string | Uint8Array> {
      yield 'a\nb "';
      const filler = new Uint8Array(1 << 20).fill(0x78);
      for (;;) yield filler;
    }
    const { error } = await drain(readStream(unclosed()));
    expect(error!.diagnostics[0]).toMatchObject({ code: "kdl::too-large", line: 2 });
  }, 60_000);

  it.each([[null], [{}], [[1]]])("refuses %j", async (source) => {
    expect((await drain(readStream(source as never))).error!.code).toBe("kdl::invalid-stream");
  });
});

describe("writeStream", () => {
  const nodes = Array.from({ length: 20_000 }, (_, index) => ({ name: "né", args: [index, true] }));

  function* forever(count: { taken: number }): Generator<PlainNodeInput> {
    for (;;) yield { name: "n", args: [count.taken++] };
  }

  it("writes what stringify would to a web stream, and closes it", async () => {
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const [text] = await Promise.all([
      new Response(readable).text(),
      writeStream(writable, nodes, { version: 1 }),
    ]);
    expect(text).toBe(stringify(nodes, { version: 1 }));
  });

  it("writes to a Node stream, and leaves it open when asked", async () => {
    const pipe = new PassThrough();
    const reading = drain(readStream(pipe));
    await writeStream(pipe, nodes, { close: false });
    await writeStream(pipe, readStream(["last"]));
    expect((await reading).items).toEqual(read(`${stringify(nodes)}last`));
  });

  it("does not hold a node back until the next comes", async () => {
    const [source, pipe] = [new PassThrough(), new PassThrough()];
    const writing = writeStream(pipe, readStream(source));
    source.write("a\nb\n");
    const echoed = readStream(pipe);
    expect([(await echoed.next()).value?.name, (await echoed.next()).value?.name]).toEqual([
      "a",
      "b",
    ]);
    source.end();
    await writing;
  });

  it("waits for a destination that is stuck, until it is aborted", async () => {
    const controller = new AbortController();
    const count = { taken: 0 };
    const stuck = new Writable({ write() {} });
    const writing = writeStream(stuck, forever(count), { signal: controller.signal });
    await tick();
    expect(count.taken).toBeLessThan(20_000);
    controller.abort(new Error("enough"));
    await expect(writing).rejects.toThrow("enough");
    expect(stuck.destroyed).toBe(true);
  });

  it("rejects when the destination fails or goes away", async () => {
    const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error("disk full")) });
    await expect(writeStream(full, nodes)).rejects.toThrow("disk full");
    const refusing = new WritableStream({ write: () => Promise.reject(new Error("disk full")) });
    await expect(writeStream(refusing, nodes.slice(0, 1), { close: false })).rejects.toThrow(
      "disk full",
    );
    const gone = new Writable({ write() {} });
    const writing = writeStream(gone, nodes);
    gone.destroy();
    await expect(writing).rejects.toThrow(/closed|destroyed/);
  });

  it("writes the nodes before a bad one, names it, and aborts the destination", async () => {
    const log: string[] = [];
    const destination = new WritableStream<Uint8Array>({
      write: (bytes) => void log.push(Buffer.from(bytes).toString()),
      abort: () => void log.push("aborted"),
    });
    const writing = writeStream(
      destination,
      [{ name: "a" }, { name: "b" }, { name: "c", args: [NaN] }],
      { version: 1 },
    );
    await expect(writing).rejects.toThrow("nodes[2]");
    await tick();
    expect(log.join("")).toBe("a\nb\naborted");
  });
});
