import { execFileSync } from "node:child_process";
import { expect, type Page, test } from "@playwright/test";
import { decodeLink } from "../../src/io/link.ts";
import { clickNode, drawCircle, drawPolygon, setCondition } from "./draw.ts";
import { button, expectSolved, field } from "./shell-page.ts";

async function numbersOn(page: Page) {
  await expectSolved(page);
  await expect(page.getByRole("region", { name: "Study" })).toHaveAttribute("data-state", "done");
  const weights = page.getByRole("table", { name: /Weights/ }).locator("tbody tr");
  await expect(weights).toHaveCount(30);
  return {
    fingerprint: await page.locator("[data-fingerprint]").getAttribute("data-fingerprint"),
    nodes: Number((await page.getByTestId("node-count").innerText()).replace(",", "")),
    error: await page.getByTestId("max-error").innerText(),
    order: Number(await page.getByTestId("fitted-order").innerText()),
    weights: await weights.allInnerTexts(),
  };
}

test("draw an L with a Neumann hole, solve, inspect, study, and get the same numbers from the link", async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./");
  await expectSolved(page);

  await button(page, "New").click();
  const corners = [
    [0, 0],
    [1.6, 0],
    [1.6, 0.6],
    [0.8, 0.6],
    [0.8, 1.2],
    [0, 1.2],
  ] as const;
  await drawPolygon(page, corners);
  await drawCircle(page, [0.4, 0.4], 0.2, "Subtract");
  await setCondition(page, [0.54, 0.54], { name: "hole", kind: "Neumann" });
  await page.getByRole("tab", { name: "Problem" }).click();
  await field(page, "Equation").fill("-lap(u) = 1");
  await page.getByRole("button", { name: /^Exact solution/ }).click();
  await field(page, "Exact solution for u").fill("sin(2x + 0.3) cos(3y)");
  await page.getByRole("switch", { name: /Manufacture/ }).click();

  await clickNode(page, [1.2, 0.3]);
  await button(page, "Convergence").click();
  const mine = await numbersOn(page);
  expect(mine.order).toBeGreaterThan(3);

  await button(page, "Share").click();
  await page.getByRole("button", { name: /^Cop/ }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const fresh = await (await browser.newContext()).newPage();
  await fresh.goto(link);
  await expect(fresh.getByText("Reproduced")).toBeVisible();
  expect(await numbersOn(fresh)).toEqual(mine);
  await fresh.context().close();

  // The link holds what the mouse drew, and the terminal agrees with the page.
  const { setup } = decodeLink(link);
  expect(setup.domain.shapes).toMatchObject([
    { type: "polygon", points: corners },
    { type: "circle", name: "hole", center: [0.4, 0.4], radius: 0.2, op: "subtract" },
  ]);
  expect(setup.problem.boundary.hole).toEqual(["dn(u) = 0"]);
  const report = JSON.parse(
    execFileSync(process.execPath, ["bin/meshless.js", "run", link, "--json"], { encoding: "utf8" }),
  );
  expect(report).toMatchObject({ fingerprint: mine.fingerprint, nodes: mine.nodes });
  expect(report.error.u.max).toBeLessThan(1e-4);
});
