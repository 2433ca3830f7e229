import { createRandom } from "../../src/core/base/random.ts";

/** Polygon `index`: 5 to 12 corners in the unit disc, a hole in every other one, two thirds of the edges Neumann. */
export function randomPolygonProblem(index: number) {
  const random = createRandom(1000 + index);
  const corners = 5 + Math.floor(8 * random());
  const points = Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.8 * random())) / corners;
    const radius = 0.4 + 0.6 * random();
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const offset = Math.floor(3 * random());
  const edges = points.map((_, i) => ((i + offset) % 3 === 0 ? "fixed" : "free"));
  const shapes: object[] = [{ type: "polygon", points, edges }];
  if (index % 2 === 1) shapes.push({ type: "circle", center: [0, 0], radius: 0.08 + 0.07 * random(), op: "subtract" });
  return {
    version: 1,
    domain: { shapes },
    nodes: { spacing: 0.04 },
    problem: { equations: ["-lap(u) = 1"], boundary: { fixed: ["u = 0"], "*": ["dn(u) = 0"] } },
  };
}
