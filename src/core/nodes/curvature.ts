import type { WallNodes } from "../geometry/wall.ts";

/** Links that run along a wall, each as two nodes with the sides that face each other. In 2-D only. */
function wallSteps({ links, sideOffsets }: WallNodes): { node: number; side: number }[][] {
  return Array.from({ length: links.length / 2 }, (_, link) => [
    { node: links[2 * link], side: sideOffsets[links[2 * link] + 1] - 1 },
    { node: links[2 * link + 1], side: sideOffsets[links[2 * link + 1]] },
  ]);
}

/** Per side of a 2-D wall: the turn of its normal per length, 1/R on a disc. It is exact on lines and circles. */
export function sideCurvatures(wall: WallNodes): Float64Array {
  const { coordinates, sideNormals, sideParts } = wall;
  const [sums, weights] = [new Float64Array(sideParts.length), new Float64Array(sideParts.length)];
  for (const [from, to] of wallSteps(wall)) {
    const step = [0, 1].map((axis) => coordinates[2 * to.node + axis] - coordinates[2 * from.node + axis]);
    const turn = [0, 1].map((axis) => sideNormals[2 * to.side + axis] - sideNormals[2 * from.side + axis]);
    const length = Math.hypot(...step);
    if (length === 0) continue;
    for (const { side } of [from, to]) {
      sums[side] += (turn[0] * step[0] + turn[1] * step[1]) / length ** 3;
      weights[side] += 1 / length;
    }
  }
  return sums.map((sum, side) => sum / (weights[side] || 1));
}

/** At some wall nodes, each on the side that has the given normal. */
export function curvaturesAt(wall: WallNodes, which: ArrayLike<number>, normals: Float64Array): Float64Array {
  const curvatures = sideCurvatures(wall);
  return Float64Array.from(which, (node, i) => {
    const alignment = (side: number): number =>
      wall.sideNormals[2 * side] * normals[2 * i] + wall.sideNormals[2 * side + 1] * normals[2 * i + 1];
    const [first, last] = [wall.sideOffsets[node], wall.sideOffsets[node + 1] - 1];
    return curvatures[alignment(last) > alignment(first) ? last : first];
  });
}
