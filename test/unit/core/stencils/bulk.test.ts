import { expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { CloudStages } from "../../../../src/core/run/cloud-stages.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { selectStencils } from "../../../../src/core/stencils/select.ts";

const SQUARE = { type: "rectangle", min: [0, 0], max: [1, 1] };
const BOX = { type: "box", min: [0, 0, 0], max: [1, 1, 1] };
const HOLE = { type: "circle", center: [0.3, 0.3], radius: 0.1, op: "subtract" };
const SLIT = {
  type: "slit",
  points: [
    [0.5, 0.7],
    [1.2, 0.7],
  ],
};

/** A grid whose ties are blurred by about their tolerance, as in a file with eight digits. */
function blurredGrid() {
  const random = createRandom(1);
  return Array.from({ length: 31 * 31 }, (_, i) => [i % 31, Math.floor(i / 31)].map((k) => k / 30 + 1e-9 * random()));
}

it.each([
  ["an interval", [{ type: "interval", min: 0, max: 1 }], { count: 100 }, 7, 1],
  ["scattered nodes", [SQUARE], { count: 1500 }, 30, 1],
  ["a grid, which is all ties", [SQUARE], { type: "grid", count: 900 }, 30, 1],
  ["a blurred grid", [SQUARE], { type: "given", points: blurredGrid() }, 12, 0],
  ["steep grading", [SQUARE], { spacing: "0.0001 + 0.2*hypot(x, y)" }, 30, 1],
  ["a hole and a slit", [SQUARE, HOLE, SLIT], { count: 2500 }, 30, 0.4],
  ["nearly all the nodes", [SQUARE], { count: 330 }, 300, 1],
  ["a periodic cell", [SQUARE], { type: "grid", count: 900 }, 15, 0.4, ["x", "y"]],
  ["a periodic box", [BOX], { count: 1500 }, 10, 0.05, ["z"]],
  ["a box", [BOX], { count: 1000 }, 70, 1],
])("finds in bulk the stencils of the search node by node: %s", (_, shapes, nodes, size, leastShare, periodic) => {
  const setup = readSetup({ version: 1, domain: { shapes, periodic }, nodes, analysis: { type: "nodes" } });
  const stages = new CloudStages();
  const domain = stages.domain(setup, new Map());
  const bare = stages.nodes(setup, new Map(), domain);
  const context = stages.ruleContext(domain, stages.withGhosts(domain, bare, new Uint8Array(bare.wallCount).fill(1)));
  const { offsets, indices } = selectStencils(context, { stencil: size });
  const out = new Int32Array(size);
  for (let node = 0; node < bare.count; node++) {
    const centre = bare.wall.masters[node] >= 0 ? bare.wall.masters[node] : node;
    const alone = out.subarray(0, context.finder.aroundNode(centre, { size }, out));
    expect(indices.subarray(offsets[node], offsets[node + 1]).join()).toBe(alone.join());
  }
  const found = context.finder.inBulk(size).reaches.filter((reach) => reach >= 0);
  expect(found.length / bare.count).toBeGreaterThanOrEqual(leastShare);
});
