import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

it("docs/report.svg shows what `render` gives today", () => {
  const root = new URL("../../", import.meta.url);
  const script = "scripts/report-picture.mjs";
  const drawn = execFileSync(process.execPath, [script], { cwd: root, encoding: "utf8" });
  const kept = readFileSync(new URL("docs/report.svg", root), "utf8").replaceAll("\r\n", "\n");
  expect(drawn).toContain("Did you mean `natural-scroll`?");
  expect(kept, `Run: npm run build && node ${script} > docs/report.svg`).toBe(drawn);
});
