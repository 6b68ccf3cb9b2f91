import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { COMMAND, ENV, Sandbox } from "./sandbox.js";

const OLD = "node   1\n".repeat(20_000);
const NEW = "node 1\n".repeat(20_000);

describe("a write", () => {
  it("keeps the file's mode", () => {
    const box = new Sandbox({ "a.kdl": "a   1", "b.kdl": "a   1" });
    fs.chmodSync(box.path("a.kdl"), 0o600);
    fs.chmodSync(box.path("b.kdl"), 0o777);
    expect(box.kdl("fmt .").stderr).toContain("2 of 2");
    expect(box.list().map((name) => fs.statSync(box.path(name)).mode & 0o777)).toEqual([
      0o600, 0o777,
    ]);
  });

  it.runIf(process.getuid?.() === 0)("keeps the file's owner when root makes it", () => {
    const box = new Sandbox({ "a.kdl": "a   1" });
    fs.chownSync(box.path("a.kdl"), 1234, 5678);
    expect(box.kdl("fmt .").stderr).toContain("1 of 1");
    expect(fs.statSync(box.path("a.kdl"))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  it.skipIf(process.getuid?.() === 0)("does not get round a read-only file", () => {
    const box = new Sandbox({ "a.kdl": "a   1" });
    fs.chmodSync(box.path("a.kdl"), 0o444);
    expect(box.kdl("fmt .")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("permission denied"),
    });
    expect(box.read("a.kdl")).toBe("a   1");
  });

  it("goes through a symbolic link and leaves it a link", () => {
    const box = new Sandbox({ "dotfiles/real.kdl": "a   1" });
    fs.symlinkSync("dotfiles/real.kdl", box.path("link.kdl"));
    box.kdl("fmt link.kdl");
    expect(fs.readlinkSync(box.path("link.kdl"))).toBe("dotfiles/real.kdl");
    expect(box.read("dotfiles/real.kdl")).toBe("a 1\n");
  });

  it.each(["fmt a.kdl", "check --fix a.kdl", "convert --to 2 a.kdl", "set a.kdl a 1"])(
    "is not made by `%s` when nothing changes",
    (command) => {
      const box = new Sandbox({ "a.kdl": "a 1\n" });
      const { ino, mtimeMs } = fs.statSync(box.path("a.kdl"));
      expect(box.kdl(command).status).toBe(0);
      expect(fs.statSync(box.path("a.kdl"))).toMatchObject({ ino, mtimeMs });
    },
  );

  it.each(["fmt big.kdl", "set big.kdl node 2"])(
    "that fails in `%s` leaves the old file whole",
    (command) => {
      const box = new Sandbox({ "big.kdl": OLD });
      const { status, stderr } = box.shell(`ulimit -f 8; kdl ${command}`);
      expect(status).toBe(2);
      expect(stderr).toContain("cannot write big.kdl: file too large");
      expect(box.read("big.kdl")).toBe(OLD);
      expect(box.list()).toEqual(["big.kdl"]);
    },
  );

  it("that fails does not stop the next", () => {
    const box = new Sandbox({ "big.kdl": OLD, "small.kdl": "a   1" });
    expect(box.shell("ulimit -f 8; kdl fmt .").stderr).toContain("1 of 2 files formatted");
    expect(box.read("small.kdl")).toBe("a 1\n");
  });
});

describe("a run that is killed", () => {
  it.each(["SIGKILL", "SIGTERM", "SIGINT"] as const)(
    "by %s leaves every file old or new",
    async (signal) => {
      const names = Array.from({ length: 300 }, (_, index) => `${1000 + index}.kdl`);
      const box = new Sandbox(Object.fromEntries(names.map((name) => [name, OLD])));
      const child = spawn(process.execPath, [COMMAND, "fmt", "."], { cwd: box.root, env: ENV });
      const exit = once(child, "exit");
      const watcher = fs.watch(box.root, (_, name) => name === names[3] && child.kill(signal));
      expect(await exit).toEqual([null, signal]);
      watcher.close();

      const states = names.map((name) => [OLD, NEW].indexOf(box.read(name)));
      expect(new Set(states)).toEqual(new Set([0, 1]));
      // Nothing can tidy up after SIGKILL, but what it leaves is no .kdl file.
      expect(box.list().filter((name) => signal !== "SIGKILL" || name.endsWith(".kdl"))).toEqual(
        names,
      );
    },
  );
});

describe("output", () => {
  it("to a closed pipe is no crash, and changes no status", () => {
    const box = new Sandbox({ "a.kdl": OLD.repeat(10) });
    expect(box.shell("kdl fmt --align none - < a.kdl | head -n 1")).toEqual({
      status: 0,
      stdout: "node 1\n",
      stderr: "",
    });
    expect(box.shell("kdl fmt --check --diff a.kdl 2>&1 | true")).toEqual({
      status: 1,
      stdout: "",
      stderr: "",
    });
  });

  it("to a slow reader arrives whole", () => {
    const box = new Sandbox({ "a.kdl": OLD.repeat(10) });
    expect(box.shell("kdl fmt --align none - < a.kdl | (sleep 1; cat)").stdout).toBe(
      NEW.repeat(10),
    );
  });

  it("that cannot be written gives status 2", () => {
    const run = new Sandbox({ "a.kdl": OLD }).shell(
      "ulimit -f 8; kdl fmt --align none - < a.kdl > out",
    );
    expect(run).toMatchObject({
      status: 2,
      stderr: "error: cannot write the output: file too large\n",
    });
  });
});
