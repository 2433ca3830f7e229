import { expect, test } from "@playwright/test";
import { button, DISC, expectSolved, start } from "./shell-page.ts";

test("the solver lab compares solvers, keeps its view in the address, and hands one to the setup", async ({ page }) => {
  const solvers = [
    { type: "gmres", preconditioner: "hierarchical" },
    { type: "bicgstab", preconditioner: "none", limit: 3 },
  ];
  await start(page, { ...DISC, lab: { solvers } });
  await page.getByRole("tab", { name: "Solver" }).click();
  await button(page, "Solver lab").click();
  const rows = page.getByRole("table", { name: "Solvers" }).locator("tbody tr");
  await expect(rows.last()).toContainText("not converged");
  await expect(rows.first()).toContainText("KiB");
  await button(page, "Use solver 1 for the setup").click();
  await page.getByRole("radio", { name: "Block mosaic" }).click();
  await page.reload();
  await expect(page.getByTestId("mosaic-summary")).toContainText("free unknowns");
  await page.keyboard.press("Escape");
  await expectSolved(page);
  await page.getByRole("tab", { name: "Solver" }).click();
  await expect(page.getByTestId("solver-verdict")).toContainText("Converged in");
});
