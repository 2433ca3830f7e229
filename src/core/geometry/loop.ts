import { length2 } from "../base/portable-math.ts";
import type { Link } from "./arrangement.ts";

/** A link of the finished boundary, with the domain on its left. */
export interface Wall extends Link {
  part: number;
  loop: number;
  /** Along the loop, up to this wall's start. */
  position: number;
  length: number;
}

export interface Loop {
  walls: Wall[];
  length: number;
  /** Negative for a hole. */
  area: number;
}

export function measureLoop(links: readonly Link[], loop: number, partOf: (link: Link) => number): Loop {
  const { ax: x0, ay: y0 } = links[0];
  let position = 0;
  let area = 0;
  const walls = links.map((link): Wall => {
    const { ax, ay, bx, by, shape, edge, curve, from, to, start, end } = link;
    const length = length2(bx - ax, by - ay);
    const wall = {
      ax,
      ay,
      bx,
      by,
      shape,
      edge,
      curve,
      from,
      to,
      start,
      end,
      part: partOf(link),
      loop,
      position,
      length,
    };
    position += length;
    area += ((ax - x0) * (by - y0) - (bx - x0) * (ay - y0)) / 2;
    return wall;
  });
  return { walls, length: position, area };
}

/** Whether `after` carries on along the same smooth curve. Parameters wrap, since smooth curves are closed. */
export function continuesSmoothly(before: Link, after: Link): boolean {
  const jump = Math.abs(after.from - before.to);
  return before.curve === after.curve && Math.min(jump, 1 - jump) < 1e-7;
}
