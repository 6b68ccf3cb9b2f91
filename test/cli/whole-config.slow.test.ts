import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

/** The exit status of `kdl check`, and then each diagnostic as `file:line severity code`, sorted. */
function found(box: Sandbox, args: string): (string | number | null)[] {
  const { status, stdout } = box.kdl(`check --format json ${args}`, { env: { HOME: box.root } });
  const lines = JSON.parse(stdout).map(
    ({ filename, line, severity, code }) => `${filename}:${line} ${severity} ${code.slice(5)}`,
  );
  return [status, ...lines.toSorted()];
}

describe("a schema that is guessed from the path", () => {
  it("gives warnings, and with --strict errors", () => {
    const box = new Sandbox({
      "dot_config/niri/config.kdl": 'layout { gaps "x"; }\n',
      "niri/cfg/a.kdl": "prefer-no-csd #true\n",
    });
    expect(found(box, "dot_config")).toEqual([
      0,
      "dot_config/niri/config.kdl:1 warning wrong-type",
    ]);
    expect(found(box, "--strict dot_config")).toEqual([
      1,
      "dot_config/niri/config.kdl:1 error wrong-type",
    ]);
    expect(box.kdl("check .").stderr).toMatch(
      /\nSchemas: niri, guessed from the path \(2 files\)\n0 errors and 2 warnings in 2 files; --strict would fail on 2 warnings\n$/,
    );
  });

  it("follows includes to the names that chezmoi gives their files", () => {
    const includes = ["cfg/a.kdl", ".b.kdl", "colors.kdl", "keys.kdl", "absent.kdl"];
    const files = {
      "niri/config.kdl": includes.map((path) => `include "${path}"\n`).join(""),
      "niri/exact_cfg/private_a.kdl": 'layout { gaps "x"; }\n',
      "niri/dot_b.kdl": "",
      "niri/colors.kdl.tmpl": "{{ .colors }}",
      "niri/encrypted_private_keys.kdl.age": "=",
    };
    const placed = (home: string) =>
      new Sandbox(
        Object.fromEntries(Object.entries(files).map(([path, text]) => [home + path, text])),
      );
    expect(found(placed("dot_config/"), "--strict dot_config/niri/config.kdl")).toEqual([
      1,
      "dot_config/niri/config.kdl:5 error include-missing",
      "dot_config/niri/exact_cfg/private_a.kdl:1 error wrong-type",
    ]);
    expect(found(placed(".config/"), ".config/niri/config.kdl")).toHaveLength(1 + includes.length);
  });

  it("changes no file without --strict", () => {
    const text = "prefer-no-csd #true\nlayout { gaps 1 }\n";
    const box = new Sandbox({ "niri/a.kdl": text, "niri/b.kdl": "window-rule { opacity 1; }\n" });
    for (const args of ["check --fix .", "fmt .", "convert --to 2 niri/a.kdl"])
      expect(box.kdl(args).status).toBe(0);
    expect(box.read("niri/a.kdl") + box.read("niri/b.kdl")).toBe(
      `${text}window-rule { opacity 1; }\n`,
    );
    expect(box.kdl("check --fix --strict .").status).toBe(0);
    expect(box.read("niri/a.kdl")).toBe("prefer-no-csd true\nlayout { gaps 1; }\n");
    expect(box.read("niri/b.kdl")).toBe("window-rule { opacity 1.0; }\n");
  });

  it("leaves a syntax error an error", () => {
    expect(found(new Sandbox({ "niri/a.kdl": "layout {\n" }), ".")).toEqual([
      1,
      "niri/a.kdl:1 error unclosed-block",
    ]);
  });

  it("is named by a clean run only with --strict", () => {
    const box = new Sandbox({ "niri/a.kdl": "layout\n", "b.kdl": "" });
    expect(box.kdl("check .")).toEqual(printed(""));
    expect(box.kdl("check --strict .").stderr).toBe(
      "Schemas: niri, guessed from the path (1 file)\nNo problems in 2 files\n",
    );
    expect(box.kdl("check --strict b.kdl").stderr).toContain("only the syntax was checked");
  });
});

