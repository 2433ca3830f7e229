import { PointTree } from "../point-tree.ts";
import type { Assembly, Member } from "./assembly.ts";
import { type Crease, isWithin, meet, pointOnCrease } from "./body.ts";
import { between, gap, type Vector } from "./vector.ts";

/** Points without repeats. */
export class PointSet {
  private readonly points: Vector[] = [];
  private readonly tree: PointTree;
  private readonly tolerance: number;
  private readonly query = new Float64Array(3);

  constructor({ bounds, size, touch }: Assembly) {
    // Points may lie a little outside the domain, and the tree must hold them all.
    this.tree = new PointTree({ min: bounds.min.map((low) => low - size), max: bounds.max.map((high) => high + size) });
    this.tolerance = 2 * touch;
  }

  /** Returns the object that stands for this place. */
  add(point: Vector): Vector {
    const [known] = this.near(point, this.tolerance);
    if (known) return known;
    this.tree.insert(this.query);
    this.points.push(point);
    return point;
  }

  near(point: Vector, radius: number): Vector[] {
    for (let axis = 0; axis < 3; axis++) this.query[axis] = point[axis];
    const count = this.tree.within(this.query, 0, radius);
    const found: Vector[] = [];
    for (let i = 0; i < count; i++) found.push(this.points[this.tree.found[i]]);
    return found;
  }
}

/** A crease, and the one or two bodies whose surfaces make it. */
export interface OwnedCrease extends Crease {
  owners: Member[];
}

/** The shares of a segment that lie halfway between one crossing of a body and the next. */
export function sharesBetweenCrossings(body: Member, from: Vector, to: Vector): number[] {
  const hits: number[] = [];
  body.crossings(from, to, (along) => hits.push(along));
  hits.sort((a, b) => a - b);
  return hits.slice(1).map((along, i) => (along + hits[i]) / 2);
}

/** The points where a crease meets, or parts from, the surface of another body. */
export function piercings(assembly: Assembly, crease: OwnedCrease): Vector[] {
  const { size, touch, bounds } = assembly;
  const found: Vector[] = [];
  const scan = (body: Member, segment: number, start: number, end: number): void => {
    const [from, to] = [start, end].map((share) => between(crease.points[segment], crease.points[segment + 1], share));
    const length = gap(from, to);
    const middle = between(from, to, 0.5);
    if (!isWithin(bounds, middle, length) || !body.isNear(middle, length + touch)) return;
    if (length > size / 23.3) {
      scan(body, segment, start, (start + end) / 2);
      scan(body, segment, (start + end) / 2, end);
      return;
    }
    const stateAt = (share: number): number => {
      const point = pointOnCrease(crease, segment, share);
      return body.sheetsAt(point, touch / 4).length > 0 ? 2 : Number(body.contains(point));
    };
    const shares = [0, ...sharesBetweenCrossings(body, from, to), 1].map((share) => start + share * (end - start));
    const states = shares.map(stateAt);
    for (let i = 1; i < shares.length; i++) {
      if (states[i] === states[i - 1]) continue;
      let [low, high] = [shares[i - 1], shares[i]];
      for (let step = 0; step < 18; step++) {
        if (stateAt((low + high) / 2) === states[i - 1]) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      const point = pointOnCrease(crease, segment, low);
      const sheets = [...crease.owners, body].flatMap((owner) => owner.sheetsAt(point, touch));
      found.push(meet(point, sheets));
    }
  };
  for (const body of assembly.members) {
    if (crease.owners.includes(body)) continue;
    for (let segment = 0; segment + 1 < crease.points.length; segment++) scan(body, segment, 0, 1);
  }
  return found;
}
