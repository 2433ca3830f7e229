import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/unit/**/*.test.ts", "test/papers/**/*.test.ts"],
    setupFiles: ["test/unit/seed.ts"],
    testTimeout: 120_000,
    isolate: false,
  },
});
