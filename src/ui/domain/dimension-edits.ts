import { type Bounds, type Dimension, extentOf } from "../../core/base/points.ts";
import { type DomainOptions, type PlaneShape, SHAPE_FAMILIES, type Shape } from "../../core/geometry/shapes.ts";
import { withDomain } from "../../core/setup/edit.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { addShape } from "./shape-edits.ts";
import { isFlat } from "./traced-shapes.ts";

const FIRST_SHAPES: Readonly<Record<Dimension, Shape>> = {
  1: { type: "interval", name: "rod", op: "add", min: 0, max: 1 },
  2: { type: "rectangle", name: "plate", op: "add", min: [0, 0], max: [1, 1] },
  3: { type: "box", name: "box", op: "add", min: [0, 0, 0], max: [1, 1, 1] },
};

/** The unit interval, square or cube. */
export function unitDomain(dimension: Dimension): DomainOptions {
  return { shapes: [FIRST_SHAPES[dimension]] };
}

/** A closed surface stands alone, so it replaces the domain, and any other shape replaces it. */
export function withShape(draft: Setup, shape: Shape): Setup {
  const standsAlone = [shape, ...draft.domain.shapes].some(({ type }) => SHAPE_FAMILIES[type] === "surface");
  if (standsAlone) return withDomain(draft, { shapes: [{ ...shape, name: shape.type }] });
  addShape(draft, shape);
  return draft;
}

/** Slits are left out, since there are none in 3-D. Each region becomes an extrusion of its own, of the same name. */
export function extruded({ shapes, periodic }: DomainOptions, bounds: Bounds): DomainOptions {
  const drawing = shapes.filter((shape): shape is PlaneShape => isFlat(shape) && shape.type !== "slit");
  const to = Number((extentOf(bounds) / 4).toPrecision(1));
  const body: Shape = {
    name: "extrusion",
    type: "extrusion",
    op: "add",
    shapes: drawing.filter(({ op }) => op !== "region"),
    from: 0,
    to,
  };
  const regions = drawing
    .filter(({ op }) => op === "region")
    .map(({ name, ...shape }): Shape => {
      return { type: "extrusion", name, op: "region", shapes: [{ ...shape, op: "add" }], from: -to, to: 2 * to };
    });
  return { shapes: [body, ...regions], periodic };
}

/** The drawing that `extruded` was given; undefined unless the first shape is an extrusion. */
export function drawingOf({ shapes, periodic }: DomainOptions): DomainOptions | undefined {
  const [body] = shapes;
  if (body?.type !== "extrusion") return undefined;
  const regions = shapes.flatMap((shape): Shape[] =>
    shape.type === "extrusion" && shape.op === "region" && shape.shapes.length === 1
      ? [{ ...shape.shapes[0], name: shape.name, op: "region" }]
      : [],
  );
  return { shapes: [...body.shapes, ...regions], periodic: periodic?.filter((axis) => axis !== "z") };
}
