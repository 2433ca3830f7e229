import { expect, type Page, test } from "@playwright/test";
import { interpolateViridis } from "d3-scale-chromatic";
import { channelsOf } from "../../src/view/colours.ts";
import { colourOfPixel, expectSetup, open } from "./canvas-page.ts";
import { settled, sheetOf } from "./draw.ts";
import { button, enter, field } from "./shell-page.ts";

/** Its solution is x + z exactly. It is seen along y, so that the screen's axes are x and z. */
const DRILLED_CUBE = {
  version: 1,
  domain: {
    shapes: [
      { type: "box", name: "cube", min: [0, 0, 0], max: [1, 1, 1] },
      { type: "cylinder", name: "bore", op: "subtract", from: [0.5, -1, 0.5], to: [0.5, 2, 0.5], radius: 0.15 },
    ],
  },
  nodes: { count: 700 },
  problem: { equations: ["lap(u) = 0"], boundary: { "*": ["u = x + z"] } },
  view: { contours: false, orbit: { azimuth: 0, elevation: 0, zoom: 1 } },
};

async function pixelFromCentre(page: Page, right: number, up: number): Promise<[number, number]> {
  const { x = 0, y = 0, width = 0, height = 0 } = (await sheetOf(page).boundingBox()) ?? {};
  return [x + width / 2 + right, y + height / 2 - up];
}

async function numbersIn(page: Page, selector: string): Promise<number[]> {
  const text = (await page.locator(selector).allInnerTexts()).join(" ");
  return (text.match(/\d+\.\d+/g) ?? []).map(Number);
}

test("a body shows its solution on the cut, its stencils inside, and its faces' conditions", async ({ page }) => {
  await open(page, DRILLED_CUBE);
  const onCut = await pixelFromCentre(page, 110, 70);
  await page.mouse.move(...onCut);
  await expect(page.getByRole("tooltip")).toContainText("u ≈");
  const [x, y, z] = await numbersIn(page, ".canvas-footer .canvas-position");
  expect([x > 0.7, y, z > 0.6]).toEqual([true, 0.5, true]);
  expect((await numbersIn(page, ".canvas-tip > strong"))[0]).toBeCloseTo(x + z, 2);
  await page.mouse.move(0, 0);
  const expected = channelsOf(interpolateViridis((x + z) / 2));
  const colour = await colourOfPixel(page, onCut);
  for (const [channel, value] of colour.entries()) expect(Math.abs(value - 255 * expected[channel])).toBeLessThan(5);
  expect(await colourOfPixel(page, await pixelFromCentre(page, 15, 15))).toEqual([255, 255, 255]);

  await page.mouse.click(...onCut);
  await expect(page.getByRole("complementary", { name: "Inspector" })).toContainText("Interior");
  await expectSetup(page, ({ view }) => Math.abs((view.selected?.[1] ?? 0) - 0.5)).toBeLessThan(0.12);
  await page.keyboard.press("Escape");

  await page.getByRole("radio", { name: "None" }).click();
  await page.mouse.click(...onCut);
  await enter(page, "Name of the boundary part", "front");
  await field(page, "Condition").fill("dn(u) = 0");
  await expectSetup(page, ({ domain, problem }) => [domain.shapes[0], problem.boundary.front]).toMatchObject([
    { faces: [null, null, "front", null, null, null] },
    ["dn(u) = 0"],
  ]);
});

test("the dimension changes with one WebGL context alive, and a line shows its curve and weights", async ({ page }) => {
  await page.addInitScript(() => {
    const contexts = new Set<unknown>();
    const { getContext } = HTMLCanvasElement.prototype;
    Object.assign(window, { contexts });
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(...given: unknown[]): unknown {
        const context = Reflect.apply(getContext, this, given);
        if (context instanceof WebGL2RenderingContext) contexts.add(context);
        return context;
      },
    });
  });
  await open(page, { ...DRILLED_CUBE, problem: { equations: ["-lap(u) = 2"], boundary: { "*": ["u = 0"] } } });
  await page.getByRole("tab", { name: "Domain" }).click();
  await page.getByRole("radio", { name: "2-D" }).click();
  await page.getByRole("radio", { name: "3-D" }).click();
  await button(page, "Extrude the drawing").click();
  await expect(page.getByRole("slider", { name: "Position of the cut" })).toBeVisible();
  const lost = await page.evaluate(() =>
    Array.from(Reflect.get(window, "contexts") as Set<WebGL2RenderingContext>, (context) => context.isContextLost()),
  );
  expect(lost).toEqual([true, true, false]);

  await page.getByRole("radio", { name: "1-D" }).click();
  await expect(page.locator(".canvas-sheet .line-curve")).toBeVisible();
  await settled(page);
  await page.mouse.click(...(await pixelFromCentre(page, 0, 100)));
  // The solution is x (1 - x).
  await expect(page.getByRole("tooltip")).toContainText("u ≈ 0.2500");
  await expect(page.locator(".line-stems circle").first()).toBeVisible();
  await button(page, "Undo").click();
  await expectSetup(page, ({ domain }) => domain.shapes[0].type).toBe("extrusion");
});
