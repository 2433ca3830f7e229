import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // Its imports have no file extensions, which only a bundler accepts.
    server: { deps: { inline: ["quickhull3d"] } },
    include: mode === "long" ? ["test/long/**/*.test.ts"] : ["test/unit/**/*.test.ts", "test/papers/**/*.test.ts"],
    setupFiles: ["test/unit/seed.ts"],
    testTimeout: mode === "long" ? 1_800_000 : 120_000,
    isolate: false,
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
  },
}));
