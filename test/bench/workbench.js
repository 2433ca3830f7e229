// Usage: node workbench.js NODES REPEATS. Prints one JSON line, shaped like that of baseline.py.
import { runSetup } from "../../dist/node/index.js";
import { discSetup } from "./setups.js";

const [count, repeats] = process.argv.slice(2).map(Number);
const reports = [await runSetup(discSetup(count))];
const peakMiB = process.resourceUsage().maxRSS / 1024;
while (reports.length < repeats) reports.push(await runSetup(discSetup(count)));
const { nodes, error, seconds } = reports.reduce((a, b) => (b.seconds.total < a.seconds.total ? b : a));
console.log(JSON.stringify({ nodes, maxError: error.u.max, seconds, peakMiB }));
