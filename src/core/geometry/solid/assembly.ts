import { type Bounds, boundsOf, extentOf } from "../../base/points.ts";
import type { SolidShape } from "../shapes.ts";
import type { Body, Foot } from "./body.ts";
import { between, dot, gap, minus, moved, type Vector } from "./vector.ts";

/** A material is this, or -1 for the plain domain, or the number of a region's shape. */
export const OUTSIDE = -2;

/** One shape: what all its bodies cover. */
export interface Solid {
  op: SolidShape["op"];
  bodies: Body[];
  faceNames: (string | undefined)[];
  /** Per face: a name that takes the place of the shape's, as that of a shape in an extruded drawing. */
  groupNames?: (string | undefined)[];
  /** What a region makes of the places it covers. */
  material: number;
}

export interface Member extends Body {
  shape: number;
}

/** The materials on the two sides of a body's surface. */
export interface Materials {
  within: number;
  beyond: number;
}

/** A line of sight may graze a wall that turns by up to 60 degrees on the way, as in the plane. */
const GRAZING_TURN = 0.499;
/** It may also clip a square edge if it runs along one of the two faces at no more than this slope. */
const GRAZING_SLOPE = 0.05;

/** Holds the result, though not always tightly. It is inside out if the result is surely empty. */
function roughBounds(solids: readonly Solid[]): Bounds {
  const overlap = (a: Bounds, b: Bounds): Bounds => ({
    min: a.min.map((low, axis) => Math.max(low, b.min[axis])),
    max: a.max.map((high, axis) => Math.min(high, b.max[axis])),
  });
  let bounds = boundsOf([], 3);
  for (const { op, bodies } of solids) {
    const own = bodies.map((body) => body.bounds).reduce(overlap);
    const isEmpty = bounds.min.some((low, axis) => low > bounds.max[axis]);
    if (op === "intersect") bounds = overlap(bounds, own);
    if (op === "add") bounds = isEmpty ? own : boundsOf([bounds.min, bounds.max, own.min, own.max].flat(), 3);
  }
  return bounds;
}

/** The shapes combined, as exact questions about points and segments. */
export class Assembly {
  readonly solids: readonly (Solid & { bodies: Member[] })[];
  readonly members: readonly Member[];
  readonly bounds: Bounds;
  readonly size: number;
  /** How far to each side a surface is probed. Surfaces closer than this coincide. */
  readonly probe: number;
  /** A point this near to a surface lies on it. */
  readonly touch: number;
  private readonly hasRegions: boolean;

  constructor(solids: readonly Solid[]) {
    this.solids = solids.map((solid, shape) => ({
      ...solid,
      bodies: solid.bodies.map((body) => ({ ...body, shape })),
    }));
    this.members = this.solids.flatMap((solid): Member[] => solid.bodies);
    this.bounds = roughBounds(solids);
    this.size = extentOf(this.bounds);
    this.probe = 2e-7 * this.size;
    this.touch = 4e-6 * this.size;
    this.hasRegions = solids.some((solid) => solid.op === "region");
  }

  /** With `given`, that body is not asked, and is taken to cover the point or not as `covered` says. */
  materialAt(point: Vector, given?: Body, covered = false): number {
    let inside = false;
    let region = -1;
    for (let shape = 0; shape < this.solids.length; shape++) {
      const { op, material } = this.solids[shape];
      if (op === "region") {
        if (this.covers(shape, point, given, covered)) region = material;
      } else if (inside !== (op === "add")) {
        inside = this.covers(shape, point, given, covered) !== (op === "subtract");
      }
    }
    return inside ? region : OUTSIDE;
  }

  /** The materials beside a point on one body's surface and on no other's, if there is a wall. */
  loneWallAt(body: Body, point: Vector): Materials | undefined {
    const within = this.materialAt(point, body, true);
    const beyond = this.materialAt(point, body, false);
    return within === beyond ? undefined : { within, beyond };
  }

  /** The materials beside a foot, if there is a wall and it is this body's. Of coincident faces, the first named one wins. */
  wallAt(body: Member, { point, normal, face }: Foot): Materials | undefined {
    const inner = moved(point, normal, -this.probe);
    const outer = moved(point, normal, this.probe);
    const within = this.materialAt(inner);
    const beyond = this.materialAt(outer);
    if (within === beyond) return undefined;
    const isOuter = within === OUTSIDE || beyond === OUTSIDE;
    const claims = (member: Member): boolean =>
      isOuter !== (this.solids[member.shape].op === "region") &&
      member.contains(inner) !== member.contains(outer) &&
      this.covers(member.shape, inner) !== this.covers(member.shape, outer);
    if (!claims(body) || !body.contains(inner)) return undefined;
    const rank = (member: Member, side: number): number =>
      (this.solids[member.shape].faceNames[side] ? this.members.length : 0) - this.members.indexOf(member);
    const outranks = (rival: Member): boolean =>
      rival.sheetsAt(point, this.touch).some((sheet) => rank(rival, sheet.foot(point).face) > rank(body, face));
    return this.members.some((rival) => rival !== body && claims(rival) && outranks(rival))
      ? undefined
      : { within, beyond };
  }

  sees(from: Vector, to: Vector): boolean {
    const hits: { along: number; normal: Vector }[] = [];
    const record = (along: number, normal: Vector): unknown => hits.push({ along, normal });
    for (const member of this.members) member.crossings(from, to, record);
    if (hits.length === 0 && !this.hasRegions) return true;
    const material = this.materialAt(from);
    if (this.materialAt(to) !== material) return false;
    hits.sort((a, b) => a.along - b.along);
    const direction = minus(to, from);
    const length = gap(from, to);
    let exit: Vector | undefined;
    for (let i = 0; i < hits.length; i++) {
      const { along, normal } = hits[i];
      const next = hits.at(i + 1)?.along;
      if (next !== undefined && (next - along) * length < this.probe) continue;
      if (next !== undefined && this.materialAt(between(from, to, (along + next) / 2)) !== material) exit ??= normal;
      else if (exit) {
        const [leaving, entering] = [dot(exit, direction) / length, dot(normal, direction) / length];
        const turn = dot(exit, normal) * (leaving * entering > 0 ? -1 : 1);
        const slope = Math.min(Math.abs(leaving), Math.abs(entering));
        if (turn < (slope < GRAZING_SLOPE ? -0.01 : GRAZING_TURN)) return false;
        exit = undefined;
      }
    }
    return true;
  }

  private covers(shape: number, point: Vector, given?: Body, covered = false): boolean {
    for (const body of this.solids[shape].bodies) if (!(body === given ? covered : body.contains(point))) return false;
    return true;
  }
}
