import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const CONFIG = `// Settings
server "web" tls=#true {
\tport   80 // http
\tmode 0o755
\tratio (share)0.50
\ttags a "b c" 9007199254740993
\tquiet
}
server "mail" { port 25; relay "x"; }
"Mod+=" zoom
`;

describe("kdl get", () => {
  const get = (args: string) => new Sandbox({ "a.kdl": CONFIG }).kdl(`get a.kdl ${args}`);

  it.each([
    ["server port", "80\n"],
    ["server tags", "a\nb c\n9007199254740993\n"],
    ["server tags --arg 1", "b c\n"],
    ["server --prop tls", "true\n"],
    ["server tls", "true\n"],
    ["server mode", "493\n"],
    ["server ratio", "0.50\n"],
    ["server quiet", ""],
    ["server relay", "x\n"],
    ["server[1] port", "25\n"],
    ["server=mail port", "25\n"],
    ["Mod+=", "zoom\n"],
    ["server tags --json", '["a","b c",9007199254740993]\n'],
    ["server --prop tls --json", "true\n"],
  ])("%s", (args, stdout) => {
    expect(get(args)).toEqual(printed(stdout));
  });

  it.each([
    ["server prot", /`server` has no node `prot`[^]*a.kdl:2:1[^]*`port`, `mode`/],
    ["sever", /a.kdl: The document has no node `sever`/],
    ["server[2]", /no node `server\[2]`/],
    ["server --prop ssl", /no property `ssl`[^]*`tls`/],
    ["server port --arg 1", /no argument at index 1[^]*It has 1 argument/],
  ])("says what is there instead of %s", (args, words) => {
    expect(get(args)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(words) });
  });

  it("prints a number that JSON lacks only as text", () => {
    const box = new Sandbox({ "a.kdl": "a #-inf" });
    expect(box.kdl("get a.kdl a")).toEqual(printed("-inf\n"));
    expect(box.kdl("get a.kdl a --json")).toMatchObject({ status: 1, stdout: "" });
  });
});

describe("kdl set", () => {
  it.each([
    ["server port 81", "port   80", "port   81"],
    ["server port -1", "port   80", "port   -1"],
    ["server port 0x1F", "port   80", "port   0x1F"],
    ["server port 81 --string", "port   80", 'port   "81"'],
    ['server port "81"', "port   80", 'port   "81"'],
    ["server port 1.2.3", "port   80", 'port   "1.2.3"'],
    ["server port #fff", "port   80", 'port   "#fff"'],
    ["server port 1;evil", "port   80", 'port   "1;evil"'],
    ["server port null", "port   80", "port   #null"],
    ["server mode 420", "0o755", "0o644"],
    ["server ratio 1", "0.50", "1.0"],
    ["server ratio 0.1000000000000000000001", "0.50", "0.1000000000000000000001"],
    ["server tls false", "tls=#true", "tls=#false"],
    ["server --prop weight 1.10", "tls=#true", "tls=#true weight=1.10"],
    ["server tags --arg 1 d", '"b c"', '"d"'],
    ["server port --arg 1 443", "port   80", "port   80 443"],
    ["server=mail port 587", "port 25", "port 587"],
    ["server log level 3 --create", "\tquiet\n", "\tquiet\n\tlog {\n\t\tlevel 3\n\t}\n"],
  ])("%s changes only that", (args, before, after) => {
    const box = new Sandbox({ "a.kdl": CONFIG });
    expect(box.kdl(`set a.kdl ${args}`)).toEqual(printed(""));
    expect(box.read("a.kdl")).toBe(CONFIG.replace(before, after));
  });

  it("keeps any text as text", () => {
    const box = new Sandbox({ "a.kdl": "a 1\n" });
    const text = '"x" \\ /* \n} evil {';
    box.kdl(["set", "a.kdl", "a", text]);
    expect(box.kdl("get a.kdl a")).toEqual(printed(`${text}\n`));
  });

  it("says so when a string becomes a number", () => {
    const run = new Sandbox().kdl("set - version 1.10", { input: 'version "1.9"\n' });
    expect(run).toEqual({
      status: 0,
      stdout: "version 1.10\n",
      stderr: expect.stringContaining("--string"),
    });
  });

  it("spells a boolean for the file's version, and asks where that is unknown", () => {
    const set = (input: string, flags = "") => new Sandbox().kdl(`set - a true${flags}`, { input });
    expect(set("a false")).toEqual(printed("a true"));
    expect(set("a 1", " --kdl-version 1")).toEqual(printed("a true"));
    expect(set("a 1", " --kdl-version 2")).toEqual(printed("a #true"));
    expect(set("a 1")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("--kdl-version"),
    });
  });

  it.each([
    "server prot 1",
    "server port --arg 5 1",
    "server port #inf",
    "server[3] port 1 --create",
  ])("leaves the file alone when it cannot do %s", (args) => {
    const text = "server { port 80 true; }\n";
    const box = new Sandbox({ "a.kdl": text });
    expect(box.kdl(`set a.kdl ${args}`).status).toBe(1);
    expect(box.read("a.kdl")).toBe(text);
  });
});

