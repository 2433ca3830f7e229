import { length2 } from "../base/portable-math.ts";
import type { Link } from "./arrangement.ts";
import { SegmentTree } from "./segment-tree.ts";
import { type FlatShape, firstOfName, partName } from "./shapes.ts";

const OUTSIDE = -2;

/** OUTSIDE, or the region that holds a place, or -1. Regions of one name count as the first of them. */
function materialOf(shapes: readonly FlatShape[], inShape: Uint8Array): number {
  let inside = false;
  let region = -1;
  shapes.forEach(({ type, op }, shape) => {
    if (op === "region") region = inShape[shape] ? shape : region;
    else if (op === "add") inside ||= inShape[shape] === 1;
    else if (type !== "slit") inside &&= inShape[shape] === (op === "intersect" ? 1 : 0);
  });
  return inside ? firstOfName(shapes, region) : OUTSIDE;
}

function append(groups: Map<number, Link[]>, key: number, link: Link): void {
  if (!groups.get(key)?.push(link)) groups.set(key, [link]);
}

/** A copy of `link` that runs as it does or against it. A slit's two directions are its edges 0 and 1. */
function directed(link: Link, isForward: boolean, region: number, isSlit: boolean): Link {
  const { ax, ay, bx, by, shape, curve, from, to, start, end } = link;
  const edge = isSlit ? Number(!isForward) : link.edge;
  if (isForward) return { ax, ay, bx, by, shape, edge, curve, from, to, start, end, region };
  return { ax: bx, ay: by, bx: ax, by: ay, shape, edge, curve, from: to, to: from, start: end, end: start, region };
}

/**
 * The links that bound the combined shapes, each turned so that the domain is on its left. A slit or an interface gives
 * two, which are twins. A shape's inside follows the even-odd rule. Of links that overlap, a named one is preferred.
 */
export function boundaryLinks(links: readonly Link[], shapes: readonly FlatShape[]): Link[] {
  const overlapping = new Map<number, Link[]>();
  for (const link of links) {
    append(overlapping, Math.min(link.start, link.end) * 2 * links.length + Math.max(link.start, link.end), link);
  }
  const isSlit = (link: Link): boolean => shapes[link.shape].type === "slit";
  const isRegion = (link: Link): boolean => shapes[link.shape].op === "region";
  const tree = new SegmentTree(links);
  const inShape = new Uint8Array(shapes.length);
  const kept: Link[] = [];
  for (const group of overlapping.values()) {
    const [first] = group;
    const dx = first.bx - first.ax;
    const dy = first.by - first.ay;
    // Counting crossings from the link itself tells both sides apart without a probe point, which a thin wedge defeats.
    const axis = Math.abs(dy) > Math.abs(dx) ? 0 : 1;
    inShape.fill(0);
    tree.castRay(first.ax + dx / 2, first.ay + dy / 2, axis, (other) => {
      if (!group.includes(other)) inShape[other.shape] ^= 1;
    });
    const ahead = materialOf(shapes, inShape);
    for (const member of group) inShape[member.shape] ^= 1;
    const behind = materialOf(shapes, inShape);
    const isTwoSided = ahead !== OUTSIDE && behind !== OUTSIDE;
    const slit = isTwoSided ? group.find(isSlit) : undefined;
    if (ahead === behind && !slit) continue;

    const owners = group.filter((member) => !isSlit(member) && isRegion(member) === isTwoSided);
    const link = slit ?? owners.find((member) => partName(shapes[member.shape], member.edge)) ?? owners[0];
    const aheadIsLeft = (axis === 0 ? dy < 0 : dx > 0) === (link.start === first.start);
    const sides = [ahead, behind].flatMap((region, side) =>
      region === OUTSIDE ? [] : [directed(link, aheadIsLeft === (side === 0), region, link === slit)],
    );
    if (isTwoSided) [sides[0].twin, sides[1].twin] = [sides[1], sides[0]];
    kept.push(...sides);
  }
  return kept;
}

/** Grows with the turn from `before` to `after`, from -2 (hard right) to 2 (hard left). */
export function leftTurn(before: Link, after: Link): number {
  // Round the tip of a slit.
  if (after === before.twin) return -2;
  const ux = before.bx - before.ax;
  const uy = before.by - before.ay;
  const vx = after.bx - after.ax;
  const vy = after.by - after.ay;
  const bend = 1 - (ux * vx + uy * vy) / (length2(ux, uy) * length2(vx, vy));
  return ux * vy - uy * vx >= 0 ? bend : -bend;
}

/**
 * Joins links into closed loops. Where the boundary touches itself it turns hardest left, so that wedges which share
 * only a point stay apart. `onOpen` must throw.
 */
export function closeLoops(links: readonly Link[], onOpen: (at: number[]) => never): Link[][] {
  const leaving = new Map<number, Link[]>();
  for (const link of links) append(leaving, link.start, link);
  const used = new Set<Link>();
  const loops: Link[][] = [];
  for (const first of links) {
    if (used.has(first)) continue;
    const loop: Link[] = [];
    let link = first;
    do {
      const current = link;
      used.add(current);
      loop.push(current);
      const choices = leaving.get(current.end) ?? onOpen([current.bx, current.by]);
      link = choices.reduce((best, next) => (leftTurn(current, next) > leftTurn(current, best) ? next : best));
    } while (!used.has(link));
    if (link !== first) onOpen([link.ax, link.ay]);
    loops.push(loop);
  }
  return loops;
}
