// Usage: npm run bench [-- PART...], where a part is a name in PARTS, or a number of nodes for the disc.
import { execFileSync, execSync } from "node:child_process";
import { cpus } from "node:os";
import { benchEigen } from "./eigen.js";
import { solveInPage } from "./in-page.js";
import { counted, fastest, line, measure, meshless, STAGES, stageCells, withBundle } from "./measure.js";
import { pythonWithScipy } from "./scipy.js";
import { discSetup } from "./setups.js";

const LARGE = 100_000;
const targets = [];

/** A figure, and the most that it may be; or with `isLeast`, the least. */
function target(label, value, limit, isLeast = false) {
  const show = (number) => (number < 1e-3 ? number.toExponential(1) : number.toFixed(number < 100 ? 2 : 0));
  const isMet = isLeast ? value >= limit : value <= limit;
  targets.push([label, [show(value), `${isLeast ? ">=" : "<="} ${show(limit)}`, isMet ? "met" : "MISSED"]]);
}

function heading(title, label, columns) {
  console.log(`\n${title}`);
  line(label, [...STAGES, ...columns]);
}

function disc(count) {
  const repeats = count > 30_000 ? 2 : 5;
  const baseline = measure(pythonWithScipy(), "baseline.py", count, 1, repeats);
  const first = measure(process.execPath, "workbench.js", count, repeats + 1, 1);
  const warm = measure(process.execPath, "workbench.js", count, 1, repeats + 2);
  const share = ({ seconds }) => seconds.total / baseline.seconds.total;
  heading(`The Dirichlet disc at ${counted(count)} nodes, one thread.`, "seconds", [
    "/ SciPy",
    "peak MiB",
    "max error",
  ]);
  const rows = { "SciPy baseline": baseline, "workbench, first run": first, "workbench, warmed up": warm };
  for (const [label, run] of Object.entries(rows)) {
    line(label, [...stageCells(run), share(run).toFixed(2), run.peakMiB.toFixed(0), run.maxError.toExponential(1)]);
  }
  if (count === 10_000) {
    target("10,000, first run / SciPy", share(first), 1 / 2);
    target("10,000, warmed up / SciPy", share(warm), 1 / 2);
  } else if (count === LARGE) {
    target("100,000, first run / SciPy", share(first), 1 / 4);
    target("  the goal", share(first), 1 / 7);
    target("  peak MiB", first.peakMiB, 400);
    target("  max error", first.maxError, 5e-8);
  }
}

function kinds() {
  return withBundle("non-zeros.js", (script) => {
    const once = (kind) => JSON.parse(execFileSync(process.execPath, [script, kind, String(LARGE)]));
    const [plain, mixed, ball] = ["disc", "mixed", "ball"].map((kind) => fastest([once(kind), once(kind)]));
    const cost = ({ seconds, nonZeros }) => (1e6 * seconds.total) / nonZeros;
    const columns = ["non-zeros", "us each", "peak MiB", "max error"];
    heading(`Other problems at ${counted(LARGE)} nodes, one thread, first runs.`, "seconds", columns);
    for (const [label, run] of Object.entries({ "Dirichlet disc": plain, "half the wall Neumann": mixed, ball })) {
      const figures = [counted(run.nonZeros), cost(run).toFixed(2), run.peakMiB.toFixed(0)];
      line(label, [...stageCells(run), ...figures, run.maxError.toExponential(1), `  ${run.label}`]);
    }
    target("half Neumann / disc, per non-zero", cost(mixed) / cost(plain), 3);
    target("ball / disc, per non-zero", cost(ball) / cost(plain), 3);
  });
}

function inNode(threads) {
  return JSON.parse(meshless("run", discSetup(LARGE), "--json", "--threads", String(threads)));
}

/** Turn by turn, so that a busy spell of the machine falls on all alike. */
async function inTurns(turns, runners) {
  const runs = runners.map(() => []);
  for (let turn = 0; turn < turns; turn++) for (const [i, run] of runners.entries()) runs[i].push(await run());
  return runs;
}

function compareThreads(place, [one, two]) {
  const [alone, shared] = [one, two].map((runs) => fastest(runs, "weights").seconds.weights);
  const results = new Set([...one, ...two].map(({ fingerprint, error }) => JSON.stringify([fingerprint, error])));
  target(`${place}, weights, 1 / 2 threads`, alone / shared, 1.6, true);
  targets.push(["  identical results", [String(results.size === 1), "true", results.size === 1 ? "met" : "MISSED"]]);
}

async function workers() {
  const runs = await inTurns(5, [() => inNode(1), () => inNode(2)]);
  heading(`meshless run --threads, on the disc at ${counted(LARGE)} nodes.`, "seconds", []);
  for (const [i, own] of runs.entries()) line(`--threads ${i + 1}`, stageCells(fastest(own, "weights")));
  compareThreads("Node", runs);
}

let isSiteBuilt = false;

function inPage(count, cores) {
  if (!isSiteBuilt) execSync("npm run -s build:site -- --logLevel error", { stdio: "inherit" });
  isSiteBuilt = true;
  return solveInPage(discSetup(count), cores);
}

function pageLines(title, rows) {
  heading(title, "seconds", ["on screen", "peak MiB", "max error"]);
  for (const [label, run] of Object.entries(rows)) {
    const figures = [run.shown?.toFixed(2) ?? "", run.peakMiB?.toFixed(0) ?? "", run.error.u.max.toExponential(1)];
    line(label, [...stageCells(run), ...figures]);
  }
}

async function chromium() {
  const [node, ...page] = await inTurns(3, [() => inNode(1), () => inPage(LARGE, 1), () => inPage(LARGE, 2)]);
  pageLines(`The disc at ${counted(LARGE)} nodes, in the page.`, {
    "Node, one thread": fastest(node),
    "Chromium, one thread": fastest(page[0]),
    "Chromium, two threads": fastest(page[1], "weights"),
  });
  target("Chromium / Node", fastest(page[0]).seconds.total / fastest(node).seconds.total, 1.3);
  compareThreads("Chromium", page);
}

async function million() {
  const tenth = fastest([await inPage(LARGE, 2), await inPage(LARGE, 2)]);
  const whole = await inPage(10 * LARGE, 2);
  pageLines("The disc in the page, with two threads for the weights.", {
    "100,000 nodes": tenth,
    "1,000,000 nodes": whole,
  });
  target("1,000,000 / 100,000, to solution", whole.seconds.total / tenth.seconds.total, 13);
  target("  on screen", whole.shown / tenth.shown, 13);
  target("  peak MiB of the whole browser", whole.peakMiB, 3072);
}

const PARTS = {
  disc: () => [10_000, LARGE].map(disc),
  kinds,
  workers,
  chromium,
  eigen: () => benchEigen(pythonWithScipy(), 10_000),
  million,
};

const given = process.argv.slice(2);
const unknown = given.find((part) => !Object.hasOwn(PARTS, part) && !(Number(part) >= 100));
if (unknown !== undefined) {
  console.error(`"${unknown}" is no part. Give any of ${Object.keys(PARTS).join(", ")}, or 100 nodes or more.`);
  process.exit(2);
}
console.log(`Poisson's equation, degree 4. ${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}.`);
for (const part of given.length > 0 ? given : Object.keys(PARTS)) {
  await (Object.hasOwn(PARTS, part) ? PARTS[part]() : disc(Number(part)));
}
if (targets.length > 0) line("\nTargets".padEnd(35), ["measured", "wanted"]);
for (const [label, cells] of targets) line(label, cells);
