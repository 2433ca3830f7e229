import { expect, test } from "@playwright/test";
import { button, DISC, enter, field, start } from "./shell-page.ts";

const SMOOTH = {
  ...DISC,
  nodes: { count: 200 },
  problem: { ...DISC.problem, exact: { u: "sin(2x + 0.3)*cos(3y)" }, manufacture: true },
};

test("variants share one canvas, are edited with the method's controls, and come back from the link", async ({
  page,
}) => {
  await start(page, SMOOTH);
  await button(page, "Compare").click();
  await button(page, "Edit variant 2").click();
  await enter(page, "Polynomial degree", "2");
  const panel = page.getByRole("region", { name: "Variants" });
  await expect(page.locator(".compare-pane h3")).toHaveText(["The setup", "GFDM, degree 2"]);
  await expect(panel).toHaveAttribute("data-state", "done");
  await expect(page.locator("main canvas")).toHaveCount(1);
  await expect(page.locator("main canvas")).toHaveAttribute("data-status", "ready");
  const errors = panel.locator("dl > div:first-child dd");
  const before = await errors.allTextContents();
  expect(new Set(before).size).toBe(2);

  await page.reload();
  await expect(errors).toHaveText(before);
  await button(page, "Compare").click();
  await expect(page.getByRole("application", { name: "Canvas" })).toBeVisible();
});

test("a click on a heat map's cell loads both settings", async ({ page }) => {
  const study = { sweep: "method.shape", values: [2, 0.01], second: { sweep: "method.stencil", values: [24, 36] } };
  await start(page, { ...SMOOTH, method: { kernel: "gaussian" }, study });
  const cells = page.getByRole("figure", { name: "Heat map of the study" }).getByRole("button");
  await expect(cells).toHaveCount(4);
  await expect(page.getByRole("button", { name: /0\.01, stencil size 24: .* unreliable/ })).toBeVisible();
  await page.getByRole("button", { name: /ε 2, stencil size 36/ }).click();
  await page.getByRole("tab", { name: "Method" }).click();
  await expect(field(page, "Stencil size")).toHaveValue("36");
  await expect(field(page, "Shape parameter ε")).toHaveValue("2");
  await expect(page.getByRole("region", { name: "Study" })).toHaveAttribute("data-state", "done");
});
