import { intervalOf } from "../../base/arrays.ts";
import { requireNodeCount } from "../domain.ts";
import type { Assembly } from "./assembly.ts";
import { type Crease, isWithin, pointOnCrease, SHARP } from "./body.ts";
import { PointSet, piercings } from "./corners.ts";
import type { Layout, Room } from "./layout.ts";
import type { Site, Surveyor } from "./sites.ts";
import { type Boundary, CORNER_FACET } from "./trim.ts";
import { between, dot, gap, height, minus, type Vector } from "./vector.ts";

/** Some of a crease between two corners, or all of a closed one that has none. */
export interface Run {
  crease: Crease;
  stretches: { segment: number; from: number; to: number }[];
  corners: Vector[];
}

// The limits are off round numbers, which drawn sizes would hit exactly and leave to round-off.
const LONG_CREASE: Room = { beside: 0.449, across: 0.099 };
/** Detail finer than the spacing gives way. */
const SHORT_CREASE: Room = { beside: 0.749, across: 0.749 };

const SAME_CREASE = 0.649;

function sharesCrease(site: Site, other: Site): boolean {
  return site.contacts.every(({ body, foot }) =>
    other.contacts.some(
      (rival) =>
        rival.body === body &&
        dot(rival.foot.normal, foot.normal) > SHARP &&
        Math.abs(height(other.point, site.point, foot.normal)) < 0.31 * gap(site.point, other.point),
    ),
  );
}

function splitAtCorners(crease: Crease, corners: PointSet, size: number): Run[] {
  const { points } = crease;
  const runs: Run[] = [{ crease, stretches: [], corners: [] }];
  for (let segment = 0; segment + 1 < points.length; segment++) {
    const [start, end] = [points[segment], points[segment + 1]];
    const [direction, length] = [minus(end, start), gap(start, end)];
    const slack = CORNER_FACET * size;
    const stops = corners
      .near(between(start, end, 0.5), length / 2 + slack)
      .map((corner) => ({
        corner,
        share: Math.max(0, Math.min(1, height(corner, start, direction) / dot(direction, direction))),
      }))
      .filter(({ corner, share }) => gap(corner, pointOnCrease(crease, segment, share)) < slack)
      .sort((a, b) => a.share - b.share);
    let from = 0;
    for (const { corner, share } of stops) {
      runs[runs.length - 1].stretches.push({ segment, from, to: share });
      runs[runs.length - 1].corners.push(corner);
      runs.push({ crease, stretches: [], corners: [corner] });
      from = share;
    }
    runs[runs.length - 1].stretches.push({ segment, from, to: 1 });
  }
  if (points[0] === points.at(-1) && runs.length > 1) {
    const last = runs.pop() as Run;
    runs[0] = {
      crease,
      stretches: [...last.stretches, ...runs[0].stretches],
      corners: [...last.corners, ...runs[0].corners],
    };
  }
  return runs;
}

function middleOf({ crease, stretches }: Run): Vector {
  const ends = [0];
  for (const { segment, from, to } of stretches) {
    ends.push(ends[ends.length - 1] + (to - from) * gap(crease.points[segment], crease.points[segment + 1]));
  }
  const half = 0.487 * ends[ends.length - 1];
  const i = intervalOf(ends, half);
  const { segment, from, to } = stretches[i];
  return pointOnCrease(crease, segment, from + ((to - from) * (half - ends[i])) / (ends[i + 1] - ends[i] || 1));
}

/** The runs that lie on the finished boundary. None of this depends on the spacing. */
export function findRuns(assembly: Assembly, boundary: Boundary, isOnWall: (point: Vector) => boolean): Run[] {
  const corners = new PointSet(assembly);
  const ends = boundary.creases.flatMap((crease) => {
    const { points, owners } = crease;
    if (owners.length > 1) return piercings(assembly, crease);
    return points[0] === points.at(-1) ? [] : [points[0], points[points.length - 1]];
  });
  for (const point of [...ends, ...boundary.piercings]) {
    if (isWithin(assembly.bounds, point, assembly.touch)) corners.add(point);
  }
  return boundary.creases
    .flatMap((crease) => splitAtCorners(crease, corners, assembly.size))
    .filter((run) => isOnWall(middleOf(run)));
}

/** A run measured in spacings, the integral of ds / h, and the point at any share of that. */
function measureRun({ crease, stretches }: Run, layout: Layout): { total: number; at: (share: number) => Vector } {
  const marks = [0];
  const steps: Run["stretches"] = [];
  for (const { segment, from, to } of stretches) {
    const [start, end] = [crease.points[segment], crease.points[segment + 1]];
    const shareOfSpacing = (share: number): number => layout.spacingAt(between(start, end, share)) / gap(start, end);
    let share = from;
    do {
      const next = Math.min(to, share + shareOfSpacing(share) / 4);
      marks.push(marks[steps.length] + (next - share) / shareOfSpacing((share + next) / 2));
      steps.push({ segment, from: share, to: next });
      requireNodeCount((steps.length - stretches.length) / 4);
      share = next;
    } while (share < to);
  }
  const total = marks[steps.length];
  const at = (share: number): Vector => {
    const i = intervalOf(marks, share * total);
    const { segment, from, to } = steps[i];
    return pointOnCrease(
      crease,
      segment,
      from + ((to - from) * (share * total - marks[i])) / (marks[i + 1] - marks[i] || 1),
    );
  };
  return { total, at };
}

/** Corners first, then evenly along the creases between them. */
export function placeCreaseNodes(runs: readonly Run[], layout: Layout, surveyor: Surveyor): void {
  const creaseSite = (point: Vector): Site | undefined => {
    const site = surveyor.near(point);
    return site && site.contacts.length > 1 ? site : undefined;
  };
  const place = (site: Site | undefined, room: Room): void => {
    if (!site) return;
    const spacing = layout.spacingAt(site.point);
    // Where faces coincide, two bodies each bring the same crease, with its nodes at different places.
    if (layout.near(site.point, SAME_CREASE * spacing).some((other) => sharesCrease(site, other))) return;
    layout.offer(site, spacing, room);
  };
  const measured = runs.map((run) => ({ corners: run.corners, ...measureRun(run, layout) }));
  const long = measured.filter(({ total }) => total > 0.999);
  const corners = [...new Set(long.flatMap((run) => run.corners))].flatMap((corner) => creaseSite(corner) ?? []);
  for (const site of corners.sort((a, b) => b.contacts.length - a.contacts.length)) {
    place(site, LONG_CREASE);
  }
  for (const { corners, total, at } of long) {
    const isRing = corners.length === 0;
    const steps = Math.max(isRing ? 3 : 1, Math.round(total + 1e-4));
    for (let step = isRing ? 0 : 1; step < steps; step++) place(creaseSite(at(step / steps)), LONG_CREASE);
  }
  for (const { corners, at } of measured) {
    for (const point of corners.length < 2 ? [...corners, at(0), at(1)] : corners) {
      // A rough mesh has thousands of corners, so the cheap test comes first.
      const isFree = layout.near(point, SHORT_CREASE.beside * layout.spacingAt(point)).length === 0;
      if (isFree) place(creaseSite(point), SHORT_CREASE);
    }
  }
}
