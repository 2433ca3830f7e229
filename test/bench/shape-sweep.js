// Usage: node shape-sweep.js KERNEL NODES POINTS SWEEPS. Drives one of the study's threads, and prints one JSON line.
import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { discSetup } from "./setups.js";

const kernel = process.argv[2];
const [count, length, sweepCount] = process.argv.slice(3).map(Number);
const worker = new Worker(new URL("../../dist/node/study-worker.js", import.meta.url));
const thread = wrap(nodeEndpoint(worker));

const sweeps = [];
// Each sweep has a seed of its own, so it finds compiled code but nothing in the caches.
for (let seed = 1; seed <= sweepCount; seed++) {
  const setup = await thread.readSetup({ ...discSetup(count), nodes: { count, seed }, method: { kernel } });
  const [start, before] = [performance.now(), process.cpuUsage()];
  const points = [];
  for (let index = 0; index < length; index++)
    points.push(await thread.studyPoint(setup, "method.shape", 10 * 1e-3 ** (index / (length - 1))));
  const { user, system } = process.cpuUsage(before);
  sweeps.push({ cpu: (user + system) / 1e6, wall: (performance.now() - start) / 1000, points });
}
console.log(JSON.stringify(sweeps));
await worker.terminate();
