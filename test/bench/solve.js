// Usage: npm run bench [-- NODES...]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { pythonWithScipy } from "./scipy.js";

const STAGES = ["nodes", "stencils", "weights", "assembly", "solve", "total"];
const python = pythonWithScipy();
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];

/** The fastest of several fresh processes, each of which reports its fastest repeat. */
function measure(command, script, count, processes, repeats) {
  const options = [fileURLToPath(new URL(script, import.meta.url)), String(count), String(repeats)];
  return Array.from({ length: processes }, () => JSON.parse(execFileSync(command, options))).reduce((a, b) =>
    b.seconds.total < a.seconds.total ? b : a,
  );
}

const line = (label, cells) => console.log(label.padEnd(24) + cells.map((cell) => cell.padStart(10)).join(""));

console.log(`Poisson on the disc, degree 4, 30 neighbours, one thread. ${cpus()[0].model}, Node ${process.version}.`);
for (const count of sizes) {
  const repeats = count > 30_000 ? 2 : 5;
  const baseline = measure(python, "baseline.py", count, 1, repeats);
  const rows = {
    "SciPy baseline": baseline,
    "workbench, first run": measure(process.execPath, "workbench.js", count, repeats, 1),
    "workbench, warmed up": measure(process.execPath, "workbench.js", count, 1, repeats + 1),
  };
  console.log();
  line(`${count.toLocaleString("en-US")} nodes; seconds`, [...STAGES, "/ SciPy", "peak MiB", "max error"]);
  for (const [label, { seconds, peakMiB, maxError }] of Object.entries(rows)) {
    const times = STAGES.map((stage) => seconds[stage].toFixed(3));
    line(label, [
      ...times,
      (seconds.total / baseline.seconds.total).toFixed(2),
      peakMiB.toFixed(0),
      maxError.toExponential(1),
    ]);
  }
}
