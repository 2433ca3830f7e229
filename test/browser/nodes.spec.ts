import { expect, type Page, test } from "@playwright/test";
import { expectSetup, open } from "./canvas-page.ts";
import { chooseTool, clickAt, dragThrough, setCondition } from "./draw.ts";
import { button, expectSolved, field } from "./shell-page.ts";

const SQUARE = {
  version: 1,
  domain: { shapes: [{ type: "rectangle", name: "plate", min: [0, 0], max: [1, 1] }] },
  nodes: { type: "grid", spacing: 0.1 },
  problem: { equations: ["lap(u) = 0"], boundary: { "*": ["u = 0"] } },
};

async function nodeCount(page: Page): Promise<number> {
  await expectSolved(page);
  return Number((await page.getByTestId("node-count").innerText()).replace(",", ""));
}

test("each side of a drawn slit takes its own condition, and both coincident nodes can be inspected", async ({
  page,
}) => {
  await open(page, SQUARE);
  await chooseTool(page, "Slit");
  await dragThrough(page, [
    [0.2, 0.5],
    [0.8, 0.5],
  ]);
  await setCondition(page, [0.35, 0.505], { formula: "u = 3" });
  await chooseTool(page, "Inspect");
  await expectSolved(page);
  await clickAt(page, [0.5, 0.495]);
  await expect(page.getByRole("heading", { name: "Right side of slit" })).toBeVisible();
  await button(page, "Inspect the wall node here").click();
  await expect(page.locator(".node-facts .quantity")).toHaveText(/^0|10−1\d$/);
  await page.getByRole("button", { name: "on the other side" }).click();
  await expect(page.locator(".node-facts .quantity")).toHaveText("3.0000");
});

test("a dragged node changes the weights and the separation, and a stroke is one undo step", async ({ page }) => {
  await open(page, { ...SQUARE, view: { show: "quality", selected: [0.5, 0.5] } });
  await expect(page.getByTestId("Separation")).toHaveText("0.0500");
  const weights = page.getByRole("table", { name: "Weights" });
  const before = await weights.innerText();
  await chooseTool(page, "Edit nodes");
  await dragThrough(page, [
    [0.6, 0.5],
    [0.56, 0.5],
  ]);
  await expect(page.getByTestId("Separation")).toHaveText(/^0.0(29|30)/);
  expect(await weights.innerText()).not.toBe(before);
  await expectSetup(page, ({ view }) => view.selected).toEqual([0.5, 0.5]);
  await page.keyboard.press("Delete");
  await expect.poll(() => nodeCount(page)).toBe(120);

  await button(page, "Clear the edits").click();
  await page.getByRole("tab", { name: "Nodes" }).first().click();
  await page.getByLabel("Node generator").selectOption("poisson-disc");
  const plain = await nodeCount(page);
  await chooseTool(page, "Spacing brush");
  await dragThrough(page, [
    [0.2, 0.3],
    [0.8, 0.3],
  ]);
  await expect.poll(() => nodeCount(page)).toBeGreaterThan(plain + 10);
  await button(page, "Undo").click();
  await expect.poll(() => nodeCount(page)).toBe(plain);
});

test("adaptive refinement loads its best round only when asked, and the gallery leaves the setup alone", async ({
  page,
}) => {
  const problem = { ...SQUARE.problem, exact: { u: "exp(-60*((x - 0.5)^2 + (y - 0.5)^2))" }, manufacture: true };
  await open(page, {
    ...SQUARE,
    title: "Bump",
    nodes: { count: 300 },
    problem,
    study: { sweep: "adapt", values: [0, 1, 2] },
  });
  const plain = await nodeCount(page);
  await expect(page.getByRole("region", { name: "Study" })).toHaveAttribute("data-state", "done");
  expect(await nodeCount(page)).toBe(plain);
  await button(page, "Adapt").click();
  await expect.poll(() => nodeCount(page)).toBeGreaterThan(plain);
  await expect(page.getByTestId("best-round")).toContainText(
    `${await page.getByTestId("node-count").innerText()} nodes`,
  );
  await button(page, "Undo").click();
  await expect.poll(() => nodeCount(page)).toBe(plain);

  await button(page, "Close the study").click();
  await button(page, "Papers").click();
  await page.reload();
  const check = page.getByRole("dialog", { name: "Papers" }).getByRole("region").first();
  await expect(check.getByRole("table")).toContainText("holds");
  await check.getByRole("button", { name: "Open for editing" }).click();
  await expect(field(page, "Title")).not.toHaveValue("Bump");
  await button(page, "Undo").click();
  await expect(field(page, "Title")).toHaveValue("Bump");
});
