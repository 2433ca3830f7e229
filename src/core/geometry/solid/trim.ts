import { extentOf } from "../../base/points.ts";
import { type Assembly, type Materials, type Member, OUTSIDE } from "./assembly.ts";
import { chainSegments, type Facet, isWithin, meet, type Sheet } from "./body.ts";
import { type OwnedCrease, PointSet, piercings, sharesBetweenCrossings } from "./corners.ts";
import type { Triangle } from "./triangle-tree.ts";
import { areaVector, between, centroid, gap, height, moved, norm, times, type Vector } from "./vector.ts";

/** A facet of the finished boundary, still anticlockwise as seen from outside its body. */
export interface WallFacet extends Facet {
  body: Member;
  /** The true surface over the centroid, and its normal out of the domain or, on an interface, out of the region. */
  middle: Vector;
  normal: Vector;
  /** The domain lies outside the body. */
  reversed: boolean;
  isInterface: boolean;
  area: number;
  /** How far the true surface lies beyond the centroid, along `normal`. */
  bulge: number;
}

export interface Boundary {
  facets: WallFacet[];
  /** Hidden stretches included. */
  creases: OwnedCrease[];
  /** Where a crease of one body meets the surface of another. */
  piercings: Vector[];
}

/** Round a corner that one body makes in another's face, facets shrink to this share of the domain's size. */
export const CORNER_FACET = 1 / 811;
/** Probes lean in a direction that no face is likely to hold, so that a vertex on one is not left to round-off. */
const LEAN: Vector = [0.0731, 0.0457, 0.0293];
const MAX_DEPTH = 48;

export function longestEdge({ a, b, c }: Triangle): number {
  return Math.max(gap(a, b), gap(b, c), gap(c, a));
}

/** New vertices by the edge that they lie on, so that both facets of an edge get the same object. */
class EdgePoints {
  private readonly points = new Map<Vector, Map<Vector, Vector>>();

  on(a: Vector, b: Vector, create: () => Vector): Vector {
    const known = this.points.get(a)?.get(b) ?? this.points.get(b)?.get(a);
    if (known) return known;
    const point = create();
    this.points.set(a, (this.points.get(a) ?? new Map()).set(b, point));
    return point;
  }
}

/** Cuts one body's facets along the surfaces of the others, and keeps the fragments that are walls. */
class Trimmer {
  /** Per other body, the segments along which it cuts this one. */
  readonly cuts = new Map<Member, [Vector, Vector][]>();
  readonly kept: WallFacet[] = [];
  private readonly assembly: Assembly;
  private readonly body: Member;
  private readonly corners: PointSet;
  private readonly splits = new EdgePoints();
  private readonly roots = new Map<Member, EdgePoints>();
  private longestKept: number;

  constructor(assembly: Assembly, body: Member, corners: PointSet) {
    this.assembly = assembly;
    this.body = body;
    this.corners = corners;
    // Halving a sliver's long edges makes three slivers, so a mesh of many slivers keeps longer edges.
    const lengths = body.facets.map((facet) => Math.min(assembly.size, longestEdge(facet)));
    const count = (limit: number): number =>
      lengths.reduce((sum, length) => sum + (length > limit ? (length / limit) * Math.sqrt(length / limit) : 0), 0);
    this.longestKept = assembly.size / 13.7;
    while (this.longestKept < assembly.size && count(this.longestKept) > 20_000) this.longestKept *= 1.5;
    const others = assembly.members.filter((member) => member !== body);
    for (const facet of body.facets) this.refine(facet, others, 0);
  }

