import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const CONFIG = `input {
    touchpad {
        // Tap to click
        tap
        speed 0.2 fast=true fast=false
        /-invert
    }
}
spawn "bar" "--top"
spawn "clock"
`;

function run(args: string | string[], text = CONFIG) {
  const box = new Sandbox({ "a.kdl": text });
  const [command, ...rest] = typeof args === "string" ? args.split(" ") : args;
  return { ...box.kdl([command!, "a.kdl", ...rest]), text: box.read("a.kdl") };
}

describe("a change of one node", () => {
  it.each<[string | string[], string, string]>([
    ["add input touchpad dwt", "/-invert\n", "/-invert\n        dwt\n"],
    [["add", 'env k=#true #"C:\\x"#'], '"clock"\n', '"clock"\nenv k=true r#"C:\\x"#\n'],
    [
      ["add", "input", "mouse", "--create", "off"],
      "    }\n}",
      "    }\n    mouse {\n        off\n    }\n}",
    ],
    ["rm spawn=clock", 'spawn "clock"\n', ""],
    ["rm input touchpad tap", "click\n        tap\n", "click\n\n"],
    ["rm input touchpad tap --with-comments", "        // Tap to click\n        tap\n", ""],
    ["rm input touchpad speed --prop fast", " fast=true fast=false", ""],
    ["rm input touchpad speed fast", " fast=true fast=false", ""],
    ["rm spawn[0] --arg 1", ' "--top"', ""],
    ["disable spawn=bar", 'spawn "bar"', '/-spawn "bar"'],
    ["enable input touchpad invert", "/-invert", "invert"],
    ["set input touchpad speed --args top 1.10 -3 true", "0.2", '"top" 1.10 -3 true'],
    ["set spawn=bar --args top -- --wide", '"bar" "--top"', '"top" "--wide"'],
    ["set spawn=bar --args", ' "bar" "--top"', ""],
  ])("%s", (args, before, after) => {
    expect(run(args)).toEqual({ ...printed(""), text: CONFIG.replace(before, after) });
  });

  it.each([
    ["rm spawn", /leads to 2 nodes[^]*spawn=bar[^]*spawn=clock/],
    ["disable spawn", /leads to 2 nodes/],
    ["add spawn x", /leads to 2 nodes/],
    ["add spawn y x --create", /leads to 2 nodes/],
    ["set spawn --args x", /leads to 2 nodes/],
    ["rm input mouse", /`input` has no node `mouse`/],
    ["rm spawn=clock --arg 1", /no argument at index 1/],
    ["add inptu x", /no node `inptu`[^]*Did you mean `input`[^]*--create/],
    ["rm spawn=bat", /picked by `spawn=bar`, `spawn=clock`/],
    ["get input touchpad invert", /It is disabled/],
    ["enable input touchpad dwt", /For a `\/\/` line, use `kdl add`/],
    ["enable input touchpad invret", /no disabled node `invret`[^]*`invert`/],
  ])("%s changes nothing, and says why", (args, words) => {
    const stderr = expect.stringMatching(words);
    expect(run(args)).toEqual({ status: 1, stdout: "", stderr, text: CONFIG });
  });

  it("takes a node that is no KDL for a wrong call", () => {
    const stderr = expect.stringContaining("<argument>");
    expect(run(["add", 'a "b'])).toMatchObject({ status: 2, stderr, text: CONFIG });
  });

  it("says when a node is as wanted already", () => {
    const stderr = "note: `tap` is enabled already\n";
    expect(run("enable input touchpad tap")).toMatchObject({ status: 0, stderr, text: CONFIG });
  });

  it("does not take a node at the same place for one that is enabled already", () => {
    const text = "w 1\n/-w 2\nw 3\n";
    expect(run("enable w[1]", text)).toMatchObject({ status: 1, text });
  });

  it("says when it repeats a node", () => {
    expect(run("add input touchpad tap").stderr).toMatch(/^note: an equal `tap`/);
  });

  it("reaches the items of a list, whose name looks like an option", () => {
    const text = "l { - 1; - { k 2; }; }\n";
    expect(run("get l -[1] k", text).stdout).toBe("2\n");
    expect(run("get l -[1] --json", text).stdout).toBe('{"k":2}\n');
    expect(run(["add", "l", "- 3"], text).text).toBe("l { - 1; - { k 2; }; - 3; }\n");
    expect(run(["set", "l", "-=1", "--args", "- x"], text).text).toContain('{ - "- x";');
  });

  it("finds a number as the file spells it", () => {
    expect(run("rm w=0x10", "w 1.0\nw 0x10\n").text).toBe("w 1.0\n");
  });

  it("says when `--args` changes strings, and drops an annotation that no longer fits", () => {
    expect(run("set spawn=bar --args sleep 10").stderr).toMatch(/^note: .* 10 is not; --string/);
    expect(run("set a --args x 3", "a (u8)1 (px)2\n").text).toBe('a "x" (px)3\n');
  });

  it("says when a missing semicolon alone made it write KDL 2", () => {
    expect(run("set a b true", 'a { b "x" }\n').stderr).toContain("lacks its last `;`");
    expect(run("set a b 2", "a { b 1 }\n").stderr).toBe("");
    expect(run("set a b true", "a c { b 1 }\n").stderr).toBe("");
  });

  it("asks for the version before it writes what only one version reads", () => {
    const stderr = expect.stringContaining("--kdl-version");
    expect(run(["add", "b true"], "a 1\n")).toMatchObject({ status: 2, stderr, text: "a 1\n" });
    expect(run(["add", "b c"], "a 1\n").text).toBe('a 1\nb "c"\n');
  });

  it("shows the line when `set` gives a block an argument", () => {
    const { stderr, text } = run("set pad tap", "pad {\n  speed 1\n}");
    expect(text).toBe('pad "tap" {\n  speed 1\n}');
    expect(stderr).toMatch(/^note: .*`pad "tap" \{`.*`kdl add`\n$/);
  });

  it.each(["add x", "rm a", "disable a", "enable b", "set a 2"])(
    "%s can preview and pipe",
    (args) => {
      const text = "\ufeffa 1\r\n/-b";
      const [command, ...rest] = args.split(" ");
      const box = new Sandbox({ "a.kdl": text });
      const piped = box.kdl([command!, "-", ...rest], { input: text }).stdout;
      const patch = box.kdl([command!, "a.kdl", ...rest, "--diff"]).stdout;
      expect(box.read("a.kdl")).toBe(text);
      expect(patch).toMatch(/^--- a.kdl\n\+\+\+ a.kdl\n@@/);
      box.kdl([command!, "a.kdl", ...rest]);
      expect(box.read("a.kdl")).toBe(piped);
      expect(piped).not.toBe(text);
    },
  );
});

