// Needs `npm run build`.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { encodeLink } from "../../src/io/link.ts";
import { launchOptions } from "../browser/chromium.js";
import { DISC, report, SMOOTH, setupOf } from "../unit/setups.ts";

/** More subdomains than a browser grants WebAssembly memories, on enough nodes for the weights to be shared too. */
const SETUP = setupOf(
  [DISC],
  "-lap(u) = 0",
  { "*": "u = 0" },
  {
    problem: SMOOTH,
    nodes: { count: 9000 },
    solver: { type: "gmres", preconditioner: "schwarz", subdomains: 300 },
  },
);

/** Opens the setup with three helpers, of which the first `mortals` die instead of giving that answer. */
async function openWith(mortals: number, answer: number) {
  const browser = await chromium.launch(await launchOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const helpers = { started: 0, mortals };
  const death = `{ const send = postMessage; let answers = 0;
    self.postMessage = (...message) => ++answers === ${answer} ? reportError(new Error("no memory")) : send(...message); }`;
  const cores = 'Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 });';
  const site = sirv("dist/site");
  // The browser's own interception does not reach a worker's workers.
  const server = createServer((request, response) => {
    const [script, kind] = /^\/assets\/(solver|weights)-[\w-]+\.js$/.exec(request.url) ?? [];
    if (!script) return site(request, response);
    const prefix = kind === "solver" ? cores : helpers.started++ < helpers.mortals ? death : "";
    response.writeHead(200, { "content-type": "text/javascript", "cache-control": "no-store" });
    response.end(prefix + readFileSync(`dist/site${script}`, "utf8"));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  await page.goto(`http://127.0.0.1:${server.address().port}/${encodeLink(SETUP)}`);
  const reaches = (state: string) =>
    page.locator(`[data-testid="status"][data-state="${state}"]`).waitFor({ timeout: 60_000 });
  return { page, helpers, reaches };
}

test.each([1, 20])("a helper that dies at its answer %i is replaced, and the solve goes on", async (answer) => {
  const { page, helpers, reaches } = await openWith(1, answer);
  await reaches("solved");
  expect(helpers.started).toBe(4);
  await page.getByRole("tab", { name: "Solver" }).first().click();
  expect(await page.getByTestId("solver-verdict").textContent()).toContain(
    `${(await report(SETUP)).solver.steps} steps`,
  );
});

test("where every helper dies, the page says so and runs the same setup again on request", async () => {
  const { page, helpers, reaches } = await openWith(Number.POSITIVE_INFINITY, 1);
  await page
    .getByText(/so did the one that replaced it/)
    .first()
    .waitFor({ timeout: 60_000 });
  helpers.mortals = 0;
  await page.getByRole("button", { name: "Run again" }).first().click();
  await reaches("solved");
  expect(await page.getByTestId("status").textContent()).toMatch(/[89],\d{3}/);
});
