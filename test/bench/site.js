import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { launchOptions } from "../browser/chromium.js";
import { here } from "./measure.js";

/** Serves the built site, and runs `action` with a new Chromium and the site's address. */
export async function withSite(action) {
  const browser = await chromium.launch(await launchOptions());
  const server = spawn(process.execPath, [here("../../bin/meshless.js"), "serve", "--port", "0"]);
  try {
    const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
    return await action(browser, String(greeting).match(/http\S+/)[0]);
  } finally {
    await browser.close();
    server.kill();
  }
}
