import { expect, test } from "vitest";
import type { FrontLog } from "../../../../src/core/run/results.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { FrontReplay } from "../../../../src/view/charts/front-replay.ts";

test("at any step, reached from any other, the lowest candidate becomes the node and the new ones lie on its circle", async () => {
  const domain = { shapes: [{ type: "rectangle", min: [0, 0], max: [1, 1] }] };
  const setup = readSetup({
    version: 1,
    domain,
    nodes: { type: "front", spacing: "0.05 + 0.05*x^2" },
    analysis: { type: "nodes" },
  });
  const log = (await new Session().frontLog(setup)).value as FrontLog;
  const replay = new FrontReplay(log);
  const { points, steps } = replay;
  for (const step of [100, 0, steps - 1, 37, 38]) {
    const [x, y, radius] = log.nodes.subarray(3 * step, 3 * step + 3);
    expect(Math.min(...replay.seek(step).front.map((candidate) => points[2 * candidate + 1]))).toBe(y);
    for (const candidate of replay.seek(step + 1).inserted) {
      expect(Math.hypot(points[2 * candidate] - x, points[2 * candidate + 1] - y)).toBeCloseTo(radius, 9);
    }
  }
});
