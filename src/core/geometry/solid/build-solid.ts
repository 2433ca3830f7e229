import { atPath, countOf, type Diagnostic, formatNumber, InputError, type SetupPath } from "../../base/diagnostic.ts";
import { extentOf } from "../../base/points.ts";
import { evaluateConstant } from "../../formula/index.ts";
import { buildPlanarDomain } from "../build-planar.ts";
import type { Domain } from "../domain.ts";
import { describeShape, firstOfName, type Scalar, type SolidShape } from "../shapes.ts";
import { Assembly, type Solid } from "./assembly.ts";
import type { Body } from "./body.ts";
import { extrusionBodies } from "./extrusion.ts";
import { implicitBodies } from "./implicit.ts";
import { meshBody } from "./mesh.ts";
import { closeMesh } from "./mesh-repair.ts";
import { ballBody, boxBody, cylinderBody } from "./primitives.ts";
import { radialBody } from "./radial.ts";
import { SolidDomain } from "./solid-domain.ts";
import { type Boundary, trimBodies } from "./trim.ts";
import { between, gap, minus, type Vector, vectorOf } from "./vector.ts";

type Parameters = ReadonlyMap<string, number>;

/** A side shorter than this share of the longest is none: its two faces could not be told apart. */
const THINNEST = 2e-5;

/** Gives the place of an error in a drawing its third coordinate. */
function liftErrors<Result>(z: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.diagnostic.at?.push(z);
    throw error;
  }
}

function solidOf(
  shape: SolidShape,
  parameters: Parameters,
  path: SetupPath,
  warnings: Diagnostic[],
): Omit<Solid, "material"> {
  const number = (value: Scalar, ...keys: SetupPath): number =>
    typeof value === "number" ? value : atPath([...path, ...keys], () => evaluateConstant(value, parameters));
  const point = (given: readonly Scalar[], key: string): Vector =>
    vectorOf(given.map((value, axis) => number(value, key, axis)));
  const refuse = (message: string, hint: string, at: Vector, ...keys: SetupPath): never => {
    throw new InputError(message, { at: [...at], path: [...path, ...keys], hint });
  };
  const radius = (value: Scalar, at: Vector): number => {
    const size = number(value, "radius");
    const message = `A radius must be positive, but this one is ${formatNumber(size)}.`;
    return size > 0 ? size : refuse(message, "Enlarge it, or delete the shape.", at, "radius");
  };
  const corners = (given: { min: readonly Scalar[]; max: readonly Scalar[] }): [Vector, Vector] => {
    const [first, second] = [point(given.min, "min"), point(given.max, "max")];
    const min = vectorOf(first.map((value, axis) => Math.min(value, second[axis])));
    const max = vectorOf(first.map((value, axis) => Math.max(value, second[axis])));
    const sizes = minus(max, min);
    const flat = sizes.findIndex((size) => size <= THINNEST * Math.max(...sizes));
    if (flat < 0) return [min, max];
    const message = `The box has next to no thickness in ${"xyz"[flat]}, so it encloses nothing.`;
    return refuse(message, "Move its two corners apart.", between(min, max, 0.5), "max", flat);
  };
  const solid = (
    faceCount: number,
    bodies: Body[],
    inherited: (string | undefined)[] = [],
  ): Omit<Solid, "material"> => {
    const given = ("faces" in shape && shape.faces) || [];
    if (given.length > faceCount) {
      const message = `This ${shape.type} has ${countOf(faceCount, "face")} but ${countOf(given.length, "face name")}.`;
      refuse(message, "Remove the last names.", vectorOf(bodies[0].bounds.min), "faces");
    }
    const length = Math.max(given.length, inherited.length);
    return { op: shape.op, bodies, faceNames: Array.from({ length }, (_, face) => given[face] || inherited[face]) };
  };

  switch (shape.type) {
    case "box":
      return solid(6, [boxBody(...corners(shape))]);
    case "ball": {
      const center = point(shape.center, "center");
      return solid(1, [ballBody(center, radius(shape.radius, center))]);
    }
    case "cylinder": {
      const [from, to] = [point(shape.from, "from"), point(shape.to, "to")];
      const size = radius(shape.radius, from);
      if (gap(from, to) <= THINNEST * size)
        refuse("The cylinder has no length.", "Move its two ends apart.", from, "to");
      return solid(3, [cylinderBody(from, to, size)]);
    }
    case "extrusion": {
      const [from, to] = [number(shape.from, "from"), number(shape.to, "to")];
      const region = shape.shapes.findIndex(({ op }) => op === "region");
      if (region >= 0) {
        throw new InputError("The drawing of an extrusion cannot hold a region.", {
          path: [...path, "shapes", region, "op"],
          hint: 'Add a second extrusion of that shape, with the op "region".',
        });
      }
      const drawing = liftErrors(from, () => buildPlanarDomain(shape.shapes, parameters, [...path, "shapes"]));
      const { bounds, parts } = drawing.outline;
      if (Math.abs(to - from) <= THINNEST * extentOf(bounds)) {
        refuse(
          "The extrusion has no height.",
          'Make "from" and "to" differ.',
          [bounds.min[0], bounds.min[1], from],
          "to",
        );
      }
      warnings.push(...drawing.warnings.map((warning) => ({ ...warning, at: warning.at && [...warning.at, from] })));
      const ends = [undefined, undefined];
      const names = [...ends, ...parts.map((part) => part.edgeName ?? part.shapeName)];
      const groupNames = [...ends, ...parts.map((part) => part.edgeName && part.shapeName)];
      return { ...solid(names.length, extrusionBodies(drawing, from, to), names), groupNames };
    }
    case "radial": {
      const center = point(shape.center, "center");
      return solid(1, [atPath([...path, "radius"], () => radialBody(center, shape.radius, parameters))]);
    }
    case "implicit": {
      const [min, max] = corners(shape);
      const bodies = atPath([...path, "formula"], () => implicitBodies(shape.formula, min, max, parameters));
      return solid(7, bodies);
    }
    case "mesh":
      return solid(Infinity, [meshBody(closeMesh(shape, path, warnings))]);
  }
}

