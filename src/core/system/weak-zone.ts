import { pointAt } from "../base/points.ts";
import { dot, Span } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { displacementFields } from "./solid.ts";
import { type SideCondition, sidesOf, type WallConditions } from "./wall-conditions.ts";

/** How many rings of triangles round a corner take the weak form. */
const RINGS = 4;
/** The cosine of the turn from node to node on a circle whose radius is ten spacings. */
const TIGHT_BEND = 0.995;
/** Of two neighbours' spacings. Nodes graded towards a corner see its singularity as sharply at every distance. */
const STEEP_GRADING = 1.05;

/** A node of the wall, on one of its sides, with its weight in an integral along a link. */
export interface WallPoint {
  node: number;
  side: number;
  weight: number;
}

/** A link of the wall, from a fan's centre to `end`. */
export interface FanLink {
  end: number;
  /** Outward, and square to the link. */
  normal: number[];
  /** For the integral of the centre's hat function times a quadratic. The centre comes first. */
  points: WallPoint[];
}

/** The triangles round a node, over which its hat function is not zero. */
export interface Fan {
  centre: number;
  /** Each triangle's other two nodes, anticlockwise. */
  triangles: [number, number][];
  links: FanLink[];
}

/** For each place whose equations take the weak form: one fan, or one on each side of an interface. */
export type WeakZone = Fan[][];

/** Whether a model is that of a plane body, each of whose walls prescribes either the value or dn along every direction. */
export function takesWeakForm(model: Model, walls: WallConditions): boolean {
  const isComplete = (shares: SideCondition[][]): boolean => {
    const span = new Span();
    return shares.some((own) => own.length !== 1) || shares.every(([{ direction }]) => span.add(direction ?? [], 1e-9));
  };
  return (
    model.dimension === 2 &&
    model.hidden.length === 0 &&
    displacementFields(model, walls).length > 0 &&
    walls.onSides.flat().every(({ order }) => order < 2) &&
    walls.held.every(isComplete)
  );
}

function isLoaded(nodes: NodeSet, { onSides }: WallConditions, node: number): boolean {
  return sidesOf(nodes, node).some((side) => onSides[side].some(({ order }) => order > 0));
}

/** The corners that point inwards, or have a condition on a derivative on some side. */
function loadedCorners(nodes: NodeSet, walls: WallConditions): number[] {
  return [...nodes.wall.masters.keys()].filter(
    (node) => sidesOf(nodes, node).length > 1 && (nodes.wall.reentrant[node] === 1 || isLoaded(nodes, walls, node)),
  );
}

/** The nodes of a smooth wall with derivative conditions, where it bends too sharply for the spacing. */
function tightBends(nodes: NodeSet, walls: WallConditions): number[] {
  const { links, normals } = nodes.wall;
  return [...links].filter((node, at) => {
    const pair = [node, links[at ^ 1]];
    const isSmooth = pair.every((end) => sidesOf(nodes, end).length === 1);
    return (
      isSmooth &&
      isLoaded(nodes, walls, node) &&
      dot(pointAt(normals, 2, node), pointAt(normals, 2, pair[1])) < TIGHT_BEND
    );
  });
}

export function offsetOf({ coordinates }: NodeSet, from: number, to: number): number[] {
  return [coordinates[2 * to] - coordinates[2 * from], coordinates[2 * to + 1] - coordinates[2 * from + 1]];
}

class Mesh {
  private readonly nodes: NodeSet;
  private readonly fans: Fan["triangles"][];