describe("ordinary JSON", () => {
  it("is what `get --json` gives for a block", () => {
    const text = 'a { n 0.1000000000000000000001; b x=1 { c; }; }\ns "web" { p 1; }\n';
    const block = run("get a --json", text).stdout;
    expect(block).toContain('"n":0.1000000000000000000001');
    expect(JSON.parse(block)).toEqual(JSON.parse(run("to-json --plain", text).stdout).a);
    expect(run("get s --json", text).stdout).toBe('["web"]\n');
    expect(JSON.parse(run("get s --whole", text).stdout)).toMatchObject({ p: 1 });
  });

  it("becomes ordinary nodes, and comes back equal", () => {
    const json =
      '{"name":"a","ports":[1,2],"one":[1],"none":[],"tls":{"on":true},"big":12345678901234567890}';
    const box = new Sandbox({ "a.json": json, ".editorconfig": "[*.kdl]\nkdl_version = 1\n" });
    expect(box.kdl("from-json --plain a.json").stdout).toMatch(
      /^name "a"\nports 1 2\n[^]* on true\n/,
    );
    expect(box.shell("kdl from-json --plain a.json | kdl to-json --plain --compact")).toEqual(
      printed(`${json}\n`),
    );
  });
});

describe("relaxed syntax", () => {
  const NGINX = "# site\nroot /srv/www\nsize: 4k\n";
  const modes = "--relaxed nginx,assignments,suffixes";

  it("is read and edited only when asked for", () => {
    expect(run("get root", NGINX).status).toBe(1);
    expect(run(`check ${modes}`, NGINX).status).toBe(0);
    expect(run(`get size ${modes}`, NGINX).stdout).toBe("4000\n");
    expect(run(`rm size ${modes}`, NGINX).text).toBe("# site\nroot /srv/www\n");
    expect(run(`to-json --compact ${modes}`, NGINX).stdout).toContain('["/srv/www"]');
    expect(run("get root --relaxed yaml", NGINX).status).toBe(2);
  });

  it("keeps its comments in a node that is replaced", () => {
    const text = "site {\n    # why\n    root /srv\n}\n";
    expect(run(`add --replace site ${modes}`, text).text).toBe("site {\n    # why\n}\n");
  });

  it("has numbers with a suffix", () => {
    expect(run(`get a --json ${modes}`, "a 1.5kb\n").stdout).toBe("[1536]\n");
    expect(run(`set size 8kb ${modes}`, NGINX).text).toBe(NGINX.replace("4k", "8kb"));
  });

  it("cannot be judged by kdl-rs", () => {
    expect(run(`check ${modes} --parser kdl-rs`, NGINX).status).toBe(2);
  });

  it("is searched", () => {
    const box = new Sandbox({ "a.kdl": NGINX });
    expect(box.kdl(`query root a.kdl --json ${modes}`).stdout).toContain('["/srv/www"]');
  });
});
