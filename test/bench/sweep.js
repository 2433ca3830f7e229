// Usage: npm run bench:sweep [-- KERNEL]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { line } from "./measure.js";
import { pythonWithScipy } from "./scipy.js";

const [NODES, POINTS, SWEEPS, ROUNDS] = [2000, 40, 3, 2];
const kernel = process.argv[2] ?? "gaussian";
const python = pythonWithScipy();
const run = (command, options) =>
  JSON.parse(execFileSync(command, options.map(String), { cwd: fileURLToPath(new URL(".", import.meta.url)) }));

const BASELINE = `
import baseline, json, time
start = time.perf_counter()
cpu = sum(baseline.run(${NODES})["seconds"]["total"] for _ in range(${POINTS}))
print(json.dumps({"cpu": cpu, "wall": time.perf_counter() - start}))`;

// The rivals take turns, so that a busy spell of the machine falls on both.
const rounds = Array.from({ length: ROUNDS }, () => ({
  scipy: run(python, ["-B", "-c", BASELINE]),
  sweeps: run(process.execPath, ["shape-sweep.js", kernel, NODES, POINTS, SWEEPS]),
}));
const fastest = (runs) => runs.reduce((a, b) => (b.cpu < a.cpu ? b : a));
const baseline = fastest(rounds.map(({ scipy }) => scipy));
const rows = {
  [`SciPy baseline, ${POINTS} runs`]: baseline,
  "workbench, first sweep": fastest(rounds.map(({ sweeps }) => sweeps[0])),
  "workbench, warmed up": fastest(rounds.flatMap(({ sweeps }) => sweeps.slice(1))),
};

console.log(`${POINTS} ${kernel} shape parameters from 10 to 0.01 on ${NODES} nodes; degree 4, 30 neighbours.`);
console.log(`${cpus()[0].model}, Node ${process.version}. CPU time includes the compiler's and collector's threads.\n`);
line("seconds", ["CPU", "/ SciPy", "wall", "/ SciPy", "solved", "reliable"]);
for (const [label, { cpu, wall, points }] of Object.entries(rows)) {
  const times = [cpu, cpu / baseline.cpu, wall, wall / baseline.wall].map((value) => value.toFixed(2));
  const counts = ["error", "reliable"].map((key) => String(points?.filter((point) => point[key]).length ?? ""));
  line(label, [...times, ...counts]);
}
