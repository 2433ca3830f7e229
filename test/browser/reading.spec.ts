import { expect, test } from "@playwright/test";
import { button, DISC, field, start } from "./shell-page.ts";

test("a solution is read by a drawn cut, a formula, arrows and a study of an integral", async ({ page }) => {
  await start(page, { ...DISC, probes: [], integrals: { total: { of: "u" } } });
  await expect(page.getByTestId("integral-total")).toContainText((Math.PI / 8).toFixed(7));

  await button(page, "Probes and cuts").click();
  const canvas = page.getByRole("application", { name: "Canvas" });
  const { x, y, width, height } = (await canvas.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 4, y + height / 2, { steps: 2 });
  await page.mouse.up();
  await expect(page.getByTestId("cut-1")).toContainText("0.2500000");
  await canvas.click();
  await expect(page.getByTestId("probe-1")).toContainText("0.2500000");
  await button(page, "Done").click();

  await button(page, "Formula").click();
  await field(page, "Plotted formula").fill("6*dx(u)");
  await expect(page.getByRole("heading", { name: "6*dx(u)", exact: true })).toBeVisible();
  await expect(page.getByTestId("cut-1")).toContainText("−3.000000");
  await button(page, "Vectors").click();
  await page.getByRole("combobox", { name: "Arrows" }).selectOption("Minus the gradient of u");
  await expect(page.locator(".arrows")).toHaveCount(1);
  await expect(page.getByTestId("arrow-key")).toHaveText("1");
  await page.keyboard.press("Escape");

  await button(page, "Study total").click();
  await page.getByRole("menuitem", { name: "Against k" }).click();
  await button(page, "Show as a table").click();
  await expect(page.getByRole("table", { name: "Points of the study" })).toContainText((Math.PI / 2).toFixed(7));
});
