import { intervalOf } from "../base/arrays.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import type { FillRequest } from "./generator.ts";

/** Interior nodes of a 1-D domain, at equal steps of the integral of dx / h between each two ends. */
export function equidistribute({ wall, spacing }: FillRequest): Float64Array {
  const ends = [...wall.lookouts.keys()].sort((a, b) => wall.lookouts[a] - wall.lookouts[b]);
  const spacingAt = (x: number): number => spacing.at(Float64Array.of(x));
  const nodes: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const right = wall.coordinates[ends[i + 1]];
    const places = [wall.coordinates[ends[i]]];
    const marks = [0];
    for (let x = places[0], total = 0; x < right; ) {
      const next = Math.min(right, x + spacingAt(x === places[0] ? wall.lookouts[ends[i]] : x) / 4);
      total += (next - x) / spacingAt((x + next) / 2);
      places.push(next);
      requireNodeCount(marks.push(total) / 5);
      x = next;
    }
    const total = marks[marks.length - 1];
    const steps = Math.max(2, Math.round(total + 1e-6));
    for (let step = 1; step < steps; step++) {
      const mark = (total * step) / steps;
      const k = intervalOf(marks, mark);
      nodes.push(places[k] + ((places[k + 1] - places[k]) * (mark - marks[k])) / (marks[k + 1] - marks[k]));
    }
  }
  return Float64Array.from(nodes);
}
