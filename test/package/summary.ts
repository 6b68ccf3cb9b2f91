import { existsSync } from "node:fs";
import type { Reporter } from "vitest/node";

/** Ends a run with its counts on one plain line, and says why tests were skipped. */
export const summary: Reporter = {
  onTestRunEnd(modules) {
    const count = (state: "passed" | "failed" | "skipped"): number =>
      modules.reduce((sum, module) => sum + [...module.children.allTests(state)].length, 0);
    if (!existsSync(new URL("../../../shared/corpus", import.meta.url))) {
      console.log("../shared is absent, so the tests of its corpus and spec suites were skipped.");
      console.log("`npm run fetch:shared` downloads them.");
    }
    console.log(
      `${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped`,
    );
  },
};
