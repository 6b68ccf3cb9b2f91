import { PassThrough } from "node:stream";
import { describe, expect, expectTypeOf, it } from "vitest";
import { marshalStream, t, unmarshalFrom, unmarshalStream } from "../../ts/marshal/index.js";
import { chunks, drain, labelled } from "../data/support.js";

const Event = t.union({
  login: t.struct({ user: t.string().tag(",arg"), at: t.time() }),
  ping: t.struct({ count: t.int() }),
});

describe("unmarshalStream", () => {
  it("yields a typed value for each top-level node", async () => {
    const Row = t.struct({ id: t.int().tag(",arg") });
    const { items } = await drain(unmarshalStream(chunks("row 1\nrow 2; row 3", 3), Row));
    expectTypeOf(items).toEqualTypeOf<{ id: number }[]>();
    expect(items).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
  });

  it.each([1, 7, 1000])(
    "places a wrong value in the whole stream, in chunks of %d",
    async (size) => {
      const text = 'ping count=1\n\nping count=2; ping count="x"\nping count=4\n';
      const { items, error } = await drain(
        unmarshalStream(chunks(text, size), Event, { filename: "log.kdl" }),
      );
      expect(items).toHaveLength(2);
      expect(error!.message).toMatch(/^log\.kdl:3:26: /);
      expect(labelled(error!)).toBe('"x"');
    },
  );

  it.each([1, 1000])("refuses a byte-order mark after the start, in chunks of %d", async (size) => {
    const stream = unmarshalStream(chunks("ping count=1\n\ufeffping count=2\n", size), Event, {
      version: 2,
    });
    expect((await drain(stream)).error!.diagnostics[0]).toMatchObject({ line: 2, column: 1 });
  });

  it("takes the options of unmarshal", async () => {
    const stream = unmarshalStream(['ping count="1"'], Event, { coerce: true });
    expect(await drain(stream)).toEqual({ items: [{ kind: "ping", count: 1 }] });
  });
});

describe("marshalStream", () => {
  it("writes values that unmarshalStream gives back", async () => {
    const events = [
      { kind: "login", user: "ada", at: new Date(5) },
      { kind: "ping", count: 2 },
    ] as const;
    const pipe = new PassThrough();
    await marshalStream(pipe, events, Event);
    expect(await drain(unmarshalStream(pipe, Event))).toEqual({ items: events });
  });

  it("says which value is wrong", async () => {
    const writing = marshalStream(
      new PassThrough(),
      [{ id: 1 }, { id: 1.5 }],
      t.struct({ id: t.int() }),
    );
    await expect(writing).rejects.toThrow(/^values\[1\]: .*id/);
  });

  it("takes a name for the nodes, and a version", async () => {
    const pipe = new PassThrough();
    await marshalStream(pipe, [{ on: true }], t.struct({ on: t.boolean() }), {
      name: "row",
      version: 1,
    });
    expect(String(pipe.read())).toBe("row on=true\n");
  });
});

describe("unmarshalFrom", () => {
  const Config = t.struct({ name: t.string(), port: t.int() });

  it("reads a whole stream as one value", async () => {
    expect(await unmarshalFrom(chunks('name "é"\nport 80', 1), Config)).toEqual({
      name: "é",
      port: 80,
    });
  });

  it("gives up on a stream that is too long for one value", async () => {
    function* endless(): Generator<string> {
      for (;;) yield " ".repeat(1 << 20);
    }
    await expect(unmarshalFrom(endless(), Config)).rejects.toThrow("16 MiB");
  });
});
