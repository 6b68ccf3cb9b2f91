import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const UNCLOSED = 'a 1\nb "open\n';
const SLIP = "n a=1 a=2\n";
const FIXABLE = "a #True // c\nb #true\n";

describe("kdl check", () => {
  it("is silent about valid files", () => {
    expect(new Sandbox({ "a.kdl": "a   true", "b.kdl": "a #true" }).kdl("check .")).toEqual(
      printed(""),
    );
  });

  it("draws errors and warnings, and counts them", () => {
    const { status, stderr } = new Sandbox({ "a.kdl": UNCLOSED, "b.kdl": SLIP }).kdl("check .");
    expect(status).toBe(1);
    expect(stderr).toMatch(/×[^]*\[a.kdl:2:3][^]*b "open[^]*⚠[^]*\[b.kdl:1:/);
    expect(stderr).toContain("\n1 error and 1 warning in 2 files");
  });

  it("fails for a warning only with --deny-warnings", () => {
    const box = new Sandbox({ "a.kdl": SLIP });
    expect([box.kdl("check .").status, box.kdl("check --deny-warnings .").status]).toEqual([0, 1]);
  });

  it("gives tools one JSON array for all files", () => {
    const box = new Sandbox({ "a.kdl": UNCLOSED, "b.kdl": SLIP, "c.kdl": "a" });
    const { status, stdout, stderr } = box.kdl("check --format json .");
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toMatchObject([
      { filename: "a.kdl", severity: "error", line: 2, column: 3, labels: [{ start: 6 }] },
      { filename: "b.kdl", severity: "warning" },
    ]);
    expect(box.kdl("check --format json c.kdl")).toEqual(printed("[]\n"));
  });

  it("gives GitHub one escaped line for each diagnostic", () => {
    const { stdout } = new Sandbox({ "a,b:%.kdl": UNCLOSED, "w.kdl": SLIP }).kdl(
      "check --format github .",
    );
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(
        /^::error file=a%2Cb%3A%25.kdl,line=2,col=3,title=kdl%3A%3A[\w-]+::.+%0Ahelp: /,
      ),
      expect.stringMatching(/^::warning file=w.kdl,line=1,/),
      "",
    ]);
  });
});

describe("kdl check --fix", () => {
  it("is offered, and then mends the file", () => {
    const box = new Sandbox({ "a.kdl": FIXABLE });
    expect(box.kdl("check .").stderr).toContain("--fix corrects 1");
    expect(box.kdl("check --fix .")).toEqual({
      status: 0,
      stdout: "",
      stderr: "1 of 1 file fixed\n",
    });
    expect(box.read("a.kdl")).toBe("a #true // c\nb #true\n");
  });

  it("mends more mistakes than one check reports", () => {
    const run = new Sandbox().kdl("check --fix -", { input: FIXABLE.repeat(250) });
    expect(run).toMatchObject({ status: 0, stdout: "a #true // c\nb #true\n".repeat(250) });
  });

  it("reports what is left at its new place", () => {
    const box = new Sandbox({ "a.kdl": `${FIXABLE}c {\n` });
    expect(box.kdl("check --fix .")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[a.kdl:3:3]"),
    });
    expect(box.read("a.kdl")).toContain("a #true");
  });
});

it("kdl check --diff shows the fixes, and writes nothing", () => {
  const box = new Sandbox({ "a.kdl": "port = 80\n" });
  expect(box.kdl("check --diff a.kdl")).toMatchObject({
    status: 1,
    stdout: "--- a.kdl\n+++ a.kdl\n@@ -1,1 +1,1 @@\n-port = 80\n+port 80\n",
  });
  expect(box.read("a.kdl")).toBe("port = 80\n");
});

describe("kdl explain", () => {
  const page = readFileSync(new URL("../../docs/codes.md", import.meta.url), "utf8");
  const codes = page.match(/(?<=^### `)kdl(?:-rs)?::[^`]+/gm)!;

  it("lists every code of the manual", () => {
    expect(new Sandbox().kdl("explain")).toEqual(printed(`${codes.join("\n")}\n`));
  });

  it("prints the one entry for a code that a report gave, with or without its prefix", () => {
    const box = new Sandbox();
    const [{ code }] = JSON.parse(box.kdl("check --format json -", { input: UNCLOSED }).stdout);
    const { stdout } = box.kdl(["explain", code]);
    expect(stdout).toMatch(new RegExp(`^${code}\n\n[^]+\nWrong:\n {4}[^]+\nRight:\n {4}`));
    expect(stdout.match(/^Wrong:|```/gm)).toHaveLength(1);
    expect(box.kdl(["explain", code.slice(5)])).toEqual(printed(stdout));
  });

  it("suggests codes for one that does not exist", () => {
    const run = new Sandbox().kdl("explain unclosed");
    expect(run).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/did you mean kdl::unclosed-/),
    });
  });
});
