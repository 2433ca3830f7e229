import { expect, type Page, test } from "@playwright/test";
import { button, chooseFile, DISC, expectSolved, field, savedText, start } from "./shell-page.ts";

async function sharedLink(page: Page): Promise<string> {
  await button(page, "Share").click();
  return field(page, "Link").inputValue();
}

test("a long link opens whole, dotted or encoded; cut, it says so and destroys nothing", async ({ page, browser }) => {
  const points = Array.from({ length: 300 }, (_, i) => [Math.cos, Math.sin].map((wave) => wave((i * Math.PI) / 150)));
  const title = "<img src=x onerror=alert(1)>";
  await start(page, { ...DISC, title, domain: { shapes: [{ type: "polygon", name: "rim", points }] } });
  const probe = (await page.getByTestId("probe-1").textContent()) ?? "";
  const link = await sharedLink(page);
  await expect(page).toHaveURL(link);
  expect(JSON.parse(await savedText(page, button(page, "Save as a file"))).title).toBe(title);

  const fresh = await (await browser.newContext()).newPage();
  const [address, fragment] = link.split("#");
  for (const variant of [link, `${link}.`, `${address}#${fragment.replaceAll(".", "%2E")}`]) {
    await fresh.goto(variant);
    await expect(fresh.getByText("Reproduced")).toBeVisible();
    await expect(fresh.getByTestId("probe-1")).toHaveText(probe);
    await button(fresh, "Dismiss").click();
  }
  await field(fresh, "Title").fill("Mine");
  await fresh.goto(link.slice(0, -10));
  await expect(fresh.getByRole("alert")).toContainText("cut short");
  await expect(field(fresh, "Title")).toHaveValue("Mine");
  await fresh.context().close();
});

test("tabs keep their own work through a reload, and opening a link can be undone", async ({ page, context }) => {
  await start(page);
  const link = await sharedLink(page);
  await page.keyboard.press("Escape");
  const other = await context.newPage();
  await other.goto(link);
  await field(other, "Title").fill("Theirs");
  await expectSolved(other);

  await field(page, "Equation").fill("-lap(u) = sin(");
  await page.reload();
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = sin(");
  await expect(field(page, "Title")).toHaveValue("Disc");
  await other.reload();
  await expect(field(other, "Title")).toHaveValue("Theirs");

  const theirs = await sharedLink(other);
  await other.close();
  await page.goto("about:blank");
  await page.goto(theirs);
  await expect(field(page, "Title")).toHaveValue("Theirs");
  await button(page, "Undo").click();
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = sin(");
  await button(page, "Undo").click();
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = k");

  await chooseFile(page, JSON.stringify({ ...DISC, nodse: {} }));
  await expect(page.getByRole("alert")).toContainText("nodes");
  await expect(field(page, "Title")).toHaveValue("Disc");
});
