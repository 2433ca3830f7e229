import { defineConfig } from "@playwright/test";
import { launchOptions } from "./test/browser/chromium.js";

const port = Number(process.env.MESHLESS_TEST_PORT ?? 4317);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "test/browser",
  testMatch: "*.spec.ts",
  workers: 2,
  retries: 0,
  // Software rendering is slow on a small machine.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { baseURL, actionTimeout: 30_000, viewport: { width: 1366, height: 768 }, launchOptions: await launchOptions() },
  webServer: { command: `node bin/meshless.js serve --port ${port}`, url: baseURL },
});
