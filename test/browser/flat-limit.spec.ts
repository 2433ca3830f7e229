import { expect, test } from "@playwright/test";
import { DISC, enter, expectSolved, start, statusBar } from "./shell-page.ts";

test("an equation becomes an interpolation, whose poles are drawn, and comes back", async ({ page }) => {
  const method = { type: "kansa", shape: 0, basis: "contour-pade" };
  await start(page, { ...DISC, nodes: { count: 24 }, method });
  await expect(page.getByTestId("probe-1")).toContainText("0.2500000");
  await expect(page.getByTestId("pole-count")).toContainText("pole");

  await page.getByRole("radio", { name: "Interpolate" }).click();
  await enter(page, "Function to interpolate for u", "3 + x*y");
  await expect(page.getByTestId("probe-1")).toContainText("3.000000");
  await expect(statusBar(page)).toContainText("max error");

  await page.getByRole("radio", { name: "Solve", exact: true }).click();
  await expectSolved(page);
  await expect(page.getByTestId("probe-1")).toContainText("0.2500000");
  await expect(statusBar(page)).not.toContainText("max error");
});
