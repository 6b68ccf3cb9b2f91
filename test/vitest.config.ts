import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { summary } from "./package/summary.js";

/** The tests of limits, the long random ones and those that start many processes. */
const SLOW = "test/**/*.slow.test.ts";

export default defineConfig(({ mode }) => ({
  root: fileURLToPath(new URL("..", import.meta.url)),
  test: {
    include: [mode === "slow" ? SLOW : "test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "slow" ? [] : [SLOW])],
    setupFiles: ["test/support/provide-modules.ts"],
    // Loading the sources anew for each file would take as long as the quick tests themselves.
    isolate: mode === "slow",
    maxWorkers: "100%",
    restoreMocks: true,
    unstubEnvs: true,
    reporters: ["default", summary],
    // No test measures speed, so this only has to stop one that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
