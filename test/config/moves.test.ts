import { describe, expect, it } from "vitest";
import { z } from "zod";
import { t } from "../../ts/marshal/index.js";
import { fromStandardSchema } from "../../ts/schema/index.js";
import { lines } from "../marshal/support/helpers.js";
import { loadFiles, type Files } from "./support.js";

const Host = t.struct({ port: t.int().default(80) }, { allowUnknownProps: true });

/** The files that change, which must load as the changed value. */
function moved(files: Files, type, change): Files {
  const config = loadFiles(files, type);
  change(config.value);
  const changed = Object.fromEntries(config.save(config.value));
  expect(loadFiles({ ...files, ...changed }, type).value).toEqual(config.value);
  return changed;
}

function rename(record, from: string, to: string): void {
  record[to] = record[from];
  delete record[from];
}

describe("an object that moves to another key", () => {
  const main = lines("// first", "a port=1 mine=1 // A", "// second", "b port=2 mine=2 // B");
  const Hosts = t.record(Host);

  it("has its node renamed in place", () => {
    expect(moved({ main }, Hosts, (hosts) => rename(hosts, "a", "c"))).toEqual({
      main: main.replace("a port", "c port"),
    });
  });

  it("takes a change along", () => {
    const change = (hosts) => (rename(hosts, "a", "c"), (hosts.c.port = 9));
    expect(moved({ main }, Hosts, change).main).toBe(main.replace("a port=1", "c port=9"));
  });

  it("can trade keys with another", () => {
    const swap = (hosts) => ([hosts.a, hosts.b] = [hosts.b, hosts.a]);
    expect(moved({ main }, Hosts, swap).main).toBe(
      lines("// first", "b port=1 mine=1 // A", "// second", "a port=2 mine=2 // B"),
    );
  });

  it("replaces the member that had the key", () => {
    const text = moved({ main }, Hosts, (hosts) => rename(hosts, "a", "b")).main;
    expect(text).toContain("b port=1 mine=1 // A");
    expect(text).not.toContain("mine=2");
  });

  it("is a copy if its old key still has it", () => {
    expect(moved({ main }, Hosts, (hosts) => (hosts.c = hosts.a)).main).toBe(`${main}c port=1\n`);
  });

  it("is renamed in every file that has a part of it", () => {
    const files = { one: "a port=1 // one\n", two: "a mine=2 // two\n" };
    expect(moved(files, Hosts, (hosts) => rename(hosts, "a", "c"))).toEqual({
      one: "c port=1 // one\n",
      two: "c mine=2 // two\n",
    });
  });

  it("has its key argument changed, at any level of a `multiple` map", () => {
    const Type = t.struct({ sites: t.record(Hosts).tag("site,multiple") });
    const text = lines("site eu a mine=1 // A", "site eu b mine=2 // B");
    expect(moved({ text }, Type, ({ sites }) => rename(sites, "eu", "us")).text).toBe(
      text.replaceAll("eu", "us"),
    );
    expect(moved({ text }, Type, ({ sites }) => rename(sites.eu, "a", "c")).text).toBe(
      text.replace("eu a", "eu c"),
    );
  });

  it("goes to its new place in a `Map`", () => {
    const change = (hosts) => hosts.set("c", hosts.get("a")).delete("a");
    expect(moved({ main }, t.map(Host), change).main).toBe(
      lines("// second", "b port=2 mine=2 // B", "// first", "c port=1 mine=1 // A"),
    );
  });

  it("keeps its comments with no type", () => {
    expect(moved({ main }, t.any(), (hosts) => rename(hosts, "a", "c")).main).toBe(
      main.replace("a port", "c port"),
    );
  });
});

describe("an object that a Standard Schema has copied", () => {
  const ZodHost = z.object({ port: z.int() });

  it("has its node renamed, with the parts that the schema strips", () => {
    const main = lines("// first", "a port=1 mine=1 // A", "b port=2");
    const Hosts = fromStandardSchema(z.record(z.string(), ZodHost));
    expect(moved({ main }, Hosts, (hosts) => rename(hosts, "a", "c"))).toEqual({
      main: main.replace("a port", "c port"),
    });
  });

  it("keeps its node in a list, however it changes", () => {
    const main = lines("host port=1 mine=1 // A", "host port=2 mine=2 // B");
    const Hosts = fromStandardSchema(z.object({ host: z.array(ZodHost) }));
    const change = ({ host }) => {
      host.reverse();
      [host[0].port, host[1].port] = [3, 2];
    };
    expect(moved({ main }, Hosts, change)).toEqual({
      main: lines("host port=3 mine=2 // B", "host port=2 mine=1 // A"),
    });
  });
});
