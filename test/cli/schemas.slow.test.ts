import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const schemaOf = (name: string) => `document { node "${name}" { value { type "number"; }; }; }\n`;
const FILES = {
  "port.kdl-schema": schemaOf("port"),
  "conf/size.kdl-schema": schemaOf("size"),
  "conf/.editorconfig": "[**.kdl]\nkdl_schema = size.kdl-schema\n[free.kdl]\nkdl_schema = none\n",
  "conf/deep/.editorconfig": "[*]\nindent_size = 2\n",
  "conf/deep/a.kdl": "siez 1\n",
  "conf/free.kdl": "anything\n",
  "conf/own.kdl": '/- kdl-schema "../port.kdl-schema"\nport 1\n',
  "plain.kdl": "prot 1\n",
};

function codes(box: Sandbox, args: string): string[] {
  return JSON.parse(box.kdl(`check --format json ${args}`).stdout).map(({ code }) => code);
}

describe("kdl check", () => {
  it("applies no schema to a file that has none, or turns it off", () => {
    const box = new Sandbox({ ...FILES, "niri/config.kdl": '/- kdl-schema "none"\nnonsense 1\n' });
    expect(box.kdl("check plain.kdl niri conf/free.kdl")).toEqual(printed(""));
  });

  it("finds a schema by a path from the home folder, or by a file: URL", () => {
    const box = new Sandbox({
      ...FILES,
      "conf/home.kdl": '/- kdl-schema "~/port.kdl-schema"\nprot 1\n',
    });
    expect(box.kdl("check conf/home.kdl", { env: { HOME: box.root } }).stderr).toContain(
      "Did you mean `port`",
    );
    const url = pathToFileURL(box.path("port.kdl-schema"));
    expect(codes(box, `--schema ${url} plain.kdl`)).toEqual(["kdl::unknown-node"]);
  });

  it("takes the option, then the directive, then .editorconfig, each from its own folder", () => {
    const box = new Sandbox(FILES);
    expect(box.kdl("check --schema port.kdl-schema plain.kdl")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/plain.kdl:1:1[^]*Did you mean `port`/),
    });
    expect(box.kdl("check conf/deep").stderr).toContain("Did you mean `size`");
    expect(codes(box, "conf/own.kdl")).toEqual([]);
    expect(codes(box, "--schema conf/size.kdl-schema conf/own.kdl")).toEqual(["kdl::unknown-node"]);
    expect(box.kdl("check --no-schema .")).toEqual(printed(""));
  });

  it("reads and fixes a file in the version that a built-in schema declares", () => {
    const box = new Sandbox({
      "a.kdl": 'keybinds { normal { bind "q" { Quit } ; }; }\npane_frames true\n',
    });
    expect(box.kdl("check --fix --schema zellij a.kdl").status).toBe(0);
    expect(box.read("a.kdl")).toMatch(/Quit; }[^]*pane_frames true/);
  });

  it("stops when the schema of the option cannot be read", () => {
    expect(new Sandbox(FILES).kdl("check --schema nirri plain.kdl")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean `niri`"),
    });
  });

  it("reports a wrong schema once, at its own place", () => {
    const named = '/- kdl-schema "bad"\n';
    const box = new Sandbox({
      bad: 'document { node { min "x"; }; }',
      "a.kdl": named,
      "b.kdl": named,
    });
    const { status, stderr } = box.kdl("check .");
    expect(status).toBe(1);
    expect(stderr.match(/bad:1:/g)).toHaveLength(1);
  });

  it("opens no pipe, and only warns of a URL", () => {
    const box = new Sandbox({
      "a.kdl": '/- kdl-schema "pipe"\n',
      "b.kdl": '/- kdl-schema "https://schemas.invalid/a.kdl"\n',
    });
    box.shell("mkfifo pipe");
    expect(box.kdl("check a.kdl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not a file"),
    });
    expect(box.kdl("check b.kdl")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("not fetched"),
    });
  });

  it("tells what kdl-rs says, if asked", () => {
    const box = new Sandbox({ "a.kdl": '/- kdl-version 2\na "b"/-1\n' });
    expect(codes(box, "a.kdl")).toEqual([]);
    expect(codes(box, "--parser kdl-rs a.kdl")).toContain("kdl-rs::syntax");
  });
});

describe("kdl infer-schema", () => {
  it("writes a schema that accepts its samples, and not a slip", () => {
    const box = new Sandbox({
      "a.kdl": "port 1\ntls true\n",
      "b.kdl": "port 2\nhost x\n",
      slip: "prot 1\n",
    });
    expect(box.shell("kdl infer-schema . > s && kdl check --schema s .")).toEqual(printed(""));
    expect(codes(box, "--schema s slip")).toContain("kdl::unknown-node");
  });

  it("prints nothing if a sample is broken", () => {
    const box = new Sandbox({ "a.kdl": "a 1\n", "b.kdl": "b {\n" });
    expect(box.kdl("infer-schema .")).toMatchObject({ status: 1, stdout: "" });
  });
});
