import { intervalOf } from "../base/arrays.ts";
import { leftTurn } from "./booleans.ts";
import { type BoundaryPart, requireNodeCount, type SpacingFunction } from "./domain.ts";
import { continuesSmoothly, type Loop, type Wall } from "./loop.ts";

/** Where a wall node goes: `fraction` of the way along `wall`. A corner is at its start, and has the wall `before`. */
export interface Station {
  wall: Wall;
  fraction: number;
  before?: Wall;
}

/** 1 - cos(25 degrees): a vertex that turns less is only a facet of a curved outline. */
const GENTLE_TURN = 0.094;

/** A run of walls measured in spacings: the integral of ds / h, tabulated against arc length. */
class Ruler {
  readonly wallStarts: number[] = [];
  readonly total: number;
  private readonly marks = [0];
  /** Per step of the table: the fractions of its wall where it starts and ends. */
  private readonly steps: [number, number][] = [];
  private readonly walls: Wall[] = [];

  constructor(walls: readonly Wall[], spacing: SpacingFunction) {
    const point = new Float64Array(2);
    let total = 0;
    for (const wall of walls) {
      const spacingAt = (along: number): number => {
        point[0] = wall.ax + ((wall.bx - wall.ax) * along) / wall.length;
        point[1] = wall.ay + ((wall.by - wall.ay) * along) / wall.length;
        return spacing(point);
      };
      this.wallStarts.push(total);
      for (let along = 0; along < wall.length; ) {
        const end = Math.min(wall.length, along + spacingAt(along) / 4);
        total += (end - along) / spacingAt((along + end) / 2);
        this.marks.push(total);
        this.steps.push([along / wall.length, end / wall.length]);
        this.walls.push(wall);
        requireNodeCount((this.marks.length - walls.length) / 4);
        along = end;
      }
    }
    this.total = total;
  }

  stationAt(mark: number): Station {
    const { marks } = this;
    const wrapped = mark % this.total;
    const i = intervalOf(marks, wrapped);
    const share = (wrapped - marks[i]) / (marks[i + 1] - marks[i] || 1);
    const [start, end] = this.steps[i];
    return { wall: this.walls[i], fraction: start + share * (end - start) };
  }
}

/** A whole loop, or a stretch of one between two junctions. */
interface Chain {
  walls: readonly Wall[];
  isClosed: boolean;
}

interface Vertex {
  wall: Wall;
  before: Wall;
  mark: number;
  /** Sharpness, raised where the name changes. */
  rank: number;
  kept: boolean;
}

/**
 * The vertices that become nodes. All do where the edges are long enough. On an outline finer than the spacing, the
 * sharpest and those where the name changes go first, and the rest give way.
 */
function chooseCorners({ walls, isClosed }: Chain, ruler: Ruler, parts: readonly BoundaryPart[]): Vertex[] {
  const vertices = walls.flatMap((wall, i): Vertex[] => {
    const before = wall.previous;
    // An open chain's start also stands in for its end, which is as sure to be a node.
    const kept = i === 0 && !isClosed;
    if (!kept && continuesSmoothly(before, wall)) return [];
    const renamed = before.shape !== wall.shape || parts[before.part].edgeName !== parts[wall.part].edgeName;
    const rank = Math.round(1e6 * Math.abs(leftTurn(before, wall))) / 1e6 + (renamed ? 2 : 0);
    return [{ wall, before, mark: ruler.wallStarts[i], rank, kept }];
  });
  const count = vertices.length;
  const gap = (i: number, steps: number): number => {
    const laps = Math.floor((i + steps) / count);
    return Math.abs(vertices[i + steps - laps * count].mark + laps * ruler.total - vertices[i].mark);
  };
  const isClear = (i: number, room: number): boolean =>
    [-1, 1].every((direction) => {
      for (let steps = direction; Math.abs(steps) < count && gap(i, steps) < room; steps += direction) {
        if (vertices[(i + steps + count) % count].kept) return false;
      }
      return true;
    });
  // The limits are off round numbers, which drawn sizes would hit exactly and leave to round-off.
  for (const i of [...vertices.keys()].sort((a, b) => vertices[b].rank - vertices[a].rank)) {
    const edges = [gap(i, -1), gap(i, 1)];
    if (vertices[i].kept) continue;
    if (vertices[i].rank < GENTLE_TURN && Math.min(...edges) < 0.749) continue;
    // Both corners of a narrow slit's end count: each ends a long edge.
    vertices[i].kept = isClear(i, Math.max(...edges) > 0.999 ? 0.099 : 0.499);
  }
  return vertices.filter((vertex) => vertex.kept);
}

/** Whether a slit or an interface starts, ends or branches at the start of `wall`. */
function isJunction(wall: Wall): boolean {
  const { previous, twin } = wall;
  if (!twin || !previous.twin) return twin !== previous.twin;
  return twin === previous || previous.twin.previous !== twin;
}

function chainsOf({ walls }: Loop): Chain[] {
  const starts = [...walls.keys()].filter((i) => isJunction(walls[i]));
  if (starts.length === 0) return [{ walls, isClosed: true }];
  const twice = [...walls, ...walls];
  return starts.map((start, i) => ({
    walls: twice.slice(start, starts[i + 1] ?? starts[0] + walls.length),
    isClosed: false,
  }));
}

/** On the corners of a chain and evenly between them. */
function chainStations(chain: Chain, ruler: Ruler, parts: readonly BoundaryPart[]): Station[] {
  const corners = chooseCorners(chain, ruler, parts);
  const marks = corners.length > 0 ? corners.map((corner) => corner.mark) : [0];
  const least = chain.isClosed ? Math.ceil(3 / marks.length) : 1;
  const stations: Station[] = [];
  marks.forEach((start, i) => {
    const span = (marks[i + 1] ?? marks[0] + ruler.total) - start;
    const steps = Math.max(least, Math.round(span + 1e-6));
    const corner = corners.at(i);
    stations.push(corner ? { wall: corner.wall, fraction: 0, before: corner.before } : ruler.stationAt(start));
    for (let step = 1; step < steps; step++) stations.push(ruler.stationAt(start + (span * step) / steps));
  });
  return stations;
}

/** The same place, seen from the other side of a slit or an interface. */
export function mirrored({ wall, fraction, before }: Station): Station {
  const twin = wall.twin as Wall;
  return before ? { wall: before.twin as Wall, fraction: 0, before: twin } : { wall: twin, fraction: 1 - fraction };
}

/** For each loop: its stations in order, and its length in spacings. The two sides of a wall get the same places. */
export function loopStations(
  loops: readonly Loop[],
  parts: readonly BoundaryPart[],
  spacing: SpacingFunction,
): { stations: Station[]; spacings: number }[] {
  const settled = new Map<Wall, Station[]>();
  return loops.map((loop) => {
    let spacings = 0;
    const stations = chainsOf(loop).flatMap((chain) => {
      const [first] = chain.walls;
      const ruler = new Ruler(chain.walls, spacing);
      spacings += ruler.total;
      const opposite = settled.get(first);
      if (opposite) {
        const start = chain.isClosed ? [] : [{ wall: first, fraction: 0, before: first.previous }];
        return [...start, ...opposite.slice(start.length).reverse().map(mirrored)];
      }
      const own = chainStations(chain, ruler, parts);
      for (const { twin } of chain.walls) if (twin) settled.set(twin, own);
      return own;
    });
    return { stations, spacings };
  });
}
