import { type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { type Bounds, boundsOf, extentOf } from "../base/points.ts";
import { arrange, chordsOf, type Link } from "./arrangement.ts";
import { boundaryLinks, closeLoops } from "./booleans.ts";
import type { BoundaryPart, Domain, OutlinePiece } from "./domain.ts";
import { type Loop, measureLoop } from "./loop.ts";
import { PlanarDomain } from "./planar-domain.ts";
import type { Segment } from "./segment-tree.ts";
import type { DomainOptions, Shape } from "./shapes.ts";
import { shapeCurves } from "./trace.ts";

/** Points closer than this share of the drawing's size are one point. */
const MERGE_TOLERANCE = 1e-9;

function segmentBounds(segments: readonly Segment[]): Bounds {
  return boundsOf(
    segments.flatMap(({ ax, ay }) => [ax, ay]),
    2,
  );
}

function describeShape(shapes: readonly Shape[], index: number): string {
  return shapes[index].name ? `"${shapes[index].name}"` : `shape ${index + 1}`;
}

function edgeName(shape: Shape, edge: number): string | undefined {
  return ("edges" in shape && shape.edges?.[edge]) || undefined;
}

function outlinePieces(loops: readonly Loop[]): OutlinePiece[] {
  const pieces: { part: number; points: number[] }[] = [];
  for (const { walls } of loops) {
    walls.forEach(({ part, ax, ay, bx, by }, i) => {
      if (i === 0 || part !== walls[i - 1].part) pieces.push({ part, points: [ax, ay] });
      pieces[pieces.length - 1].points.push(bx, by);
    });
  }
  return pieces.map(({ part, points }) => ({ part, points: Float64Array.from(points) }));
}

/** Blames the shape after which nothing is left. */
function emptyDomainError(shapes: readonly Shape[], links: readonly Link[]): InputError {
  const leavesSomething = (count: number): boolean => {
    const operations = shapes.slice(0, count).map((shape) => shape.op);
    const earlier = links.filter((link) => link.shape < count);
    return boundaryLinks(earlier, operations, () => false).length > 0;
  };
  let culprit = shapes.length - 1;
  while (culprit > 0 && !leavesSomething(culprit)) culprit--;
  const { min, max } = segmentBounds(links.filter((link) => link.shape === culprit));
  const name = describeShape(shapes, culprit);
  const { op } = shapes[culprit];
  const [cause, hint] =
    culprit === 0
      ? [op === "add" ? `${name} encloses nothing` : `there is nothing before ${name} to ${op}`, 'Start with an "add".']
      : op === "subtract"
        ? [`subtracting ${name} removes all of it`, "Make that shape smaller, or move it."]
        : [`${name} does not overlap the shapes before it`, 'Move that shape, or change it to an "add".'];
  const at = min.map((low, axis) => (low + max[axis]) / 2);
  return new InputError(`The domain is empty: ${cause}.`, {
    at: at.every(Number.isFinite) ? at : undefined,
    path: ["domain", "shapes", culprit],
    hint,
  });
}

/** Combines the shapes in order. The boundary keeps each curve and its name, so wall nodes lie on the true curves. */
export function buildDomain({ shapes }: DomainOptions, parameters: ReadonlyMap<string, number>): Domain {
  if (shapes.length === 0) {
    throw new InputError("The domain has no shape yet.", { path: ["domain", "shapes"], hint: "Draw or add one." });
  }
  const curves = shapes.map((shape, i) => shapeCurves(shape, parameters, ["domain", "shapes", i]));
  shapes.forEach((shape, i) => {
    if ("edges" in shape && shape.edges && shape.edges.length > curves[i].length) {
      const counts = `${curves[i].length} edges but ${shape.edges.length} edge names`;
      throw new InputError(`${describeShape(shapes, i)} has ${counts}.`, { path: ["domain", "shapes", i, "edges"] });
    }
  });
  const chords = chordsOf(curves);
  const drawing = segmentBounds(chords);
  const selfCrossings = new Map<number, Diagnostic>();
  const links = arrange(chords, drawing, MERGE_TOLERANCE * extentOf(drawing), (shape, at) => {
    selfCrossings.set(shape, {
      message: `The outline of ${describeShape(shapes, shape)} crosses itself at ${formatPoint(at)}.`,
      hint: "What it winds round an odd number of times counts as inside. Move a point if the crossing is a slip.",
      at,
      path: ["domain", "shapes", shape],
    });
  });
  const operations = shapes.map((shape) => shape.op);
  const kept = boundaryLinks(links, operations, (link) => edgeName(shapes[link.shape], link.edge) !== undefined);
  if (kept.length === 0) throw emptyDomainError(shapes, links);

  const parts: BoundaryPart[] = [];
  const partNumbers = new Map<Link["curve"], number>();
  for (const { curve, shape, edge } of kept) {
    if (partNumbers.has(curve)) continue;
    partNumbers.set(curve, parts.length);
    parts.push({ shape, edge, shapeName: shapes[shape].name, edgeName: edgeName(shapes[shape], edge) });
  }
  const loops = closeLoops(kept, (at) => {
    throw new InputError(`The outlines nearly coincide at ${formatPoint(at)}, too closely to tell them apart.`, {
      at,
      path: ["domain", "shapes"],
      hint: "Make them meet exactly there, or move one a little.",
    });
  }).map((loop, i) => measureLoop(loop, i, (link) => partNumbers.get(link.curve) as number));
  const outline = { dimension: 2 as const, bounds: segmentBounds(kept), parts, pieces: outlinePieces(loops) };
  return new PlanarDomain(outline, loops, [...selfCrossings.values()]);
}
