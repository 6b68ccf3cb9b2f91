import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const GIT = "git -c user.name=test -c user.email=test@example.com -c init.defaultBranch=main";
const UNTIDY = "a   1\n";

describe("kdl_version", () => {
  const files = {
    ".editorconfig":
      "[zellij/**.kdl]\nkdl_version = 1\n[odd.kdl]\nkdl_version = 3\nindent_size = 32\n",
    "zellij/keys.kdl": 'bind "q" { Quit }\n',
    "zellij/both.kdl": "a 1\n",
    "zellij/marked.kdl": "/- kdl-version 2\na #true\n",
    "odd.kdl": "a {\nb #true\n}\n",
  };

  it.each(["check", "fmt", "to-json", "query bind", "convert --to 2", "diff odd.kdl"])(
    "counts for %s",
    (command) => {
      const box = new Sandbox(files);
      expect(box.kdl(`${command} zellij/keys.kdl`).stderr).toContain("kdl::");
      expect(box.kdl(`${command} zellij/keys.kdl --kdl-version 2`).stderr).not.toContain("kdl::");
    },
  );

  it("chooses the spelling of an edit, and gives way to a marker", () => {
    const box = new Sandbox(files);
    box.kdl("set zellij/both.kdl a true");
    expect(box.read("zellij/both.kdl")).toBe("a true\n");
    expect(box.kdl("check zellij/marked.kdl")).toEqual(printed(""));
  });

  it("is named when `convert` outdates it", () => {
    expect(new Sandbox(files).kdl("convert --to 2 zellij").stderr).toContain("kdl_version = 1");
  });

  it("is ignored where it is not supported, as is a very wide indentation", () => {
    const box = new Sandbox(files);
    expect(box.kdl("fmt odd.kdl").status).toBe(0);
    expect(box.read("odd.kdl")).toBe("a {\n    b #true\n}\n");
  });
});

describe("the layout", () => {
  const TABLE = "a      1\nlonger 2\n";

  it("says once how to keep columns, when nobody chose", () => {
    const box = new Sandbox({ "a.kdl": TABLE, "b.kdl": TABLE, "c.kdl": UNTIDY });
    expect(box.kdl("fmt --check .").stderr.match(/--align keep/g)).toHaveLength(1);
    expect(box.kdl("fmt --check --align none .").stderr).not.toContain("note");
    expect(box.kdl("fmt --check c.kdl").stderr).not.toContain("note");
  });

  it("follows kdl_align, unless an option is given", () => {
    const box = new Sandbox({ ".editorconfig": "[*]\nkdl_align = Keep\n", "a.kdl": TABLE });
    expect(box.kdl("fmt --check a.kdl")).toEqual(printed(""));
    expect(box.kdl("fmt --check --align none a.kdl").status).toBe(1);
    expect(box.kdl("fmt --style kdl-rs --kdl-version 2 a.kdl").status).toBe(0);
  });

  it("can take the file's own indentation", () => {
    const input = "a {\n  b\nc\n  d\n}\n";
    expect(new Sandbox().kdl("fmt --indent auto -", { input }).stdout).toBe(
      "a {\n  b\n  c\n  d\n}\n",
    );
  });

  it("adds no final newline where it is not wanted, and takes none away", () => {
    const config = "[*]\ninsert_final_newline = false\n";
    const box = new Sandbox({ ".editorconfig": config, "a.kdl": "a  1", "b.kdl": UNTIDY });
    box.kdl("fmt .");
    expect([box.read("a.kdl"), box.read("b.kdl")]).toEqual(["a 1", "a 1\n"]);
  });
});

describe("a patch", () => {
  const names = ["sub/my app.kdl", "./a.kdl", 'q"é\\.kdl', "$PWD/b.kdl"];
  it.each(["patch -p0", "git apply -p0"])("applies with %s", (apply) => {
    const plain = names.map((name) => name.replace("$PWD/", ""));
    const box = new Sandbox(Object.fromEntries(plain.map((name) => [name, UNTIDY])));
    const words = names.map((name) => (name[0] === "$" ? name : `'${name}'`)).join(" ");
    expect(box.shell(`kdl fmt --diff ${words} | ${apply}`).status).toBe(0);
    expect(plain.map((name) => box.read(name))).toEqual(names.map(() => "a 1\n"));
  });
});

describe("finding files", () => {
  it.each(["fmt", "check"])("%s with no path says to pass a dot", (command) => {
    expect(new Sandbox().kdl(command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("pass `.`"),
    });
  });

  it("expands a pattern that the shell left alone", () => {
    const names = ["a.kdl", "ab.kdl", ".hidden.kdl", "b.txt", "x/c.kdl", "x/y/d.kdl"];
    const box = new Sandbox(Object.fromEntries(names.map((name) => [name, UNTIDY])));
    expect(box.kdl("fmt --check *.kdl").stdout).toBe("a.kdl\nab.kdl\n");
    expect(box.kdl("fmt --check x/**/?.kdl").stdout).toBe("x/c.kdl\nx/y/d.kdl\n");
    expect(box.kdl("fmt --check *.none").status).toBe(2);
  });

  it("says which tracked files an ignore rule made it skip", () => {
    const box = new Sandbox({
      ".gitignore": "gen/\n*.local.kdl\n",
      "gen/a.kdl": UNTIDY,
      "b.local.kdl": UNTIDY,
      "c.local.kdl": UNTIDY,
      "d.kdl": "",
    });
    const { status, stderr } = box.shell(
      `${GIT} init -q && git add -f gen b.local.kdl && kdl fmt --check .`,
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/skipped 2 files that git tracks.*: b.local.kdl, gen\/a.kdl\n/);
  });

  it("follows info/exclude in a linked work tree", () => {
    const box = new Sandbox({ "main/a.kdl": UNTIDY });
    box.shell(
      `cd main && ${GIT} init -q && git add . && ${GIT} commit -qm a && git worktree add -q ../linked`,
    );
    writeFileSync(box.path("main/.git/info/exclude"), "own.kdl\n");
    writeFileSync(box.path("linked/own.kdl"), UNTIDY);
    expect(box.kdl("fmt --check .", { cwd: "linked" }).stdout).toBe("a.kdl\n");
  });

  it("passes over pipes that have the names of settings files", () => {
    const box = new Sandbox({
      ".editorconfig": "[*]\nindent_size = 2\n",
      "x/a.kdl": "a {\n  b\n}\n",
    });
    const script = 'mkfifo x/.gitignore x/.editorconfig && timeout 60 "$NODE" "$KDL" fmt --check .';
    expect(box.shell(script)).toEqual(printed(""));
  });

  it("gives the true cause for a name that is not UTF-8", () => {
    const run = new Sandbox().shell(`echo a > $'caf\\xe9.kdl' && kdl check .`);
    expect(run).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("its name is not UTF-8"),
    });
  });
});

it("annotations for GitHub have paths from the top of the repository", () => {
  const box = new Sandbox({ ".git/HEAD": "", "conf/deep/a.kdl": "a {" });
  expect(box.kdl("check --format github ./deep", { cwd: "conf" }).stdout).toMatch(
    /^::error file=conf\/deep\/a.kdl,/,
  );
});
