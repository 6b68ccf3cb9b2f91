import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { summary } from "./package/summary.js";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  test: {
    include: ["test/**/*.test.ts"],
    reporters: ["default", summary],
    // No test measures speed, so this only has to stop one that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
