import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";

/** Its solution is k (1 - x^2 - y^2) / 4, which every method here reproduces. */
export const DISC = {
  version: 1,
  title: "Disc",
  parameters: { k: { value: 1, min: 0, max: 4 } },
  domain: { shapes: [{ type: "circle", name: "rim", center: [0, 0], radius: 1 }] },
  nodes: { count: 400 },
  problem: { equations: ["-lap(u) = k"], boundary: { rim: ["u = 0"] } },
  probes: [[0, 0]],
};

export function statusBar(page: Page): Locator {
  return page.getByTestId("status");
}

export async function expectSolved(page: Page): Promise<void> {
  await expect(statusBar(page)).toHaveAttribute("data-state", "solved");
}

export function field(page: Page, name: string): Locator {
  return page.getByRole("textbox", { name, exact: true });
}

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

export async function enter(page: Page, name: string, text: string): Promise<void> {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

export async function chooseFile(page: Page, text: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open a file").click();
  await (await chooser).setFiles({ name: "setup.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

/** Loads the page and opens `setup` from a file. */
export async function start(page: Page, setup: { title: string } & Record<string, unknown> = DISC): Promise<void> {
  await page.goto("./");
  await chooseFile(page, JSON.stringify(setup));
  await expect(field(page, "Title")).toHaveValue(setup.title);
  await expectSolved(page);
}

/** The text of the file that a click on `trigger` saves. */
export async function savedText(page: Page, trigger: Locator): Promise<string> {
  const download = page.waitForEvent("download");
  await trigger.click();
  return readFile(await (await download).path(), "utf8");
}
