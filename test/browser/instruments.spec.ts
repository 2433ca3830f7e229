import { expect, test } from "@playwright/test";
import { button, DISC, start } from "./shell-page.ts";

test("the menu opens a map, and the Solver panel the matrix", async ({ page }) => {
  const small = { ...DISC, nodes: { count: 200 } };
  await start(page, small);
  await button(page, "More maps").click();
  await page.getByRole("menuitem", { name: /^Truncation error/ }).click();
  await expect(page.getByRole("heading", { name: "Truncation error" })).toBeVisible();
  await expect(page.getByText(/^on sin\(3x \+ 0\.3\) sin\(3y \+ 0\.3\)/)).toBeVisible();

  await page.getByRole("tab", { name: "Solver" }).click();
  await button(page, "Look at the matrix").click();
  await expect(page.getByRole("img", { name: "The matrix's entries" })).toBeVisible();
  // The square of the first zero of the Bessel function J0 is 5.783.
  await expect(page.getByRole("region", { name: "Spectrum" })).toContainText(/Smallest5\.78/);
});
