import { unitVector } from "../../base/portable-math.ts";
import { LOOKOUT_DEPTH, type WallNode } from "../wall.ts";
import { type Assembly, type Materials, type Member, OUTSIDE } from "./assembly.ts";
import { type Foot, meet, type Sheet, tabulate } from "./body.ts";
import { cross, dot, gap, minus, moved, norm, plus, tangents, times, unit, type Vector } from "./vector.ts";

/** A sheet that passes through a place. */
export interface Contact {
  body: Member;
  sheet: Sheet;
  foot: Foot;
}

export interface SiteNode extends WallNode {
  lookout: Vector;
  sides: { part: number; normal: Vector }[];
}

/** A place on the boundary, with a node for each material that reaches it. */
export interface Site {
  point: Vector;
  nodes: SiteNode[];
  materials: number[];
  contacts: Contact[];
}

/** The part that a face of a shape has become, if any of it is left. */
export type PartFinder = (shape: number, face: number) => number | undefined;

/** How far from a crease its faces are looked for, as a share of the domain's size. */
const REACH = 1e-4;
const COMPASS = tabulate(8, (turns) => unitVector(turns + 0.03)).slice(1);

/** A direction into each sector that the other sheets cut from the tangent plane of one. */
function sectorDirections(normal: Vector, others: readonly Vector[]): Vector[] {
  const lines: Vector[] = [];
  for (const other of others) {
    const line = cross(normal, other);
    if (norm(line) > 0.01 && lines.every((known) => norm(cross(known, unit(line))) > 0.01)) lines.push(unit(line));
  }
  const [first, second] = tangents(normal);
  if (lines.length === 0) return COMPASS.map(([cos, sin]) => moved(times(first, cos), second, sin));
  const halves =
    lines.length === 1
      ? [cross(normal, lines[0])]
      : lines.flatMap((a, i) => lines.slice(0, i).flatMap((b) => [unit(plus(a, b)), unit(minus(a, b))]));
  return halves.flatMap((direction) => [direction, times(direction, -1)]);
}

/** The mean of the different normals, tilted if need be until it leaves through every face. */
function bisector(normals: readonly Vector[]): Vector {
  const distinct = normals.filter((normal, i) => normals.findIndex((other) => dot(normal, other) > 0.9999) === i);
  let sum = distinct.reduce(plus);
  for (let round = 0; round < 40; round++) {
    const behind = distinct.find((normal) => dot(normal, sum) <= 1e-6);
    if (!behind) break;
    sum = plus(sum, behind);
  }
  return unit(sum, normals[0]);
}

/** Works out which faces and materials meet at a place. */
export class Surveyor {
  private readonly assembly: Assembly;
  private readonly partOf: PartFinder;

  constructor(assembly: Assembly, partOf: PartFinder) {
    this.assembly = assembly;
    this.partOf = partOf;
  }

  /** The site at a foot away from any crease, if that is on a wall of this body. */
  onFace(contact: Contact): Site | undefined {
    const wall = this.assembly.wallAt(contact.body, contact.foot);
    return wall && this.siteOf(contact.foot.point, [{ contact, wall }]);
  }

  /** The site where all the sheets within `tolerance` of a point meet, if any of them is a wall there. */
  near(start: Vector, tolerance = this.assembly.touch): Site | undefined {
    const { assembly } = this;
    const sheets = assembly.members.flatMap((body) => body.sheetsAt(start, tolerance));
    const point = meet(start, sheets);
    const contacts = assembly.members.flatMap((body) =>
      body.sheetsAt(point, assembly.probe).map((sheet): Contact => ({ body, sheet, foot: sheet.foot(point) })),
    );
    if (contacts.length === 0) return undefined;
    if (contacts.every(({ body }) => body === contacts[0].body)) {
      const wall = assembly.loneWallAt(contacts[0].body, point);
      return this.siteOf(point, wall ? contacts.map((contact) => ({ contact, wall })) : []);
    }
    const reach = REACH * assembly.size;
    const normals = contacts.map(({ foot }) => foot.normal);
    const walls = contacts.flatMap((contact) =>
      sectorDirections(contact.foot.normal, normals).flatMap((direction) => {
        const target = moved(point, direction, reach);
        const foot = contact.sheet.foot(target);
        const wall = gap(foot.point, target) < 0.3 * reach && assembly.wallAt(contact.body, foot);
        return wall ? [{ contact, wall }] : [];
      }),
    );
    return this.siteOf(point, walls);
  }

  private siteOf(point: Vector, walls: readonly { contact: Contact; wall: Materials }[]): Site | undefined {
    const byMaterial = new Map<number, { contact: Contact; part?: number; sign: number }[]>();
    const contacts: Contact[] = [];
    for (const { contact, wall } of walls) {
      const part = this.partOf(contact.body.shape, contact.foot.face);
      if (part !== undefined && !contacts.includes(contact)) contacts.push(contact);
      for (let sign = 1; sign >= -1; sign -= 2) {
        const material = sign > 0 ? wall.within : wall.beyond;
        if (material === OUTSIDE) continue;
        const faces = byMaterial.get(material) ?? [];
        if (!faces.some((face) => face.contact === contact)) faces.push({ contact, part, sign });
        byMaterial.set(material, faces);
      }
    }
    const nodes: SiteNode[] = [];
    for (const [material, faces] of byMaterial) {
      const normals = faces.map(({ contact, sign }) => times(contact.foot.normal, sign));
      // A face too small to be a part is no side, but the lookout must still keep off it.
      const sides = faces.flatMap(({ contact: { foot }, part, sign }) =>
        part === undefined ? [] : [{ part, normal: times(foot.smoothed ?? foot.normal, sign) }],
      );
      const lookout = this.lookout(point, normals, material);
      if (!lookout || sides.length === 0) return undefined;
      if (sides.length === 1) nodes.push({ point, lookout, normal: sides[0].normal, sides });
      else {
        const normal = bisector(sides.map((side) => side.normal));
        nodes.push({ point, lookout, normal, sides, reentrant: this.isReentrant(point, normals, material) });
      }
    }
    return nodes.length > 0 ? { point, nodes, materials: [...byMaterial.keys()], contacts } : undefined;
  }

  /** It stands deeper only where faces nearly coincide, or the coordinates are too large for so small a step. */
  private lookout(point: Vector, normals: readonly Vector[], material: number): Vector | undefined {
    const { assembly } = this;
    const outward = normals.length === 1 ? normals[0] : bisector(normals);
    // Where faces touch back to back, as in a cusp, no direction leads inside.
    if (normals.some((normal) => dot(normal, outward) < 1e-6)) return undefined;
    for (let depth = LOOKOUT_DEPTH; depth < 2e-5; depth *= 10) {
      const lookout = moved(point, outward, -depth * assembly.size);
      if (assembly.materialAt(lookout) === material) return lookout;
    }
    return undefined;
  }

  private isReentrant(point: Vector, normals: readonly Vector[], material: number): boolean {
    const { assembly } = this;
    // This direction is out through one face and in through the other, which only a re-entrant edge has room for.
    const hasRoom = (a: Vector, b: Vector): boolean => {
      const lean = normals.reduce((sum, normal) => moved(sum, normal, -0.02), unit(minus(a, b)));
      return assembly.materialAt(moved(point, lean, REACH * assembly.size)) === material;
    };
    return normals.some((a, i) => normals.slice(0, i).some((b) => dot(a, b) < 0.98 && hasRoom(a, b) && hasRoom(b, a)));
  }
}
