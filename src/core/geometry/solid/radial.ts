import { formatNumber, InputError } from "../../base/diagnostic.ts";
import { length2, turnsOf } from "../../base/portable-math.ts";
import { functionOf } from "../../formula/index.ts";
import { type Body, tabulate } from "./body.ts";
import { type Level, levelBody, levelSheet } from "./level-body.ts";
import { starFacets } from "./primitives.ts";
import { gap, minus, moved, norm, type Vector } from "./vector.ts";

const DIVISIONS = 32;
/** The gradient on the axis is taken this far off it, in radians, where phi has a meaning. */
const POLE = 1e-8;

/** With phi from 0 to 2 pi. */
function anglesOf([x, y, z]: Vector): [theta: number, phi: number] {
  const turns = turnsOf(x, y);
  return [2 * Math.PI * turnsOf(z, length2(x, y)), 2 * Math.PI * (turns < 0 ? turns + 1 : turns)];
}

/** What lies nearer to `center` than a formula in theta and phi. */
export function radialBody(center: Vector, formula: string, parameters: ReadonlyMap<string, number>): Body {
  const { value: radiusAt, slopes } = functionOf(formula, ["theta", "phi"], parameters);
  const describe = ([theta, phi]: readonly number[]): string =>
    `theta = ${formatNumber(theta)}, phi = ${formatNumber(phi)}`;
  let largest = 0;
  const level: Level = {
    get cell(): number {
      return (2 * largest) / DIVISIONS;
    },
    value(point) {
      const offset = minus(point, center);
      return norm(offset) - radiusAt(anglesOf(offset));
    },
    gradient(point) {
      const [dx, y, z] = minus(point, center);
      const r = gap(point, center);
      const x = length2(dx, y) < POLE * r ? POLE * r : dx;
      const ring = length2(x, y);
      const angles = anglesOf([x, y, z]);
      const down = slopes[0](angles) / (r * r);
      const round = slopes[1](angles) / (ring * ring);
      const outward = 1 / r - (down * z) / ring;
      return [outward * x + round * y, outward * y - round * x, z / r + down * ring];
    },
  };
  const place = (direction: Vector): Vector => {
    const angles = anglesOf(direction);
    const radius = radiusAt(angles);
    if (!(radius > 0 && radius < Infinity)) {
      const found = Number.isNaN(radius) ? "has no value" : `is ${formatNumber(radius)}`;
      throw new InputError(`The radius must be positive and finite, but it ${found} at ${describe(angles)}.`, {
        at: [...center],
        hint: "Add a constant that is larger than the bumps, as in 1 + 0.2*cos(3*theta).",
      });
    }
    largest = Math.max(largest, radius);
    return moved(center, direction, radius);
  };
  const sheet = levelSheet(level);
  const facets = starFacets(DIVISIONS, sheet, place);

  const samePlaces = tabulate(7, (share) => [
    [Math.PI * share, 0, 2 * Math.PI],
    [0, 0, 6 * share],
    [Math.PI, 0, 6 * share],
  ]).flat();
  for (const [theta, first, second] of samePlaces) {
    if (Math.abs(radiusAt([theta, first]) - radiusAt([theta, second])) <= 1e-6 * largest) continue;
    const places = `${describe([theta, first])} and at phi = ${formatNumber(second)}`;
    throw new InputError(`The surface does not close: the radius differs at ${places}, which are one direction.`, {
      at: [...center],
      hint: "Use whole multiples of phi, and multiply the terms in phi by sin(theta) so that they vanish at the poles.",
    });
  }
  const reach = 1.05 * largest;
  const bounds = { min: center.map((value) => value - reach), max: center.map((value) => value + reach) };
  return levelBody(level, bounds, sheet, facets);
}
