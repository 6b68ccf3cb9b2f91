// The real zellij reads what the command writes. `setup --check` only parses, and starts no session.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ENV, Sandbox } from "../cli/sandbox.js";
import { corpus } from "../support/shared.js";

const ZELLIJ = join(process.env.KDL_RUNTIMES!, "zellij/bin/zellij");
const CONFIG = "zellij/config.kdl";
const LAYOUT = "zellij/layouts/default.kdl";

function zellij(box: Sandbox, ...args: string[]) {
  const env = { ...ENV, HOME: box.root, TMPDIR: box.root };
  return spawnSync(ZELLIJ, ["--config-dir", box.path("zellij"), "setup", ...args], {
    env,
    encoding: "utf8",
  });
}

const accepts = (box: Sandbox): boolean => zellij(box, "--check").status === 0;

/** zellij's own default config and layout. */
function defaults(): Sandbox {
  const box = new Sandbox({ [CONFIG]: "", [LAYOUT]: "layout\n" });
  writeFileSync(box.path(CONFIG), zellij(box, "--dump-config").stdout);
  writeFileSync(box.path(LAYOUT), zellij(box, "--dump-layout", "default").stdout);
  return box;
}

/** Runs `kdl`, and expects it to change the file into one that zellij accepts. */
function expectAccepted(box: Sandbox, file: string, args: string[]): void {
  const before = box.read(file);
  expect(box.kdl(args), args.join(" ")).toMatchObject({ status: 0 });
  expect(box.read(file), args.join(" ")).not.toBe(before);
  expect(zellij(box, "--check"), args.join(" ")).toMatchObject({ status: 0 });
}

it.each([
  [CONFIG, "pane_frames #false\n"],
  [CONFIG, 'keybinds { normal { bind "q" { Quit }; }; }\n'],
  [LAYOUT, 'layout { pane borderless="yes"; }\n'],
  [LAYOUT, "layout { default_tab_template { children; children; }; tab; }\n"],
])("zellij and `check --strict` both refuse %s as %j", (file, text) => {
  const box = new Sandbox({ [CONFIG]: "", [file]: text });
  expect(accepts(box)).toBe(false);
  expect(box.kdl("check --strict .").status).toBe(1);
});

describe("zellij accepts what `fmt` makes of", () => {
  const formats = (box: Sandbox, file: string): void => {
    expect(accepts(box)).toBe(true);
    expectAccepted(box, file, ["fmt", "--indent", "3", "--align", "always", file]);
    expectAccepted(box, file, ["fmt", "--indent", "tab", "--newline", "crlf", file]);
    expectAccepted(box, file, ["fmt", "--newline", "lf", file]);
  };

  it.each([CONFIG, LAYOUT])("its default %s", (file) => formats(defaults(), file));

  it.for(
    corpus(1).filter(({ name }) =>
      /zellij-.*(?:config|layout-(?!strider))|^zjstatus--(?!swap)/.test(name),
    ),
  )("$name", ({ name, text }, { skip }) => {
    const file = name.includes("config.kdl") ? CONFIG : LAYOUT;
    const box = new Sandbox({ [CONFIG]: "", [file]: text });
    skip(!accepts(box), "it is for a newer zellij");
    formats(box, file);
  });
});

it("zellij accepts each edit of its default config and layout", () => {
  const box = defaults();
  for (const [command, file, ...words] of [
    ["set", CONFIG, "pane_frames", "false", "--create"],
    ["set", CONFIG, "session_name", "2024", "--create"],
    ["set", CONFIG, "ui", "pane_frames", "rounded_corners", "true", "--create"],
    ["set", CONFIG, "default_shell", 'C:\\bin\\"sh"', "--create"],
    ["add", CONFIG, "keybinds", "locked", "--if-missing", 'bind "Alt q" { Quit }'],
    [
      "add",
      CONFIG,
      "keybinds",
      "locked",
      "--replace",
      'bind "Ctrl g" { Run htop { floating #true } }',
    ],
    ["disable", CONFIG, "keybinds", "locked", "bind=Alt q"],
    ["enable", CONFIG, "keybinds", "locked", "bind=Alt q"],
    ["rm", CONFIG, "keybinds", "tmux", "--if-present"],
    ["add", LAYOUT, "layout", 'pane command=htop { args -d #"1"# }'],
    ["set", LAYOUT, "layout", "pane[1]", "--prop", "name", "2"],
    ["set", LAYOUT, "layout", "pane[1]", "--prop", "focus", "true"],
    ["rm", LAYOUT, "layout", "pane[0]"],
  ] as [string, string, ...string[]][]) {
    expectAccepted(box, file, [command, "--strict", file, ...words]);
  }
});

it("zellij accepts a first setting in an empty config, and a file that was corrected", () => {
  const box = new Sandbox({ [CONFIG]: "" });
  expectAccepted(box, CONFIG, ["set", CONFIG, "pane_frames", "false", "--create"]);
  writeFileSync(box.path(CONFIG), 'mouse_mode #true\nkeybinds { normal { bind "q" { Quit } } }\n');
  expectAccepted(box, CONFIG, ["check", "--strict", "--fix", CONFIG]);
});
