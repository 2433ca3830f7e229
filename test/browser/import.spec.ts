import { expect, type Page, test } from "@playwright/test";
import { button, expectSolved, field, savedText, start } from "./shell-page.ts";

async function drop(page: Page, name: string, text: string): Promise<void> {
  await page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    [name, text],
  );
}

test("a dropped file is shown before it is accepted, as one undo step; a refusal loses nothing", async ({ page }) => {
  await start(page);
  const dialog = page.getByRole("dialog");
  await drop(page, "whole.csv", "0,0\n4,0\n4,3\n");
  await expect(dialog.getByRole("alert")).toContainText("may be a decimal mark");
  await expect(button(page, "Accept")).toBeDisabled();
  await dialog.getByRole("combobox", { name: "Decimal mark" }).selectOption("point");
  await expect(dialog).toContainText("4 × 3");
  await button(page, "Cancel").click();
  await expect(field(page, "Title")).toHaveValue("Disc");

  await drop(
    page,
    "lid.svg",
    '<svg width="80mm" viewBox="0 0 8 4"><rect id="rim" width="8" height="4"/><text>A</text></svg>',
  );
  await expect(dialog).toContainText("SVG: 80 × 40 mm");
  await expect(dialog.getByRole("list", { name: "Repairs" })).toContainText("<text>");
  await expect(dialog.getByRole("list", { name: "Boundary names" })).toHaveText("rim");
  await field(page, "Width").fill("2");
  await button(page, "Accept").click();
  await expect(field(page, "Title")).toHaveValue("lid");
  await expectSolved(page);
  const { domain } = JSON.parse(await savedText(page, button(page, "Save to a file")));
  expect(domain.shapes[0].points.flat()).toEqual([0, 1, 2, 1, 2, 0, 0, 0]);
  await button(page, "Undo").click();
  await expect(field(page, "Title")).toHaveValue("Disc");
  await expect(field(page, "Equation")).toHaveValue("-lap(u) = k");
});
