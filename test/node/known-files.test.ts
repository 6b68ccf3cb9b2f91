import { expect, test } from "vitest";
import { knownSchemaOf } from "../../ts/node/known-files.js";

test.each([
  ["/home/a/.config/niri/config.kdl", "niri"],
  ["/home/a/.config/niri/mine/binds.kdl", "niri"],
  ["/home/a/dotfiles/niri/config.kdl", "niri"],
  ["/home/a/setup/niri/cfg/a.kdl", "niri"],
  ["/home/a/setup/niri/config.d/a.kdl", "niri"],
  ["/home/a/setup/niri/.config/niri/mine/a.kdl", "niri"],
  ["/home/a/setup/niri/dot-config/niri/mine/a.kdl", "niri"],
  ["/home/a/chezmoi/dot_config/niri/mine/a.kdl", "niri"],
  ["/home/a/chezmoi/private_dot_config/exact_niri/mine/a.kdl", "niri"],
  ["/home/a/chezmoi/dot_config/niri/symlink_config.kdl", undefined],
  ["/home/a/src/niri/ci/jobs.kdl", undefined],
  ["/home/a/.config/zellij/config.kdl", "zellij"],
  ["/home/a/chezmoi/dot_config/zellij/private_config.kdl", "zellij"],
  ["/Users/a/Library/Application Support/org.Zellij-Contributors.Zellij/config.kdl", "zellij"],
  ["/home/a/.config/zellij/themes/dark.kdl", "zellij"],
  ["C:\\Users\\a\\AppData\\Roaming\\Zellij\\config\\layouts\\dev.kdl", "zellij-layout"],
  ["/home/a/config.kdl", undefined],
])("%s has the schema %s", (path, name) => expect(knownSchemaOf(path)).toBe(name));