  /** Whether an edge is split depends on that edge alone, so neighbours agree and no cracks open. */
  private refine(facet: Facet, others: readonly Member[], depth: number): void {
    const { a, b, c, sheet, face } = facet;
    const middle = centroid(a, b, c);
    const longest = longestEdge(facet);
    if (!isWithin(this.assembly.bounds, middle, longest)) return;
    const near = others.filter((other) => other.isNear(middle, 1.5 * longest));
    if (depth < MAX_DEPTH && (near.length > 0 || longest > this.longestKept)) {
      const corners = [a, b, c, a, b];
      const lengths = [gap(a, b), gap(b, c), gap(c, a)];
      const first = lengths.findIndex((length) => length >= longest * (1 - 1e-6));
      for (let turn = 0; turn < 3; turn++) {
        const i = (first + turn) % 3;
        const point = this.splitPoint(corners[i], corners[i + 1], sheet, near);
        if (!point) continue;
        this.refine({ a: corners[i], b: point, c: corners[i + 2], sheet, face }, near, depth + 1);
        this.refine({ a: point, b: corners[i + 1], c: corners[i + 2], sheet, face }, near, depth + 1);
        return;
      }
    }
    const cutters = near.filter((other) => other.isNear(middle, 0.8 * longest));
    let fragments = [facet];
    for (const cutter of cutters) fragments = fragments.flatMap((fragment) => this.cut(fragment, cutter));
    for (const fragment of fragments) this.keep(fragment, cutters.length === 0);
  }

  private splitPoint(a: Vector, b: Vector, sheet: Sheet, near: readonly Member[]): Vector | undefined {
    const { size, touch } = this.assembly;
    const length = gap(a, b);
    if (length < CORNER_FACET * size) return undefined;
    const at = (share: number): Vector => this.splits.on(a, b, () => sheet.foot(between(a, b, share)).point);
    const middle = between(a, b, 0.5);
    if (length > this.longestKept || near.some((other) => other.isDetailed(middle, length))) return at(0.5);
    if (near.length > 0 && this.corners.near(middle, 0.877 * length).length > 0) return at(0.5);
    // A body thinner than the edge is long may pass between its ends.
    for (const other of near) {
      for (const share of sharesBetweenCrossings(other, a, b)) {
        if (Math.min(share, 1 - share) * length < touch) continue;
        const state = this.stateAt(between(a, b, share), sheet, other);
        if (state !== this.stateAt(a, sheet, other) && state !== this.stateAt(b, sheet, other)) return at(share);
      }
    }
    return undefined;
  }

  /** Bit 0: the cutter covers the outer side of the sheet here. Bit 1: the inner side. They differ where faces coincide. */
  private stateAt(point: Vector, sheet: Sheet, cutter: Member, bits = 3): number {
    const { probe } = this.assembly;
    const foot = sheet.foot(point);
    const leaning = moved(foot.point, LEAN, probe);
    const outer = bits & 1 && cutter.contains(moved(leaning, foot.normal, probe));
    const inner = bits & 2 && cutter.contains(moved(leaning, foot.normal, -probe));
    return (outer ? 1 : 0) | (inner ? 2 : 0);
  }

  private cut(facet: Facet, cutter: Member): Facet[] {
    const { sheet, face } = facet;
    const corners = [facet.a, facet.b, facet.c];
    const states = corners.map((corner) => this.stateAt(corner, sheet, cutter));
    const differing = (states[0] ^ states[1]) | (states[0] ^ states[2]);
    if (differing === 0) return [facet];
    const bit = differing & 1 || 2;
    const lone = states.findIndex((_, i) => ((states[(i + 1) % 3] ^ states[(i + 2) % 3]) & bit) === 0);
    const [a, b, c] = [0, 1, 2].map((i) => corners[(lone + i) % 3]);
    const roots = this.roots.get(cutter) ?? new EdgePoints();
    const cuts = this.cuts.get(cutter) ?? [];
    const [p, q] = [b, c].map((end) => roots.on(a, end, () => this.root(a, end, sheet, cutter, bit)));
    this.roots.set(cutter, roots);
    this.cuts.set(cutter, cuts);
    cuts.push([p, q]);
    return [
      { a, b: p, c: q, sheet, face },
      { a: p, b, c, sheet, face },
      { a: p, b: c, c: q, sheet, face },
    ];
  }

