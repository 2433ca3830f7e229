// Usage: npm run bench [-- NODES...]
import { cpus } from "node:os";
import { benchEigen } from "./eigen.js";
import { line, measure } from "./measure.js";
import { pythonWithScipy } from "./scipy.js";

const STAGES = ["nodes", "stencils", "weights", "assembly", "solve", "total"];
const python = pythonWithScipy();
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];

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

if (sizes.includes(10_000)) await benchEigen(python, 10_000);
