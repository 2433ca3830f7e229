import { type Diagnostic, formatPoint, InputError, type SetupPath } from "../base/diagnostic.ts";
import { type Bounds, boundsOf, extentOf } from "../base/points.ts";
import { arrange, chordsOf, type Link } from "./arrangement.ts";
import { boundaryLinks, closeLoops } from "./booleans.ts";
import { type BoundaryPart, type OutlinePiece, partOfShape } from "./domain.ts";
import { type Loop, measureLoop } from "./loop.ts";
import { PlanarDomain } from "./planar-domain.ts";
import type { Segment } from "./segment-tree.ts";
import { describeShape, type FlatShape } from "./shapes.ts";
import { shapeCurves } from "./trace.ts";

/** Points closer than this share of the drawing's size are one point. */
const MERGE_TOLERANCE = 1e-9;

function segmentBounds(segments: readonly Segment[]): Bounds {
  return boundsOf(
    segments.flatMap(({ ax, ay }) => [ax, ay]),
    2,
  );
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
function emptyDomainError(shapes: readonly FlatShape[], links: readonly Link[], path: SetupPath): InputError {
  const leavesSomething = (count: number): boolean => {
    const earlier = links.filter((link) => link.shape < count);
    return boundaryLinks(earlier, shapes.slice(0, count)).length > 0;
  };
  let culprit = shapes.length - 1;
  while (culprit > 0 && !leavesSomething(culprit)) culprit--;
  const { min, max } = segmentBounds(links.filter((link) => link.shape === culprit));
  const name = describeShape(shapes, culprit);
  const { op } = shapes[culprit];
  const [cause, hint] =
    culprit === 0
      ? [
          op === "add"
            ? `${name} encloses nothing`
            : `there is nothing before ${name} to ${op === "region" ? "mark" : op}`,
          'Start with an "add".',
        ]
      : op === "subtract"
        ? [`subtracting ${name} removes all of it`, "Make that shape smaller, or move it."]
        : [`${name} does not overlap the shapes before it`, 'Move that shape, or change it to an "add".'];
  const at = min.map((low, axis) => (low + max[axis]) / 2);
  return new InputError(`The domain is empty: ${cause}.`, {
    at: at.every(Number.isFinite) ? at : undefined,
    path: [...path, culprit],
    hint,
  });
}

/** Combines the shapes in order. The boundary keeps each curve and its name, so wall nodes lie on the true curves. */
export function buildPlanarDomain(
  shapes: readonly FlatShape[],
  parameters: ReadonlyMap<string, number>,
  path: SetupPath = ["domain", "shapes"],
): PlanarDomain {
  if (shapes.length === 0) throw new InputError("The domain has no shape yet.", { path, hint: "Draw or add one." });
  const curves = shapes.map((shape, i) => shapeCurves(shape, parameters, [...path, i]));
  shapes.forEach((shape, i) => {
    const edgeCount = shape.type === "slit" || shape.type === "parametric" ? 2 : curves[i].length;
    if ("edges" in shape && shape.edges && shape.edges.length > edgeCount) {
      const counts = `${edgeCount} edges but ${shape.edges.length} edge names`;
      throw new InputError(`${describeShape(shapes, i)} has ${counts}.`, { path: [...path, i, "edges"] });
    }
  });
  const chords = chordsOf(curves);
  const drawing = segmentBounds(chords);
  const selfCrossings = new Map<number, Diagnostic>();
  const links = arrange(chords, drawing, MERGE_TOLERANCE * extentOf(drawing), (shape, at) => {
    if (shapes[shape].type === "slit") return;
    selfCrossings.set(shape, {
      message: `The outline of ${describeShape(shapes, shape)} crosses itself at ${formatPoint(at)}.`,
      hint: "What it winds round an odd number of times counts as inside. Move a point if the crossing is a slip.",
      at,
      path: [...path, shape],
    });
  });
  const kept = boundaryLinks(links, shapes);
  if (kept.length === 0) throw emptyDomainError(shapes, links, path);

  const parts: BoundaryPart[] = [];
  const partNumbers = new Map<number, number>();
  const partOf = ({ shape, edge }: Link): number => {
    const key = edge * shapes.length + shape;
    if (!partNumbers.has(key)) partNumbers.set(key, parts.push(partOfShape(shapes, shape, edge)) - 1);
    return partNumbers.get(key) as number;
  };
  kept.forEach(partOf);
  const loops = closeLoops(kept, (at) => {
    throw new InputError(`The outlines nearly coincide at ${formatPoint(at)}, too closely to tell them apart.`, {
      at,
      path,
      hint: "Make them meet exactly there, or move one a little.",
    });
  }).map((loop, i) => measureLoop(loop, i, partOf));
  const outline = { dimension: 2 as const, bounds: segmentBounds(kept), parts, pieces: outlinePieces(loops) };
  return new PlanarDomain(outline, loops, [...selfCrossings.values()]);
}
