import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { button, DISC, expectSolved } from "./shell-page.ts";

const SETUP = { ...DISC, study: { sweep: "nodes.count", values: [100, 150, 200], subject: "probes[0].u" } };

/** Its runs claim a value that none would compute, which shows that the page computes none. */
function shard(index: number): { name: string; mimeType: string; buffer: Buffer } {
  const args = ["bin/meshless.js", "study", "-", "--json", "--shard", `${index}/2`];
  const result = JSON.parse(
    execFileSync(process.execPath, args, { input: JSON.stringify(SETUP), stdio: "pipe" }).toString(),
  );
  for (const point of result.points) point.subject = 7.125;
  return { name: `${index}.json`, mimeType: "application/json", buffer: Buffer.from(JSON.stringify(result)) };
}

test("shards open together as a finished study, and the lab shows that setup's subdomains", async ({ page }) => {
  const shards = [shard(2), shard(1)];
  async function open(files: typeof shards): Promise<void> {
    const chooser = page.waitForEvent("filechooser");
    await button(page, "Open a file").click();
    await (await chooser).setFiles(files);
  }
  await page.goto("./");
  await open(shards.slice(1));
  await expect(page.getByText("Shard 2 of 2 is missing.")).toBeVisible();
  await open(shards);
  await expect(page.getByRole("region", { name: "Study" })).toHaveAttribute("data-state", "done");
  await button(page, "Show as a table").click();
  await expect(page.getByRole("table", { name: "Points of the study" }).getByText(/^7\.125/)).toHaveCount(3);
  await expectSolved(page);

  await button(page, "Labs").click();
  await page.getByRole("radio", { name: "Solver lab" }).click();
  await page.getByRole("radio", { name: "Subdomains" }).click();
  await page.getByRole("slider", { name: "Subdomains" }).press("ArrowRight");
  await expect(page.getByTestId("subdomain-summary")).toContainText("9 subdomains");
  await expect(page.getByTestId("solver-lab").getByTestId("solver-verdict")).toContainText("Converged in");
});
