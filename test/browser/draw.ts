import { expect, type Locator, type Page } from "@playwright/test";

// Mouse actions in domain coordinates, for the flat view.

export type Point = readonly [x: number, y: number];
export type Operation = "Add" | "Subtract" | "Intersect" | "Region";
export type ToolName =
  | "Inspect"
  | "Select and move"
  | "Polygon"
  | "Rectangle"
  | "Circle"
  | "Ellipse"
  | "Freehand"
  | "Slit"
  | "Edit nodes"
  | "Spacing brush";

export function sheetOf(page: Page): Locator {
  return page.getByRole("application", { name: "Canvas" });
}

/** The centre's x and y, and the height of the view. */
export async function cameraOf(page: Page): Promise<number[]> {
  return ((await sheetOf(page).getAttribute("data-camera")) ?? "").split(" ").map(Number);
}

async function boxOf(page: Page): Promise<{ x: number; y: number; width: number; height: number }> {
  const box = await sheetOf(page).boundingBox();
  if (!box) throw new Error("The canvas is not on screen.");
  return box;
}

/** The page's pixel at a point of the domain. */
export async function pixelOf(page: Page, [x, y]: Point): Promise<[number, number]> {
  const box = await boxOf(page);
  const [centreX, centreY, height] = await cameraOf(page);
  const scale = box.height / height;
  return [box.x + box.width / 2 + (x - centreX) * scale, box.y + box.height / 2 - (y - centreY) * scale];
}

/** Zooms out until all the points are well inside the view. */
export async function bringIntoView(page: Page, points: readonly Point[]): Promise<void> {
  const box = await boxOf(page);
  for (const point of points) {
    for (;;) {
      const [x, y] = await pixelOf(page, point);
      if (Math.min(x - box.x, box.x + box.width - x, y - box.y, box.y + box.height - y) > 10) break;
      await sheetOf(page).press("-");
    }
  }
}

/** Waits for the run of the present setup, whether it succeeds or not. */
export async function settled(page: Page): Promise<void> {
  await expect(page.getByTestId("status")).toHaveAttribute("data-state", /solved|failed/);
}

export async function hoverAt(page: Page, point: Point): Promise<void> {
  await page.mouse.move(...(await pixelOf(page, point)));
}

export async function clickAt(page: Page, point: Point): Promise<void> {
  await page.mouse.click(...(await pixelOf(page, point)));
}

export async function dragThrough(page: Page, points: readonly Point[], steps = 3): Promise<void> {
  const [first, ...rest] = await Promise.all(points.map((point) => pixelOf(page, point)));
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const pixel of rest) await page.mouse.move(...pixel, { steps });
  await page.mouse.up();
}

/** The first shape of a domain is always added, and takes no `operation`. */
export async function chooseTool(page: Page, name: ToolName, operation?: Operation): Promise<void> {
  await page.getByRole("group", { name: "Tools" }).getByRole("button", { name, exact: true }).click();
  if (operation) await page.locator(".canvas-caption").getByRole("radio", { name: operation }).click();
}

export async function clearDomain(page: Page): Promise<void> {
  await page.getByRole("tab", { name: "Domain" }).click();
  await page.getByRole("button", { name: "Clear all" }).click();
}

/** Corners snap to the grid, which is 0.05 or 0.1 for a domain of size 1 or 2. */
export async function drawPolygon(page: Page, corners: readonly Point[], operation?: Operation): Promise<void> {
  await chooseTool(page, "Polygon", operation);
  await bringIntoView(page, corners);
  for (const corner of [...corners, corners[0]]) await clickAt(page, corner);
}

async function drawSpan(page: Page, tool: ToolName, points: Point[], operation?: Operation): Promise<void> {
  await chooseTool(page, tool, operation);
  await bringIntoView(page, points);
  await dragThrough(page, points, points.length > 2 ? 1 : 3);
}

export async function drawRectangle(page: Page, from: Point, to: Point, operation?: Operation): Promise<void> {
  await drawSpan(page, "Rectangle", [from, to], operation);
}

export async function drawCircle(page: Page, centre: Point, radius: number, operation?: Operation): Promise<void> {
  await drawSpan(page, "Circle", [centre, [centre[0] + radius, centre[1]]], operation);
}

export async function drawEllipse(page: Page, centre: Point, radii: Point, operation?: Operation): Promise<void> {
  await drawSpan(page, "Ellipse", [centre, [centre[0] + radii[0], centre[1] + radii[1]]], operation);
}

export async function drawFreehand(page: Page, stroke: Point[], operation?: Operation): Promise<void> {
  await drawSpan(page, "Freehand", stroke, operation);
}

/** Clicks the boundary at `point`, and gives that part a condition from a template or a formula. */
export async function setCondition(
  page: Page,
  point: Point,
  { name, kind, formula }: { name?: string; kind?: "Dirichlet" | "Neumann" | "Robin"; formula?: string },
): Promise<void> {
  await settled(page);
  // With this tool a click on the boundary never means a wall node.
  await chooseTool(page, "Select and move");
  await clickAt(page, point);
  const popover = page.getByRole("dialog", { name: "Boundary part" });
  if (name) {
    await popover.getByLabel("Name of the boundary part").fill(name);
    await page.keyboard.press("Enter");
  }
  if (kind) await popover.getByRole("radio", { name: kind }).click();
  if (formula) await popover.getByRole("textbox", { name: "Condition" }).fill(formula);
  await popover.getByRole("button", { name: "Close" }).click();
}

/** Inspects the node nearest to `point`. */
export async function clickNode(page: Page, point: Point): Promise<void> {
  await settled(page);
  await chooseTool(page, "Inspect");
  await clickAt(page, point);
}
