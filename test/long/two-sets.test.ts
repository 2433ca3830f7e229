import { expect, it } from "vitest";
import { readSetup } from "../../src/core/setup/read.ts";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { report, snapshot } from "../unit/setups.ts";

const WALLS = { closed: ["u = 0", "v = 0"], open: ["dn(u) = p*nx", "dn(v) = p*ny"] };

it.each([0, 1, 2, 3, 4, 5, 6, 7].flatMap((index) => Object.keys(WALLS).map((kind) => [kind, index])))(
  "stirred Stokes flow on two node sets, %s, agrees with the pressure equation on finer nodes on random polygon %i",
  async (kind, index) => {
    const problem = {
      fields: ["u", "v", "p"],
      equations: ["-lap(u) + dx(p) = -y", "-lap(v) + dy(p) = x", "dx(u) + dy(v) = 0"],
      boundary: { fixed: WALLS[kind], "*": WALLS.closed },
    };
    const common = { version: 1, domain: randomPolygonProblem(index).domain, problem };
    const { cloud, quantities, warnings } = await snapshot(
      readSetup({ ...common, nodes: { count: 2000 }, method: { pressure: "subset" } }),
    );
    const sampled = [...quantities[0].values.keys()].filter((node) => node >= cloud.wallCount && node % 10 === 0);
    const probes = sampled.map((node) => [...cloud.coordinates.subarray(2 * node, 2 * node + 2)]);
    const refined = (await report(readSetup({ ...common, probes, nodes: { count: 4000, seed: 2 } }))).probes;
    const exact = refined.flatMap(({ u, v }) => [u, v]);
    const gaps = exact.map((value, i) => value - quantities[i % 2].values[sampled[i >> 1]]);
    // Corners cost this scheme more than the default one, and a run that suffers from them must say so.
    const isWarned = warnings.some(({ message }) => message.startsWith("Mass is"));
    expect(Math.hypot(...gaps) / Math.hypot(...exact)).toBeLessThan(isWarned ? 0.1 : 0.02);
  },
);
