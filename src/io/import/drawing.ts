import { InputError } from "../../core/base/diagnostic.ts";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import type { PlaneShape } from "../../core/geometry/shapes.ts";
import { chainPaths } from "./chain.ts";
import { type Contour, distance, flatten, type Point } from "./contour.ts";
import { shapeOf } from "./contour-shape.ts";
import { countWere, type ImportJob, listOf, placesOf, quoted } from "./job.ts";
import { requireCount } from "./limits.ts";
import { regionNamer } from "./names.ts";
import { nest, type Ring } from "./nesting.ts";

const startsOf = (contours: readonly Contour[]): string => placesOf(contours.map(({ edges }) => edges[0].from));

function isFlat({ edges }: Contour): boolean {
  const points = flatten(edges);
  const [x0, y0] = points[0];
  const far = points.reduce((best, point) => (distance(point, points[0]) > distance(best, points[0]) ? point : best));
  const [dx, dy] = [far[0] - x0, far[1] - y0];
  return points.every(([x, y]) => Math.abs(dx * (y - y0) - dy * (x - x0)) <= 1e-7 * (dx * dx + dy * dy));
}

function selectNamed(contours: readonly Contour[], job: ImportJob): readonly Contour[] {
  const names = [...new Set(contours.flatMap(({ edges }) => edges[0].name ?? []))];
  const only = names.length > 0 ? job.choose("only", undefined) : undefined;
  if (only === undefined) return contours;
  const wanted = names.includes(only) ? [only] : only.split(",").map((name) => name.trim());
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`Nothing in the drawing is named ${quoted(unknown)}.`, {
      hint: `The names are ${listOf(names.map(quoted), 12)}.`,
    });
  }
  return contours.filter(({ edges }) => wanted.includes(edges[0].name ?? ""));
}

function closeStraight(contour: Contour, tolerance: number): Contour {
  const { edges } = contour;
  const [{ to: from, name }, { from: to }] = [edges[edges.length - 1], edges[0]];
  return { ...contour, closed: true, edges: distance(from, to) > tolerance ? [...edges, { from, to, name }] : edges };
}

/** The paths that stay open are closed or left out. */
function settleOpen(paths: readonly Contour[], hasLoops: boolean, job: ImportJob): Contour[] {
  const closable = paths.filter((path) => !isFlat(path));
  const hasFill = closable.some((path) => path.fill);
  const ids = hasFill ? undefined : ["drop", "close"];
  const rule = closable.length > 0 ? job.choose("open", hasFill ? "filled" : hasLoops ? "drop" : "close", ids) : "drop";
  const closed = new Set(closable.filter((path) => rule === "close" || (rule === "filled" && path.fill)));
  const dropped = paths.filter((path) => !closed.has(path));
  if (closed.size > 0) {
    job.note(`${countWere(closed.size, "open path")} closed with a straight line, at ${startsOf([...closed])}.`);
  }
  if (dropped.length > 0) job.note(`${countWere(dropped.length, "open path")} left out, at ${startsOf(dropped)}.`);
  return [...closed];
}

function shapesOfRings(roots: readonly Ring[], job: ImportJob): PlaneShape[] {
  const shapes: PlaneShape[] = [];
  const regions: PlaneShape[] = [];
  const regionName = regionNamer();
  const holes: Point[] = [];
  const covered: Point[] = [];
  const visit = (ring: Ring, around: readonly Ring[], inSolid: boolean): void => {
    const { edges, fill } = ring.contour;
    const kin = around.filter((other) => fill && other.contour.fill === fill);
    const winding = kin.reduce((sum, other) => sum + Math.sign(other.area), 0);
    const isCovered = fill?.rule === "nonzero" && winding !== 0 && winding + Math.sign(ring.area) !== 0;
    // Within one filled path its rule decides. Between separate outlines, it is the user's choice.
    const role = isCovered ? "ignore" : inSolid && kin.length === 0 ? job.choose("inner", "holes") : "holes";
    if (isCovered) covered.push(ring.points[0]);
    if (role === "holes") shapes.push(shapeOf(edges, inSolid ? "subtract" : "add"));
    if (role === "holes" && inSolid && kin.length === 0) holes.push(ring.points[0]);
    if (role === "regions") {
      const name = regionName(edges[0].name ?? `region${regions.length + 1}`);
      const renamed = edges.map((edge) => ({ ...edge, name }));
      regions.push(shapeOf(renamed, "region"));
    }
    for (const child of ring.children) visit(child, [...around, ring], role === "holes" ? !inSolid : inSolid);
  };
  for (const root of roots) visit(root, [], false);
  if (holes.length > 0) job.note(`${countWere(holes.length, "inner outline")} cut out, at ${placesOf(holes)}.`);
  if (covered.length > 0) {
    job.note(`${countWere(covered.length, "outline")} filled over by the rule "nonzero", at ${placesOf(covered)}.`);
  }
  return [...shapes, ...regions];
}

/** The shapes that the paths of a drawing enclose. */
export function drawingShapes(drawn: readonly Contour[], job: ImportJob): PlaneShape[] {
  const chosen = selectNamed(
    drawn.filter(({ edges }) => edges.length > 0),
    job,
  );
  const coordinates = chosen.flatMap(({ edges }) => edges.flatMap((e) => [e.from, e.to, ...(e.controls ?? [])].flat()));
  if (!coordinates.every(Number.isFinite)) throw new InputError("The drawing has a coordinate that is not finite.");
  const size = extentOf(boundsOf(coordinates, 2));
  const speck = 1e-7 * size;
  const contours = chosen.flatMap((contour) => {
    const edges = contour.edges.filter(({ from, to, controls = [] }) =>
      [to, ...controls].some((point) => distance(from, point) > speck),
    );
    if (edges.length === 0) return [];
    const returns = distance(edges[0].from, edges[edges.length - 1].to) <= speck;
    return [{ ...contour, edges, closed: contour.closed || returns }];
  });

  const open = contours.filter((contour) => !contour.closed);
  const all = [...contours.filter((contour) => contour.closed), ...chainPaths(open, size, job)];
  const flat = new Set(all.filter((contour) => contour.closed && isFlat(contour)));
  if (flat.size > 0)
    job.note(`${countWere(flat.size, "outline")} left out for having no area, at ${startsOf([...flat])}.`);
  const loops = all.filter((contour) => contour.closed && !flat.has(contour));
  const loose = all.filter((contour) => !contour.closed);
  const outlines = [...loops, ...settleOpen(loose, loops.length > 0, job)].map((loop) => closeStraight(loop, speck));
  if (outlines.length === 0) {
    throw new InputError("The drawing has no closed outline.", {
      hint: [...job.notes, "A domain needs a closed path, or lines and arcs whose ends meet."].join(" "),
    });
  }
  requireCount(outlines.length, "outline");
  return shapesOfRings(nest(outlines, job), job);
}
