import { expect, test } from "@playwright/test";
import { button, DISC, field, start } from "./shell-page.ts";

test("the stencil lab follows a drag, undoes it in one step, and comes back from its address", async ({ page }) => {
  await start(page, { ...DISC, view: { selected: [0.2, 0.1] } });
  await button(page, "Stencil lab").click();
  const rows = page.getByRole("table", { name: "Weights of the stencil" }).locator("tbody tr");
  await expect(rows).toHaveCount(30);
  await expect(field(page, "Operator at the centre")).toHaveValue("-lap(u)");
  await button(page, "Cross").click();
  await expect(rows.first()).toContainText("4.00004.0000");
  await expect(page.getByTestId("method-order")).toHaveText("2.0");

  const { x, y, width } = (await button(page, "Node 1").locator(".board-disc").boundingBox()) ?? {
    x: 0,
    y: 0,
    width: 0,
  };
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.mouse.move(x - 70, y + width / 2, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByTestId("method-order")).toHaveText("1.0");
  await button(page, "Undo").click();
  await expect(page.getByTestId("method-order")).toHaveText("2.0");

  await field(page, "Operator at the centre").fill("dxy(u)");
  await expect(page.getByText("cannot determine the operator")).toBeVisible();
  await button(page, "3 × 3").click();
  await page.reload();
  await expect(rows.last()).toContainText("0.250000.25000");
});

test("a check of the QR notes opens in the QR view", async ({ page }) => {
  await page.goto("./?paper=qr-and-least-squares-notes");
  await page.getByRole("region", { name: "Läuchli's matrix" }).getByRole("button", { name: /^Open/ }).click();
  await expect(page.getByTestId("classical-loss")).toHaveText("0.50");
  await page.getByRole("slider", { name: "Steps done" }).press("ArrowLeft");
  await expect(page.getByRole("table", { name: "A, as worked so far" })).toBeVisible();
});
