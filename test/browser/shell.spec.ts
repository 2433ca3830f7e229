import { expect, test } from "@playwright/test";
import { button, DISC, enter, expectSolved, field, start, statusBar } from "./shell-page.ts";

test("a long solve leaves the page live, can be cancelled, and gives way to the next edit", async ({ page }) => {
  await start(page);
  await page.getByRole("tab", { name: "Nodes" }).first().click();
  await enter(page, "Number of nodes", "200000");
  await field(page, "Title").fill("Typed meanwhile");
  await expect(page).toHaveTitle(/Typed meanwhile/);
  await button(page, "Cancel").click();
  await expect(statusBar(page)).toContainText("The picture is of an earlier setup");
  await button(page, "Run again").click();
  await expect(statusBar(page)).toHaveAttribute("data-state", "running");
  await enter(page, "Number of nodes", "800");
  await expectSolved(page);
  expect(Math.abs(Number(await page.getByTestId("node-count").textContent()) - 800)).toBeLessThan(80);
});

test("the inspector follows the method, and a refusal stands beside its control", async ({ page }) => {
  await start(page, { ...DISC, view: { selected: [0.2, 0.1] } });
  const weights = page.getByRole("table", { name: "Weights" }).locator("tbody tr");
  await expect(weights).toHaveCount(30);
  await page.getByRole("tab", { name: "Method" }).click();
  await page.getByRole("slider", { name: "Stencil size" }).press("ArrowRight");
  await expect(weights).toHaveCount(31);

  // A derivative of a constant is zero.
  const values = await weights.locator("td[title]").evaluateAll((cells) => cells.map((cell) => Number(cell.title)));
  expect(Math.abs(values.reduce((sum, value) => sum + value))).toBeLessThan(1e-9 * Math.abs(values[0]));

  await enter(page, "Stencil size", "6");
  await expect(page.getByRole("tabpanel", { name: "Method" })).toContainText("needs at least 15 nodes");
  await expect(statusBar(page)).toContainText("lower the degree");
});