/** The boundary, unless there is nothing for it to enclose. */
function boundaryOf(assembly: Assembly): Boundary | undefined {
  const { min, max } = assembly.bounds;
  const boundary = min.every((low, axis) => low < max[axis]) ? trimBodies(assembly) : undefined;
  return boundary?.facets.length ? boundary : undefined;
}

/** Blames the shape after which nothing is left. */
function emptyDomainError(shapes: readonly SolidShape[], solids: readonly Solid[]): InputError {
  let culprit = shapes.length - 1;
  while (culprit > 0 && !boundaryOf(new Assembly(solids.slice(0, culprit)))) culprit--;
  const name = describeShape(shapes, culprit);
  const { op } = shapes[culprit];
  const [cause, hint] =
    op === "add"
      ? [`${name} encloses nothing`, "Make it larger."]
      : culprit === 0
        ? [`there is nothing before ${name} to ${op === "region" ? "be a region of" : op}`, 'Start with an "add".']
        : op === "subtract"
          ? [`subtracting ${name} removes all of it`, "Make that shape smaller, or move it."]
          : [`${name} does not overlap the shapes before it`, 'Move that shape, or change it to an "add".'];
  const { min, max } = solids[culprit].bodies[0].bounds;
  const at = min.map((low, axis) => (low + max[axis]) / 2);
  return new InputError(`The domain is empty: ${cause}.`, { at, path: ["domain", "shapes", culprit], hint });
}

/** Combines the shapes in order. Each face keeps its formula and its name, so wall nodes lie on the true surfaces. */
export function buildSolidDomain(shapes: readonly SolidShape[], parameters: Parameters): Domain {
  const warnings: Diagnostic[] = [];
  const solids = shapes.map((shape, i) => ({
    ...solidOf(shape, parameters, ["domain", "shapes", i], warnings),
    material: firstOfName(shapes, i),
  }));
  const assembly = new Assembly(solids);
  const boundary = boundaryOf(assembly);
  if (!boundary) throw emptyDomainError(shapes, solids);
  return new SolidDomain(shapes, assembly, boundary, warnings);
}
