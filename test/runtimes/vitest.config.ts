import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { summary } from "../package/summary.js";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  test: {
    // Not `.test.ts`, which a bare `vitest` would run without the tools that these need.
    include: ["*.check.ts"],
    globalSetup: "./install.ts",
    reporters: ["verbose", summary],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
