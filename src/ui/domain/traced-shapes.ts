import { useMemo } from "react";
import { WorkbenchError } from "../../core/base/diagnostic.ts";
import { type Bounds, boundsOf } from "../../core/base/points.ts";
import { type FlatShape, SHAPE_FAMILIES, type Shape } from "../../core/geometry/shapes.ts";
import { traceShape } from "../../core/geometry/trace.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import { useWorkbench } from "../state/store.ts";

export type ParameterValues = ReadonlyMap<string, number>;

/** A shape as it stands in the setup now, which the solver may not have seen yet. */
export interface TracedShape {
  shape: Shape;
  /** A polyline per edge; none where the shape has no meaning, or is not flat. */
  edges: Float64Array[];
}

export interface Drawing {
  shapes: TracedShape[];
  parameters: ParameterValues;
}

/** For what the run reports anyway, with its place: here the faulty thing is only left out of the picture. */
export function unlessFaulty<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof WorkbenchError) return undefined;
    throw error;
  }
}

export function isFlat(shape: Shape): shape is FlatShape {
  return SHAPE_FAMILIES[shape.type] === "plane";
}

export function traceOf(shape: Shape, parameters: ParameterValues): TracedShape {
  return { shape, edges: (isFlat(shape) && unlessFaulty(() => traceShape(shape, parameters))) || [] };
}

export function useDrawing(): Drawing {
  const domain = useWorkbench((state) => state.setup.domain);
  const given = useWorkbench((state) => state.setup.parameters);
  return useMemo(() => {
    const setup = { ...useWorkbench.getState().setup, parameters: given };
    const parameters = unlessFaulty(() => parameterValues(setup)) ?? new Map<string, number>();
    return { shapes: domain.shapes.map((shape) => traceOf(shape, parameters)), parameters };
  }, [domain, given]);
}

export function drawingBounds({ shapes }: Drawing): Bounds | undefined {
  const coordinates = shapes.flatMap(({ edges }) => edges.flatMap((edge) => Array.from(edge)));
  return coordinates.length > 0 ? boundsOf(coordinates, 2) : undefined;
}
