import { length2 } from "../base/portable-math.ts";
import type { Link } from "./arrangement.ts";
import { leftTurn } from "./booleans.ts";

/** A link of the finished boundary, with the domain on its left. */
export interface Wall extends Link {
  part: number;
  loop: number;
  /** Along the loop, up to this wall's start. */
  position: number;
  length: number;
  previous: Wall;
  twin?: Wall;
}

export interface Loop {
  walls: Wall[];
  length: number;
  /** Negative for a hole. */
  area: number;
}

/** Turns the links into walls, in place. */
export function measureLoop(links: readonly Link[], loop: number, partOf: (link: Link) => number): Loop {
  const { ax: x0, ay: y0 } = links[0];
  let position = 0;
  let area = 0;
  const walls = links.map((link, i) => {
    const { ax, ay, bx, by } = link;
    const length = length2(bx - ax, by - ay);
    const wall = Object.assign(link, { part: partOf(link), loop, position, length, previous: links.at(i - 1) }) as Wall;
    position += length;
    area += ((ax - x0) * (by - y0) - (bx - x0) * (ay - y0)) / 2;
    return wall;
  });
  return { walls, length: position, area };
}

/** Whether `after` carries on along the same smooth curve. Parameters wrap, as on a closed curve. */
export function continuesSmoothly(before: Link, after: Link): boolean {
  const jump = Math.abs(after.from - before.to);
  const wraps = jump > 0.5;
  // A curve given by a formula may close in a corner.
  if (wraps && Math.abs(leftTurn(before, after)) > 0.02) return false;
  return before.curve === after.curve && after !== before.twin && Math.min(jump, 1 - jump) < 1e-7;
}
