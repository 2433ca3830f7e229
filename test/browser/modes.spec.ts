import { expect, test } from "@playwright/test";
import { DISC, enter, field, start } from "./shell-page.ts";

test("the switch poses an eigenproblem, whose gallery and bands choose the mode", async ({ page }) => {
  await start(page, { ...DISC, nodes: { count: 200 } });
  await page.getByRole("tab", { name: "Problem" }).click();
  await page.getByRole("radio", { name: "Eigenvalues" }).click();
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = lambda*u");
  await enter(page, "Count of eigenvalues", "3");
  const cards = page.getByRole("region", { name: "Modes" }).getByRole("button");
  // The first zeros of the Bessel functions J0 and J1 are 2.405 and 3.832.
  await expect(cards).toHaveText([/√λ = 2\.40/, /√λ = 3\.83/, /√λ = 3\.83/]);
  await cards.nth(1).click();
  await expect(page.getByRole("heading", { name: "Mode 2: u" })).toBeVisible();
  await page.getByRole("radio", { name: "Solve", exact: true }).click();
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = k");

  await start(page, {
    version: 1,
    title: "Stack",
    domain: {
      shapes: [
        { type: "interval", min: 0, max: 1 },
        { type: "interval", name: "layer", op: "region", min: 0.25, max: 0.5 },
      ],
      periodic: ["x"],
    },
    problem: { equations: ["-dxx(u) = lambda*if(layer, 9, 1)*u"] },
    analysis: { type: "bands", count: 2 },
  });
  await expect(page.getByRole("region", { name: "Bands" })).toContainText(/Gap from 0\.222\d to 0\.44/);
  await page.getByRole("application", { name: "Band diagram" }).click({ position: { x: 40, y: 30 } });
  await expect(page.getByText(/^real part at Γ/)).toBeVisible();
});
