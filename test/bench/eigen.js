import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { line } from "./measure.js";

const REPEATS = 4;
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The package does not export its matrices, so the script that needs them is bundled with the sources. */
async function bundle(outDir) {
  const output = { entryFileNames: "eigen.mjs" };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: { ssr: here("eigen-workbench.js"), target: "node20", outDir, rolldownOptions: { output } },
  });
  return join(outDir, output.entryFileNames);
}

export async function benchEigen(python, count) {
  const folder = mkdtempSync(join(tmpdir(), "meshless-bench-"));
  try {
    const [script, file] = [await bundle(folder), join(folder, "matrix.json")];
    const own = (task, repeats) => execFileSync(process.execPath, [script, task, file, String(count), String(repeats)]);
    const scipy = (task) => JSON.parse(execFileSync(python, [here("eigen-baseline.py"), task, file, String(REPEATS)]));
    const first = (task) =>
      Array.from({ length: REPEATS }, () => JSON.parse(own(task, 1))).reduce((a, b) => (b.seconds < a.seconds ? b : a));
    own("matrix", 1);
    const baseline = scipy("plain");
    const rows = {
      "SciPy eigs": baseline,
      "SciPy eigs, tuned": scipy("tuned"),
      "workbench, first run": first("solve"),
      "workbench, warmed up": JSON.parse(own("solve", REPEATS + 1)),
      "  from the shape on, first run": first("whole"),
    };
    console.log(`\nTen eigenpairs of the disc's Laplacian on ${count.toLocaleString("en-US")} nodes, from one matrix.`);
    line("CPU", ["seconds", "/ SciPy", "differ by"]);
    for (const [label, { seconds, eigenvalues }] of Object.entries(rows)) {
      const gap = Math.max(...baseline.eigenvalues.map((value, i) => Math.abs(eigenvalues[i] / value - 1)));
      line(label, [seconds.toFixed(3), (seconds / baseline.seconds).toFixed(2), gap.toExponential(0)]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
