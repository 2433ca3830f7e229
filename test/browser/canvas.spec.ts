import { expect, type Page, test } from "@playwright/test";
import { interpolateRdBu } from "d3-scale-chromatic";
import { colourAt, expectSetup, open, PLATE } from "./canvas-page.ts";
import { clickAt, hoverAt, type Point, pixelOf, sheetOf } from "./draw.ts";

const WHITE = [255, 255, 255];
const PLAIN = { ...PLATE, view: { contours: false } };

/** Against the colour map itself, for the exact solution x - 1. */
async function expectTrueColour(page: Page, point: Point): Promise<void> {
  const wanted = (interpolateRdBu(0.5 - (point[0] - 1) / 2).match(/\d+/g) ?? []).map(Number);
  const mismatch = async (): Promise<number> =>
    Math.max(...(await colourAt(page, point)).map((channel, index) => Math.abs(channel - wanted[index])));
  await expect.poll(mismatch).toBeLessThanOrEqual(3);
}

async function hoveredValue(page: Page): Promise<number> {
  const text = await page.getByRole("tooltip").locator("strong").innerText();
  return Number(text.replace("u ≈ ", "").replace("−", "-"));
}

test("the field has its true colours and values, and the hole is empty", async ({ page }) => {
  await open(page, PLAIN);
  await expectTrueColour(page, [0.3, 0.3]);
  await expectTrueColour(page, [1.6, 0.8]);
  expect(await colourAt(page, [1.15, 0.56])).toEqual(WHITE);
  await hoverAt(page, [1.6, 0.8]);
  expect(await hoveredValue(page)).toBeCloseTo(0.6, 2);

  const pixel = await pixelOf(page, [1.6, 0.8]);
  await page.mouse.wheel(0, -300);
  await expectSetup(page, ({ view }) => view.camera).toBeDefined();
  const zoomed = await pixelOf(page, [1.6, 0.8]);
  expect(Math.hypot(zoomed[0] - pixel[0], zoomed[1] - pixel[1])).toBeLessThan(2);

  await page.getByRole("radio", { name: "Surface" }).click();
  await sheetOf(page).hover({ position: { x: 400, y: 200 } });
  const position = await page.locator(".canvas-position").innerText();
  expect(await hoveredValue(page)).toBeCloseTo(Number(position.split(/\s+/)[1]) - 1, 2);

  await page.getByRole("tab", { name: "Error" }).click();
  await expect(page.getByRole("heading", { name: "Estimated error in u" })).toBeVisible();
});

test("a click on a wall node inspects it, and a click beside it opens its boundary part", async ({ page }) => {
  await open(page, { ...PLATE, view: { show: "nodes" } });
  await clickAt(page, [2, 1]);
  await expectSetup(page, ({ view }) => view.selected).toEqual([2, 1]);
  await expect(page.getByRole("button", { name: "Zoom to the stencil" })).toBeVisible();

  const [x, y] = await pixelOf(page, [2, 0.965]);
  await page.mouse.click(x + 4, y);
  await expect(page.getByRole("heading", { name: "Edge 2 of plate" })).toBeVisible();
  await page.getByRole("textbox", { name: "Condition", exact: true }).fill("u = sin(");
  await page.getByRole("tab", { name: "Solution" }).click();
  await expect(page.locator(".canvas-banner")).toContainText("Out of date.");
});

test("fifty changes of view share one context, leak no buffers, and survive its loss", async ({ page }) => {
  await page.addInitScript(() => {
    const tally = { contexts: new Set<WebGL2RenderingContext>(), buffers: 0 };
    Object.assign(window, { tally });
    const { prototype } = WebGL2RenderingContext;
    const { createBuffer, deleteBuffer } = prototype;
    prototype.createBuffer = function () {
      tally.contexts.add(this);
      tally.buffers++;
      return createBuffer.call(this);
    };
    prototype.deleteBuffer = function (buffer) {
      tally.buffers--;
      deleteBuffer.call(this, buffer);
    };
  });
  const tally = (): Promise<number[]> => page.evaluate("[tally.contexts.size, tally.buffers]");
  await page.setViewportSize({ width: 1130, height: 480 });
  await open(page, PLAIN);
  await expectTrueColour(page, [0.3, 0.3]);
  const [, buffers] = await tally();
  for (let change = 1; change <= 50; change++) {
    await page.keyboard.press("2341"[(change + 2) % 4]);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await expectTrueColour(page, [0.3, 0.3]);
  expect(await tally()).toEqual([1, buffers]);

  await page.evaluate("window.loser = [...tally.contexts][0].getExtension('WEBGL_lose_context'); loser.loseContext()");
  await expect(page.getByText("The graphics card was reset.")).toBeVisible();
  await page.evaluate("loser.restoreContext()");
  await expectTrueColour(page, [0.3, 0.3]);
});

test("without WebGL there is a message, and the numbers still work", async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, type: string, options: unknown) {
        return type.startsWith("webgl") ? null : getContext.call(this, type, options);
      },
    });
  });
  await open(page, PLATE);
  await expect(page.getByText("This browser offers no WebGL 2")).toBeVisible();
  await hoverAt(page, [0.3, 0.3]);
  expect(await hoveredValue(page)).toBeCloseTo(-0.7, 2);
});
