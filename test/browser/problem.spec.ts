import { expect, test } from "@playwright/test";
import { button, enter, expectSolved, field, start, statusBar } from "./shell-page.ts";

test("a typing error is marked, an unknown name becomes a slider, and a drag is one undo step", async ({ page }) => {
  await start(page);
  const centre = page.getByTestId("probe-1");
  await expect(centre).toContainText("0.2500000");

  await field(page, "Equation").fill("-lap(u) = 2*k*heat");
  await expect(page.locator("mark")).toHaveText("heat");
  await expect(statusBar(page)).toHaveAttribute("data-state", "failed");
  await button(page, "Make heat a parameter").click();
  await expect(centre).toContainText("0.5000000");

  const thumb = page.getByRole("slider", { name: "heat" });
  await thumb.hover();
  await page.mouse.down();
  await page.mouse.move(600, (await thumb.boundingBox())?.y ?? 0, { steps: 20 });
  await page.mouse.up();
  await expect(centre).toContainText("1.000000");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "Value of heat")).toHaveValue("1");
  await expect(centre).toContainText("0.5000000");
});

test("a part without a condition is named, and a template brings its parameter", async ({ page }) => {
  await start(page);
  await button(page, "Remove the condition on rim").click();
  await expect(page.getByRole("region", { name: "Boundary conditions" })).toContainText('No condition on "rim"');
  await button(page, "Add a condition for the rest").click();
  await button(page, "Templates for all other parts").click();
  await page.getByRole("menuitem", { name: /Robin/ }).click();
  await enter(page, "Value of alpha", "2");
  await expectSolved(page);
  // u = c - r^2 / 4, and -1/2 + 2 (c - 1/4) = 0 at the rim.
  await expect(page.getByTestId("probe-1")).toContainText("0.5000000");
});

test("a nonlinear template shows its steps, and a run that does not converge shows no solution", async ({ page }) => {
  await start(page);
  await button(page, "Equation templates").click();
  await page.getByRole("menuitem", { name: "Thermal runaway" }).click();
  await enter(page, "Unknown fields", "T");
  await expect(field(page, "Equation")).toHaveValue("-lap(T) = delta*exp(T)");
  await enter(page, "Value of delta", "1");
  // Liouville's solution has 2 ln(4 - 2 sqrt 2) at the centre.
  await expect(page.getByTestId("probe-1")).toContainText("0.316");
  await enter(page, "Value of delta", "3");
  await expect(page.locator(".canvas-banner")).toContainText("did not converge");
  await button(page, "See the steps").click();
  await expect(page.getByTestId("iteration-verdict")).toContainText("Not converged");
  await page.getByRole("combobox", { name: "Continuation parameter" }).selectOption("delta");
  await expect(statusBar(page)).toContainText(/beyond delta = (1\.99|2\b)/);
});