describe("includes", () => {
  const FILES = {
    "niri/config.kdl":
      'include "a.kdl"\ninclude "gone.kdl"\ninclude "../b.kdl"\ninclude "../c.kdl"\n',
    "niri/a.kdl": 'layuot\ninclude "lost.kdl"\ninclude "../b.kdl"\n',
    "b.kdl": 'layout { gaps "x"; }\n',
    "c.kdl": "layout {\n",
  };

  it.each([
    ".",
    "niri/config.kdl",
    "c.kdl b.kdl niri/a.kdl niri/config.kdl",
    "niri/config.kdl niri/a.kdl c.kdl",
  ])("give each finding once for `%s`", (paths) =>
    expect(found(new Sandbox(FILES), `--strict ${paths}`)).toEqual([
      1,
      "b.kdl:1 error wrong-type",
      "c.kdl:1 error unclosed-block",
      "niri/a.kdl:1 error unknown-node",
      "niri/a.kdl:2 error include-missing",
      "niri/config.kdl:2 error include-missing",
    ]),
  );

  it("fail no run without --strict, unless the broken file is named", () => {
    const box = new Sandbox(FILES);
    expect(box.kdl("check --schema niri niri/config.kdl")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(
        "0 errors and 5 warnings in 4 files; --strict would fail on 5",
      ),
    });
    expect(found(box, ".").filter((line) => !/warning/.test(String(line)))).toEqual([
      1,
      "c.kdl:1 error unclosed-block",
    ]);
  });

  it("report a circle once, also through a link", () => {
    const box = new Sandbox({
      "niri/a.kdl": 'include "b.kdl"\n',
      "niri/b.kdl": 'include "link"\n',
    });
    box.shell("ln -s a.kdl niri/link");
    expect(found(box, ".")).toEqual([0, "niri/b.kdl:1 warning include-cycle"]);
  });

  it("follow `~`, know no patterns in niri, and do not wait on a pipe", () => {
    const box = new Sandbox({
      "niri/config.kdl":
        'include "~/a"\ninclude "pipe"\ninclude "." optional=true\ninclude "../?"\n',
      a: "layuot\n",
    });
    box.shell("mkfifo niri/pipe");
    expect(found(box, ".")).toEqual([
      0,
      `${box.path("a")}:1 warning unknown-node`,
      "niri/config.kdl:2 warning include-failed",
      "niri/config.kdl:3 warning include-failed",
      "niri/config.kdl:4 warning include-missing",
    ]);
  });

  it("are found beside the path that standard input stands for", () => {
    const box = new Sandbox({ "niri/a.kdl": "layuot\n" });
    const { stderr } = box.kdl("check --stdin-filename niri/new.kdl -", {
      input: 'include "a.kdl"',
    });
    expect(stderr).toContain("niri/a.kdl:1:1");
  });
});

it("kdl_ignore leaves a file out of a folder, but not one that is named", () => {
  const box = new Sandbox({
    ".editorconfig": "[made/**]\nkdl_ignore = true\n",
    "made/a.kdl": "a {",
  });
  expect(box.kdl("check .")).toEqual(printed(""));
  expect(box.kdl("fmt made")).toEqual(printed(""));
  expect(box.kdl("check made/a.kdl").status).toBe(1);
});

it("--deny-warnings counts a guessed schema and an include only with --strict", () => {
  const box = new Sandbox({
    "niri/a.kdl": "binds { Mod+K { quit; }; Super+K { quit; }; }\n",
    "niri/b.kdl":
      'layout { gaps 1; border { active-gradient from="red" from="red" to="red"; }; }\n',
    "c.kdl": '/- kdl-schema "niri"\ninclude "generated.kdl"\n',
  });
  const statuses = (flags: string) =>
    ["niri/a.kdl", "niri/b.kdl", "c.kdl"].map((path) => box.kdl(`check ${flags} ${path}`).status);
  expect(statuses("--deny-warnings")).toEqual([0, 1, 0]);
  expect(statuses("--deny-warnings --strict")).toEqual([1, 1, 1]);
});

it.each([
  ["niri", "binds { Mod+K { quit; }; Super+K { quit; }; }", 0],
  ["zellij", 'theme "a"; theme "b"', 0],
  ["zellij-layout", "swap_tiled_layout { tab max_panes=1.0; }", 0],
  ["rules.kdl-schema", 'a "Gx"', 0],
  ["zellij", 'theme "a"; theme "b"; thme "c"', 1],
  ["niri", 'output "a" { position x=1 x=2 y=0; }', 1],
  ["rules.kdl-schema", "old", 1],
])(
  "under the declared schema %s, --deny-warnings gives %j the status %i",
  (schema, text, status) => {
    const box = new Sandbox({
      "a.kdl": `/- kdl-schema "${schema}"\n${text}\n`,
      "rules.kdl-schema": String.raw`document {
      node "a" { value { pattern #"\Gx"#; }; }
      node "old" { deprecated "Remove it."; }
    }`,
    });
    const statuses = ["", "--deny-warnings", "--deny-warnings --strict"].map(
      (flags) => box.kdl(`check a.kdl ${flags}`.trim()).status,
    );
    expect(statuses).toEqual([0, status, 1]);
  },
);

it("an ignore comment satisfies --deny-warnings", () => {
  const box = new Sandbox({ "a.kdl": "// kdl-check: ignore\na b=1 b=2\n" });
  expect(box.kdl("check --deny-warnings a.kdl")).toEqual(printed(""));
});