  private root(a: Vector, b: Vector, sheet: Sheet, cutter: Member, bit: number): Vector {
    const { touch } = this.assembly;
    const first = this.stateAt(a, sheet, cutter, bit);
    let [low, high] = [a, b];
    while (gap(low, high) > touch / 2.1) {
      const middle = between(low, high, 0.5);
      if (this.stateAt(middle, sheet, cutter, bit) === first) low = middle;
      else high = middle;
    }
    if (low === a || high === b) return low === a ? a : b;
    const { point } = sheet.foot(low);
    return meet(point, [sheet, ...cutter.sheetsAt(point, touch)]);
  }

  private keep(facet: Facet, isAlone: boolean): void {
    const { assembly, body } = this;
    const { a, b, c, sheet, face } = facet;
    const area = norm(areaVector(a, b, c)) / 2;
    if (area <= (isAlone ? 0 : assembly.touch * longestEdge(facet)) / 2) return;
    const center = centroid(a, b, c);
    const foot = sheet.foot(center);
    const wall: Materials | undefined = isAlone ? assembly.loneWallAt(body, foot.point) : assembly.wallAt(body, foot);
    if (!wall) return;
    const reversed = wall.within === OUTSIDE;
    const normal = reversed ? times(foot.normal, -1) : foot.normal;
    const isInterface = !reversed && wall.beyond !== OUTSIDE;
    const bulge = sheet.flat ? 0 : height(foot.point, center, normal);
    this.kept.push({ a, b, c, sheet, face, body, middle: foot.point, normal, reversed, isInterface, area, bulge });
  }
}

function cutCrease(points: Vector[], owners: Member[], touch: number): OwnedCrease {
  const sheetsOf = (segment: number): Sheet[] => {
    const [start, end] = [points[segment], points[segment + 1]];
    const miss = (sheet: Sheet): number => gap(sheet.foot(end).point, end);
    return owners.flatMap((owner) =>
      owner
        .sheetsAt(start, touch)
        .map((sheet) => sheet.whole ?? sheet)
        .sort((a, b) => miss(a) - miss(b))
        .slice(0, 1),
    );
  };
  return { points, owners, sheetsOf };
}

/** Where two surfaces only touch, a speck of the hidden one counts as coincident. It is no face of the domain. */
function withoutSpecks(kept: readonly WallFacet[], body: Member, size: number): WallFacet[] {
  const areas = new Map<number, number>();
  for (const { face, area } of kept) areas.set(face, (areas.get(face) ?? 0) + area);
  const speck = Math.min(5e-6 * size * size, 1e-4 * extentOf(body.bounds) * extentOf(body.bounds));
  const isSpeck = (face: number): boolean =>
    (areas.get(face) as number) < speck &&
    body.facets.some((facet) => facet.face === face && norm(areaVector(facet.a, facet.b, facet.c)) > 2 * speck);
  const specks = new Set([...areas.keys()].filter(isSpeck));
  return kept.filter(({ face }) => !specks.has(face));
}

/** What is left of the bodies' surfaces once they are combined. */
export function trimBodies(assembly: Assembly): Boundary {
  const { members, touch, bounds, size } = assembly;
  const creases: OwnedCrease[] = members.flatMap((body) => body.creases.map((own) => ({ ...own, owners: [body] })));
  const corners = new PointSet(assembly);
  const found = creases.flatMap((crease) => piercings(assembly, crease)).map((point) => corners.add(point));
  const facets = members.flatMap((body, index) => {
    const { kept, cuts } = new Trimmer(assembly, body, corners);
    for (const [cutter, segments] of cuts) {
      // Each of two bodies cuts the other along the same line.
      if (members.indexOf(cutter) < index) continue;
      const ends = new PointSet(assembly);
      const joined = segments
        .filter(([from]) => isWithin(bounds, from, size / 2))
        .map(([from, to]) => [ends.add(from), ends.add(to)] as const);
      for (const points of chainSegments(joined)) creases.push(cutCrease(points, [body, cutter], touch));
    }
    return withoutSpecks(kept, body, size);
  });
  return { facets, creases, piercings: found };
}
