import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Its imports have no file extensions, which only a bundler accepts.
    server: { deps: { inline: ["quickhull3d"] } },
    include: ["test/unit/**/*.test.ts", "test/papers/**/*.test.ts"],
    setupFiles: ["test/unit/seed.ts"],
    testTimeout: 120_000,
    isolate: false,
  },
});
