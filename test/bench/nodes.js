// The time from shapes to nodes, beside the SciPy baseline's whole solve at 100,000 nodes.
import { runSetup } from "../../dist/node/index.js";
import { line, measure } from "./measure.js";
import { pythonWithScipy } from "./scipy.js";
import { discSetup } from "./setups.js";

const DISC = discSetup(0).domain;

function wavyOutline(vertices) {
  const points = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices;
    return [Math.cos, Math.sin].map((wave) => (1 + 0.15 * Math.cos(7 * angle)) * wave(angle));
  });
  return { shapes: [{ type: "polygon", points }] };
}

const CASES = [
  ["disc", DISC, { count: 100_000 }],
  ["disc", DISC, { count: 1_000_000 }],
  ["outline of 100 vertices", wavyOutline(100), { count: 100_000 }],
  ["outline of 10,000 vertices", wavyOutline(10_000), { count: 100_000 }],
  ["disc, advancing front", DISC, { type: "front", count: 100_000 }],
  ["ball", { shapes: [{ type: "ball", center: [0, 0, 0], radius: 1 }] }, { count: 30_000 }],
];

const baseline = measure(pythonWithScipy(), "baseline.py", 100_000, 1, 1).seconds.total;
console.log(`The baseline takes ${baseline.toFixed(1)} s. Each line is the faster of two runs.`);
line("", ["nodes", "seconds", "us / node", "/ SciPy"]);
for (const [label, domain, nodes] of CASES) {
  const setup = { version: 1, domain, nodes, analysis: { type: "nodes" } };
  const [first, second] = [await runSetup(setup), await runSetup(setup)];
  const seconds = Math.min(first.seconds.nodes, second.seconds.nodes);
  line(label, [
    String(first.nodes),
    seconds.toFixed(3),
    ((1e6 * seconds) / first.nodes).toFixed(1),
    (seconds / baseline).toFixed(3),
  ]);
}
