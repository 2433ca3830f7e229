import { length2 } from "../base/portable-math.ts";
import type { Link } from "./arrangement.ts";
import { SegmentTree } from "./segment-tree.ts";
import type { Shape } from "./shapes.ts";

type Operation = Shape["op"];

function isInside(operations: readonly Operation[], inShape: Uint8Array): boolean {
  let inside = false;
  operations.forEach((operation, shape) => {
    if (operation === "add") inside ||= inShape[shape] === 1;
    else inside &&= inShape[shape] === (operation === "intersect" ? 1 : 0);
  });
  return inside;
}

function append(groups: Map<number, Link[]>, key: number, link: Link): void {
  if (!groups.get(key)?.push(link)) groups.set(key, [link]);
}

function reversed(link: Link): Link {
  const { ax, ay, bx, by, shape, edge, curve, from, to, start, end } = link;
  return { ax: bx, ay: by, bx: ax, by: ay, shape, edge, curve, from: to, to: from, start: end, end: start };
}

/**
 * The links that have the combined shapes on just one side, turned so that it is their left. A shape's inside follows
 * the even-odd rule. Of links that overlap, one with `isNamed` is kept in preference.
 */
export function boundaryLinks(
  links: readonly Link[],
  operations: readonly Operation[],
  isNamed: (link: Link) => boolean,
): Link[] {
  const overlapping = new Map<number, Link[]>();
  for (const link of links) {
    const key = Math.min(link.start, link.end) * 2 * links.length + Math.max(link.start, link.end);
    append(overlapping, key, link);
  }
  const tree = new SegmentTree(links);
  const inShape = new Uint8Array(operations.length);
  const kept: Link[] = [];
  for (const group of overlapping.values()) {
    const link = group.find(isNamed) ?? group[0];
    const dx = link.bx - link.ax;
    const dy = link.by - link.ay;
    // Counting crossings from the link itself tells both sides apart without a probe point, which a thin wedge defeats.
    const axis = Math.abs(dy) > Math.abs(dx) ? 0 : 1;
    inShape.fill(0);
    tree.castRay(link.ax + dx / 2, link.ay + dy / 2, axis, (other) => {
      if (!group.includes(other)) inShape[other.shape] ^= 1;
    });
    const insideAhead = isInside(operations, inShape);
    for (const member of group) inShape[member.shape] ^= 1;
    if (insideAhead === isInside(operations, inShape)) continue;
    const aheadIsLeft = axis === 0 ? dy < 0 : dx > 0;
    kept.push(insideAhead === aheadIsLeft ? link : reversed(link));
  }
  return kept;
}

/** Grows with the turn from `before` to `after`, from -2 (hard right) to 2 (hard left). */
export function leftTurn(before: Link, after: Link): number {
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