  constructor(nodes: NodeSet, triangles: Uint32Array) {
    this.nodes = nodes;
    this.fans = Array.from({ length: nodes.count }, () => []);
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = triangles.subarray(at, at + 3);
      const [first, second] = [offsetOf(nodes, a, b), offsetOf(nodes, a, c)];
      const area = first[0] * second[1] - first[1] * second[0];
      if (Math.abs(area) < 1e-4 * Math.max(dot(first, first), dot(second, second))) continue;
      const order = area > 0 ? [a, b, c] : [a, c, b];
      for (const [i, node] of order.entries()) this.fans[node].push([order[(i + 1) % 3], order[(i + 2) % 3]]);
    }
  }

  neighbours(node: number): number[] {
    return this.fans[node].flat();
  }

  /** Undefined where the triangles do not close round an interior node, or do not end on the wall. */
  fan(centre: number): Fan | undefined {
    const ends = this.ends(centre);
    const { wallCount } = this.nodes;
    if (this.fans[centre].length === 0 || ends.length !== (centre < wallCount ? 2 : 0)) return undefined;
    if (ends.some(({ end }) => end >= wallCount)) return undefined;
    return { centre, triangles: this.fans[centre], links: ends.map((link) => this.link(centre, link)) };
  }

  /** The edges from a node that have a triangle on one side only. `turn` is 1 if it lies on their left. */
  private ends(node: number): { end: number; turn: number }[] {
    const fan = this.fans[node];
    return [0, 1].flatMap((place) =>
      fan
        .filter((own) => !fan.some((other) => other[1 - place] === own[place]))
        .map((own) => ({ end: own[place], turn: 1 - 2 * place })),
    );
  }

  private link(centre: number, { end, turn }: { end: number; turn: number }): FanLink {
    const { nodes } = this;
    const { sideParts, sideNormals } = nodes.wall;
    const along = offsetOf(nodes, centre, end);
    const length = Math.hypot(...along);
    const normal = [(turn * along[1]) / length, (-turn * along[0]) / length];
    const sideTowards = (node: number, other: number): number => {
      const parts = sidesOf(nodes, other).map((side) => sideParts[side]);
      const match = (side: number): number =>
        dot(pointAt(sideNormals, 2, side), normal) + Number(parts.includes(sideParts[side]));
      return sidesOf(nodes, node).reduce((best, side) => (match(side) > match(best) ? side : best));
    };
    const points = [
      { node: centre, side: sideTowards(centre, end), weight: length / 3 },
      { node: end, side: sideTowards(end, centre), weight: length / 6 },
    ];
    const via = [centre, end].find((node) => sidesOf(nodes, node).length === 1);
    const third = via === undefined ? via : this.ends(via).find((next) => next.end !== centre && next.end !== end)?.end;
    if (via === undefined || third === undefined || third >= nodes.wallCount) return { end, normal, points };
    const places = [0, length, dot(offsetOf(nodes, centre, third), along) / length];
    if (Math.abs(places[2] - length / 2) < 0.8 * length) return { end, normal, points };
    // The hat function times s (s - length) integrates to -length^3 / 12, which multiplies the divided difference.
    points.push({ node: third, side: sideTowards(third, via), weight: 0 });
    points.forEach((point, i) => {
      point.weight -= length ** 3 / 12 / ((places[i] - places[(i + 1) % 3]) * (places[i] - places[(i + 2) % 3]));
    });
    return { end, normal, points };
  }
}

/**
 * The nodes of a plane body near its corners, tight bends and steep gradings. The stress is singular at most corners, and collocation there leaves a
 * stray force and moment that bend the whole body; the weak form conserves both.
 */
export function weakZone(nodes: NodeSet, walls: WallConditions, triangles: Uint32Array): WeakZone {
  const mesh = new Mesh(nodes, triangles);
  const twins = new Map(walls.twins.flatMap((group) => group.map((node) => [node, group] as const)));
  const placeOf = (node: number): number[] => twins.get(node) ?? [node];
  const { spacing } = nodes;
  const graded = [...new Array(nodes.count).keys()].filter((node) =>
    mesh.neighbours(node).some((other) => spacing[other] > STEEP_GRADING * spacing[node]),
  );
  const reached = new Set([...loadedCorners(nodes, walls), ...tightBends(nodes, walls), ...graded].flatMap(placeOf));
  for (let ring = 0; ring < RINGS; ring++) {
    for (const node of [...reached].flatMap((inner) => mesh.neighbours(inner)).flatMap(placeOf)) reached.add(node);
  }
  const isOnSeam = (node: number): boolean =>
    node < nodes.wallCount && sidesOf(nodes, node).some((side) => walls.onSides[side].length === 0);
  return [...reached]
    .filter((node) => placeOf(node)[0] === node && !placeOf(node).some(isOnSeam))
    .map((node) => placeOf(node).map((member) => mesh.fan(member)))
    .filter((fans): fans is Fan[] => !fans.includes(undefined));
}
