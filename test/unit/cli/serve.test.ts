import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../../../src/cli/serve.ts";

test("a built site is served on loopback, and a missing build or a taken port is explained", async () => {
  const folder = mkdtempSync(join(tmpdir(), "meshless-site-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await expect(serveFolder(folder, 0)).rejects.toThrow(/not been built/);

  writeFileSync(join(folder, "index.html"), "the page");
  writeFileSync(join(folder, "worker.js"), "");
  const server = await serveFolder(folder, 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address() as AddressInfo;
  const get = (path: string) => fetch(`http://${address}:${port}/${path}`, { redirect: "manual" });

  expect(address).toBe("127.0.0.1");
  expect(await (await get("")).text()).toBe("the page");
  expect((await get("worker.js")).headers.get("content-type")).toMatch(/javascript/);
  expect((await get("missing.js")).status).toBe(404);
  expect((await get("%23v1.abc.12345678")).headers.get("location")).toBe("/#v1.abc.12345678");
  await expect(serveFolder(folder, port)).rejects.toThrow(/already in use/);
});