describe("kdl query", () => {
  it("prints each match as KDL", () => {
    const run = new Sandbox().kdl(["query", "server > port"], { input: CONFIG });
    expect(run).toEqual(printed("port 80 // http\nport 25\n"));
  });

  it("gives the place of each match when there are several files", () => {
    const box = new Sandbox({ "a.kdl": "x {\n  y {\n    z\n  }\n}", "b.kdl": "y 2", "c.kdl": "z" });
    expect(box.kdl("query y .")).toEqual(printed("// a.kdl:2:3\ny {\n  z\n}\n// b.kdl:1:1\ny 2\n"));
  });

  it("prints lines of JSON, or where a value has none", () => {
    const box = new Sandbox({ "a.kdl": "x\ny 9007199254740993\nz #nan" });
    const node = '{"name":"y","args":[9007199254740993],"props":{},"children":[]}';
    expect(box.kdl("query y a.kdl --json")).toEqual(
      printed(`{"filename":"a.kdl","line":2,"column":1,"node":${node}}\n`),
    );
    expect(box.kdl("query z a.kdl --json")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[a.kdl:3:3]"),
    });
  });

  it("draws a bad selector once, as a wrong call", () => {
    const { status, stderr } = new Sandbox({ "a.kdl": "a", "b.kdl": "b" }).kdl("query a[ .");
    expect(status).toBe(2);
    expect(stderr.match(/1 │ a\[/g)).toHaveLength(1);
  });
});

describe("kdl to-json and from-json", () => {
  it("carry any document there and back, with exact integers", () => {
    const text = '(t)a 9007199254740993 k="v" {\n    b #null\n}\n';
    const box = new Sandbox({ "a.kdl": text });
    expect(JSON.parse(box.kdl("to-json a.kdl").stdout)).toMatchObject([
      { name: "a", type: "t", props: { k: "v" } },
    ]);
    expect(box.shell("kdl to-json a.kdl | kdl from-json")).toEqual(printed(text));
    expect(box.shell("kdl to-json a.kdl | kdl from-json --kdl-version 1").stdout).toContain(
      "b null",
    );
  });

  it("carry any JSON there and back as JSON-in-KDL", () => {
    const json = '{"a":[1,{"b":null}],"n":9007199254740993}\n';
    const box = new Sandbox({ "a.json": json, "a.jsonl": json + json });
    expect(box.shell("kdl from-json --jik a.json | kdl to-json --jik --compact")).toEqual(
      printed(json),
    );
    expect(box.shell("kdl from-json --lines a.jsonl | kdl to-json --lines")).toEqual(
      printed(json + json),
    );
  });

  it("show where the input cannot be converted", () => {
    const box = new Sandbox({ "a.kdl": "a #nan", "a.json": '{"a":\n,}' });
    expect(box.kdl("to-json a.kdl")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("[a.kdl:1:3]"),
    });
    expect(box.kdl("from-json --jik a.json")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[a.json:2:1]"),
    });
  });
});
