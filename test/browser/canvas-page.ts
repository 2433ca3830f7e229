import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import type { Setup } from "../../src/core/setup/setup.ts";
import { type Point, pixelOf, settled } from "./draw.ts";

/** A plate with a hole, on which the solution is x - 1 exactly. */
export const PLATE = {
  version: 1,
  parameters: { a: 0.25 },
  domain: {
    shapes: [
      { type: "rectangle", name: "plate", min: [0, 0], max: [2, 1], edges: [null, null, null, "inlet"] },
      { type: "circle", name: "hole", center: [1, 0.5], radius: "a", op: "subtract" },
    ],
  },
  nodes: { count: 400 },
  problem: { equations: ["lap(u) = 0"], boundary: { inlet: ["dn(u) = -1"], "*": ["u = x - 1"] } },
};

export async function open(page: Page, setup: unknown): Promise<void> {
  const payload = deflateRawSync(JSON.stringify({ setup })).toString("base64url");
  await page.goto(`./#v1.${payload}.${crc32(payload).toString(16).padStart(8, "0")}`);
  await settled(page);
}

/** The address follows the setup with a short delay, hence the polling. */
export function expectSetup<Part>(page: Page, part: (setup: Setup) => Part): ReturnType<typeof expect.poll<Part>> {
  return expect.poll(async () => {
    const [, payload] = (await page.evaluate(() => location.hash)).split(".");
    return part(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")).toString()).setup);
  });
}

/** Red, green and blue of the page at a point of the domain. */
export async function colourAt(page: Page, point: Point): Promise<number[]> {
  return colourOfPixel(page, await pixelOf(page, point));
}

export async function colourOfPixel(page: Page, [x, y]: Point): Promise<number[]> {
  const png = await page.screenshot({ clip: { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context?.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return Array.from(context?.getImageData(0, 0, 1, 1).data.subarray(0, 3) ?? []);
    },
    [...png],
  );
}
