import { expect, test } from "@playwright/test";
import { expectSetup, open, PLATE } from "./canvas-page.ts";
import {
  cameraOf,
  chooseTool,
  clearDomain,
  clickAt,
  dragThrough,
  drawCircle,
  drawEllipse,
  drawFreehand,
  drawRectangle,
  type Point,
  pixelOf,
  setCondition,
  settled,
} from "./draw.ts";

test("every tool draws a shape with round coordinates, under a camera that stays still", async ({ page }) => {
  await open(page, {
    ...PLATE,
    domain: { shapes: [{ type: "circle", center: [0, 0], radius: 1 }] },
    problem: { equations: ["-lap(u) = 1"], boundary: {} },
  });
  const camera = await cameraOf(page);
  await clearDomain(page);
  await page.getByRole("region", { name: "Draw a domain" }).getByRole("button", { name: "Polygon" }).click();
  const corners: Point[] = [
    [-1, -1],
    [1, -1],
    [1, 0],
    [0, 0],
    [0, 1],
    [-1, 1],
  ];
  for (const corner of corners.slice(0, -1)) await clickAt(page, corner);
  await page.mouse.dblclick(...(await pixelOf(page, [-1, 1])));
  await drawCircle(page, [-0.5, -0.5], 0.2, "Subtract");
  await drawEllipse(page, [0.5, -0.5], [0.3, 0.1], "Subtract");
  await drawRectangle(page, [0.9, 0.9], [-0.9, -0.9], "Intersect");
  const loop = Array.from({ length: 26 }, (_, i): Point => [0.3 * Math.cos(i / 4), 0.4 + 0.2 * Math.sin(i / 4)]);
  await drawFreehand(page, loop, "Add");

  await expectSetup(page, ({ domain }) => domain.shapes).toMatchObject([
    { type: "polygon", points: corners },
    { type: "circle", name: "hole", op: "subtract", center: [-0.5, -0.5], radius: 0.2 },
    { type: "ellipse", name: "hole 2", op: "subtract", center: [0.5, -0.5], radii: [0.3, 0.1] },
    { type: "rectangle", op: "intersect", min: [-0.9, -0.9], max: [0.9, 0.9] },
    { type: "spline", op: "add" },
  ]);
  await expect(page.getByTestId("status")).toHaveAttribute("data-state", "solved");
  expect(await cameraOf(page)).toEqual(camera);
});

test("a drag is one undo step, leaves formulas alone, and can be abandoned", async ({ page }) => {
  await open(page, PLATE);
  await chooseTool(page, "Select and move");
  await dragThrough(page, [
    [1.1, 0.6],
    [0.9, 0.6],
    [0.7, 0.6],
  ]);
  await dragThrough(page, [
    [0.85, 0.5],
    [1, 0.5],
  ]);
  await expect(page.getByText("Dragging leaves the formula a as it is.")).toBeVisible();
  await expectSetup(page, ({ domain }) => domain.shapes[1]).toMatchObject({ center: [0.6, 0.5], radius: "a" });

  await page.mouse.move(...(await pixelOf(page, [2, 1])));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, [1.6, 0.9])), { steps: 2 });
  await expectSetup(page, ({ domain }) => domain.shapes[0]).toMatchObject({ max: [1.6, 0.9] });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+z");
  await expectSetup(page, ({ domain }) => domain.shapes).toMatchObject([{ max: [2, 1] }, { center: [1, 0.5] }]);
});

test("a named edge keeps its condition while points come and go", async ({ page }) => {
  await open(page, PLATE);
  await setCondition(page, [2, 0.3], { name: "outlet", kind: "Neumann" });
  await clickAt(page, [0.3, 0.3]);
  await dragThrough(page, [
    [1, 0],
    [1, -0.2],
  ]);
  await expectSetup(page, ({ domain, problem }) => [domain.shapes[0], problem.boundary.outlet]).toMatchObject([
    { type: "polygon", edges: [null, null, "outlet", null, "inlet"] },
    ["dn(u) = 0"],
  ]);

  await clickAt(page, [0, 1]);
  await page.keyboard.press("Delete");
  await expectSetup(page, ({ problem }) => Object.keys(problem.boundary).sort()).toEqual(["*", "outlet"]);
  await settled(page);
  await expect(page.getByTestId("status")).toHaveAttribute("data-state", "solved");
});
