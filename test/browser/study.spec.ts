import { expect, type Page, test } from "@playwright/test";
import { button, DISC, enter, field, start } from "./shell-page.ts";

const SMOOTH = { ...DISC, problem: { ...DISC.problem, exact: { u: "sin(2x + 0.3)*cos(3y)" }, manufacture: true } };

async function expectStudyDone(page: Page): Promise<void> {
  await expect(page.getByRole("region", { name: "Study" })).toHaveAttribute("data-state", "done");
}

test("a convergence study fits the order, loads a clicked point, and reruns after a reload", async ({ page }) => {
  await start(page, SMOOTH);
  await button(page, "Convergence").click();
  await enter(page, "Study from", "300");
  await enter(page, "Study to", "2400");
  await enter(page, "Number of points", "4");
  await expectStudyDone(page);
  const order = (await page.getByTestId("fitted-order").textContent()) ?? "";
  expect(Number(order)).toBeGreaterThan(3.5);

  const markers = page.locator(".study-chart .scatterlayer .point");
  await expect(markers).toHaveCount(8);
  await markers.first().hover({ force: true });
  await expect(page.getByText("Click to load")).toBeVisible();
  await markers.first().click({ force: true });
  await page.getByRole("tab", { name: "Nodes" }).first().click();
  await expect(field(page, "Number of nodes")).toHaveValue("2400");
  await expect(markers).toHaveCount(8);

  await page.reload();
  await expectStudyDone(page);
  await expect(page.getByTestId("fitted-order")).toHaveText(order);
});

test("a shape study offers a kernel that has one, and shades what round-off spoils", async ({ page }) => {
  await start(page, { ...SMOOTH, nodes: { count: 60 }, method: { type: "kansa", kernel: "phs5", degree: 2 } });
  await button(page, "Shape").click();
  await button(page, "Switch to a Gaussian and run").click();
  await enter(page, "Study from", "10");
  await enter(page, "Study to", "0.001");
  await expectStudyDone(page);
  await expect(page.getByText("Shaded: round-off may dominate.")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);

  await button(page, "Show as a table").click();
  const rows = page.getByRole("table", { name: "Points of the study" }).locator("tbody tr");
  await expect(rows.first()).not.toHaveAttribute("data-unreliable");
  await expect(rows.filter({ hasText: "Direct" }).nth(-2)).toHaveAttribute("data-unreliable");
  await expect(rows.filter({ hasText: "Hilbert-Schmidt" }).nth(-2)).not.toHaveAttribute("data-unreliable");
});
