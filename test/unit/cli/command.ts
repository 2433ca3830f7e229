import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Runs the built command, so `npm run build:node` must have run. */
export function meshless(args: string[], input = "", nodeOptions: string[] = []) {
  return spawnSync(process.execPath, [...nodeOptions, "bin/meshless.js", ...args], { input, encoding: "utf8" });
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "meshless-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function untimed(json: string): unknown {
  return JSON.parse(json, (key, value) => (/seconds$|^elapsed$/i.test(key) ? undefined : value));
}
