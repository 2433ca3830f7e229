import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const STAGES = ["nodes", "stencils", "weights", "assembly", "solve", "total"];

export function here(name) {
  return fileURLToPath(new URL(name, import.meta.url));
}

export function fastest(runs, stage = "total") {
  return runs.reduce((a, b) => (b.seconds[stage] < a.seconds[stage] ? b : a));
}

/** The fastest of several fresh processes, each of which reports its fastest repeat. */
export function measure(command, script, count, processes, repeats) {
  const options = [here(script), String(count), String(repeats)];
  return fastest(Array.from({ length: processes }, () => JSON.parse(execFileSync(command, options))));
}

/** Runs the `meshless` command on a setup, and returns what it prints. */
export function meshless(command, setup, ...options) {
  const input = JSON.stringify(setup);
  return String(execFileSync(process.execPath, [here("../../bin/meshless.js"), command, "-", ...options], { input }));
}

/** The package does not export its matrices, so a script that needs them is bundled with the sources. */
export async function withBundle(script, action) {
  const { build } = await import("vite");
  const outDir = mkdtempSync(join(tmpdir(), "meshless-bench-"));
  const output = { entryFileNames: "bundle.mjs" };
  try {
    await build({
      configFile: false,
      publicDir: false,
      logLevel: "error",
      ssr: { noExternal: true },
      build: { ssr: here(script), target: "node20", outDir, rolldownOptions: { output } },
    });
    action(join(outDir, output.entryFileNames), outDir);
  } finally {
    rmSync(outDir, { recursive: true });
  }
}

export function counted(count) {
  return count.toLocaleString("en-US");
}

export function stageCells({ seconds }) {
  return STAGES.map((stage) => seconds[stage].toFixed(3));
}

export function line(label, cells) {
  console.log(label.padEnd(34) + cells.map((cell) => cell.padStart(10)).join(""));
}
